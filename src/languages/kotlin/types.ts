import { qualifiedName, splitName } from "../jvm/type-names.js";

/** Something that is declared at the top of a package, or nested in what is. */
export interface Named {
  pkg: string;
  /** Without the package, such as `Map.Entry`. */
  name: string;
  /** It comes from one of these wildcard imports, and nothing tells which. */
  onDemand?: string[] | undefined;
}

export interface ClassType extends Named {
  kind: "class";
  args: Projection[];
  nullable?: boolean;
}

export type KotlinType =
  | ClassType
  /** `definite` is `T & Any`. */
  | { kind: "variable"; name: string; nullable?: boolean; definite?: boolean }
  | {
      kind: "function";
      suspends: boolean;
      receiver: KotlinType | undefined;
      parameters: KotlinType[];
      returns: KotlinType;
      nullable?: boolean;
    };

/** Without a type, it is `*`. */
export interface Projection {
  variance?: string | undefined;
  type?: KotlinType;
}

/** A piece of the user's own code: their text, or something that it names. */
export type Fragment = string | Named;

export interface Parameter {
  name: string;
  /** For a vararg, that of each element. */
  type: KotlinType;
  vararg: boolean;
  fallback?: Fragment[] | undefined;
}

export interface Signature {
  name: string;
  annotations: Fragment[][];
  /** Of `suspend`, `infix` and `operator`, in that order. */
  modifiers: string[];
  typeParameters: { name: string; bounds: KotlinType[] }[];
  parameters: Parameter[];
  returns: KotlinType;
}

export function classType(qualified: string, ...args: KotlinType[]): ClassType {
  return { kind: "class", ...splitName(qualified), args: args.map((type) => ({ type })) };
}

export const UNIT = classType("kotlin.Unit");
export const ANY = classType("kotlin.Any");

export function spelled(type: KotlinType, nameOf: (named: Named) => string): string {
  const inner = (part: KotlinType) => spelled(part, nameOf);
  const mark = type.nullable ? "?" : "";
  if (type.kind === "variable") return type.definite ? `${type.name} & ${nameOf(ANY)}` : type.name + mark;
  if (type.kind === "class") {
    const args = type.args.map((arg) => (arg.type ? [arg.variance, inner(arg.type)].filter(Boolean).join(" ") : "*"));
    return nameOf(type) + (args.length > 0 ? `<${args.join(", ")}>` : "") + mark;
  }
  const receiver = type.receiver ? `${inner(type.receiver)}.` : "";
  const text = `${type.suspends ? "suspend " : ""}${receiver}(${type.parameters.map(inner).join(", ")}) -> ${inner(type.returns)}`;
  return type.nullable ? `(${text})?` : text;
}

/** For comparing. */
export function identity(type: KotlinType): string {
  return spelled(type, qualifiedName);
}

export function isUnit(type: KotlinType): boolean {
  return identity(type) === identity(UNIT);
}

export function hasVariable(type: KotlinType): boolean {
  if (type.kind === "variable") return true;
  const parts =
    type.kind === "class" ? type.args.map((arg) => arg.type) : [type.receiver, ...type.parameters, type.returns];
  return parts.some((part) => part && hasVariable(part));
}

export function suspends({ modifiers }: Signature): boolean {
  return modifiers.includes("suspend");
}

export function isDeprecated({ annotations }: Signature): boolean {
  return annotations.flat().some((part) => typeof part !== "string" && part.name === "Deprecated");
}

/** For messages. */
export function describeSignature({ name, parameters }: Signature): string {
  return `${name}(${parameters.map(({ type }) => spelled(type, (named) => named.name)).join(", ")})`;
}
