import type { Disk } from "../../../model/disk.js";
import { badSource } from "../../../model/errors.js";
import { typeName } from "../../../model/names.js";
import type { Spec } from "../../../model/spec.js";
import { noCloseMethod } from "../../shared/held.js";
import { takenMember } from "../../shared/members.js";
import { Notes } from "../../shared/notes.js";
import { badSnippet } from "../../shared/snippets.js";
import { tooDeep } from "../../shared/source.js";
import type { Feature, Typed, TypeScriptDescription } from "../description.js";
import { promised } from "../type-text.js";
import { Compiler, NoAnswer } from "./compiler.js";
import { readContract } from "./contract.js";
import { readHeld } from "./held.js";
import { injectionOf } from "./injection.js";
import { readLegacy } from "./legacy.js";
import { Modules } from "./modules.js";
import { publicCopyOf } from "./public-copy.js";
import { type Destination, Snippets } from "./snippets.js";
import { TypeReader, Unnameable } from "./type-reader.js";

/** Reads the spec's signatures, types and source file. */
export async function describeTypeScript(
  spec: Spec,
  destination: Destination,
  disk: Disk,
): Promise<TypeScriptDescription> {
  const { parse } = await import("@babel/parser");
  const types = new TypeReader(new Modules(parse, disk, spec, destination.aliases), destination);
  try {
    return describe(spec, types, destination, disk);
  } catch (error) {
    if (error instanceof NoAnswer) throw badSource("the project's compiler gave no answer.", `${error.message}.`);
    if (error instanceof Unnameable) {
      throw badSource(
        `${spec.source?.shown ?? spec.of} needs a type that cannot be imported: it is not exported, or its package offers it by no public name.`,
        "Use a type that is exported, or give the methods with --method.",
      );
    }
    throw error instanceof RangeError ? tooDeep(spec.source?.shown ?? "a type") : error;
  }
}

function describe(spec: Spec, types: TypeReader, destination: Destination, disk: Disk): TypeScriptDescription {
  const { variant } = spec;
  const source = spec.source && publicCopyOf(spec.source, types.modules, destination.folder);
  const compiler = new Compiler(spec, destination, types.modules, disk);
  if (source && variant.wraps) {
    const { name, features, offered, accessorParameters, notes } = readLegacy(source, spec, types, compiler);
    const legacy = {
      name: typeName(name, { ...spec.language, reservedTypes: new Set() }, "wrap"),
      runtimeName: name,
      offered,
    };
    return {
      legacy,
      accessorParameters,
      notes: [...notes, ...types.notes, ...accessorNotes(features)],
      features,
      params: [],
    };
  }

  const snippets = new Snippets(
    types,
    destination,
    variant.files(spec).flatMap(({ id, name }) => (spec.holds && id !== "provider" ? [] : name)),
    spec,
    disk,
  );
  const read = source && readContract(source, types, snippets, compiler);
  const params = spec.params.map(({ name, type: text }) => {
    if (/^(permit|PERMIT|constructor)$/.test(name) || (spec.holds && name === "construct"))
      throw badSnippet({ text: name, flag: "--param" }, "has a name that the class uses itself", "Choose another.");
    return { name, ...snippets.typed({ text, flag: "--param" }), ...injectionOf(text, spec, snippets) };
  });
  const key = spec.keyType === undefined ? { type: "string" } : keyOf(spec.keyType, snippets);
  // A field that the class has anyway implements the interface's property of that name and type.
  const fields = [...params, ...(variant.options.includes("keyType") ? [{ name: "key", type: key.type }] : [])];
  const isField = (feature: Feature) =>
    feature.kind === "property" && fields.some(({ name, type }) => name === feature.name && type === feature.type);
  const held = spec.holds
    ? readHeld(spec, { types, snippets, compiler, folder: destination.folder, commonJs: destination.commonJs, disk })
    : undefined;
  const declared = [
    ...(read?.features ?? []).filter((feature) => !isField(feature)),
    ...snippets.methods(spec.methods),
  ];
  const features = spec.close && !held ? withCloser(declared, spec.close, spec, snippets) : declared;
  refuseTakenNames(features, spec);

  return {
    contract: read?.contract,
    held,
    features,
    params,
    key: spec.keyType === undefined ? undefined : key,
    notes: [...(read?.notes ?? []), ...snippets.notes, ...types.notes, ...accessorNotes(features)],
  };
}

