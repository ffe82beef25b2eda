import type { Node } from "web-tree-sitter";
import type { Edit } from "../../../text/edits.js";
import { masked } from "./masked.js";
import { lineAbove, linesAtEnd, membersOf, topType, withComments } from "./tree.js";

/** As CPD counts them: a semicolon is none. */
const TOKEN = /"+|[\w$\P{ASCII}]+|->|::|&&|\|\||[=!<>+-]=|[^\s;]/gu;

/**
 * Another generation can repeat any run of tokens that has none of this one's `names` in it. Switches CPD off from the
 * member in which such a run first grows long enough to be reported.
 */
export function cpdEdits(root: Node, code: string, names: readonly string[], minimum: number): Edit[] {
  const type = topType(root);
  if (!type || code.includes("CPD-OFF")) return [];
  let run = 0;
  for (const { 0: token, index } of masked(code).matchAll(TOKEN)) {
    if (index < type.startIndex) continue;
    const text = code.slice(index, index + token.length);
    const isOwn = names.some((name) => text === name || (token.startsWith('"') && text.includes(name)));
    run = isOwn ? 0 : run + 1;
    if (run < minimum) continue;
    const members = membersOf(type);
    const member = members.find(({ endIndex }) => endIndex > index) ?? members.at(-1);
    if (!member) break;
    return [
      lineAbove(withComments(member), "// CPD-OFF: other generated classes may have the same code."),
      linesAtEnd(type, ["// CPD-ON"]),
    ];
  }
  return [];
}
