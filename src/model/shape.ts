/** What the user's own types add to a variant. Every text is finished code, with references marked. */
export interface Shape {
  /** The class that `wrap` found. */
  legacy?: { name: string; runtimeName: string };
  /** The interface that `--implements` names. */
  contract?: Contract;
  members: Member[];
  params: TypedField[];
  state: TypedField[];
  /** `first` and `second` are two different keys for tests; empty when the type is unknown. */
  key: { type: string; first: string; second: string; overrides?: boolean };
  /** A call on the fake for its test to make. */
  probe?: Probe;
  /** Type names that the emitted classes inherit, and so cannot use for anything else. */
  inheritedTypes: string[];
  notes: string[];
}

interface Contract {
  /** With its type arguments. */
  type: string;
  /** Without them. */
  erased: string;
  serializable: boolean;
  cloneable: boolean;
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
  /** That field's declaration. */
  stubField: string;
  /** The fake's one statement. */
  record: string;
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
