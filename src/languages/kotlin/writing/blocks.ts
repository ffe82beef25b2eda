import { INDENT } from "../project/sources.js";
import { closingBrace, masked, outermost } from "./masked.js";

const indented = (text: string) => text.replace(/\n(?=.)/g, `\n${INDENT}`);

/** The same partials fill an object and a companion, whose members lie one level deeper. */
export function indentCompanions(code: string): string {
  const bare = masked(code);
  const found = /^( *)(?:private )?companion object \{(?=\n\1\S)/m.exec(code);
  if (!found || bare[found.index + found[0].length - 1] !== "{") return code;
  const start = found.index + found[0].length;
  const end = code.lastIndexOf("\n", closingBrace(bare, start - 1));
  return code.slice(0, start) + indented(code.slice(start, end)) + code.slice(end);
}

/** ktlint's own style starts an expression of several lines on a line of its own. */
export function moveBlocksDown(code: string): string {
  const bare = masked(code);
  for (const { 0: line, index } of bare.matchAll(/^.* = .*\{$/gm)) {
    const equals = outermost(line).indexOf(" = ");
    if (equals < 0) continue;
    const [start, end] = [index + equals + 2, closingBrace(bare, index + line.length - 1)];
    const moved = indented(`\n${" ".repeat(line.search(/\S/))}${code.slice(start + 1, end + 1)}`);
    return code.slice(0, start) + moveBlocksDown(moved + code.slice(end + 1));
  }
  return code;
}

/** The other styles start it on the line of its `=`, where it fits. */
export function moveBlocksUp(code: string, columns: number): string {
  const bare = masked(code);
  for (const { 0: text, 1: head = "", 2: opener = "", index } of bare.matchAll(/^(.* =)\n +(.*\{)$/gm)) {
    if (head.length + 1 + opener.length > columns) continue;
    const [start, end] = [index + text.length - opener.length, closingBrace(bare, index + text.length - 1)];
    const moved = code.slice(start, end + 1).replaceAll(`\n${INDENT}`, "\n");
    return `${code.slice(0, index + head.length)} ${moveBlocksUp(moved + code.slice(end + 1), columns)}`;
  }
  return code;
}
