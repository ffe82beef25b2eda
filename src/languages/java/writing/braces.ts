import type { Node } from "web-tree-sitter";
import { type Edit, editAt } from "../../../text/edits.js";
import type { Braces } from "../project/braces.js";
import { marginOf } from "./tree.js";

const BODIES = "block class_body interface_body enum_body annotation_type_body constructor_body switch_block".split(
  " ",
);
/** Checkstyle's name for what has a body. */
const TOKENS: Record<string, string> = {
  class_declaration: "CLASS_DEF",
  interface_declaration: "INTERFACE_DEF",
  enum_declaration: "ENUM_DEF",
  record_declaration: "RECORD_DEF",
  annotation_type_declaration: "ANNOTATION_DEF",
  enum_constant: "ENUM_CONSTANT_DEF",
  object_creation_expression: "OBJBLOCK",
  method_declaration: "METHOD_DEF",
  constructor_declaration: "CTOR_DEF",
  static_initializer: "STATIC_INIT",
  lambda_expression: "LAMBDA",
  enhanced_for_statement: "LITERAL_FOR",
};

function tokenOf({ parent, previousSibling }: Node): string {
  if (previousSibling?.type === "else") return "LITERAL_ELSE";
  // The rest are named by their keyword.
  return TOKENS[parent?.type ?? ""] ?? `LITERAL_${parent?.firstChild?.type.toUpperCase()}`;
}

/** Puts a space between the braces of each empty body whose token `isSpaced`. */
export function emptyBodyEdits(root: Node, isSpaced: (token: string) => boolean): Edit[] {
  return root
    .descendantsOfType(BODIES)
    .filter((body) => body.text === "{}" && isSpaced(tokenOf(body)))
    .map(({ startIndex }) => editAt(startIndex + 1, " "));
}

/** Moves braces to lines of their own. A body that has its statements on one line stays as it is. */
export function braceEdits(root: Node, code: string, { opening, closingAlone }: Braces): Edit[] {
  return root.descendantsOfType(BODIES).flatMap((body) => {
    const { parent, previousSibling: before, nextSibling: after, startIndex, endIndex, text } = body;
    const isEmpty = /^\{ ?\}$/.test(text);
    if (!parent || !before || !(isEmpty || /^\{( *\/\/.*)?\n/.test(text))) return [];
    const token = tokenOf(body);
    if (isEmpty && token === "OBJBLOCK") return [];

    const heading = headingOf(body, parent);
    const newLine = `\n${marginOf(code, isEmpty ? heading.startIndex : endIndex)}`;
    const isWrapped = heading.startPosition.row < body.startPosition.row;
    const option = opening.get(token);
    const moves =
      before.endPosition.row === body.startPosition.row && (option === "nl" || (option === "nlow" && isWrapped));
    const isAlone = closingAlone.has(token);
    const next = after ?? (token === "LITERAL_CATCH" ? parent.nextSibling : null);
    const continues = next && !next.type.endsWith("comment") && next.startPosition.row === body.endPosition.row;
    return [
      ...(moves ? [{ start: before.endIndex, end: startIndex, text: newLine }] : []),
      ...(isEmpty && (moves || isAlone) ? [{ start: startIndex + 1, end: endIndex - 1, text: newLine }] : []),
      ...(isAlone && continues ? [{ start: endIndex, end: next.startIndex, text: newLine }] : []),
    ];
  });
}

/** Where the words before a body start, annotations aside. */
function headingOf(body: Node, parent: Node): Node {
  if (body.previousSibling?.type === "else") return body.previousSibling;
  const first = parent.firstChild ?? parent;
  if (first.type !== "modifiers") return first;
  return first.children.find(({ isNamed }) => !isNamed) ?? first.nextSibling ?? first;
}
