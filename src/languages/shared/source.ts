import { badSource, type SingletonGenError } from "../../model/errors.js";
import { readInput } from "../../project/input-files.js";
import { withUnixLineEnds } from "../../text/decode.js";
import { type Decoding, decodeOrGuess } from "../../text/guess-encoding.js";
import { withoutMarks } from "../../text/marks.js";

const MAX_SOURCE_BYTES = 4 * 1024 * 1024;
const MAX_NESTING = 200;

export function readSource(path: string, decoding: Decoding): string {
  const { shown } = decoding;
  const text = withoutMarks(withUnixLineEnds(decodeOrGuess(readInput(path, shown, MAX_SOURCE_BYTES), decoding)));
  let depth = 0;
  for (const [token] of text.matchAll(
    /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|"(?:[^"\\\n]|\\.){0,5000}"|'(?:[^'\\\n]|\\.){0,5000}'|[()[\]{}]/g,
  )) {
    if (token.length > 1) continue;
    depth = "([{".includes(token) ? depth + 1 : Math.max(0, depth - 1);
    if (depth > MAX_NESTING) throw tooDeep(shown);
  }
  return text;
}

export function tooDeep(shown: string): SingletonGenError {
  return badSource(`${shown} is nested too deeply to read.`, "Move the declaration into a simpler file.");
}

export function syntaxError(shown: string, line: number, column: number, detail: string): SingletonGenError {
  return badSource(
    `${shown}:${line}:${column}: syntax error: ${detail}.`,
    "Correct the file so that it compiles, and run again.",
  );
}