/** Marks the method that `dispose()` calls, and adds it where the class has none. */
function withCloser(features: Feature[], close: string, spec: Spec, snippets: Snippets): Feature[] {
  const name = close.includes(".") ? `[${close}]` : close;
  const methods = features.flatMap((feature) => (feature.kind === "method" ? [feature] : []));
  const takesNothing = methods.filter(({ signatures }) =>
    signatures.some(({ parameters }) => parameters.every(({ optional, rest }) => optional || rest)),
  );
  const isThere = features.some((feature) => feature.name === name);
  // Callers of a provider see only the user's interface.
  const isFixed = spec.source && !spec.variant.options.includes("interface");
  if (isThere ? !takesNothing.some((method) => method.name === name) : isFixed) {
    if (spec.variant.implies?.close) throw takenMember(close, spec);
    throw noCloseMethod(
      spec.source?.shown ?? spec.name,
      close,
      takesNothing.map((method) => method.name),
    );
  }
  const added = isThere
    ? []
    : snippets.methods([`${name}(): ${close === "Symbol.dispose" ? "void" : "Promise<void>"}`]);
  return [...features, ...added].map((feature) =>
    feature.kind === "method" && feature.name === name
      ? { ...feature, closes: feature.signatures.every(({ returns }) => (promised(returns) ?? returns) === "void") }
      : feature,
  );
}

function accessorNotes(features: Feature[]): Notes {
  const notes = new Notes();
  for (const feature of features) {
    if (feature.kind !== "property" || !feature.standsForMethod) continue;
    notes.about(
      feature.name,
      (names, isMany) =>
        `${names} ${isMany ? "are each" : "is"} written as a property that holds a function, since the types in ${isMany ? "their signatures" : "its signature"} cannot all be imported.`,
    );
  }
  return notes;
}

function keyOf(text: string, snippets: Snippets): Typed {
  const key = snippets.typed({ text, flag: "--key-type" });
  if (/^[[{]|\[\]$/.test(key.type)) {
    throw badSnippet(
      { text, flag: "--key-type" },
      "cannot be a key, because two equal ones are not the same object",
      "Use a string made from its parts.",
    );
  }
  return key;
}

function refuseTakenNames(features: Feature[], spec: Spec): void {
  const own = [
    ...(spec.variant.reserved?.typescript ?? []).filter((name) => name !== spec.close),
    ...(spec.async ? ["then"] : []),
    ...spec.params.map(({ name }) => name),
  ];
  const taken = new Set([...own, "constructor"]);
  for (const { name } of features) {
    if (taken.has(name)) throw takenMember(name, spec);
    taken.add(name);
  }
  // Every member of the class must fit an index signature: its own, and the fake's stubs.
  const index = features.find(
    (feature) => feature.kind === "index" && !feature.key.includes(": number") && !/^(any|unknown)$/.test(feature.type),
  );
  const hasStubs =
    spec.tests &&
    spec.variant.files(spec).some(({ id }) => id === "fake") &&
    features.some((feature) => feature.kind === "method" || (feature.kind === "property" && !feature.optional));
  if (index && (own.length > 0 || hasStubs)) {
    throw badSource(
      `the index signature ${index.name} leaves no room for the members that ${hasStubs ? "the fake" : `the ${spec.variant.id} class`} needs.`,
      hasStubs ? "Pass --no-tests, or use another variant." : 'Use a variant such as "lazy".',
    );
  }
}
