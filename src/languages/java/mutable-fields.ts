import type { Disk } from "../../model/disk.js";
import { orNothing } from "../../model/errors.js";
import type { Shape } from "../../model/shape.js";
import type { Spec } from "../../model/spec.js";
import { qualifiedName } from "../jvm/type-names.js";
import { JAVA_SOURCES } from "./project/sources.js";
import type { Declaration } from "./reading/declarations.js";
import { openIndex } from "./reading/open-index.js";
import type { JavaType } from "./types.js";

const SETTER = /^(set|put|add|insert|delete|remove|erase|clear|push|pop|enqueue|dequeue|write|append|replace)/;
/** SpotBugs takes these for immutable, whatever their methods are called. */
const IMMUTABLE =
  /^java\.(math|time|util\.function)\.\w+$|^java\.(lang\.(String|Class|ClassLoader|Module)|io\.File|net\.UR[IL]|util\.Locale)$|^com\.google\.common\.collect\.Immutable/;
const MAX_SUPERCLASSES = 32;

interface Generation {
  spec: Spec;
  shape: Shape;
  /** The emitted types, which are not on disk yet. */
  names: readonly string[];
  sourceRoots: string[];
  spotBugsVersion: string | undefined;
}

/**
 * The private fields of a finished file whose types SpotBugs takes for mutable: an array, or a type with a method that
 * is named like a setter.
 */
export async function mutableFields(code: string, generation: Generation, disk: Disk) {
  const { spec, shape, names, sourceRoots, spotBugsVersion = "" } = generation;
  // As for --of, the build's jars are searched too.
  const index = await openIndex({ ...spec, of: spec.of ?? "" }, sourceRoots, JAVA_SOURCES, disk);
  const [owner] = orNothing(() => index.parse(code, "").types) ?? [];
  if (!owner) return new Set<string>();

  // Before 4.10, SpotBugs takes serialization's own method for a setter too.
  const isSetter = (name: string) => SETTER.test(name) && (name !== "writeReplace" || /^4\.\d\./.test(spotBugsVersion));
  const hasSetter = (declaration: Declaration | undefined, depth: number): boolean => {
    if (!declaration || depth > MAX_SUPERCLASSES || /enum|record|annotation/.test(declaration.kind)) return false;
    if (declaration.annotations.some(({ type }) => /\bImmutable$/.test(type.name))) return false;
    // One that returns its own type is taken to make a copy.
    const copies = (type: JavaType) =>
      type.kind === "class" && type.name.split(".").at(-1) === declaration.name.split(".").at(-1);
    if (
      declaration.methods.some(
        ({ name, modifiers, returns }) => isSetter(name) && !modifiers.has("static") && !copies(returns),
      )
    )
      return true;
    const [first] = declaration.kind === "class" && declaration !== owner ? index.supertypesOf(declaration) : [];
    const superclass = first && index.find(first);
    return superclass?.kind === "class" && hasSetter(superclass, depth + 1);
  };
  const isMutable = (written: JavaType) => {
    if (written.kind !== "class") return written.kind === "array";
    if (written.name === owner.name) return hasSetter(owner, 0);
    if (names.includes(written.name)) return shape.members.some(({ name }) => isSetter(name));
    const type = index.resolveType(written, owner);
    return type.kind === "class" && !IMMUTABLE.test(qualifiedName(type)) && hasSetter(index.find(type), 0);
  };
  // Each type may cost a run of javap, so only a field that is plainly read or written counts.
  const isPassed = (name: string) => [`return ${name};`, ` = ${name};`].some((text) => code.includes(text));
  const fields = owner.fields.filter(({ name, modifiers }) => !modifiers.has("public") && isPassed(name));
  return new Set(fields.flatMap(({ name, type }) => (orNothing(() => isMutable(type)) ? name : [])));
}
