import { qualifiedName, splitName } from "../jvm/type-names.js";

export interface ClassType {
  kind: "class";
  /** Unset until the name is resolved. */
  pkg: string | undefined;
  /** As written, until resolved; then without the package, such as `Map.Entry`. */
  name: string;
  args: JavaType[];
  /** It comes from one of these wildcard imports, and nothing tells which. */
  onDemand?: string[];
  /** Nothing was found of that name, so its package is assumed. */
  isAssumed?: boolean;
  /** Written as `Outer<T>.Inner`. */
  hasGenericOuter?: boolean;
}

export type JavaType =
  | ClassType
  | { kind: "primitive" | "variable"; name: string }
  | { kind: "array"; element: JavaType }
  | { kind: "wildcard"; relation: "extends" | "super"; bound: JavaType | undefined };

export interface TypeParameter {
  name: string;
  bounds: JavaType[];
}

export interface Annotation {
  type: ClassType;
  /** With its parentheses. */
  args: string;
}

export interface Parameter {
  name: string;
  /** For varargs, the array. */
  type: JavaType;
  varargs: boolean;
  annotations: Annotation[];
}

export interface Method {
  name: string;
  modifiers: Set<string>;
  annotations: Annotation[];
  typeParameters: TypeParameter[];
  parameters: Parameter[];
  returns: JavaType;
  throws: JavaType[];
  /** How its body starts. Unset when it has none. */
  body: string | undefined;
}

/** A public method that the compiler or an annotation processor adds. */
export function plainMethod(name: string, returns: JavaType, parameters: Parameter[] = []): Method {
  const modifiers = new Set(["public"]);
  return { name, modifiers, annotations: [], typeParameters: [], parameters, returns, throws: [], body: "{}" };
}

export function classType(qualified: string, ...args: JavaType[]): ClassType {
  return { kind: "class", ...splitName(qualified), args };
}

export const OBJECT = classType("java.lang.Object");

export function isVoid(type: JavaType): boolean {
  return type.kind === "primitive" && type.name === "void";
}

export function isDeprecated({ annotations }: Method): boolean {
  return annotations.some(({ type }) => type.name === "Deprecated");
}

export function marksRemoval({ args }: Annotation): boolean {
  return /forRemoval\s*=\s*true/.test(args);
}

const BOXES: Record<string, string> = { int: "Integer", char: "Character" };

export function boxed(type: JavaType): JavaType {
  if (type.kind !== "primitive") return type;
  return classType(`java.lang.${BOXES[type.name] ?? type.name.charAt(0).toUpperCase() + type.name.slice(1)}`);
}

/** Rebuilds a type from the inside out. */
export function mapType(type: JavaType, change: (type: JavaType) => JavaType): JavaType {
  const inner = (part: JavaType) => mapType(part, change);
  if (type.kind === "array") return change({ ...type, element: inner(type.element) });
  if (type.kind === "wildcard") return change({ ...type, bound: type.bound && inner(type.bound) });
  return change(type.kind === "class" ? { ...type, args: type.args.map(inner) } : type);
}

export function mapMethod(method: Method, change: (type: JavaType) => JavaType): Method {
  const changed = (type: JavaType) => mapType(type, change);
  const annotated = (list: Annotation[]) => list.map((item) => ({ ...item, type: changed(item.type) as ClassType }));
  return {
    ...method,
    annotations: annotated(method.annotations),
    typeParameters: method.typeParameters.map(({ name, bounds }) => ({ name, bounds: bounds.map(changed) })),
    parameters: method.parameters.map((item) => ({
      ...item,
      type: changed(item.type),
      annotations: annotated(item.annotations),
    })),
    returns: changed(method.returns),
    throws: method.throws.map(changed),
  };
}

/** A type and all that it is made of; or all the types in a method's signature. */
export function partsOf(whole: JavaType | Method): JavaType[] {
  const parts: JavaType[] = [];
  const collect = (part: JavaType) => {
    parts.push(part);
    return part;
  };
  if ("kind" in whole) mapType(whole, collect);
  else mapMethod(whole, collect);
  return parts;
}

export function mentions(type: JavaType, variables: readonly TypeParameter[]): boolean {
  return partsOf(type).some((part) => part.kind === "variable" && variables.some(({ name }) => name === part.name));
}

export type Bindings = ReadonlyMap<string, JavaType>;

export function substituting(bindings: Bindings, hidden: readonly TypeParameter[] = []) {
  return (type: JavaType): JavaType =>
    type.kind === "variable" && !hidden.some(({ name }) => name === type.name)
      ? (bindings.get(type.name) ?? type)
      : type;
}

export function erased(type: JavaType, variables: readonly TypeParameter[] = []): JavaType {
  if (type.kind === "class") return { ...type, args: [] };
  if (type.kind === "array") return { ...type, element: erased(type.element, variables) };
  if (type.kind !== "variable") return type;
  const [bound = OBJECT] = variables.find(({ name }) => name === type.name)?.bounds ?? [];
  return erased(
    bound,
    variables.filter(({ name }) => name !== type.name),
  );
}

export function spelled(type: JavaType, nameOf: (type: ClassType) => string): string {
  if (type.kind === "array") return `${spelled(type.element, nameOf)}[]`;
  if (type.kind === "wildcard") return type.bound ? `? ${type.relation} ${spelled(type.bound, nameOf)}` : "?";
  if (type.kind !== "class") return type.name;
  return nameOf(type) + (type.args.length > 0 ? `<${type.args.map((arg) => spelled(arg, nameOf)).join(", ")}>` : "");
}

/** For comparing. */
export function identity(type: JavaType): string {
  return spelled(type, qualifiedName);
}

/** For messages. */
export function shortName(type: JavaType): string {
  return spelled(type, ({ name }) => name);
}

/** Methods with the same key override each other. */
export function signatureKey({ name, parameters, typeParameters }: Method): string {
  return `${name}(${parameters.map(({ type }) => identity(erased(type, typeParameters))).join(",")})`;
}

export function describeMethod({ name, parameters }: Method): string {
  return `${name}(${parameters.map(({ type }) => shortName(type)).join(", ")})`;
}

export const ANDROID_CONTEXT = classType("android.content.Context");
