import { basename } from "node:path";
import type * as t from "@babel/types";
import { badSource, firstLine, SingletonGenError } from "../../../model/errors.js";
import type { SourceChoice } from "../../../model/spec.js";
import { loose } from "../../../text/case.js";
import { unmark } from "../../../text/marks.js";
import { counted } from "../../../text/wording.js";
import { chooseCandidate } from "../../shared/candidates.js";
import { type LeftOut, leftOutNotes } from "../../shared/wrapping.js";
import type { Feature, TypeScriptDescription } from "../description.js";
import { descendantsOf } from "../syntax.js";
import { typeParametersOf } from "./classes.js";
import { type Compiler, NoAnswer } from "./compiler.js";
import { type Asking, confirmedFeatures, listMembers } from "./listed.js";
import type { Found } from "./modules.js";
import { BY_METHODS, type Slot, SlotReader, Unlistable } from "./slots.js";
import type { Snippets } from "./snippets.js";
import { exportNameOf, isJavaScript, type Module } from "./symbols.js";
import { type Binding, orUnnameable, type TypeReader } from "./type-reader.js";

export function isNamedAfterFile(name: string, path: string): boolean {
  const stem = loose(
    basename(path)
      .replace(/(\.(interface|d))*\.\w+$/, "")
      .replaceAll(".", ""),
  );
  return [stem, `i${stem}`].includes(name.toLowerCase());
}

/** Reads the interface or object type that `--implements` names. */
export function readContract(
  source: SourceChoice,
  types: TypeReader,
  snippets: Snippets,
  compiler: Compiler,
): { contract: TypeScriptDescription["contract"]; features: Feature[]; notes: string[] } {
  const { name, ...found } = chooseInterface(source, types);
  const erased = orUnnameable(() => types.name(name, { module: found.module, bindings: new Map() }));
  const isPackages = types.modules.packageOf(source.path) !== undefined;
  if (erased === undefined || (found.module.isScript && !/\.d\.[cm]?ts$/.test(source.path))) {
    throw badSource(
      isPackages
        ? `${name} is offered by its package under no public name, so nothing can import it.`
        : `${name} is not exported from ${source.shown}, so nothing can import it.`,
      isPackages ? BY_METHODS : "Export it, and run again.",
    );
  }

  const parameters = typeParametersOf(found.nodes[0] as t.Node);
  const howTo = `To choose, pass --implements "${source.shown}#${name}<${parameters.map((each) => each.name).join(", ")}>" with real types.`;
  const required = parameters.filter((parameter) => !parameter.default);
  const given = source.type?.includes("<")
    ? snippets.typeNode({ text: source.type.replace(/^[^<]*/, "Array"), flag: "--implements" })
    : undefined;
  const args: Binding[] = given
    ? ((given.node as t.TSTypeReference).typeParameters?.params ?? []).map((node) => ({ node, scope: given.scope }))
    : defaultArguments(required, found, types);
  if (args.length < required.length || args.length > parameters.length) {
    throw badSource(`${name} takes ${counted(parameters.length, "type argument")}.`, howTo);
  }
  const written = args.length > 0 ? `<${args.map((arg) => types.bound(arg)).join(", ")}>` : "";
  const type = erased + written;

  const asking = { compiler, types, module: found.module };
  const slots = slotsOf(found, args, { name, type }, asking);
  const read = confirmedFeatures(slots, { type }, asking);
  const leftOut: LeftOut[] = [];
  const features = slots.flatMap((slot, at) => {
    if (slot.name === "()" || slot.name === "constructor") {
      throw badSource(`${name} can be called or constructed, which no instance of a class can.`, BY_METHODS);
    }
    const feature = read[at];
    if (feature) return forSubtype(feature, slot, type);
    if (slot.optional) {
      leftOut.push({ member: slot.name, reason: "it is optional, and has no plain name" });
      return [];
    }
    throw badSource(`the key ${slot.name} of ${name} is not exported.`, "Export it, and run again.");
  });
  const shown = name + unmark(written, ([, , local = ""]) => local);
  return {
    contract: { type, erased },
    features,
    notes: [
      ...(given || !written ? [] : [`${name} is generic, so assumed ${shown}. ${howTo}`]),
      ...leftOutNotes(leftOut),
    ],
  };
}

