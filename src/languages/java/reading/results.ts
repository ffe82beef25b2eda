import { type ClassType, identity, partsOf } from "../types.js";
import { hierarchyOf } from "./inheritance.js";
import type { TypeIndex } from "./type-index.js";

/** The type that these calls on a type, one after another, end in. Nothing where overloads or type variables leave it open. */
export function typeAfter(start: ClassType, calls: string[], index: TypeIndex): ClassType | undefined {
  let type: ClassType | undefined = start;
  for (const call of calls) {
    const declaration = index.find(type);
    if (!declaration) return undefined;
    const statics = declaration.methods.filter(({ name, modifiers }) => name === call && modifiers.has("static"));
    const methods = [
      ...statics.map((method) => index.resolveMethod(method, declaration)),
      ...hierarchyOf(declaration, new Map(), index).methods,
    ];
    const results = new Map(
      methods.filter(({ name }) => name === call).map(({ returns }) => [identity(returns), returns]),
    );
    const [only, second] = results.values();
    if (only?.kind !== "class" || second) return undefined;
    type = only;
  }
  return partsOf(type).some(({ kind }) => kind === "variable") ? undefined : type;
}
