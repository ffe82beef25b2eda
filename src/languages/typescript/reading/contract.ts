import { basename } from "node:path";
import type * as t from "@babel/types";
import { badSource } from "../../../model/errors.js";
import type { SourceChoice } from "../../../model/spec.js";
import { loose } from "../../../text/case.js";
import { unmark } from "../../../text/marks.js";
import { counted } from "../../../text/wording.js";
import { chooseCandidate } from "../../shared/candidates.js";
import type { Feature, TypeScriptDescription } from "../description.js";
import { featureOf } from "./features.js";
import type { Found } from "./modules.js";
import { descendantsOf } from "./nodes.js";
import { SlotReader, typeParametersOf } from "./slots.js";
import type { Snippets } from "./snippets.js";
import { exportNameOf, isJavaScript } from "./symbols.js";
import { type Binding, orUnnameable, type TypeReader } from "./type-reader.js";

const BY_METHODS = "Give the methods with --method in place of --implements.";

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
): { contract: TypeScriptDescription["contract"]; features: Feature[]; notes: string[] } {
  const { name, ...found } = chooseInterface(source, types);
  const erased = orUnnameable(() => types.name(name, { module: found.module, bindings: new Map() }));
  if (erased === undefined || (found.module.isScript && !/\.d\.[cm]?ts$/.test(source.path))) {
    throw badSource(
      `${name} is not exported from ${source.shown}, so nothing can import it.`,
      "Export it, and run again.",
    );
  }

  const parameters = typeParametersOf(found.nodes[0] as t.Node);
  const howTo = `To choose, pass --implements '${source.shown}#${name}<${parameters.map((each) => each.name).join(", ")}>' with real types.`;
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

  const features = new SlotReader(types).ofDeclaration(found, args).map((slot) => {
    if (slot.name === "()" || slot.name === "constructor") {
      throw badSource(`${name} can be called or constructed, which no instance of a class can.`, BY_METHODS);
    }
    const feature = featureOf(slot, { type }, types);
    if (feature) return feature;
    throw badSource(`the key ${slot.name} of ${name} is not exported.`, "Export it, and run again.");
  });
  const shown = name + unmark(written, ([, , local = ""]) => local);
  return {
    contract: { type, erased },
    features,
    notes: given || !written ? [] : [`${name} is generic, so assumed ${shown}. ${howTo}`],
  };
}

function chooseInterface(source: SourceChoice, types: TypeReader): Found & { name: string } {
  const module = types.modules.read(source.path, source.shown);
  const isObjectType = (node: t.Node) =>
    node.type === "TSInterfaceDeclaration" ||
    // JavaScript has no interfaces, and a class often stands for one.
    (node.type === "ClassDeclaration" && isJavaScript(source.path)) ||
    (node.type === "TSTypeAliasDeclaration" &&
      /^TS(TypeLiteral|IntersectionType|TypeReference|ImportType)$/.test(node.typeAnnotation.type));
  const all = [...module.declarations].flatMap(([name, nodes]) => {
    const types = nodes.filter((node) => isObjectType(node) || node.type === "ClassDeclaration");
    return types.some(isObjectType) ? [{ name, module, nodes: types }] : [];
  });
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
