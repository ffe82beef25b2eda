import { refuseUnsupported } from "../input/choose-language.js";
import { applies } from "../input/fit.js";
import { labelsOf } from "../input/language-names.js";
import { choicesIn, flagOf, OPTIONS, placeholderOf } from "../input/options.js";
import { LANGUAGES, languageFor } from "../languages/index.js";
import { type Language, supports, type Variant } from "../model/spec.js";
import type { Values } from "../model/values.js";
import { infoOf } from "../run/catalogue.js";
import { capitalized } from "../text/case.js";
import { listed } from "../text/wording.js";
import { cluster } from "../variants/cluster.js";
import { VARIANTS, variantFor } from "../variants/index.js";
import { type Paint, paintFor, wrapped, writeLines } from "./terminal.js";

const ONLY_HERE = [
  "Java, Kotlin: each class loader, process and machine has its own.",
  "TypeScript, JavaScript: each worker, process and machine has its own. So has each copy of the module, unless it is on globalThis.",
];

export async function runList(name: string | undefined, flags: Values): Promise<void> {
  const languages = flags.lang ? [languageFor(flags.lang)] : LANGUAGES;
  const spoken = (variant: Variant) => languages.filter((language) => supports(variant, language));
  const one = name === undefined ? undefined : variantFor(name);
  if (one && flags.lang) refuseUnsupported(one, languageFor(flags.lang));
  const variants = one ? [one] : VARIANTS.filter((variant) => spoken(variant).length > 0);
  if (flags.json) return writeLines("stdout", [JSON.stringify({ ok: true, variants: variants.map(infoOf) })]);

  const paint = paintFor("stdout");
  writeLines("stdout", one ? details(one, spoken(one), paint) : overview(variants, paint));
}

function overview(variants: Variant[], paint: Paint): string[] {
  const indent = " ".repeat(12);
  return [
    ...variants.flatMap((variant) => [
      `${paint("bold", variant.id.padEnd(indent.length))}${variant.summary}`,
      wrapped(indent + advice(variant), indent),
    ]),
    "",
    'Run "singleton-gen list <variant>" for its guarantees, limits and options.',
  ];
}

function advice({ useWhen, only }: Variant): string {
  return `Use it when ${useWhen}.${only ? ` ${labelsOf(only.languages)} only.` : ""}`;
}

function details(variant: Variant, languages: Language[], paint: Paint): string[] {
  const section = (title: string, lines: string[]) => ["", paint("bold", title), ...lines];
  const bullets = (facts: string[]) => factsFor(facts, languages).map((fact) => wrapped(`  - ${fact}`, "    "));
  return [
    `${paint("bold", variant.id)}: ${variant.summary}`,
    wrapped(advice(variant)),
    ...section("API", bullets(variant.api)),
    ...section("Guarantees", bullets(variant.guarantees)),
    ...section("Limits", bullets([...variant.limits, ...(variant === cluster ? [] : ONLY_HERE)])),
    ...section("Options", optionLines(variant, languages)),
  ];
}

/** A fact may start with the languages that it holds in. It loses them where it holds in all that are shown. */
function factsFor(facts: string[], languages: Language[]): string[] {
  return facts.flatMap((fact) => {
    const [, start = "", rest = ""] = /^(.+?): (.*)/.exec(fact) ?? [];
    const homes = LANGUAGES.filter(({ label }) => start.split(", ").includes(label));
    if (homes.length === 0) return fact;
    if (languages.every((language) => homes.includes(language))) return capitalized(rest);
    return languages.some((language) => homes.includes(language)) ? fact : [];
  });
}

function optionLines(variant: Variant, languages: Language[]): string[] {
  const indent = " ".repeat(26);
  return OPTIONS.filter(({ group }) => group === "Shape").flatMap((option) => {
    const homes = languages.filter((language) => applies(option, variant, language)).map(({ id }) => id);
    if (homes.length === 0) return [];
    const choices = [...new Set(homes.flatMap((id) => choicesIn(option, id).map(({ value }) => value)))];
    const help = option.help + (option.choices ? `: ${listed(choices, "or")}` : "");
    const only = homes.length < languages.length ? ` (${labelsOf(homes)})` : "";
    return wrapped(`  ${flagOf(option)}${placeholderOf(option)}`.padEnd(indent.length) + help + only, indent);
  });
}
