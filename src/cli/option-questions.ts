import { applies, misfit } from "../input/fit.js";
import { choicesIn, flagOf, type Option, optionFor } from "../input/options.js";
import { firstLine } from "../model/errors.js";
import type { Language, Variant } from "../model/spec.js";
import type { OptionKey, Values } from "../model/values.js";
import { type Answer, askOne, askSome } from "./ask.js";
import { askText } from "./ask-text.js";
import { printNotes } from "./report.js";

export interface Interview {
  /** The flags, and the answers so far. */
  answers: Values;
  /** What the config file and the project would give. */
  suggested: Values;
  /** The project's test runner. With no project, one is assumed. */
  runner: "found" | "none" | "assumed";
  cwd: string;
  variant: Variant;
  language: Language;
  /** The method that most likely closes the type that it holds. */
  closer: string | undefined;
  /** A message that cites no flag but those that were typed. */
  reworded(message: string): string;
  /** What would be wrong if these were added to the answers. */
  faultWith(more: Values): Promise<string | undefined>;
  nameFault(text: string): string | undefined;
}

/** What makes a variant what it is gets a question of its own. The rest share one list, so that Enter skips them all. */
const ESSENTIALS: OptionKey[] = ["products", "keyType", "framework", "engine"];
const EXTRAS: OptionKey[] = [
  "interface",
  "implements",
  "methods",
  "guard",
  "serializable",
  "reflective",
  "description",
  "params",
  "close",
  "throws",
  "async",
  "global",
  "locking",
];

/**
 * Asks about the options that apply and are still open, first those that are `wanted`. An answer that changes nothing
 * is not recorded.
 */
export async function askOptions(interview: Interview, wanted: OptionKey[]): Promise<void> {
  const { answers, suggested, variant, language, closer } = interview;
  const holds = [answers.of, answers.create, answers.createFrom].some(Boolean);
  const asked = new Set<OptionKey>();
  const isOpen = ({ key }: Option) =>
    !asked.has(key) && answers[key] === undefined && !misfit(key, { ...answers, [key]: true }, variant, language);
  const open = (keys: OptionKey[]) =>
    keys.map(optionFor).filter((option) => applies(option, variant, language) && isOpen(option));
  const askEach = async (options: Option[]) => {
    for (const option of options) {
      // An earlier answer may have ruled it out.
      const fault = misfit(option.key, { ...answers, [option.key]: true }, variant, language);
      if (fault)
        printNotes([], [`Left out: ${interview.reworded(`"${option.key}" ${firstLine(fault).replace(/^\S+ /, "")}`)}`]);
      else if (!asked.has(option.key)) await askOption(option, interview);
      asked.add(option.key);
    }
  };

  await askEach(
    open([...(variant.notByDefault?.includes("params") || holds ? [] : ["params" as const]), ...ESSENTIALS, ...wanted]),
  );
  const mayHaveNoTests = !answers.testFramework && !answers.testOut;
  const asksForRunner = interview.runner !== "found" || suggested.tests === false;
  const extras = [
    ...open(EXTRAS).filter(({ key }) => !suggested[key] && !(key in (variant.implies ?? {}))),
    ...open(holds && suggested.package ? ["package"] : []),
    ...open(mayHaveNoTests && !asksForRunner ? ["tests"] : []),
  ];
  if (extras.length > 0) {
    const menu = extras.map((option) => ({
      title: `${flagOf(option).slice(2).padEnd(12)}  ${option.key === "close" && closer ? `add a way to close it, with ${closer}()` : option.help}`,
      value: option,
      selected: option.key === "close" && closer !== undefined,
    }));
    await askEach(await askSome("Extras", menu));
  }
  if (answers.serializable) await askEach(open(["state"]));
  if (!holds || !suggested.package) await askEach(open(["package"]));
  if (asksForRunner && open(["testFramework"]).length > 0) await askRunner(interview, mayHaveNoTests);
  if (open(["plain"]).length > 0 && !(await interview.faultWith({ plain: true, compile: false })))
    await askForm(interview, holds);
}

async function askForm({ answers, suggested }: Interview, holds: boolean): Promise<void> {
  const forms = [
    { title: "plain  as short as by hand; its test builds the real thing", value: true },
    { title: "full   with a reset, and tests that force races and failures", value: false },
  ];
  const isPlain = await askOne("Form", forms, suggested.plain ?? holds);
  if (isPlain !== Boolean(suggested.plain)) answers.plain = isPlain;
}

async function askOption(option: Option, interview: Interview): Promise<void> {
  const { answers, suggested, faultWith, cwd } = interview;
  const { key, kind, question = key } = option;
  const record = (value: unknown) => Object.assign(answers, { [key]: value });

  if (option.choices) return askChoice(option, interview);
  if (key === "close" && interview.closer) {
    record(interview.closer === "close" || interview.closer);
  } else if (kind === "switch") {
    record(!option.onByDefault);
  } else if (kind === "list") {
    const items: string[] = [];
    for (;;) {
      const check = async (text: string) => (text ? faultWith({ [key]: [...items, text] }) : undefined);
      const item = await askText(`${question} (empty to go on)`, { check });
      if (!item) break;
      items.push(item);
    }
    if (items.length > 0) record(items);
  } else if (kind === "switch-or-text") {
    const asValue = (text: string) => text || true;
    const check = (text: string) => faultWith({ [key]: asValue(text) });
    record(asValue(await askText(question, { asTyped: key === "interface" ? interview.nameFault : undefined, check })));
  } else {
    const initial = suggested[key] as string | undefined;
    const text = await askText(question, {
      initial,
      pathsFrom: option.path && cwd,
      check: (typed) => (typed ? faultWith({ [key]: typed }) : undefined),
    });
    // An emptied package is the default package.
    if (text !== (initial ?? "")) record(text);
  }
}

async function askChoice(option: Option, { answers, suggested, language }: Interview): Promise<void> {
  const { key, question = key } = option;
  const menu = menuOf(option, language);
  if (menu.length < 2) return;
  const usual = (menu.find(({ value }) => value === suggested[key]) ?? menu[0])?.value;
  const value = await askOne(question, menu, usual);
  if (value !== usual) Object.assign(answers, { [key]: value });
}

async function askRunner({ answers, suggested, language, runner }: Interview, mayBeNone: boolean): Promise<void> {
  const none = mayBeNone ? [{ title: "no tests", value: "" }] : [];
  const isOff = (answers.tests ?? suggested.tests) === false;
  const usual = isOff || runner === "none" ? "" : suggested.testFramework;
  const value = await askOne("Tests", [...menuOf(optionFor("testFramework"), language), ...none], usual);
  if (value === usual) return;
  if (value) answers.testFramework = value as Values["testFramework"];
  if (!value || isOff) answers.tests = value !== "";
}

function menuOf(option: Option, language: Language): Answer<string>[] {
  return choicesIn(option, language.id).map(({ value, hint }) => ({
    title: hint ? `${value.padEnd(14)}  ${hint}` : value,
    value,
  }));
}
