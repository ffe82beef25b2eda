import type { Node } from "web-tree-sitter";
import { classType, type Fragment, type Named } from "../types.js";

/**
 * How a name is used: as a type or object, as what is called, or as a variable. After a dot, or in a lambda, what is
 * called may be a member or an extension, and any other name a member.
 */
type Use = "type" | "call" | "variable" | "maybe extension" | "maybe member";

/** Says what a name stands for, where that needs an import. */
export type Resolve = (name: string, use: Use) => Named | undefined;

const QUALIFIED = /^(?:[a-z_]\w*\.)+[A-Z]\w*/;

/**
 * The node's text, with each name resolved that is not one of `locals`. With the `source` that it stands for, comments
 * are kept.
 */
export function fragmentsOf(root: Node, locals: readonly string[], resolve: Resolve, source?: string): Fragment[] {
  const origin = root.startIndex;
  const text = source?.slice(origin, root.endIndex) ?? root.text;
  const known = new Set([...locals, ...declaredIn(root), "it", "null", "true", "false", "this"]);
  const fragments: Fragment[] = [];
  let done = 0;
  const replace = (start: number, length: number, by: Fragment) => {
    fragments.push(text.slice(done, start), by);
    done = start + length;
  };

  for (const node of root.descendantsOfType(["identifier", "line_comment", "block_comment"])) {
    const start = node.startIndex - origin;
    const name = text.slice(start, node.endIndex - origin);
    if (start < done) continue;
    if (node.type !== "identifier") {
      if (source === undefined) replace(start, name.length, "");
    } else if (isLeading(node) && !known.has(name)) {
      const [qualified] = QUALIFIED.exec(text.slice(start)) ?? [];
      const named = qualified ? classType(qualified) : resolve(name, useOf(node));
      if (named) replace(start, (qualified ?? name).length, named);
    } else if (/^\??\.$/.test(node.previousSibling?.type ?? "") || isInfix(node)) {
      const isCalled = (isInfix(node) || node.parent?.parent?.type === "call_expression") && /^\p{Ll}/u.test(name);
      const named = /^\p{Lu}.*\p{Ll}/u.test(name)
        ? undefined
        : resolve(name, isCalled ? "maybe extension" : "maybe member");
      if (named) replace(start, name.length, named);
    }
  }
  return [...fragments, text.slice(done)].filter((fragment) => fragment !== "");
}

export function declaredIn(root: Node): string[] {
  const declarations = root.descendantsOfType([
    "variable_declaration",
    "parameter",
    "catch_block",
    "function_declaration",
  ]);
  return declarations.flatMap((node) => node.children.find(({ type }) => type === "identifier")?.text ?? []);
}

function isLeading(node: Node): boolean {
  const { previousSibling, nextSibling, parent } = node;
  const isMember = /^(\??\.|::)$/.test(previousSibling?.type ?? "") && previousSibling?.previousSibling !== null;
  const isLabel =
    previousSibling?.type.endsWith("@") || (parent?.type === "value_argument" && nextSibling?.type === "=");
  return !isMember && !isLabel && !isInfix(node);
}

function isInfix({ parent, previousSibling, nextSibling }: Node): boolean {
  return parent?.type === "infix_expression" && previousSibling !== null && nextSibling !== null;
}

function useOf(node: Node): Use {
  const isCalled = node.parent?.type === "call_expression" || node.previousSibling?.type === "::";
  let scope = node.parent;
  while (scope && !/^(lambda|object)_literal$/.test(scope.type)) scope = scope.parent;
  // A constant in capitals, or a variable, may be a member of the lambda's receiver.
  if (/^\p{Lu}/u.test(node.text)) return scope && /^[A-Z_\d]{4,}$/.test(node.text) ? "maybe member" : "type";
  if (isCalled) return scope ? "maybe extension" : "call";
  return scope ? "maybe member" : "variable";
}
