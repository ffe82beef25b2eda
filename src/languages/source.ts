import { badInput, badSource, type SingletonGenError } from "../model/errors.js";
import type { SourceChoice, Spec } from "../model/spec.js";
import { readInput } from "../project/input-files.js";
import { withUnixLineEnds } from "../text/decode.js";
import { withoutMarks } from "../text/marks.js";
import { didYouMean, listed, quote } from "../text/wording.js";

// What reading the user's code means in any language.

const MAX_SOURCE_BYTES = 4 * 1024 * 1024;
const MAX_NESTING = 200;

export function readSource(path: string, shown: string): string {
  const text = withoutMarks(withUnixLineEnds(readInput(path, shown, MAX_SOURCE_BYTES)));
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

/** A signature or type from a flag. */
export interface Snippet {
  text: string;
  flag: "--method" | "--param" | "--state" | "--key-type" | "--implements";
}

const KEYS = {
  "--method": "methods",
  "--param": "params",
  "--state": "state",
  "--key-type": "keyType",
  "--implements": "implements",
};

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
    throw badSnippet(snippet, "is not a type", `Write it as in '${example}', with no default value.`);
  throw badSnippet(
    snippet,
    "is not one method's signature",
    `Write it as in '${example}': each parameter with a name and a type, and no default value or body.`,
  );
}

/**
 * The candidate that the user named after `#`; else the only one; else the only one that a `preference` picks.
 * `what` is its kind, such as "interface".
 */
export function chooseCandidate<T extends { name: string }>(
  candidates: T[],
  { shown, type }: SourceChoice,
  what: string,
  preferences: ((candidate: T) => boolean)[],
): T {
  const names = candidates.map(({ name }) => name);
  const wanted = type?.replace(/\s*<.*/s, "");
  const picks =
    wanted === undefined
      ? [candidates, ...preferences.map((preferred) => candidates.filter(preferred))]
      : [
          candidates.filter(({ name }) => name === wanted),
          candidates.filter(({ name }) => name.endsWith(`.${wanted}`)),
        ];
  const [chosen] = picks.find(({ length }) => length === 1) ?? [];
  if (chosen) return chosen;
  const some = listed(names.length > 10 ? [...names.slice(0, 10), "more"] : names, "and");
  throw badSource(
    wanted === undefined
      ? `${shown} has more than one ${what}: ${some}.`
      : `${shown} has no ${what} named ${wanted}, only ${some}.${didYouMean(wanted, names)}`,
    `Name the one you mean, as in ${shown}#${names[0]}.`,
  );
}

export function takenMember(member: string, { variant }: Spec): SingletonGenError {
  return badInput(
    `the member ${member} clashes with one that the ${variant.id} class has of its own.`,
    'Rename it, or use the variant "di", whose class has no members of its own.',
  );
}

/** Whether `--method` signatures go into an interface too. */
export function declaresInterface({ interface: asked, variant, source }: Spec): boolean {
  return Boolean(asked) || (!source && !variant.options.includes("interface"));
}

/** The note that lists what `wrap` left out. */
export function leftOutNotes(leftOut: { member: string; reason: string }[]): string[] {
  return [...new Set(leftOut.map(({ member, reason }) => `Left out ${member}: ${reason}.`))];
}

/** The note for parameters that the test has only a `placeholder` for. */
export function sampleNotes(
  params: { name: string; sample: string }[],
  placeholder: string,
  { tests }: Spec,
): string[] {
  const names = params.filter(({ sample }) => sample === placeholder).map(({ name }) => name);
  if (!tests || names.length === 0) return [];
  return [
    `The test has no real value for ${listed(names, "and")}: give it one, at its top, before the constructor uses it.`,
  ];
}