/** In a type that was printed or derived from the interface, `this` has become the interface. A class must keep it. */
function forSubtype(feature: Feature, slot: Slot, owner: string): Feature {
  const mentionsThis = () => slot.nodes.flatMap(descendantsOf).some(({ type }) => type === "TSThisType");
  const isLost = (type: string) => slot.dependsOnThis || (type.includes(`${owner}[`) && mentionsThis());
  if (feature.kind === "method") {
    const signatures = feature.signatures.map((each) =>
      each.returns === owner && slot.dependsOnThis
        ? { ...each, returns: "this" }
        : isLost(each.returns) && each.returns.includes(owner)
          ? { ...each, returns: "any" }
          : each,
    );
    return { ...feature, signatures };
  }
  if (feature.kind === "index" || !isLost(feature.type)) return feature;
  return { ...feature, type: feature.standsForMethod ? `(${feature.type}) & ((...args: any[]) => never)` : "any" };
}

function slotsOf(
  found: Found,
  args: Binding[],
  { name, type }: { name: string; type: string },
  asking: Asking,
): Slot[] {
  let fault: SingletonGenError;
  try {
    return new SlotReader(asking.types).ofDeclaration(found, args);
  } catch (error) {
    // A package's declarations may also be too large, or too new, to parse.
    const isPackages = error instanceof SingletonGenError && /^[^\n]*node_modules/.test(error.message);
    if (!(error instanceof Unlistable || isPackages)) throw error;
    fault = error as SingletonGenError;
  }
  const refusal = (wayOut: string) =>
    badSource(firstLine(fault), `${wayOut}. Or give the methods with --method in place of --implements.`);
  const missing = fault instanceof Unlistable ? fault.wayOut : undefined;
  try {
    const { slots, isPlain } = listMembers(type, asking);
    if (isPlain) return slots;
  } catch (error) {
    throw error instanceof NoAnswer ? refusal(missing ?? error.message) : error;
  }
  throw badSource(
    `${name} can be called or constructed, is a union, or has private members, so no new class can implement it.`,
    BY_METHODS,
  );
}

function chooseInterface(source: SourceChoice, types: TypeReader): Found & { name: string } {
  const module = types.modules.read(source.path, source.shown);
  const plain = interfacesIn(module, /^TS(TypeLiteral|IntersectionType|TypeReference|ImportType)$/);
  // These are as often no object's type, so they count only where nothing else could be meant.
  const all =
    plain.length > 0 && !source.type
      ? plain
      : interfacesIn(
          module,
          /^TS(Type(Literal|Reference|Query)|(Intersection|Import|Mapped|Conditional|IndexedAccess)Type)$/,
        );
  if (all.length === 0) {
    throw badSource(
      `${source.shown} declares no interface or object type at its top level.`,
      `Name the file that declares it. To put a class behind one, run "singleton-gen wrap ${source.shown}".`,
    );
  }
  const exported = all.filter(({ name }) => exportNameOf(module, name) !== undefined);
  return chooseCandidate(exported.length > 0 && !source.type ? exported : all, source, "interface", [
    ({ name }) => exportNameOf(module, name) === "default",
    ({ name }) => isNamedAfterFile(name, source.path),
    ({ nodes }) => nodes.flatMap(descendantsOf).some(({ type }) => type === "TSMethodSignature"),
  ]);
}

/** `kinds` are those of the aliases that count. */
function interfacesIn(module: Module, kinds: RegExp): (Found & { name: string })[] {
  const isObjectType = (node: t.Node) =>
    node.type === "TSInterfaceDeclaration" ||
    // JavaScript has no interfaces, and a class often stands for one.
    (node.type === "ClassDeclaration" && isJavaScript(module.path)) ||
    (node.type === "TSTypeAliasDeclaration" && kinds.test(node.typeAnnotation.type));
  return [...module.declarations].flatMap(([name, nodes]) => {
    const types = nodes.filter((node) => isObjectType(node) || node.type === "ClassDeclaration");
    return types.some(isObjectType) ? [{ name, module, nodes: types }] : [];
  });
}

/** One instance has one type, so each type parameter is fixed: to its constraint, or to `unknown`. */
function defaultArguments(parameters: t.TSTypeParameter[], { module }: Found, types: TypeReader): Binding[] {
  // Only `any` meets a constraint that mentions its own parameter, or a later one, or that cannot be written.
  const bindings = new Map<string, Binding>(parameters.map(({ name }) => [name, undefined]));
  for (const { name, constraint } of parameters) {
    const scope = { module, bindings: new Map(bindings) };
    const isWritable = constraint && orUnnameable(() => types.read(constraint, scope));
    bindings.set(name, !constraint ? "unknown" : isWritable ? { node: constraint, scope } : "any");
  }
  return [...bindings.values()];
}
