import { badInput, type SingletonGenError } from "../../model/errors.js";
import type { Spec } from "../../model/spec.js";
import { didYouMean, shellWord } from "../../text/wording.js";
import { badSnippet } from "./snippets.js";

// What `--of`, `--create` and `--close` refuse, in the same words for every language.

/** The names that `--create` may use as they are. */
export function inputNames({ params, variant }: Spec): string[] {
  return variant.options.includes("keyType") ? ["key"] : params.map(({ name }) => name);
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
    "Say how to make it, with --create <expression>.",
  );
}

export function unknownName(create: string, name: string, spec: Spec): SingletonGenError {
  const wayOut = spec.variant.options.includes("params")
    ? `If callers are to pass it, add --param ${name}:<type>.`
    : 'If callers are to pass it, use "configured" with --param.';
  return badSnippet(
    { text: create, flag: "--create" },
    `uses ${name}, which is not declared`,
    wayOut + didYouMean(name, inputNames(spec)),
  );
}

/** `methods` are those that the type has and that take no argument. */
export function noCloseMethod(type: string, close: string, methods: string[]): SingletonGenError {
  const likely = methods.filter((name) =>
    /close|shutdown|dispose|destroy|disconnect|^(end|stop|quit|release|terminate)$/i.test(name),
  );
  return badInput(
    `${type} has no method ${close}() for dispose() to call.`,
    likely.length > 0
      ? `Name the right one, as in --close ${shellWord(likely[0] ?? "")}.`
      : "Name the right one with --close <method>, or leave --close out.",
    "close",
  );
}
