import { qualifiedName } from "../../jvm/type-names.js";
import { accessorRank, RANK } from "../../shared/accessor-rank.js";
import { means, noSuchAccessor } from "../../shared/wrapping.js";
import type { AccessorPath } from "../description.js";
import { type ClassType, describeMethod, type JavaType, type Parameter, partsOf } from "../types.js";
import { allDeclarations, type Declaration } from "./declarations.js";
import { type TypeIndex, typeOf } from "./type-index.js";

export interface Accessor extends AccessorPath {
  name: string;
  /** As notes and `--accessor` spell it. */
  label: string;
  type: ClassType;
  parameters: Parameter[];
  throws: JavaType[];
  /** Its body starts by making a new one. */
  makesNew?: boolean;
}

/** Every static member that gives an object, and that code in the adapter's package can use. */
export function waysInto(
  declaration: Declaration,
  isReachable: (modifiers: Set<string>) => boolean,
  index: TypeIndex,
): Accessor[] {
  const isShared = ({ modifiers }: { modifiers: Set<string> }) => modifiers.has("static") && isReachable(modifiers);
  const field = (name: string, path: string, type: JavaType): Accessor[] =>
    type.kind === "class" ? [{ name, label: path, path, isCall: false, type, parameters: [], throws: [] }] : [];
  const fieldsOf = (owner: Declaration, prefix: string) =>
    owner.fields
      .filter(isShared)
      .flatMap(({ name, type }) => field(name, prefix + name, index.resolveType(type, owner)));

  const methods = declaration.methods.filter(isShared).flatMap((written): Accessor[] => {
    const method = index.resolveMethod({ ...written, annotations: [] }, declaration);
    const { name, returns: type, throws } = method;
    const parameters = method.parameters.map((each) => ({
      ...each,
      annotations: each.annotations.filter((one) => one.type.name === "Nullable"),
    }));
    // An adapter's field cannot have a type that belongs to one call.
    const isGeneric = parameters.flatMap((each) => partsOf(each.type)).some(({ kind }) => kind === "variable");
    if (type.kind !== "class" || isGeneric) return [];
    const makesNew = /^\{\s*(return|[\w.]+\s*=)\s*new\b/.test(method.body ?? "");
    return [{ name, label: describeMethod(method), path: name, isCall: true, type, parameters, throws, makesNew }];
  });
  return [
    ...methods.sort((a, b) => a.parameters.length - b.parameters.length),
    ...declaration.constants.flatMap((name) => field(name, name, typeOf(declaration))),
    ...fieldsOf(declaration, ""),
    ...declaration.nested
      .filter(({ modifiers }) => isReachable(modifiers))
      .flatMap((holder) => fieldsOf(holder, `${holder.name.replace(/.*\./, "")}.`)),
  ];
}

/**
 * The way to the class's one instance: the one that is `named`, or the likeliest. Several constants or fields are
 * several instances, and no way. `above` has the names of all the class's supertypes.
 */
export function chooseAccessor(
  ways: Accessor[],
  named: string | undefined,
  declaration: Declaration,
  above: Set<string>,
  index: TypeIndex,
): Accessor | undefined {
  const selves = [typeOf(declaration), ...index.supertypesOf(declaration)].map(qualifiedName);
  const isInstance = ({ name, path, type }: Accessor) =>
    selves.includes(qualifiedName(type)) ||
    // A class may also just hold the one instance of another of the project's types.
    (accessorRank(name) === RANK.sure && path === name && (above.has(qualifiedName(type)) || index.inSources(type)));
  if (named !== undefined) {
    const way = ways.find(({ label, name }) => means(named, label) || named === name);
    if (way) return way;
    const likely = ways.filter(isInstance);
    throw noSuchAccessor(
      named,
      declaration.name,
      (likely.length > 0 ? likely : ways).map(({ label }) => label),
    );
  }
  const shared = ways.filter((way) => !way.makesNew && isInstance(way));
  const fields = shared.filter(({ isCall }) => !isCall);
  const plain = [
    ...shared.filter(({ isCall, parameters }) => isCall && parameters.length === 0),
    ...(fields.length === 1 ? fields : fields.filter(({ name }) => name === "INSTANCE")),
  ].sort((a, b) => accessorRank(a.name) - accessorRank(b.name));
  // Any other name with arguments is more likely a factory or a look-up.
  return (
    plain[0] ??
    shared.find(({ name, isCall }) => isCall && accessorRank(name) === RANK.sure && keepsInstances(declaration, name))
  );
}

/**
 * Whether the class has somewhere to keep what the method gives, or gets it from an argument. One that has not, such as
 * `MessageDigest`, makes a new one each time, and an adapter would lose its state between calls.
 */
function keepsInstances(declaration: Declaration, method: string): boolean {
  const overloads = declaration.methods.filter(({ name }) => name === method);
  const kinds = [declaration, ...overloads.map(({ returns }) => returns)].map((each) =>
    "name" in each ? each.name : "",
  );
  const mayHold = (part: JavaType) =>
    part.kind === "class" && kinds.some((name) => name === part.name || name.endsWith(`.${part.name}`));
  return (
    allDeclarations([declaration])
      .flatMap(({ fields }) => fields)
      .some(({ modifiers, type }) => modifiers.has("static") && partsOf(type).some(mayHold)) ||
    overloads.some(({ body = "", parameters }) => {
      const [, receiver] = /^\{\s*return\s+(?:\(+[\w.]+\)\s*)?(\w+)\./.exec(body) ?? [];
      return parameters.some(({ name }) => name === receiver);
    })
  );
}
