// What a linter's limit on the length of lines means for comments.
import jsTokens from "js-tokens";
import { isRecord } from "../../../text/data.js";
import { reflowComments } from "../../shared/reflow.js";
import { type Linting, optionsOf } from "./tool.js";

export const MAX_LEN = /(^|\/)max-len$/;

/** The lines that start inside a comment, a string or a template, each with the type of that token. */
export function continuedLines(text: string): Map<number, string> {
  const continued = new Map<number, string>();
  let line = 0;
  for (const { type, value } of jsTokens(text)) {
    for (const _ of value.matchAll(/\n/g)) {
      line++;
      if (type !== "LineTerminatorSequence") continued.set(line, type);
    }
  }
  return continued;
}

/** Infinite where no linter sets a limit. */
export function commentWidth(heard: Linting[]): number {
  const widths = optionsOf(heard, MAX_LEN).map((options) => {
    const { code = 80, comments, ignoreComments } = options.find(isRecord) ?? {};
    if (ignoreComments) return Number.POSITIVE_INFINITY;
    return Number(comments || (typeof options[0] === "number" ? options[0] : code));
  });
  return Math.min(...widths);
}

/** The indentation counts twice, since the project's may be twice as wide as the templates'. */
export function fitsIn(width: number, line: string): boolean {
  return line.length + line.search(/\S|$/) <= width;
}

/** Refills the comments that are too long. It breaks no type in a tag, and no comment that a tool reads. */
export function withCommentsWithin(width: number, code: string): string {
  if (width === Number.POSITIVE_INFINITY) return code;
  const lines = code.split("\n");
  const continued = continuedLines(code);
  const isProse = (at: number) => {
    const line = lines[at] ?? "";
    const isComment = continued.has(at)
      ? continued.get(at) === "MultiLineComment"
      : /^ *(\/\*\* (?!.*\*\/.)|\/\/ (?!@|[\w-]*(lint|ignore)))/.test(line);
    return isComment && fitsIn(width, /^.*@\w+ \{.*\}( \S+)?/.exec(line)?.[0] ?? "");
  };
  return reflowComments(lines, isProse, (line) => fitsIn(width, line)).join("\n");
}
