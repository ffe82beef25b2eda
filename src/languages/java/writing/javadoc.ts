import type { Node } from "web-tree-sitter";
import { type Edit, editAt } from "../../../text/edits.js";

const PLAIN_ACCESSOR = /^(?:(?:get|is)[A-Z]\w*\(\) \{\s*return [^;]+|set[A-Z]\w*\([^,)]+\) \{\s*[\w.]+ = [^;]+);\s*\}$/;

/** Starts each later paragraph of a Javadoc comment with `<p>`. */
export function paragraphEdits(root: Node): Edit[] {
  return root
    .descendantsOfType("block_comment")
    .filter(({ text }) => text.startsWith("/**") && !text.includes("<pre>"))
    .flatMap(({ text, startIndex }) =>
      Array.from(text.matchAll(/(\n *\*){2,} +(?=[^@<\s])/g), (match) =>
        editAt(startIndex + match.index, `${match[1]}${match[1]} <p>`, match[0].length),
      ),
    );
}

/** Only the user can say what their own method does, so each that others can call gets a comment to fill in. */
export function missingCommentEdits(root: Node, exemptsAccessors: boolean): Edit[] {
  return root
    .descendantsOfType(["method_declaration", "constructor_declaration"])
    .filter((node) => isVisible(node) && !/@(Override|Test)\b/.test(modifiersOf(node)))
    .filter((node) => !node.previousSibling?.text.startsWith("/**"))
    .flatMap((node) => {
      const name = node.childForFieldName("name");
      if (!name || (exemptsAccessors && PLAIN_ACCESSOR.test(node.text.slice(name.startIndex - node.startIndex))))
        return [];
      const margin = " ".repeat(node.startPosition.column);
      return editAt(node.startIndex, `/** Describe {@code ${name.text}} here. */\n${margin}`);
    });
}

function modifiersOf({ firstChild }: Node): string {
  return firstChild?.type === "modifiers" ? firstChild.text : "";
}

/** Whether code in other packages can name the member or type. */
function isVisible(node: Node): boolean {
  const body = node.parent?.type === "enum_body_declarations" ? node.parent.parent : node.parent;
  const isOpen = body?.type === "interface_body" || /\b(public|protected)\b/.test(modifiersOf(node));
  return isOpen && (!body?.parent || isVisible(body.parent));
}
