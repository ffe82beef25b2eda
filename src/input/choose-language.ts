import { extname } from "node:path";
import { LANGUAGES, languageFor } from "../languages/index.js";
import type { Disk } from "../model/disk.js";
import { badInput } from "../model/errors.js";
import type { LanguageId } from "../model/public-types.js";
import { CLAIM, type Language, type SourceChoice, supports, type Variant } from "../model/spec.js";
import type { Values } from "../model/values.js";
import { listed, quote } from "../text/wording.js";
import { fitsLanguage, optionsSet } from "./fit.js";
import { langFlagFor } from "./language-names.js";

/** The projects at or above `folder`, the nearest first. */
export function* claimsAround(folder: string, disk: Disk): Generator<{ language: Language; claim: number }> {
  for (const dir of disk.upFrom(folder)) {
    yield* disk.remember(`claims:${dir}:${folder}`, () =>
      LANGUAGES.map((language) => ({ language, claim: language.claims(dir, disk, folder) }))
        .filter(({ claim }) => claim > CLAIM.none)
        .sort((a, b) => b.claim - a.claim),
    );
  }
}

interface Context {
  /** The default from the config file or the batch. */
  preferred: LanguageId | undefined;
  source: SourceChoice | undefined;
  cwd: string;
  disk: Disk;
}

export function chooseLanguage(variant: Variant, given: Values, context: Context): Language {
  const language = context.source
    ? (implementerOf(context.source, variant, given, context) ??
      languageOfSource(context.source, given.lang ?? userOfDeclarations(context)))
    : given.lang
      ? languageFor(given.lang)
      : bestFit(variant, given, context);
  refuseUnsupported(variant, language);
  return language;
}

/** A declaration file serves JavaScript as well, so the project decides. */
function userOfDeclarations({ source, cwd, disk }: Context): LanguageId | undefined {
  if (!/\.d\.[cm]?ts$/.test(source?.path ?? "")) return undefined;
  return Array.from(claimsAround(cwd, disk)).find(({ language }) => language.family === "typescript")?.language.id;
}

/** The language to write, where that implements an interface which is in another: Kotlin, for one in Java. */
function implementerOf(
  source: SourceChoice,
  variant: Variant,
  given: Values,
  context: Omit<Context, "source">,
): Language | undefined {
  const { id } = languageOfSource(source, undefined);
  if (variant.wraps || !LANGUAGES.some(({ alsoImplements }) => alsoImplements === id)) return undefined;
  const around = () => Array.from(claimsAround(context.cwd, context.disk), ({ language }) => language);
  const asked = given.lang
    ? [languageFor(given.lang)]
    : [context.preferred ? languageFor(context.preferred) : [], around()].flat();
  const language = asked.find((each) => (each.id === id && supports(variant, each)) || each.alsoImplements === id);
  return language?.id === id ? undefined : language;
}

export function refuseUnsupported(variant: Variant, language: Language): void {
  if (variant.only && !supports(variant, language)) {
    const { languages, because, nearest } = variant.only;
    throw badInput(
      `${variant.id} has no meaning in ${language.label}, because ${because}.`,
      `The nearest there is "${nearest}". For ${variant.id} itself, pass ${langFlagFor(languages)}.`,
      "variant",
    );
  }
}

/** Whether the variant and every given option have a meaning in the language. */
export function allows(language: Language, variant: Variant, given: Values): boolean {
  return (
    supports(variant, language) &&
    optionsSet(given).every((option) => fitsLanguage(option, given[option.key], language))
  );
}

function bestFit(variant: Variant, given: Values, context: Context): Language {
  const fits = (language: Language) => allows(language, variant, given);
  const preferred = context.preferred && languageFor(context.preferred);
  if (preferred && fits(preferred)) return preferred;
  let surrounding: Language | undefined;
  for (const { language, claim } of claimsAround(context.cwd, context.disk)) {
    if (fits(language)) return language;
    if (claim > CLAIM.weak) surrounding ??= language;
  }
  // Inside a project, a misfit is a mistake to report, not a reason to write another language into it.
  return (
    surrounding ?? LANGUAGES.find(fits) ?? LANGUAGES.find((language) => supports(variant, language)) ?? LANGUAGES[0]
  );
}

export function languageOfSource(source: SourceChoice, asked: LanguageId | undefined): Language {
  const extension = extname(source.path).toLowerCase();
  const language = LANGUAGES.find(({ extensions }) => extensions.includes(extension));
  if (!language) {
    const extensions = LANGUAGES.flatMap((known) => known.extensions);
    throw badInput(`${quote(source.shown)} is not a source file.`, `Give a ${listed(extensions, "or")} file.`);
  }
  if (asked && languageFor(asked).family === language.family) return languageFor(asked);
  if (asked) {
    throw badInput(`${source.shown} is ${language.label}, and --lang asks for ${asked}.`, "Leave --lang out.", "lang");
  }
  return language;
}
