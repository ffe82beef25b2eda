import type { Disk } from "../../../model/disk.js";
import { badInput, badSource } from "../../../model/errors.js";
import type { Spec } from "../../../model/spec.js";
import { capitalized } from "../../../text/case.js";
import { openIndex } from "../../java/reading/open-index.js";
import type { Destination } from "../../java/reading/snippets.js";
import { mayBeEnum } from "../../java/well-known.js";
import { isCloseMethod, lacksCloseMethod, OF_SERIALIZATION } from "../../jvm/members.js";
import { declaresInterface, takenMember } from "../../shared/members.js";
import { badSnippet, type Snippet } from "../../shared/snippets.js";
import type { KotlinDescription, KotlinInput } from "../description.js";
import { KEYWORDS, KOTLIN_SOURCES } from "../project/sources.js";
import { describeSignature, identity, isUnit, type Signature, suspends } from "../types.js";
import { cannotSuspend, type Reader, readHeld } from "./held.js";
import { readJavaContract } from "./java-contract.js";
import { Names } from "./names.js";
import { loadKotlinParser } from "./parser.js";
import { Snippets } from "./snippets.js";

const OF_ANY: Record<string, string> = {
  "toString()": "kotlin.String",
  "hashCode()": "kotlin.Int",
  "equals(Any?)": "kotlin.Boolean",
};
const FINAL_IN_OBJECT = ["getClass/0", "notify/0", "notifyAll/0", "wait/0"];
const OF_DISPOSAL = ["dispose", "disposeAll/0"];
const TAKEN_PARAMS = ["instance", "initArguments", "isInitialized"];

/** Reads the spec's signatures and types, and the Java interface that it implements. */
export async function describeKotlin(spec: Spec, destination: Destination, disk: Disk): Promise<KotlinDescription> {
  const { source, variant } = spec;
  if (source && !/\.java$/i.test(source.path)) {
    throw badSource(
      `${source.shown} is Kotlin, and ${variant.wraps ? "wrap" : "--implements"} cannot read Kotlin.`,
      variant.wraps
        ? 'Give its functions to "di" with --method, and let the new class call it.'
        : "Give a Java interface, or the functions with --method and add the supertype by hand.",
    );
  }
  const parse = await loadKotlinParser();
  const index = await openIndex(spec, destination.sourceRoots, KOTLIN_SOURCES, disk);
  const emitted = variant.files(spec).flatMap(({ id, name }) => (spec.holds && id !== "provider" ? [] : name));
  const names = new Names(parse, index, destination, emitted, disk);
  const reader = { parse, names, snippets: new Snippets(parse, names) };

  const read = source && readJavaContract(source, spec, destination.pkg, index, reader);
  const declared = read?.signatures ?? [];
  const given = spec.methods.map((text) => reader.snippets.signature(text));
  const input = (name: string, snippet: Snippet) => inputOf(name, snippet, declared, reader);
  const params = spec.params.map(({ name, type }) => input(name, { text: type, flag: "--param" }));
  const key = input("key", { text: spec.keyType ?? "kotlin.String", flag: "--key-type" });
  const held = spec.holds ? readHeld(spec, reader) : undefined;

  const closes = (signature: Signature) => isCloseMethod(signature, spec);
  if (spec.close && KEYWORDS.has(spec.close)) throw takenMember(spec.close, spec);
  const contract = read && { name: read.contract.type.name, methods: declared };
  if (lacksCloseMethod(spec, given, contract, ({ returns }) => !isUnit(returns)))
    given.push(reader.snippets.signature(`${spec.async ? "suspend " : ""}fun ${spec.close}()`));
  if (spec.close && !spec.async && given.filter(closes).some(suspends)) throw cannotSuspend(spec.close);

  const inputs = variant.options.includes("keyType") ? [key] : params;
  const inherited = declared.filter(
    ({ name, parameters }) => parameters.length > 0 || !inputs.some(({ getter }) => getter === name),
  );
  refuseTakenNames([...inherited, ...given], inputs, spec);
  const member = (signature: Signature, overrides: boolean) => ({
    signature,
    // A variant that always closes its instance makes it AutoCloseable.
    overrides:
      overrides || describeSignature(signature) in OF_ANY || (closes(signature) && !!spec.variant.implies?.close),
    closes: closes(signature) && isUnit(signature.returns),
  });
  return {
    contract: read?.contract,
    held,
    members: [
      ...inherited.map((each) => member(each, true)),
      ...given.map((each) => member(each, declaresInterface(spec))),
    ],
    defaults: read?.defaults ?? [],
    params,
    key,
    namesInternal: names.metInternal,
    notes: [...(read?.notes ?? []), ...names.notes],
  };
}

