import type { Node } from "web-tree-sitter";
import { type Edit, editAt } from "../../../text/edits.js";

/** Error Prone's checks that object to a method only because its body is still to be written. */
const SCAFFOLD_CHECKS: Record<string, (modifiers: string, method: Node, body: Node) => boolean> = {
  DoNotCallSuggester: (modifiers, _, body) =>
    !/@Override|private/.test(modifiers) && /^\{\s*throw new UnsupportedOperationException\(.*;\s*\}$/.test(body.text),
  UnusedVariable(modifiers, method, body) {
    if (!/\bprivate\b/.test(modifiers) || /^(read|write)Object$/.test(method.childForFieldName("name")?.text ?? ""))
      return false;
    const used = new Set(body.descendantsOfType("identifier").map(({ text }) => text));
    const parameters = method.childForFieldName("parameters")?.descendantsOfType("formal_parameter") ?? [];
    return parameters.some((parameter) => !used.has(parameter.childForFieldName("name")?.text ?? ""));
  },
};

/** Suppresses each of them on the methods that it would report. */
export function suppressionEdits(root: Node): Edit[] {
  return root.descendantsOfType("method_declaration").flatMap((method) => {
    const [modifiers, body] = [method.firstChild, method.childForFieldName("body")];
    if (modifiers?.type !== "modifiers" || !body) return [];
    const [name] = Object.entries(SCAFFOLD_CHECKS).find(([, objects]) => objects(modifiers.text, method, body)) ?? [];
    if (!name) return [];
    const at = method.startIndex;
    const present = /@SuppressWarnings\(\{?(.*?)\}?\)/.exec(modifiers.text);
    return present
      ? editAt(at + present.index, `@SuppressWarnings({${present[1]}, "${name}"})`, present[0].length)
      : editAt(at, `@SuppressWarnings("${name}")\n${" ".repeat(method.startPosition.column)}`);
  });
}
