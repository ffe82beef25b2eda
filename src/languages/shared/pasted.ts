// What is alike, in every language, about code that is pasted from a library's docs.
import { badInput, type SingletonGenError } from "../../model/errors.js";
import type { Span } from "../../text/edits.js";
import { withoutMarks } from "../../text/marks.js";
import { quote } from "../../text/wording.js";
import type { Snippet } from "./snippets.js";

/** A statement or a comment of a snippet, with the text to write for it. */
export interface Part extends Span {
  text: string;
  isComment?: boolean;
}

/** Calls that prepare the thing that a snippet has declared. Their result, often nothing, is not the instance. */
const SET_UP =
  /^\$?(connect|start|open|init|on|once|use|set|add|put|register|listen|load|config|enable|disable|install|ping|authenticate|sync|log|print|manage|maximize|find|subscribe)(?!\p{Ll})|^(initiali[sz]e|configure|println)$/u;

/** Whether a snippet's last expression, which ends in this call, is a step after the instance has been declared. */
export function isSetUpCall(method: string): boolean {
  return SET_UP.test(method);
}

export function isMakingCall(method: string): boolean {
  return /^(build|create|make|new|get|to|child|db|producer|consumer|admin)(?!\p{Ll})/u.test(method);
}

function faultAt({ text, flag }: Snippet, line: number, cause: string, wayOut: string): SingletonGenError {
  const lines = text.split("\n");
  const at = Math.min(Math.max(line, 1), lines.length);
  const shown = quote(lines[at - 1]?.trim());
  return badInput(`${flag} ${cause}, at line ${at}: ${shown}.`, wayOut, flag === "--close" ? "close" : "create");
}

export function unparsable(snippet: Snippet, line: number, detail: string): SingletonGenError {
  return faultAt(
    snippet,
    line,
    `does not parse (${detail})`,
    'Give imports, then an expression or statements, with no "..." left in them.',
  );
}

export function leavesNoInstance(snippet: Snippet, line: number): SingletonGenError {
  return faultAt(
    snippet,
    line,
    "leaves no instance",
    "End it with the instance: an expression, a variable's declaration, or a return.",
  );
}

export function refuseControlCodes(snippet: Snippet): void {
  const line = snippet.text.split("\n").findIndex((each) => withoutMarks(each) !== each);
  if (line >= 0) throw unparsable(snippet, line + 1, "it has a control character");
}

/** The parts as lines, each statement on its own, with the blank lines between them and with `indent` for one level. */
export function laidOut(source: string, parts: readonly Part[], indent: string): string[] {
  const lines: string[] = [];
  let end: number | undefined;
  for (const part of parts.toSorted((a, b) => a.start - b.start)) {
    const gap = source.slice(end, part.start);
    const own = reindented(part.text, source.slice(source.lastIndexOf("\n", part.start) + 1, part.start), indent);
    if (end !== undefined && part.isComment && !gap.includes("\n")) lines.push(`${lines.pop()} ${own.shift()}`);
    else if (end !== undefined && /\n\s*\n/.test(gap)) lines.push("");
    lines.push(...own);
    end = part.end;
  }
  return lines;
}

/** `margin` is what stands before the text on its first line. */
function reindented(text: string, margin: string, indent: string): string[] {
  const [first = "", ...rest] = text.split("\n");
  const depthOf = (line: string) => /^[ \t]*/.exec(line)?.[0].replaceAll("\t", indent).length ?? 0;
  const depths = rest.filter((line) => line.trim() !== "").map(depthOf);
  const least = Math.min(...depths);
  // A snippet's first line has lost its margin, which a closing bracket still shows.
  const closes = /^\s*[)}\]]/.test(rest.at(-1) ?? "") && !/^\s*\??\./.test(rest[0] ?? "");
  const base = Math.min(least, closes ? depthOf(rest.at(-1) ?? "") : depthOf(margin));
  const step = Math.min(...depths.map((depth) => depth - base).filter((depth) => depth > 0));
  const isRegular =
    (step === 2 || step === 4) && depths.every((depth) => (depth - base) % step === 0) && !text.includes('"""');
  return [
    first,
    ...rest.map((line) => {
      const depth = depthOf(line) - base;
      if (line.trim() === "") return "";
      if (depth === 0 && /^\s*\??\.\w/.test(line)) return indent + line.trimStart();
      return (isRegular ? indent.repeat(depth / step) : " ".repeat(depth)) + line.trimStart();
    }),
  ];
}