function gettersOf(name: string): string[] {
  return /^is[^a-z]/.test(name) ? [name] : [`get${capitalized(name)}`, `is${capitalized(name)}`];
}

function inputOf(name: string, snippet: Snippet, declared: Signature[], { snippets, names }: Reader): KotlinInput {
  const type = snippets.type(snippet);
  if (TAKEN_PARAMS.includes(name)) {
    throw badSnippet(
      { ...snippet, text: `${name}:${snippet.text}` },
      "has a name that the class uses itself",
      "Choose another.",
    );
  }
  if (snippet.flag === "--key-type" && type.nullable)
    throw badSnippet(snippet, "is nullable, and no key can be", 'Leave the "?" out.');
  if (snippet.flag === "--key-type" && /^kotlin\.\w*Array\b/.test(identity(type))) {
    throw badSnippet(snippet, "cannot be a key, because two equal arrays are not ==", "Use a List.");
  }
  const getter = declared.find(
    (each) =>
      gettersOf(name).includes(each.name) &&
      each.parameters.length === 0 &&
      identity({ ...each.returns, nullable: false }) === identity({ ...type, nullable: false }),
  );
  const constants = (type.kind === "class" && mayBeEnum(type) && names.known(type)?.constants) || [];
  return { name, type, constants, getter: getter?.name };
}

function refuseTakenNames(signatures: Signature[], inputs: KotlinInput[], spec: Spec): void {
  const { reserved, options } = spec.variant;
  const taken = new Set([
    ...FINAL_IN_OBJECT,
    // What is static in Java is @JvmStatic here, and takes the same name on the JVM.
    ...(reserved?.kotlin ?? reserved?.java ?? []),
    ...inputs.map(({ name }) => `${gettersOf(name)[0]}/0`),
    ...(spec.async ? ["setUp/0"] : []),
    ...(spec.serializable ? OF_SERIALIZATION : []),
    ...(spec.close && options.includes("interface") ? OF_DISPOSAL : []),
  ]);
  const seen = new Set<string>();
  for (const signature of signatures) {
    const shown = describeSignature(signature);
    if (shown in OF_ANY && (identity(signature.returns) !== OF_ANY[shown] || suspends(signature))) {
      throw badInput(`the function ${shown} clashes with Any's own.`, "Rename it.", "methods");
    }
    if (taken.has(signature.name) || taken.has(`${signature.name}/${signature.parameters.length}`))
      throw takenMember(shown, spec);
    // The JVM keeps no type arguments, and no nullability but a primitive's.
    const erased = signature.parameters.map(({ type, vararg }) => {
      const name =
        type.kind === "variable" ? "kotlin.Any" : identity(type).replace(/^(?!kotlin\.Array<)([^<]*)<.*>/, "$1");
      return `${/^kotlin\.(Int|Long|Short|Byte|Float|Double|Char|Boolean)\?$/.test(name) ? name : name.replace(/\?$/, "")}${vararg ? "[]" : ""}`;
    });
    const key = `${signature.name}(${erased})`;
    const isGeneric = signature.typeParameters.some(({ bounds }) => bounds.length > 0);
    if (seen.has(key) && !isGeneric)
      throw badInput(`the function ${shown} is given twice.`, "Leave one out, or rename it.", "methods");
    seen.add(key);
  }
}
