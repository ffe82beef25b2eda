import type { Disk } from "../../../model/disk.js";
import { badInput } from "../../../model/errors.js";
import type { Field, SourceChoice, Spec } from "../../../model/spec.js";
import { capitalized } from "../../../text/case.js";
import { KEYWORDS } from "../../jvm/keywords.js";
import { isCloseMethod, lacksCloseMethod, OF_SERIALIZATION } from "../../jvm/members.js";
import { qualifiedName } from "../../jvm/type-names.js";
import { declaresInterface, takenMember } from "../../shared/members.js";
import { badSnippet, type Snippet } from "../../shared/snippets.js";
import type { JavaDescription, JavaField, Typed } from "../description.js";
import { JAVA_SOURCES } from "../project/sources.js";
import {
  boxed,
  type ClassType,
  describeMethod,
  identity,
  isVoid,
  type JavaType,
  type Method,
  partsOf,
  shortName,
  signatureKey,
} from "../types.js";
import { mayBeEnum } from "../well-known.js";
import { readContract, serializationNotes } from "./contract.js";
import { readHeld, readThrown } from "./held.js";
import { hierarchyOf, isObjectMethod } from "./inheritance.js";
import { readLegacy } from "./legacy.js";
import { openIndex } from "./open-index.js";
import { type Destination, Snippets } from "./snippets.js";
import type { TypeIndex } from "./type-index.js";

const FINAL_IN_OBJECT = ["getClass()", "notify()", "notifyAll()", "wait()", "wait(long)", "wait(long,int)"];
const RESULTS_IN_OBJECT: Record<string, string> = { toString: "java.lang.String", hashCode: "int", equals: "boolean" };
const OF_DISPOSAL = ["dispose", "disposeAll/0", "disposeWith", "disposeAllWith/1"];
const TAKEN_FIELDS = ["instance", "constructing", "serialVersionUID", "LOCK", "INSTANCE"];
const NEVER_SERIALIZABLE =
  /^java\.(lang\.Thread(Local)?|util\.Optional\w*|util\.stream\.\w+|io\.\w*(Stream|Reader|Writer)|nio\.[\w.]+|net\.Socket|sql\.Connection|util\.concurrent\.\w*(Future|Executor|ExecutorService))$/;

/** Reads the spec's signatures, types and source file. */
export async function describeJava(spec: Spec, destination: Destination, disk: Disk): Promise<JavaDescription> {
  const { source, variant } = spec;
  const { pkg } = destination;
  const index = await openIndex(spec, destination.sourceRoots, JAVA_SOURCES, disk);
  if (source && variant.wraps) {
    const { methods, notes, accessorParameters, ...legacy } = readLegacy(source, spec, pkg, index);
    const members = methods.map((each) => ({ ...each, overrides: true }));
    return { legacy, accessorParameters, members, params: [], state: [], inheritedTypes: [], notes };
  }

  const snippets = new Snippets(
    index,
    destination,
    variant.files(spec).flatMap(({ id, name }) => (spec.holds && id !== "provider" ? [] : name)),
    disk,
  );
  const read = source && readContract(source, typeArgumentsOf(source, snippets), spec, pkg, index);
  const held = spec.holds ? readHeld(spec, { index, snippets, destination, disk }) : undefined;
  const thrown = spec.throws.map((text) => readThrown(text, { index, snippets }));
  const given = spec.methods.map((signature) => snippets.method(signature));
  const contract = read && { name: read.contract.type.name, methods: read.methods };
  if (spec.close && lacksCloseMethod(spec, given, contract, ({ returns }) => !isVoid(returns))) {
    if (KEYWORDS.has(spec.close)) throw takenMember(spec.close, spec);
    given.push(snippets.method(`void ${spec.close}()`));
  }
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

  return {
    contract: read?.contract,
    held,
    thrown,
    members: [
      ...inherited.filter(({ body }) => body === undefined).map((method) => ({ method, overrides: true })),
      ...given.map((method) => ({ method, overrides: declaresInterface(spec) || isObjectMethod(method) })),
    ].map((member) => ({ ...member, closes: isCloseMethod(member.method, spec) && isVoid(member.method.returns) })),
    defaults: read?.defaults,
    params: params.map((field) => withOverrides(field, field)),
    state: state.map((field) => withOverrides(field, field)),
    key: withOverrides(key, keyGetter),
    inheritedTypes: read?.inheritedTypes ?? [],
    notes: [...(read?.notes ?? []), ...snippets.notes, ...(read ? serializationNotes(read, spec) : [])],
  };
}

function typeArgumentsOf({ type }: SourceChoice, snippets: Snippets): JavaType[] | undefined {
  if (!type?.includes("<")) return undefined;
  return (snippets.type({ text: type.replace(/^[^<]*/, "Object"), flag: "--implements" }) as ClassType).args;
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
  return { type, constants: (type.kind === "class" && mayBeEnum(type) && index.find(type)?.constants) || [] };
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
