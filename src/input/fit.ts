import { LANGUAGES } from "../languages/index.js";
import { badInput, type SingletonGenError } from "../model/errors.js";
import type { Language, Variant } from "../model/spec.js";
import type { OptionKey, Values } from "../model/values.js";
import { listed } from "../text/wording.js";
import { VARIANTS } from "../variants/index.js";
import { wrap } from "../variants/wrap.js";
import { labelsOf, langFlagFor } from "./language-names.js";
import { choicesIn, flagOf, OPTIONS, type Option, oppositeFlagOf, optionFor } from "./options.js";

/** Whether an option has a meaning for this variant in this language. */
export function applies(option: Option, variant: Variant, language: Language): boolean {
  const { key } = option;
  return (
    fitsVariant(option, variant) &&
    fitsLanguage(option, undefined, language) &&
    !variant.objection?.(key, { [key]: true }, language.family)
  );
}

function fitsVariant(option: Option, variant: Variant): boolean {
  return option.group !== "Shape" || variant.options.includes(option.key);
}

export function fitsLanguage(option: Option, value: unknown, language: Language): boolean {
  const only = option.choices?.find((choice) => choice.value === value)?.languages ?? option.languages;
  return only?.includes(language.id) ?? true;
}

/** An option that is off or empty asks for nothing, so it fits everywhere. */
function isSet(value: unknown): boolean {
  return value !== undefined && value !== false && !(Array.isArray(value) && value.length === 0);
}

export function optionsSet(values: Values): Option[] {
  return OPTIONS.filter(({ key }) => isSet(values[key]));
}

/** Why `key` cannot be used here with the other `values`, or nothing when it can. */
export function misfit(
  key: OptionKey,
  values: Values,
  variant: Variant,
  language: Language,
): SingletonGenError | undefined {
  const value = values[key];
  if (value === undefined) return undefined;
  const option = optionFor(key);
  const flag = (value === false && oppositeFlagOf(option)) || flagOf(option);
  const refuse = (cause: string, wayOut: string) => badInput(`${flag} ${cause}.`, wayOut, key);
  const objection = variant.objection?.(key, values, language.family);
  if (objection) return refuse(`cannot be used here, because ${objection}`, "Leave it out.");
  if (!isSet(value)) return undefined;

  // The language comes first, since no other variant would help there.
  if (!fitsLanguage(option, value, language)) {
    const homes = LANGUAGES.filter((other) => fitsLanguage(option, value, other)).map(({ id }) => id);
    const others = option.languages ? [] : choicesIn(option, language.id).map((choice) => choice.value);
    return refuse(
      `${option.languages ? "" : `${value} `}is for ${labelsOf(homes)}, and this is ${language.label}`,
      `${others.length > 0 ? `Use ${listed(others, "or")}` : "Leave it out"}, or pass ${langFlagFor(homes)}.`,
    );
  }
  if (!fitsVariant(option, variant)) {
    const reason = variant.refuses?.[key] ?? (key === "plain" && "it has no shorter form");
    const takers = [...VARIANTS, wrap].filter((other) => fitsVariant(option, other)).map((other) => other.id);
    return refuse(
      `does not apply to ${variant.id}${reason ? `, because ${reason}` : ""}`,
      `Leave it out, or use it with ${listed(takers, "or")}.`,
    );
  }
  if (key === "state" && !values.serializable) {
    return refuse("names what deserializing restores, and the class is not serializable", "Add --serializable.");
  }
  if ((key === "testFramework" || key === "testOut") && values.tests === false) {
    return refuse("has no use with --no-tests", "Leave one of them out.");
  }
  for (const { keys, reason, applies } of RIVALS) {
    const rival = keys.includes(key) && keys.find((other) => other !== key);
    if (rival && isSet(values[rival]) && (applies?.(variant) ?? true)) {
      return refuse(`cannot go with ${flagOf(optionFor(rival))}, because ${reason}`, "Leave one of them out.");
    }
  }
  return undefined;
}

const RIVALS: { keys: OptionKey[]; reason: string; applies?: (variant: Variant) => boolean }[] = [
  { keys: ["interface", "implements"], reason: "one writes a new interface and the other uses yours" },
  {
    keys: ["methods", "implements"],
    reason: "callers see only your interface, which is never changed",
    applies: (variant) => !variant.options.includes("interface"),
  },
  ...(["interface", "implements", "methods", "guard", "serializable"] as const).flatMap((key) =>
    (["of", "create"] as const).map((holding) => ({
      keys: [holding, key],
      reason: `that shapes a new class, and --${holding} holds one that exists`,
    })),
  ),
  ...(
    [
      [["interface", "implements", "methods"], "the short form is an accessor alone, with no interface or stubs"],
      [["guard", "serializable", "state"], "the short form has no defence against reflection or deserializing"],
      [["locking"], "the short form is always synchronized"],
    ] as const
  ).flatMap(([keys, reason]) => keys.map((key) => ({ keys: ["plain" as const, key], reason }))),
  { keys: ["params", "serializable"], reason: "deserializing would have no arguments to build it from" },
  { keys: ["params", "reflective"], reason: "a class that is named at run time cannot be given arguments" },
  { keys: ["force", "skipExisting"], reason: "one overwrites what the other keeps" },
];
