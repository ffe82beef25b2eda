import type { Legacy } from "../../model/shape.js";
import type { ClassType, JavaType, Method, Parameter } from "./types.js";

/** What reading found out about the user's types. It holds no code: `writing/` prints that. */
export interface JavaDescription {
  /** The class that `wrap` found. */
  legacy?: Legacy;
  /** What its accessor takes. */
  accessorParameters?: Parameter[];
  /** The interface that `--implements` names. */
  contract?: JavaContract;
  held?: JavaHeld | undefined;
  /** What `--throws` names. */
  thrown?: ClassType[];
  members: JavaMember[];
  /** The interface's methods that have a body, for the fake to stub. */
  defaults?: Method[];
  params: JavaField[];
  state: JavaField[];
  key?: Typed & { overrides: boolean };
  /** Type names that the emitted classes inherit. */
  inheritedTypes: string[];
  notes: string[];
}

export interface JavaContract {
  type: ClassType;
  serializable: boolean;
  cloneable: boolean;
}

/** The existing type that `--of` names or `--create` makes. */
export interface JavaHeld {
  type: ClassType;
  /** The user's own statements, with their types marked. Without them, the constructor is called. */
  create: string[] | undefined;
  /** Likewise those that close `built`. */
  closing: string[] | undefined;
  /** What the closing method declares, where that can be read. */
  closeThrows: JavaType[] | undefined;
  staticImports: string[];
  closers(): string[];
}

export interface JavaMember {
  method: Method;
  /** An interface declares it. */
  overrides: boolean;
  /** It is the method that `--close` names. */
  closes?: boolean;
  /** What the adapter calls it on. */
  receiver?: Receiver;
}

/** A class, or the instance that one of its static members gives. */
export interface Receiver {
  owner: ClassType;
  accessor?: AccessorPath;
}

export interface AccessorPath {
  /** The member's name, after its nested class's if it has one. */
  path: string;
  isCall: boolean;
  parameters?: Parameter[];
}

export interface Typed {
  type: JavaType;
  /** An enum's. */
  constants: string[];
}

export interface JavaField extends Typed {
  name: string;
  getter: string;
  setter: string;
  /** An interface declares its getter. */
  overrides?: boolean;
}
