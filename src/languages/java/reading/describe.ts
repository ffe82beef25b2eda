import { dirname } from "node:path";
import type { Disk } from "../../../model/disk.js";
import { badInput } from "../../../model/errors.js";
import type { Field, Spec } from "../../../model/spec.js";
import { capitalized } from "../../../text/case.js";
import { KEYWORDS } from "../../jvm/keywords.js";
import { noCloseMethod } from "../../shared/held.js";
import { closeWithResult, declaresInterface, takenMember } from "../../shared/members.js";
import type { Snippet } from "../../shared/snippets.js";
import { badSnippet } from "../../shared/snippets.js";
import type { JavaDescription, JavaField, Typed } from "../description.js";
import { JAVA_SOURCES } from "../project/sources.js";
import {
  boxed,
  describeMethod,
  identity,
  isVoid,
  type JavaType,
  type Method,
  partsOf,
  qualifiedName,
  shortName,
  signatureKey,
} from "../types.js";
import { WELL_KNOWN_ENUMS, wellKnownPackage } from "../well-known.js";
import { ClassPath } from "./class-path.js";
import { deadlockNotes, readContract } from "./contract.js";
import { readHeld, readThrown } from "./held.js";
import { hierarchyOf, isObjectMethod } from "./inheritance.js";
import { readLegacy } from "./legacy.js";
import { loadJavaParser } from "./parser.js";
import { type Destination, Snippets } from "./snippets.js";
import { TypeIndex } from "./type-index.js";

const FINAL_IN_OBJECT = ["getClass()", "notify()", "notifyAll()", "wait()", "wait(long)", "wait(long,int)"];
const RESULTS_IN_OBJECT: Record<string, string> = { toString: "java.lang.String", hashCode: "int", equals: "boolean" };
const OF_SERIALIZATION = ["writeReplace/0", "readResolve/0", "readObject/1"];
const OF_DISPOSAL = ["dispose", "disposeAll/0", "disposeWith", "disposeAllWith/1"];
const TAKEN_FIELDS = ["instance", "constructing", "serialVersionUID", "LOCK", "INSTANCE"];
const NEVER_SERIALIZABLE =
  /^java\.(lang\.Thread(Local)?|util\.Optional\w*|util\.stream\.\w+|io\.\w*(Stream|Reader|Writer)|nio\.[\w.]+|net\.Socket|sql\.Connection|util\.concurrent\.\w*(Future|Executor|ExecutorService))$/;

/** Reads the spec's signatures, types and source file. */
export async function describeJava(spec: Spec, destination: Destination, disk: Disk): Promise<JavaDescription> {
  const { source, variant } = spec;
  const { pkg } = destination;
  const index = new TypeIndex(await loadJavaParser(), disk, spec.cwd, destination.sourceRoots, spec.encoding);
  if (source || spec.of !== undefined) {
    const { surroundingsOf } = await import("../../jvm/class-path/index.js");
    const [own = spec.cwd] = destination.sourceRoots;
    const around = await surroundingsOf(source ? dirname(source.path) : own, JAVA_SOURCES, disk);
    index.classPath = new ClassPath(spec, around, disk);
  } else if (spec.classpath.length > 0) index.classPath = new ClassPath(spec, undefined, disk);
  if (source && variant.wraps) {
    const { methods, notes, accessorParameters, ...legacy } = readLegacy(source, spec, pkg, index);
    const members = methods.map((each) => ({ ...each, overrides: true }));
    return { legacy, accessorParameters, members, params: [], state: [], inheritedTypes: [], notes };
  }

  const snippets = new Snippets(
    index,
    destination,
    variant.files(spec).flatMap(({ id, name }) => (spec.of && id !== "provider" ? [] : name)),
    disk,
  );
  const isOneClass = variant.options.includes("interface");
  const read =
    source &&
    readContract(
      source,
      pkg,
      isOneClass ? { kind: "class", pkg, name: spec.name, args: [] } : undefined,
      index,
      snippets,
    );
  const held = spec.of === undefined ? undefined : readHeld(spec.of, spec, { index, snippets, destination, disk });
  const thrown = spec.throws.map((text) => readThrown(text, { index, snippets }));
  const given = spec.methods.map((signature) => snippets.method(signature));
  const closes = (method: Method) => method.name === spec.close && method.parameters.length === 0;
  if (spec.close && !held && ![...given, ...(read?.methods ?? [])].some(closes)) {
    // Callers of a provider see only the user's interface.
    if (read && !isOneClass) {
      const names = read.methods.filter(({ parameters }) => parameters.length === 0).map(({ name }) => name);
      throw noCloseMethod(read.contract.type.name, spec.close, names);
    }
    if (KEYWORDS.has(spec.close)) throw takenMember(spec.close, spec);
    given.push(snippets.method(`void ${spec.close}()`));
  }
  // A variant that always closes its instance makes it AutoCloseable.
  if (
    variant.implies?.close &&
    [...given, ...(read?.methods ?? [])].some((each) => closes(each) && !isVoid(each.returns))
  )
    throw closeWithResult(spec);
  const params = spec.params.map((field) => typedField(field, "--param", snippets, index));
  const state = spec.state.map((field) => typedField(field, "--state", snippets, index));
  const key = keyOf(spec, snippets, index);

  // A getter that the class has anyway implements the interface's method of that name and type.
  const hasKey = variant.options.includes("keyType");
  const keyGetter = { getter: "getKey", type: key.type };
  const isGetter = (method: Method, { getter, type }: { getter: string; type: JavaType }) =>
    method.name === getter && method.parameters.length === 0 && identity(method.returns) === identity(type);
  const declared = read?.methods ?? [];
  const withOverrides = <T extends object>(field: T, getter: typeof keyGetter) => ({
    ...field,
    overrides: Boolean(spec.interface) || declared.some((method) => isGetter(method, getter)),
  });
  const inherited = declared.filter(
    (method) => ![...params, ...state, ...(hasKey ? [keyGetter] : [])].some((field) => isGetter(method, field)),
  );
  refuseTakenNames([...inherited, ...given], params, state, spec);

  const emitted = variant.files(spec).flatMap(({ role, name }) => (role === "source" ? name : []));
  const notes = [...(read ? [...read.notes, ...deadlockNotes(read, emitted)] : []), ...snippets.notes];
  if (read?.contract.serializable && variant.options.includes("serializable") && !spec.serializable) {
    notes.push(
      "The interface is Serializable, so deserializing would make a second instance; --serializable prevents that.",
    );
  }
  return {
    contract: read?.contract,
    held,
    thrown,
    members: [
      ...inherited.filter(({ body }) => body === undefined).map((method) => ({ method, overrides: true })),
      ...given.map((method) => ({ method, overrides: declaresInterface(spec) || isObjectMethod(method) })),
    ].map((member) => ({ ...member, closes: closes(member.method) && isVoid(member.method.returns) })),
    defaults: read?.defaults,
    params: params.map((field) => withOverrides(field, field)),
    state: state.map((field) => withOverrides(field, field)),
    key: withOverrides(key, keyGetter),
    inheritedTypes: read?.inheritedTypes ?? [],
    notes,
  };
}

