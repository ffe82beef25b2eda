/** What the user's own types add to a variant. Every text is finished code, with references marked. */
export interface Shape {
  /** The class that `wrap` found. */
  legacy?: Legacy | undefined;
  adapterParams?: AdapterParam[];
  /** The interface that `--implements` names. */
  contract?: Contract;
  /** The existing type that `--of` names. */
  held?: Held | undefined;
  /** The exceptions that `--throws` names. */
  thrown?: Thrown | undefined;
  members: Member[];
  /** The interface's methods that have a body, which only the fake overrides. */
  defaults?: Member[];
  params: TypedField[];
  state: TypedField[];
  /** `first` and `second` are two different keys for tests; empty when the type is unknown. */
  key: { type: string; first: string; second: string; overrides?: boolean; isLiteral?: boolean; isCompound?: boolean };
  /** A call on the fake for its test to make. */
  probe?: Probe;
  /** Type names that the emitted classes inherit, and so cannot use for anything else. */
  inheritedTypes: string[];
  notes: string[];
  /** Those that matter only where a test is written. */
  testNotes: string[];
}

export interface Legacy {
  name: string;
  runtimeName: string;
  /** The names that `--only` can pick from. */
  offered: string[];
}

/** One of the accessor's arguments, which the adapter's constructor takes and keeps. */
export interface AdapterParam {
  name: string;
  /** As the constructor declares it. */
  parameter: string;
  /** The field that keeps it: its name, and its declaration. */
  field: string;
  declaration: string;
  /** A value that a test can pass. */
  sample: string;
}

interface Contract {
  /** With its type arguments. */
  type: string;
  /** Without them. */
  erased: string;
  serializable: boolean;
  cloneable: boolean;
}

interface Held {
  type: string;
  erased: string;
  /** The statements that make and return one. */
  body: string[];
  /** What they return, where that is all that they do, on one line. */
  expression?: string | undefined;
  /** The statements that close one, where `--close` is code. In Java it is called `built`, and elsewhere `instance`. */
  closeBody?: string[] | undefined;
  /** Java: what follows `throws` on the closing method. Unset where that cannot be read. */
  closeThrows?: string | undefined;
  /** Import lines that no name in the code stands for. */
  imports?: string[] | undefined;
  /** The methods that may close one, the likeliest first. It may ask a compiler. */
  closers(): string[];
  /** The type is whatever they return. */
  isInferred?: boolean;
  /** They use `await`. */
  awaits?: boolean;
  /** The parameters that they do not use. */
  unused?: string[];
}

interface Thrown {
  /** What follows `throws`. */
  list: string;
  /** The one type to catch, where that catches them all and nothing else. */
  only: string | undefined;
  /** One of them clears a thread's interrupt flag. */
  interrupts: boolean;
}

export interface Member {
  name: string;
  /** Its lines in an interface. */
  declaration: string[];
  /** Lines that go above an implementation: annotations or overloads. A member with no body has only these. */
  preamble: string[];
  /** The head of an implementation that uses its parameters. Empty for a member with no body. */
  signature: string;
  /** The same for one that does not. */
  idleSignature: string;
  /** Further lines above the fake's implementation. */
  fakePreamble: string[];
  /** The fake's field for this member. */
  stub: string;
  /** That field's declaration, and the fake's one statement. */
  typedStubField: string;
  typedRecord: string;
  /** The same, for the stubs of template format 1, which know no parameter types. */
  stubField: string;
  record: string;
  /** The lines of a class that holds one call's arguments, where the stub needs one. */
  callClass?: string[];
  /** For a default method, the fake's statements. */
  fakeBody?: string[];
  /** `dispose()` calls it, so its body starts empty in place of throwing. */
  closes?: boolean | undefined;
  /** What a linter may object to while it has no real body. */
  excuses?: string;
  /** The adapter's one statement. */
  delegate: string;
}

export interface TypedField {
  name: string;
  type: string;
  getter: string;
  setter: string;
  /** A value for tests. */
  sample: string;
  /** The same, but where none is known a stand-in and not a placeholder. */
  testValue: string;
  /** That value shows its type, so that linters object to repeating it. */
  isLiteral?: boolean;
  /** What is passed on for it, where that is not the parameter itself. */
  argument?: string | undefined;
  /** What a container looks it up by: a type or token, a name if that is not enough, and the module that has it. */
  token?: string | undefined;
  qualifier?: string | undefined;
  module?: string | undefined;
  /** An interface declares its getter. */
  overrides?: boolean;
}

export interface Probe {
  stub: string;
  /** Such as `send("sample")`. */
  call: string;
  /** The arguments alone. */
  args: string;
  /** A canned result; empty when the method returns nothing or no sample is known. */
  result: string;
  async: boolean;
}
