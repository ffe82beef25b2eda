import type { Legacy } from "../../model/shape.js";

/** What reading found out about the user's types. It holds no statements: `writing/` prints those. */
export interface TypeScriptDescription {
  /** What `wrap` found. */
  legacy?: Legacy;
  /** What its accessor takes. */
  accessorParameters?: Parameter[];
  /** The interface that `--implements` names, with and without its type arguments. */
  contract?: { type: string; erased: string };
  features: Feature[];
  held?: TypeScriptHeld | undefined;
  params: (Typed & Injection & { name: string })[];
  key?: Typed;
  notes: string[];
}

/** The existing type that `--of` names or `--create` makes. */
export interface TypeScriptHeld {
  /** Unset where it is whatever the maker gives. */
  type: string | undefined;
  /** The user's own statements, with their names resolved; or else the class or function to call. */
  maker: { lines: string[]; awaits: boolean; unused: string[] } | { callee: string; isClass: boolean };
  /** The user's own statements that close `instance`. */
  closing: string[] | undefined;
  /** The modules that they import for their effects alone. */
  effects: string[];
  closers(): string[];
}

/** References to what a container knows a dependency by, and to the module that provides it, where the project has them. */
export interface Injection {
  token?: string | undefined;
  module?: string | undefined;
}

export interface Typed {
  type: string;
  /** What it stands for, when it is an alias. */
  aliased?: string | undefined;
  /** When it is an enum: a reference to that, and its members. */
  enumeration?: { owner: string; members: string[] };
}

/** The way from an export to the object that has a member. */
export interface Receiver {
  /** A reference to the export. */
  root: string;
  /** Its static member, which hands the object out. */
  member?: string;
  isCall?: boolean | undefined;
  /** The export is a class whose constructor returns the one instance. */
  isNew?: boolean | undefined;
  /** What the call takes. */
  parameters?: Parameter[];
  isAwaited?: boolean | undefined;
  mayBeAbsent?: boolean | undefined;
}

interface Named {
  /** For messages, and to name the stub after. */
  name: string;
  /** As it is declared: `send`, `"content-type"`, `[Symbol.iterator]`. */
  key: string;
  /** What the adapter reaches it through. */
  receiver?: Receiver;
}

/** A member of the user's type, with every type in it written out. A foreign method is a library's. */
export type Feature =
  | (Named & { kind: "method"; signatures: Signature[]; closes?: boolean; isForeign?: boolean })
  | (Named & { kind: "property"; type: string; optional: boolean; readonly: boolean; standsForMethod: boolean })
  | (Named & { kind: "index"; type: string });

export interface Parameter {
  name: string;
  type: string;
  optional: boolean;
  rest: boolean;
}

export interface Signature {
  /** With the angle brackets. */
  generics: string;
  typeParameters: string[];
  parameters: Parameter[];
  returns: string;
}
