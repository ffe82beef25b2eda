import type { Disk } from "../../../model/disk.js";
import { badSource } from "../../../model/errors.js";
import { typeName } from "../../../model/names.js";
import { plainShape, type Shape } from "../../../model/shape.js";
import type { Spec } from "../../../model/spec.js";
import { sampleNotes, takenMember } from "../../shared/members.js";
import { badSnippet } from "../../shared/snippets.js";
import { tooDeep } from "../../shared/source.js";
import { readContract } from "./contract.js";
import type { Feature } from "./features.js";
import { readLegacy } from "./legacy.js";
import { typescriptMembers } from "./members.js";
import { Modules } from "./modules.js";
import { Printer } from "./printer.js";
import { type Destination, Snippets } from "./snippets.js";
import { harmlessValue } from "./values.js";

/** Stands for a value of a type that we cannot make one of. */
const PLACEHOLDER = "{} as never";

export async function readTypeScriptShape(spec: Spec, destination: Destination, disk: Disk): Promise<Shape> {
  const { parse } = await import("@babel/parser");
  const printer = new Printer(new Modules(parse, disk, spec.cwd, destination.aliases), destination.folder);
  try {
    return readShape(spec, printer, destination, disk);
  } catch (error) {
    throw error instanceof RangeError ? tooDeep(spec.source?.shown ?? "a type") : error;
  }
}

function readShape(spec: Spec, printer: Printer, destination: Destination, disk: Disk): Shape {
  const { source, variant } = spec;
  if (source && variant.id === "wrap") {
    const { name, features, notes } = readLegacy(source, printer);
    const legacy = { name: typeName(name, { ...spec.language, reservedTypes: new Set() }, "wrap"), runtimeName: name };
    return {
      ...plainShape(spec),
      legacy,
      notes: [...notes, ...printer.notes, ...accessorNotes(features)],
      ...typescriptMembers(features),
    };
  }

  const snippets = new Snippets(
    printer,
    destination,
    variant.files(spec).map(({ name }) => name),
    spec.cwd,
    disk,
  );
  const read = source && readContract(source, printer, snippets);
  const params = spec.params.map(({ name, type: text }) => {
    if (/^(permit|PERMIT|constructor)$/.test(name))
      throw badSnippet({ text: name, flag: "--param" }, "has a name that the class uses itself", "Choose another.");
    const type = snippets.type({ text, flag: "--param" });
    return {
      name,
      type,
      getter: name,
      setter: name,
      sample: snippets.samples({ text, flag: "--param" })[0] ?? harmlessValue(type) ?? PLACEHOLDER,
    };
  });
  const key = spec.keyType === undefined ? plainShape(spec).key : keyOf(spec.keyType, snippets);
  // A field that the class has anyway implements the interface's property of that name and type.
  const fields = [...params, ...(variant.options.includes("keyType") ? [{ name: "key", type: key.type }] : [])];
  const isField = (feature: Feature) =>
    feature.kind === "property" && fields.some(({ name, type }) => name === feature.name && type === feature.type);
  const features = [
    ...(read?.features ?? []).filter((feature) => !isField(feature)),
    ...snippets.methods(spec.methods),
  ];
  refuseTakenNames(features, spec);

  return {
    ...plainShape(spec),
    contract: read?.contract,
    ...typescriptMembers(features),
    params,
    key,
    notes: [
      ...(read?.notes ?? []),
      ...snippets.notes,
      ...sampleNotes(params, PLACEHOLDER, spec),
      ...printer.notes,
      ...accessorNotes(features),
    ],
  };
}

function accessorNotes(features: Feature[]): string[] {
  return features
    .filter((feature) => feature.kind === "property" && feature.standsForMethod)
    .map(
      ({ name }) =>
        `${name} is written as a property that holds a function: export, or annotate, the types in its signature to get a method.`,
    );
}

function keyOf(text: string, snippets: Snippets): Shape["key"] {
  const type = snippets.type({ text, flag: "--key-type" });
  if (/^[[{]|\[\]$/.test(type)) {
    throw badSnippet(
      { text, flag: "--key-type" },
      "cannot be a key, because two equal ones are not the same object",
      "Use a string made from its parts.",
    );
  }
  const [first = '"first" as never', second = '"second" as never'] = snippets.samples({ text, flag: "--key-type" });
  return { type, first, second };
}

function refuseTakenNames(features: Feature[], spec: Spec): void {
  const own = [...(spec.variant.reserved?.typescript ?? []), ...spec.params.map(({ name }) => name)];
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
    spec.variant.id === "di" &&
    features.some((feature) => feature.kind === "method" || (feature.kind === "property" && !feature.optional));
  if (index && (own.length > 0 || hasStubs)) {
    throw badSource(
      `the index signature ${index.name} leaves no room for the members that ${hasStubs ? "the fake" : `the ${spec.variant.id} class`} needs.`,
      hasStubs ? "Pass --no-tests, or use another variant." : 'Use a variant such as "lazy".',
    );
  }
}
