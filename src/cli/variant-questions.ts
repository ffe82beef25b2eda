import { applies, optionsSet } from "../input/fit.js";
import { optionFor } from "../input/options.js";
import type { VariantId } from "../model/public-types.js";
import { type Language, supports, type Variant } from "../model/spec.js";
import type { OptionKey, Values } from "../model/values.js";
import { QUESTIONS, type Recommendation, WHEN_NOTHING_OBJECTS } from "../variants/chooser.js";
import { VARIANTS, variantFor } from "../variants/index.js";
import { askOne } from "./ask.js";
import { fitted, writeLines } from "./terminal.js";

interface Choice {
  variant: Variant;
  /** The options that the user has said they need, and is yet to be asked about. */
  wanted: OptionKey[];
}

/** The variants that take all of `values`. */
export function variantsFor(language: Language, values: Values): Variant[] {
  if (values.variant) return [variantFor(values.variant)];
  const takes = (variant: Variant) =>
    optionsSet(values).every(
      (option) => applies(option, variant, language) || (option.key === "async" && variant.implies?.async),
    );
  return VARIANTS.filter((variant) => supports(variant, language) && takes(variant));
}

/** Asks which variant it is, unless `values` say. `usual` are those to suggest, the likeliest first. */
export async function askVariant(language: Language, values: Values, usual: (string | undefined)[]): Promise<Choice> {
  if (values.variant) return { variant: variantFor(values.variant), wanted: [] };
  const fitting = variantsFor(language, values);
  const offered = fitting.length > 0 ? fitting : variantsFor(language, {});
  const menu = [
    { title: "Help me choose", value: "help" },
    ...offered.map(({ id, useWhen, useWhenIn }) => ({
      title: `${id.padEnd(10)}  ${useWhenIn?.[language.family] ?? useWhen}`,
      value: id,
    })),
  ];
  let adds: OptionKey[] = [];
  let choice = await askOne<string>(
    "Variant (use it when…)",
    menu,
    usual.find((id) => offered.some((each) => each.id === id)),
  );
  while (choice === "help") {
    const advice = await recommend(language, offered);
    writeLines("stderr", [fitted(`  Recommended: ${advice.variant}, because ${advice.because}.`, "  ")]);
    choice = await askOne<string>("Variant (use it when…)", menu, advice.variant);
    adds = advice.adds;
  }
  return { variant: variantFor(choice), wanted: adds };
}

/** Once a variant is settled, it asks only what could add an option to that. */
async function recommend(language: Language, offered: Variant[]): Promise<Recommendation & { adds: OptionKey[] }> {
  let settled: Recommendation | undefined;
  const needs: OptionKey[] = [];
  const fits = (key: OptionKey) =>
    settled !== undefined && applies(optionFor(key), variantFor(settled.variant), language);
  for (const { ask, answers } of QUESTIONS) {
    const possible = answers.filter(({ recommend, adds, replaces, languages }) => {
      if (languages && !languages.includes(language.id)) return false;
      if (!recommend) return true;
      if (settled && settled.variant !== replaces) return adds?.every(fits);
      return offered.some(({ id }) => id === recommend.variant);
    });
    if (possible.length < 2) continue;
    const answer = await askOne(
      ask,
      possible.map((each) => ({ title: each.say, value: each })),
    );
    if (!settled || settled.variant === answer.replaces) settled = answer.recommend;
    needs.push(...(answer.adds ?? []));
  }
  const implied = settled ? variantFor(settled.variant).implies : undefined;
  const simplest = { variant: offered[0]?.id as VariantId, because: WHEN_NOTHING_OBJECTS };
  return { ...(settled ?? simplest), adds: needs.filter((key) => fits(key) && !(key in (implied ?? {}))) };
}
