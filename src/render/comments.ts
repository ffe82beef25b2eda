import type { Language } from "../model/spec.js";

// biome-ignore lint/suspicious/noControlCharactersInRegex: colour, control and direction codes are what it finds
const INVISIBLE = /\x1b\[[\d;]*m|[\0-\x08\x0e-\x1f\x7f-\x84\x86-\x9f\u202a-\u202e\u2066-\u2069\ufeff]/g;

function commentText(text: string): string[] {
  return text
    .replace(INVISIBLE, "")
    .split(/\r\n|[\n\r\v\f\x85\u2028\u2029]/)
    .map((line) => line.trimEnd());
}

export function descriptionLines(description: string | undefined, language: Language): string[] {
  return description ? language.commentLines(commentText(description), "doc") : [];
}

/** The header as a block comment. Text that already is a comment is not wrapped twice. */
export function headerComment(header: string | undefined, language: Language): string {
  if (!header) return "";
  const block = /^\/\*+((?:(?!\*\/).)*)\*\/$/s.exec(header)?.[1];
  let lines = commentText(block === undefined ? header : block.replace(/^[ \t]*\* ?/gm, "").trim());
  if (lines.every((line) => line.startsWith("//"))) lines = lines.map((line) => line.replace(/^\/\/ ?/, ""));
  const body = language.commentLines(lines, "plain").map((line) => ` * ${line}`.trimEnd());
  return ["/*", ...body, " */", "", ""].join("\n");
}
