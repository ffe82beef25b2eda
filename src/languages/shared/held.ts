import { badInput, NeedsOption, type SingletonGenError } from "../../model/errors.js";
import type { Spec } from "../../model/spec.js";
import { forThisShell, shellWord } from "../../text/shell.js";
import { didYouMean } from "../../text/wording.js";
import { badSnippet, type Snippet } from "./snippets.js";

// What `--of`, `--create` and `--close` refuse, in the same words for every language.

/** The names that `--create` may use as they are. */
export function inputNames({ params, variant }: Spec): string[] {
  return variant.options.includes("keyType") ? ["key"] : params.map(({ name }) => name);
}

/** What a body returns, where that is all that it does, on one line. */
export function expressionIn([first = "", second]: string[]): string | undefined {
  return second === undefined ? /^return (.*);$/.exec(first)?.[1] : undefined;
}

export function noSuchType(of: string, where: string, known: string[] = []): SingletonGenError {
  const name = of.replace(/<.*/s, "").replace(/.*[#.]/, "");
  const wayOut = `Check its spelling, and give it with its package.${didYouMean(name, known)}`;
  return badSnippet({ text: of, flag: "--of" }, `names no type ${where}`, wayOut);
}

export function needsCreate(of: string, because: string): SingletonGenError {
  return badSnippet(
    { text: of, flag: "--of" },
    `cannot be made with "new", because ${because}`,
    "Say how to make it, with --create <code>.",
  );
}

export function unknownName(snippet: Snippet, name: string, spec: Spec): SingletonGenError {
  const passing = spec.variant.options.includes("params")
    ? `add --param ${name}:<type>`
    : 'use "configured" with --param';
  const wayOut =
    snippet.flag === "--close"
      ? 'Import it. What is being closed is called "instance".'
      : `Import or declare it. If callers are to pass it, ${passing}.${didYouMean(name, inputNames(spec))}`;
  const error = badSnippet(snippet, `uses ${name}, which is not declared`, wayOut);
  return snippet.flag === "--close" ? error : new NeedsOption(error, "params", name);
}

/** The usual names of a method that closes something. Where a type has several, the first of these is meant. */
export const CLOSERS = "$disconnect quit close end disconnect shutdown destroy dispose stop terminate release".split(
  " ",
);

export function likelyClosers(methods: string[]): string[] {
  const others = methods.filter((name) => /close|shutdown|dispose|destroy|disconnect/i.test(name));
  return [...new Set([...CLOSERS.filter((name) => methods.includes(name)), ...others])];
}

/** `methods` are those that the type has and that take no argument. */
export function noCloseMethod(type: string, close: string, methods: string[]): SingletonGenError {
  const likely = likelyClosers(methods);
  return badInput(
    `${type} has no method ${close}() for dispose() to call.`,
    likely.length > 0
      ? `Name the right one, as in ${forThisShell(`--close ${shellWord(likely[0] ?? "")}`)}.`
      : "Name the right one with --close <method>, or leave --close out.",
    "close",
  );
}
