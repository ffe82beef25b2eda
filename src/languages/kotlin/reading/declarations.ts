import type { Node } from "web-tree-sitter";
import { takesArguments, whyNotConstructible } from "../../java/reading/constructors.js";
import type { Declaration } from "../../java/reading/declarations.js";
import { hierarchyOf } from "../../java/reading/inheritance.js";
import type { TypeIndex } from "../../java/reading/type-index.js";

/** What can be seen of a type that is declared in either language. */
export interface Known {
  /** Why no constructor can be called, whatever the arguments. */
  notConstructible: string | undefined;
  /** Whether a constructor that others may call takes so many arguments. */
  takes(count: number): boolean;
  typeParameters: string[];
  /** Those that need no argument. Nothing where it may have more than can be seen. */
  functions(): { name: string; suspends: boolean }[] | undefined;
  /** Whether it can be seen to have a function of that name. */
  has(name: string): boolean;
  constants: string[];
  isSealed: boolean;
}

export const childOf = (node: Node | undefined, type: string) => node?.children.find((child) => child.type === type);
export const childrenOf = (node: Node | undefined, type: string) =>
  node?.children.filter((child) => child.type === type) ?? [];

function modifiersOf(node: Node | undefined): string[] {
  return childOf(node, "modifiers")?.children.map(({ text }) => text) ?? [];
}

export const nameOf = (node: Node | undefined) => childOf(node, "identifier")?.text.replaceAll("`", "") ?? "";

const bodyOf = (node: Node) => childOf(node, "class_body") ?? childOf(node, "enum_class_body");

/** `path` is the type's name, after those that it is nested in. */
export function knownInKotlin(file: Node, path: string[]): Known | undefined {
  let node: Node | undefined;
  for (const name of path) {
    const scope: Node | undefined = node ? bodyOf(node) : file;
    node = scope?.children.find((each) => /^(class|object)_declaration$/.test(each.type) && nameOf(each) === name);
    if (!node) return undefined;
  }
  if (!node || node.hasError) return undefined;

  const body = bodyOf(node);
  const modifiers = modifiersOf(node);
  const constructors = [childOf(node, "primary_constructor") ?? [], childrenOf(body, "secondary_constructor")].flat();
  const ranges = constructors.filter(isCallable).map(argumentRange);
  const functions = childrenOf(body, "function_declaration")
    .filter((each) => isCallable(each) && argumentRange(each)[0] === 0)
    .map((each) => ({ name: nameOf(each), suspends: modifiersOf(each).includes("suspend") }));
  const inherits = childOf(node, "delegation_specifiers") !== undefined;
  const reasons = {
    "it is an object": node.type === "object_declaration",
    "it is an interface": childOf(node, "interface") !== undefined,
    "it is an enum": modifiers.includes("enum"),
    "it is abstract": modifiers.includes("abstract") || modifiers.includes("sealed"),
  };
  return {
    notConstructible: Object.entries(reasons).find(([, holds]) => holds)?.[0],
    takes: (count) =>
      constructors.length === 0 ? count === 0 : ranges.some(([least, most]) => count >= least && count <= most),
    typeParameters: childrenOf(childOf(node, "type_parameters"), "type_parameter").map(nameOf),
    functions: () => (inherits ? undefined : functions),
    has: (name) => childrenOf(body, "function_declaration").some((each) => nameOf(each) === name),
    constants: childrenOf(body, "enum_entry").map(nameOf),
    isSealed: modifiers.includes("sealed"),
  };
}

function isCallable(node: Node): boolean {
  return !modifiersOf(node).some((word) => word === "private" || word === "protected");
}

function argumentRange(node: Node): [least: number, most: number] {
  const list = childOf(node, "class_parameters") ?? childOf(node, "function_value_parameters");
  const parts =
    list?.children.flatMap((each) => (each.type === "class_parameter" ? [each, ...each.children] : each)) ?? [];
  const count = (pattern: RegExp) => parts.filter(({ type }) => pattern.test(type)).length;
  const all = count(/^(class_)?parameter$/);
  const hasVararg = parts.some(({ type, text }) => type.endsWith("modifiers") && /\bvararg\b/.test(text));
  return [all - count(/^=$/) - Number(hasVararg), hasVararg ? Number.POSITIVE_INFINITY : all];
}

export function knownInJava(declaration: Declaration, pkg: string, index: TypeIndex): Known {
  return {
    notConstructible: whyNotConstructible(declaration),
    takes: (count) => takesArguments(declaration, count, pkg),
    typeParameters: declaration.typeParameters.map(({ name }) => name),
    functions() {
      const { methods, missing } = hierarchyOf(declaration, new Map(), index);
      if (missing.length > 0) return undefined;
      return methods.filter(({ parameters }) => parameters.length === 0).map(({ name }) => ({ name, suspends: false }));
    },
    has: (name) => hierarchyOf(declaration, new Map(), index).methods.some((method) => method.name === name),
    constants: declaration.constants,
    isSealed: declaration.modifiers.has("sealed"),
  };
}
