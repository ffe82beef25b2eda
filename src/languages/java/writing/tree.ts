// What the passes over a finished file's syntax tree share.
import type { Node } from "web-tree-sitter";
import { type Edit, editAt } from "../../../text/edits.js";

export function nameOf(node: Node): string {
  return (node.childForFieldName("declarator") ?? node).childForFieldName("name")?.text ?? "";
}

/** With the annotations. */
export function modifiersOf({ firstChild }: Node): string {
  return firstChild?.type === "modifiers" ? firstChild.text : "";
}

/** The file's one top-level type. */
export function topType(root: Node): Node | undefined {
  return root.namedChildren.find((node) => node.childForFieldName("body"));
}

/** What a type declares, without the comments. */
export function membersOf(type: Node | undefined): Node[] {
  return (type?.childForFieldName("body")?.namedChildren ?? [])
    .flatMap((node) => (node.type === "enum_body_declarations" ? node.namedChildren : node))
    .filter((node) => node.type.endsWith("_declaration"));
}

/** The first of the comments that stand above a member, or else the member. */
export function withComments(member: Node): Node {
  const above = member.previousSibling;
  const isOwnLine = above?.previousSibling?.endPosition.row !== above?.startPosition.row;
  const isAdjacent = above?.endPosition.row === member.startPosition.row - 1;
  return above?.type.endsWith("comment") && isOwnLine && isAdjacent ? withComments(above) : member;
}

/** The spaces that start the line on which `at` lies. */
export function marginOf(code: string, at: number): string {
  return /^ */.exec(code.slice(code.lastIndexOf("\n", at - 1) + 1, at))?.[0] ?? "";
}

/** Puts a line above a node that starts its own. */
export function lineAbove(node: Node, line: string): Edit {
  return editAt(node.startIndex, `${line}\n${" ".repeat(node.startPosition.column)}`);
}

/** Adds lines at the end of a type's body, after a blank one. */
export function linesAtEnd(type: Node, lines: string[]): Edit {
  return editAt(type.endIndex - 1, `\n${lines.map((line) => `    ${line}\n`).join("")}`);
}

/** The value of an annotation that takes one text or several. */
export function textList(quoted: string[]): string {
  return quoted.length > 1 ? `{${quoted.join(", ")}}` : `${quoted[0]}`;
}

/** Adds to a declaration's `@SuppressWarnings`, or gives it one. */
export function suppressing(node: Node, warnings: string[]): Edit[] {
  if (warnings.length === 0) return [];
  const present = /@SuppressWarnings\(\{?(.*?)\}?\)/.exec(modifiersOf(node));
  const all = [...(present?.slice(1) ?? []), ...warnings.map((name) => `"${name}"`)];
  const annotation = `@SuppressWarnings(${textList(all)})`;
  return [
    present ? editAt(node.startIndex + present.index, annotation, present[0].length) : lineAbove(node, annotation),
  ];
}
