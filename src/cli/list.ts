import { refuseUnsupported } from "../input/choose-language.js";
import { applies } from "../input/fit.js";
import { flagOf, OPTIONS } from "../input/options.js";
import { LANGUAGES, languageFor } from "../languages/index.js";
import type { LanguageId } from "../model/public-types.js";
import type { Variant } from "../model/spec.js";
import { supports } from "../model/spec.js";
import type { Values } from "../model/values.js";
import { infoOf } from "../run/catalogue.js";
import { listed } from "../text/wording.js";
import { VARIANTS, variantFor } from "../variants/index.js";
import { type Paint, paintFor, wrapped, writeLines } from "./terminal.js";

const ONLY_HERE = "It knows nothing of other class loaders, copies of its module, workers, processes or machines.";

export async function runList(name: string | undefined, flags: Values): Promise<void> {
  const languages = flags.lang ? [languageFor(flags.lang)] : LANGUAGES;
  const one = name === undefined ? undefined : variantFor(name);
  if (one && flags.lang) refuseUnsupported(one, languageFor(flags.lang));
  const variants = one
    ? [one]
    : VARIANTS.filter((variant) => languages.some((language) => supports(variant, language)));
  if (flags.json) return writeLines("stdout", [JSON.stringify({ ok: true, variants: variants.map(infoOf) })]);

  const paint = await paintFor("stdout");
  if (!one) {
    const rows = variants.flatMap(({ id, summary, useWhen, only }) => [
      `${paint("bold", id.padEnd(10))}  ${summary}`,
      wrapped(
        `${" ".repeat(12)}Use it when ${useWhen}.${only ? ` ${labelsOf(only.languages)} only.` : ""}`,
        " ".repeat(12),
      ),
    ]);
    return writeLines("stdout", [
      ...rows,
      "",
      'Run "singleton-gen list <variant>" for its guarantees, limits and options.',
    ]);
  }
  const spoken = languages.filter((language) => supports(one, language));
  const options = OPTIONS.filter(({ group }) => group === "Shape").flatMap((option) => {
    const homes = spoken.filter((language) => applies(option, one, language)).map(({ id }) => id);
    const choices = option.choices?.map(({ value }) => value);
    const only = homes.length < spoken.length ? `; ${labelsOf(homes)} only` : "";
    return homes.length > 0
      ? `${flagOf(option)}: ${option.help}${choices ? ` (${listed(choices, "or")})` : ""}${only}`
      : [];
  });
  writeLines("stdout", details(one, options, paint));
}

function labelsOf(ids: readonly LanguageId[]): string {
  return listed(
    LANGUAGES.filter(({ id }) => ids.includes(id)).map(({ label }) => label),
    "and",
  );
}

function details(variant: Variant, options: string[], paint: Paint): string[] {
  const section = (title: string, items: string[]) => [
    "",
    paint("bold", title),
    ...items.map((item) => wrapped(`  - ${item}`, "    ")),
  ];
  const labels = infoOf(variant).languages.map((id) => languageFor(id).label);
  return [
    `${paint("bold", variant.id)}: ${variant.summary}`,
    wrapped(`Use it when ${variant.useWhen}. For ${listed(labels, "and")}.`),
    ...section("API", variant.api),
    ...section("Guarantees", variant.guarantees),
    ...section("Limits", [...variant.limits, ...(variant.options.includes("engine") ? [] : [ONLY_HERE])]),
    ...section("Options", options),
  ];
}
