import { applies, misfit, optionsSet } from "../input/fit.js";
import { flagOf, optionFor } from "../input/options.js";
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

/** Asks whether it holds an existing type, and which variant it is, as far as the flags leave those open. */
export async function askVariant(language: Language, flags: Values, config: Values): Promise<Choice> {
  const inLanguage = VARIANTS.filter((variant) => supports(variant, language));
  const takes = (variant: Variant, keys: OptionKey[]) =>
    keys.every((key) => applies(optionFor(key), variant, language));
  const given = optionsSet(flags).map(({ key }) => key);
  const fitting = flags.variant ? [variantFor(flags.variant)] : inLanguage.filter((variant) => takes(variant, given));
  const mayHold = (variant: Variant) => !misfit("of", { ...flags, of: "Type" }, variant, language);

  const holds =
    flags.of === undefined &&
    fitting.some(mayHold) &&
    (await askOne("What is it", [
      { title: "A new class", value: false },
      { title: "An existing type  such as a library's client or pool", value: true },
    ]));
  const wanted: OptionKey[] = holds ? ["of"] : [];
  if (flags.variant) return { variant: variantFor(flags.variant), wanted };

  const offered = fitting.length > 0 ? fitting.filter((variant) => !holds || mayHold(variant)) : inLanguage;
  const menu = [
    { title: "Help me choose", value: "help" },
    ...offered.map(({ id, useWhen }) => ({ title: `${id.padEnd(10)}  ${useWhen}`, value: id })),
  ];
  let adds: OptionKey[] = [];
  let choice = await askOne<string>("Variant (use it when…)", menu, config.variant);
  while (choice === "help") {
    const advice = await recommend(language, offered);
    const flagsToAdd = advice.adds.map((key) => ` ${flagOf(optionFor(key))}`).join("");
    writeLines("stderr", [fitted(`  Recommended: ${advice.variant}${flagsToAdd}, because ${advice.because}.`, "  ")]);
    choice = await askOne<string>("Variant (use it when…)", menu, advice.variant);
    adds = advice.adds;
  }
  return { variant: variantFor(choice), wanted: [...wanted, ...adds] };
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
