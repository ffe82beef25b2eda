import { qualifiedName } from "../../jvm/type-names.js";
import {
  type Bindings,
  type ClassType,
  erased,
  identity,
  type JavaType,
  type Method,
  mapMethod,
  mapType,
  marksRemoval,
  signatureKey,
  substituting,
} from "../types.js";
import type { Declaration } from "./declarations.js";
import { type TypeIndex, typeOf } from "./type-index.js";

const OF_OBJECT = ["equals(java.lang.Object)", "hashCode()", "toString()"];

export interface Hierarchy {
  /** One for each signature, with type arguments substituted. Object's own are left out. */
  methods: Method[];
  /** The qualified names of the type and all its supertypes. */
  types: Set<string>;
  missing: ClassType[];
  /** The type and those of its supertypes that were found. */
  declarations: Declaration[];
  /** The methods that come from the JDK, where the type itself does not. */
  fromJdk: Set<Method>;
}

interface Inherited {
  method: Method;
  owner: string;
  /** The owner's own supertypes. */
  above: Set<string>;
}

export function isObjectMethod(method: Method): boolean {
  return OF_OBJECT.includes(signatureKey(method));
}

/** Annotations are not inherited, and some may not be repeated. These two matter to callers, and always may. */
function withPortableAnnotations(method: Method): Method {
  const portable = (list: Method["annotations"]) =>
    list
      .filter(({ type }) => /(^|\.)(Deprecated|Nullable)$/.test(type.name))
      .map((annotation) => ({
        ...annotation,
        args: marksRemoval(annotation) ? "(forRemoval = true)" : "",
      }));
  return {
    ...method,
    annotations: portable(method.annotations),
    parameters: method.parameters.map((parameter) => ({ ...parameter, annotations: portable(parameter.annotations) })),
  };
}

export function hierarchyOf(root: Declaration, bindings: Bindings, index: TypeIndex): Hierarchy {
  const groups = new Map<string, Inherited[]>();
  const missing: ClassType[] = [];
  const declarations: Declaration[] = [];
  const visited = new Map<string, Set<string>>();

  /** `bound` is unset for a raw type, whose members are erased. */
  function visit(declaration: Declaration, bound: Bindings | undefined): Set<string> {
    const owner = qualifiedName(typeOf(declaration));
    const seen = visited.get(owner);
    if (seen) return seen;
    const above = new Set<string>();
    visited.set(owner, above);
    declarations.push(declaration);

    for (const written of declaration.methods) {
      if (written.modifiers.has("private") || (written.modifiers.has("static") && declaration !== root)) continue;
      const resolved = index.resolveMethod(withPortableAnnotations(written), declaration);
      const method = bound
        ? mapMethod(resolved, substituting(bound, resolved.typeParameters))
        : raw(resolved, declaration, index);
      const key = signatureKey(method);
      if (!isObjectMethod(method)) groups.set(key, [...(groups.get(key) ?? []), { method, owner, above }]);
    }
    for (const type of index.supertypesOf(declaration)) {
      const supertype = index.find(type);
      above.add(qualifiedName(type));
      if (!supertype) {
        missing.push(type);
        continue;
      }
      const args = bound ? type.args.map((arg) => mapType(arg, substituting(bound))) : [];
      const { typeParameters } = supertype;
      const next =
        args.length === typeParameters.length
          ? new Map(typeParameters.map(({ name }, at) => [name, args[at] as JavaType]))
          : undefined;
      for (const name of visit(supertype, next)) above.add(name);
    }
    return above;
  }

  const types = new Set([qualifiedName(typeOf(root)), ...visit(root, bindings)]);
  const fromJdk = new Set<Method>();
  const methods = [...groups.values()].map((group) => {
    const method = merge(group, index);
    if (group.every(({ owner }) => owner.startsWith("java.") && owner !== qualifiedName(typeOf(root))))
      fromJdk.add(method);
    return method;
  });
  return { methods, types, missing, declarations, fromJdk };
}

function raw(method: Method, owner: Declaration, index: TypeIndex): Method {
  const own = owner.typeParameters.map(({ name, bounds }) => ({
    name,
    bounds: bounds.map((bound) => index.resolveType(bound, owner)),
  }));
  return { ...mapMethod(method, (type) => erased(type, [...method.typeParameters, ...own])), typeParameters: [] };
}

/** The one method that satisfies every declaration of a signature: the narrowest result, the fewest exceptions. */
function merge(group: Inherited[], index: TypeIndex): Method {
  const current = group.filter(({ owner }) => !group.some((other) => other.owner !== owner && other.above.has(owner)));
  const methods = (current.length > 0 ? current : group).map(({ method }) => method);
  const fitsAll = (method: Method) => methods.every((other) => isSubtype(method.returns, other.returns, index));
  const best = (methods.length > 1 && methods.find(fitsAll)) || (methods[0] as Method);
  if (methods.length === 1) return best;

  const thrown = new Map(methods.flatMap((method) => method.throws).map((type) => [identity(type), type]));
  const allowed = (type: JavaType) =>
    methods.every((method) => method.throws.some((other) => isSubtype(type, other, index)));
  return {
    ...best,
    throws: [...thrown.values()].filter(allowed),
    body: methods.some(({ body }) => body === undefined) ? undefined : best.body,
  };
}

export function isSubtype(type: JavaType, of: JavaType, index: TypeIndex): boolean {
  if (identity(type) === identity(of) || identity(of) === "java.lang.Object") return true;
  if (type.kind === "array" && of.kind === "array") return isSubtype(type.element, of.element, index);
  if (type.kind !== "class" || of.kind !== "class") return false;
  if (qualifiedName(type) === qualifiedName(of)) return of.args.every((arg, at) => contains(arg, type.args[at], index));

  const queue = [type];
  for (const next of queue) {
    if (qualifiedName(next) === qualifiedName(of)) return true;
    const declaration = index.find(next);
    const fresh = (declaration ? index.supertypesOf(declaration) : []).filter(
      (above) => !queue.some((seen) => qualifiedName(seen) === qualifiedName(above)),
    );
    queue.push(...fresh);
  }
  return false;
}

function contains(argument: JavaType, inner: JavaType | undefined, index: TypeIndex): boolean {
  if (!inner || argument.kind !== "wildcard") return inner !== undefined && identity(argument) === identity(inner);
  if (!argument.bound) return true;
  const type = inner.kind !== "wildcard" ? inner : inner.relation === argument.relation ? inner.bound : undefined;
  if (!type) return false;
  return argument.relation === "extends"
    ? isSubtype(type, argument.bound, index)
    : isSubtype(argument.bound, type, index);
}
