import type { ClassType, KotlinType, Named, Signature } from "./types.js";

/** What reading found out about the user's types. It holds no code: `writing/` prints that. */
export interface KotlinDescription {
  /** The Java interface that `--implements` names. */
  contract?: { type: ClassType; serializable: boolean; cloneable: boolean } | undefined;
  held?: KotlinHeld | undefined;
  members: KotlinMember[];
  /** The interface's functions that have a body, for the fake to stub. */
  defaults: Signature[];
  params: KotlinInput[];
  key: KotlinInput;
  /** One of the types is `internal`, so that what shows it must be too. */
  namesInternal: boolean;
  notes: string[];
}

/** The existing type that `--of` names. */
export interface KotlinHeld {
  type: ClassType;
  isSealed?: boolean | undefined;
  /** What `--close` names, where that is an extension function. */
  closer?: Named | undefined;
  /** The user's own statements, with their names marked. The last is the result. Without them, the constructor is called. */
  create: string[] | undefined;
  /** Likewise those that close `instance`. */
  closing: string[] | undefined;
  closers(): string[];
}

export interface KotlinMember {
  signature: Signature;
  /** An interface declares it. */
  overrides: boolean;
  /** It is the function that `--close` names. */
  closes: boolean;
}

/** A parameter, or the key. */
export interface KotlinInput {
  name: string;
  type: KotlinType;
  /** An enum's. */
  constants: string[];
  /** The Java interface's getter for it, which a property cannot override. */
  getter?: string | undefined;
}