/** True only where that is certain: of an interface, the values decide. */
function isUnserializable(type: JavaType, index: TypeIndex): boolean {
  if (type.kind !== "class") return false;
  const declaration = index.inSources(type);
  if (!declaration) return NEVER_SERIALIZABLE.test(qualifiedName(type));
  if (declaration.kind !== "class" && declaration.kind !== "record") return false;
  const { types, missing } = hierarchyOf(declaration, new Map(), index);
  return missing.length === 0 && !types.has("java.io.Serializable");
}

function typedField(
  { name, type: text }: Field,
  flag: "--param" | "--state",
  snippets: Snippets,
  index: TypeIndex,
): JavaField {
  const type = snippets.type({ text, flag });
  const snippet = { text: `${name}:${text}`, flag };
  if (TAKEN_FIELDS.includes(name))
    throw badSnippet(snippet, "has a name that the class uses itself", "Choose another.");
  const unsavable = flag === "--state" && partsOf(type).find((part) => isUnserializable(part, index));
  if (unsavable)
    throw badSnippet(
      snippet,
      `cannot be restored, because ${shortName(unsavable)} is not serializable`,
      "Use a serializable type.",
    );
  return {
    name,
    ...typed(type, index),
    getter: `${identity(type) === "boolean" ? "is" : "get"}${capitalized(name)}`,
    setter: `set${capitalized(name)}`,
  };
}

function keyOf(spec: Spec, snippets: Snippets, index: TypeIndex): Typed {
  const snippet: Snippet = { text: spec.keyType ?? "java.lang.String", flag: "--key-type" };
  const type = boxed(snippets.type(snippet));
  if (type.kind === "array")
    throw badSnippet(snippet, "cannot be a key, because two equal arrays are not equals()", "Use a List.");
  return typed(type, index);
}

function typed(type: JavaType, index: TypeIndex): Typed {
  // Asking the JDK about a type takes a third of a second, and these are known to be no enums.
  const mayBeEnum =
    type.kind === "class" &&
    type.args.length === 0 &&
    (wellKnownPackage(type.name) !== type.pkg || WELL_KNOWN_ENUMS.includes(type.name));
  return { type, constants: (mayBeEnum && index.find(type)?.constants) || [] };
}

function refuseTakenNames(methods: Method[], params: JavaField[], state: JavaField[], spec: Spec): void {
  const taken = new Set([
    "getClass/0",
    ...(spec.variant.reserved?.java ?? []),
    ...(spec.serializable ? OF_SERIALIZATION : []),
    ...(spec.close && spec.variant.options.includes("interface") ? OF_DISPOSAL : []),
  ]);
  for (const accessor of [
    ...[...params, ...state].map(({ getter }) => `${getter}/0`),
    ...state.map(({ setter }) => `${setter}/1`),
  ]) {
    if (taken.has(accessor)) throw takenMember(accessor.replace(/\/\d/, "()"), spec);
    taken.add(accessor);
  }
  const keys = new Set<string>();
  for (const method of methods) {
    const changesResult = isObjectMethod(method) && identity(method.returns) !== RESULTS_IN_OBJECT[method.name];
    if (changesResult || FINAL_IN_OBJECT.includes(signatureKey(method))) {
      throw badInput(`the method ${describeMethod(method)} clashes with Object's own.`, "Rename it.", "methods");
    }
    if (taken.has(method.name) || taken.has(`${method.name}/${method.parameters.length}`))
      throw takenMember(describeMethod(method), spec);
    if (keys.has(signatureKey(method)))
      throw badInput(`the method ${describeMethod(method)} is given twice.`, "Leave one out.", "methods");
    keys.add(signatureKey(method));
  }
}
