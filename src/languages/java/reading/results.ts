import { type ClassType, identity, isVoid, type JavaType, partsOf } from "../types.js";
import type { Declaration } from "./declarations.js";
import { hierarchyOf } from "./inheritance.js";
import { type TypeIndex, typeOf } from "./type-index.js";

/** The type that these calls on a type, one after another, end in. Nothing where overloads or type variables leave it open. */
export function typeAfter(start: ClassType, calls: string[], index: TypeIndex): JavaType | undefined {
  const type = calls.reduce<JavaType | undefined>(
    (owner, call) => (owner?.kind === "class" ? resultOf(owner, call, index) : undefined),
    start,
  );
  const isNamed =
    type && (type.kind === "class" || isVoid(type)) && !partsOf(type).some(({ kind }) => kind === "variable");
  return isNamed ? type : undefined;
}

function resultOf(owner: ClassType, call: string, index: TypeIndex): JavaType | undefined {
  const declaration = index.find(owner);
  if (!declaration) return undefined;
  const declaredIn = (each: Declaration | undefined) =>
    each?.methods.filter(({ name }) => name === call).map((method) => index.resolveMethod(method, each)) ?? [];
  const own = [
    ...declaredIn(declaration).filter(({ modifiers }) => modifiers.has("static")),
    ...hierarchyOf(declaration, new Map(), index).methods.filter(({ name }) => name === call),
  ];
  // What looks static in Kotlin is a method of the companion, which is a nested class of any name.
  const methods = own.length > 0 ? own : declaration.nested.flatMap((each) => declaredIn(index.find(typeOf(each))));
  const [only, second] = new Map(methods.map(({ returns }) => [identity(returns), returns])).values();
  return second ? undefined : only;
}
