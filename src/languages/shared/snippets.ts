import { badInput, type SingletonGenError } from "../../model/errors.js";
import { withoutMarks } from "../../text/marks.js";
import { quote } from "../../text/wording.js";

/** The spec's key for each flag. */
const KEYS = {
  "--method": "methods",
  "--param": "params",
  "--state": "state",
  "--key-type": "keyType",
  "--implements": "implements",
  "--of": "of",
  "--create": "create",
  "--close": "close",
  "--throws": "throws",
};

/** A signature or type from a flag. */
export interface Snippet {
  text: string;
  flag: keyof typeof KEYS;
}

export function badSnippet({ text, flag }: Snippet, cause: string, wayOut: string): SingletonGenError {
  return badInput(`${flag} ${quote(text)} ${cause}.`, wayOut, KEYS[flag]);
}

/** Runs `parse`, and turns a syntax error or no result into a message that shows a good `example`. */
export function parseSnippet<T>(snippet: Snippet, example: string, parse: () => T | undefined): T {
  let parsed: T | undefined;
  try {
    parsed = withoutMarks(snippet.text) === snippet.text ? parse() : undefined;
  } catch (error) {
    if ((error as SingletonGenError).code !== "bad-source") throw error;
  }
  if (parsed !== undefined) return parsed;
  if (snippet.flag !== "--method")
    throw badSnippet(snippet, "is not a type", `Write it as in "${example}", with no default value.`);
  throw badSnippet(
    snippet,
    "is not one method's signature",
    `Write it as in "${example}": each parameter with a name and a type, and no default value or body.`,
  );
}
