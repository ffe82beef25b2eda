import type { Node } from "web-tree-sitter";
import { type Edit, editAt } from "../../../text/edits.js";
import type { FieldExcuse } from "../project/checkstyle.js";
import { lineAbove, linesAtEnd, modifiersOf, suppressing, topType, withComments } from "./tree.js";

/** Puts a blank line between fields. */
export function fieldGapEdits(root: Node): Edit[] {
  return root.descendantsOfType("field_declaration").flatMap((field) => {
    const { previousSibling: above, startIndex, startPosition } = withComments(field);
    const isClose = above?.isNamed && above.endPosition.row === startPosition.row - 1;
    return isClose ? editAt(startIndex - startPosition.column, "\n") : [];
  });
}

/** Tests reach a fake's stubs and recorded arguments through public fields. This tells `VisibilityModifier` so. */
export function publicFieldEdits(root: Node, excuse: FieldExcuse): Edit[] {
  const type = topType(root);
  const fields = root
    .descendantsOfType("field_declaration")
    .filter((field) => /\bpublic final\b/.test(modifiersOf(field)));
  if (!type || fields.length === 0) return [];
  if (excuse === "SuppressWarnings") return suppressing(type, ["checkstyle:VisibilityModifier"]);
  return [
    ...fields.map((field) => lineAbove(field, `@${excuse}`)),
    linesAtEnd(type, [
      "/** Checkstyle knows this by its name, so it needs no library. */",
      `private @interface ${excuse} {}`,
    ]),
  ];
}
