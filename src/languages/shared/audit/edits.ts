import type { Edit, Span } from "../../../text/edits.js";
import type { Unit } from "./code.js";

export function insertion(at: number, text: string): Edit {
  return { start: at, end: at, text };
}

function lineStart(text: string, at: number): number {
  let start = at;
  while (start > 0 && !"\r\n".includes(text.charAt(start - 1))) start--;
  return start;
}

/** How the code at one place is laid out, so that what a fix adds there looks like it. */
export interface Layout {
  /** Ends a line and indents the next one as this one is. Just a space, where statements share a line. */
  next: string;
  /** One more level. */
  step: string;
}

export function layoutAt({ text }: Unit, at: number): Layout {
  const start = lineStart(text, at);
  const indent = text.slice(start, at);
  if (indent.trim() !== "") return { next: " ", step: "" };
  const lineEnd = /\r\n|\r|\n/.exec(text.slice(Math.max(0, start - 2)))?.[0] ?? "\n";
  const outer = text
    .slice(Math.max(0, start - 4000), start)
    .match(/^[ \t]*(?=[^\s*])/gm)
    ?.findLast((other) => other.length < indent.length);
  return {
    next: lineEnd + indent,
    step: indent.slice(outer?.length ?? 0) || (/^[ \t]+(?=\w)/m.exec(text)?.[0] ?? "  "),
  };
}

/** Whether indenting these lines could change a string that runs over several of them. */
function hasLongString({ text }: Unit, { start, end }: Span): boolean {
  const code = text.slice(start, end);
  return /"""|\\\r?\n/.test(code) || code.split(/\r\n|\r|\n/).some((line) => line.split("`").length % 2 === 0);
}

/** Where a statement ends, with the comment that trails it. */
export function endWithComment({ text }: Unit, { end }: Span): number {
  return end + (/^[ \t]*\/\/.*/.exec(text.slice(end, end + 1000))?.[0].length ?? 0);
}

/** Puts statements between an opening and a closing line, one level deeper. */
export function wrap(unit: Unit, span: Span, opening: string, closing: string): Edit[] {
  const { next, step } = layoutAt(unit, span.start);
  const end = next === " " ? span.end : endWithComment(unit, span);
  const lines = hasLongString(unit, span) ? [] : [...unit.text.slice(span.start, end).matchAll(/[\r\n](?=[ \t]*\S)/g)];
  return [
    insertion(span.start, opening + next + step),
    ...lines.map(({ index }) => insertion(span.start + index + 1, step)),
    insertion(end, next + closing),
  ];
}

/** Takes a statement away, and its line if nothing else is on it. */
export function removal({ text }: Unit, { start, end }: Span): Edit {
  const from = lineStart(text, start);
  const tail = /^[ \t]*(\r\n|\r|\n)/.exec(text.slice(end, end + 200))?.[0];
  return tail && text.slice(from, start).trim() === ""
    ? { start: from, end: end + tail.length, text: "" }
    : { start, end, text: "" };
}

/** The name, with a number if the text has it already. */
export function unusedName(text: string, name: string): string {
  const words = new Set(text.match(/#?[\w$]+/g));
  let unused = name;
  for (let count = 2; words.has(unused); count++) unused = name + count;
  return unused;
}
