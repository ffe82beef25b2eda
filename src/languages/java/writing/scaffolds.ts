import type { Node } from "web-tree-sitter";
import type { Edit } from "../../../text/edits.js";
import { modifiersOf, nameOf, suppressing } from "./tree.js";

function onlyThrows(method: Node, body: Node): boolean {
  return (
    !/@Override|private/.test(modifiersOf(method)) &&
    /^\{\s*throw new UnsupportedOperationException\(.*;\s*\}$/.test(body.text)
  );
}

function ignoresParameter(method: Node, body: Node): boolean {
  if (!/\bprivate\b/.test(modifiersOf(method)) || /^(read|write)Object$/.test(nameOf(method))) return false;
  const used = new Set(body.descendantsOfType("identifier").map(({ text }) => text));
  const parameters = method.childForFieldName("parameters")?.descendantsOfType("formal_parameter") ?? [];
  return parameters.some((parameter) => !used.has(nameOf(parameter)));
}

/** The checks that object to a method only because its body is still to be written. */
const CHECKS = [
  { tool: "errorProne", name: "DoNotCallSuggester", objects: onlyThrows },
  { tool: "errorProne", name: "UnusedVariable", objects: ignoresParameter },
  { tool: "pmd", name: "PMD.UnusedFormalParameter", objects: ignoresParameter },
] as const;

/** Suppresses those of the project's tools on the methods that they would report. */
export function scaffoldEdits(root: Node, tools: { errorProne: boolean; pmd: boolean }): Edit[] {
  return root.descendantsOfType("method_declaration").flatMap((method) => {
    const body = method.childForFieldName("body");
    const objections = CHECKS.filter(({ tool, objects }) => tools[tool] && body && objects(method, body));
    return suppressing(
      method,
      objections.map(({ name }) => name),
    );
  });
}
