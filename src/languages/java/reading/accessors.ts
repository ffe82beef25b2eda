import { capitalized } from "../../../text/case.js";
import { accessorRank, RANK } from "../../shared/accessor-rank.js";
import type { AccessorPath } from "../description.js";
import { type ClassType, type JavaType, qualifiedName } from "../types.js";
import type { Declaration } from "./declarations.js";
import { type TypeIndex, typeOf } from "./type-index.js";

export interface Accessor extends AccessorPath {
  name: string;
  type: ClassType;
  throws: JavaType[];
}

/** The ways to a class's one instance, the likeliest first. Several constants or fields are several instances, and no way. */
export function accessorsOf(
  declaration: Declaration,
  isReachable: (modifiers: Set<string>) => boolean,
  index: TypeIndex,
): Accessor[] {
  const selves = [typeOf(declaration), ...index.supertypesOf(declaration)].map(qualifiedName);
  const isShared = ({ modifiers }: { modifiers: Set<string> }) => modifiers.has("static") && isReachable(modifiers);
  // Only a method has a list of what it throws.
  const way = (name: string, path: string, type: JavaType, throws?: JavaType[]): Accessor[] => {
    // A class may also just hold the one instance of another of the project's types.
    const isInstance =
      type.kind === "class" &&
      (selves.includes(qualifiedName(type)) || (accessorRank(name) === RANK.sure && index.inSources(type)));
    return isInstance ? [{ name, path, isCall: throws !== undefined, type, throws: throws ?? [] }] : [];
  };
  const fieldsOf = (owner: Declaration, prefix: string) =>
    owner.fields.filter(isShared).flatMap(({ name, type }) => way(name, prefix + name, index.resolveType(type, owner)));

  const methods = declaration.methods
    .filter(
      (method) =>
        isShared(method) &&
        method.parameters.length === 0 &&
        !/^\{\s*(return|[\w.]+\s*=)\s*new\b/.test(method.body ?? ""),
    )
    .map((method) => index.resolveMethod({ ...method, annotations: [] }, declaration))
    .flatMap(({ name, returns, throws }) => way(name, name, returns, throws));
  const lombokGetters = declaration.fields
    .filter(
      ({ modifiers, annotations }) =>
        modifiers.has("static") &&
        annotations.some(
          ({ type, args }) => /^(lombok\.)?Getter$/.test(type.name) && !/PRIVATE|PROTECTED|PACKAGE|NONE/.test(args),
        ),
    )
    .flatMap(({ name, type }) => way(name, `get${capitalized(name)}`, index.resolveType(type, declaration), []));
  const fields = [
    ...declaration.constants.flatMap((name) => way(name, name, typeOf(declaration))),
    ...fieldsOf(declaration, ""),
    ...declaration.nested
      .filter(({ modifiers }) => isReachable(modifiers))
      .flatMap((holder) => fieldsOf(holder, `${holder.name.replace(/.*\./, "")}.`))
      .filter(({ type }) => selves.includes(qualifiedName(type))),
  ];

  const all = [
    ...methods,
    ...lombokGetters,
    ...(fields.length === 1 ? fields : fields.filter(({ name }) => name === "INSTANCE")),
  ];
  return all.sort((a, b) => accessorRank(a.name) - accessorRank(b.name));
}
