import { parseArgs } from "node:util";
import { allFlags, FLAG_OPTIONS, flagOf, type Option, oppositeFlagOf, optionFor } from "../input/options.js";
import { readValues } from "../input/values.js";
import { badInput, type SingletonGenError } from "../model/errors.js";
import type { OptionKey, Values } from "../model/values.js";
import { didYouMean, quote } from "../text/wording.js";
import { AUDIT_FLAGS, COMMANDS, type CommandInfo } from "./commands.js";

export interface Invocation {
  /** Nothing for a plain generation. */
  command: CommandInfo | undefined;
  args: string[];
  flags: Values;
  /** What to print in place of running it. */
  asksFor?: "help" | "version";
}

/** A flag as it was typed, with the word that belongs to it. */
interface Typed {
  flag: string;
  /** Nothing for an unknown flag. */
  option: Option | undefined;
  takesValue: boolean;
  value: string | undefined;
  /** As in `--name=value`. */
  isJoined: boolean;
}

const HELP_HINT = 'Run "singleton-gen --help" to see the commands and options.';

export function parseCommandLine(argv: string[]): Invocation {
  const { words, typed } = split(argv);
  const has = (...flags: string[]) => typed.some(({ flag, isJoined }) => flags.includes(flag) && !isJoined);
  const named = (word: string | undefined) => COMMANDS.find(({ name }) => name === word);
  const command = named(words[0]);

  if (has("--version", "-V")) return { command, args: [], flags: {}, asksFor: "version" };
  for (const each of typed) refuseMissingValue(each);
  if (words[0] === "help") {
    if (words.length > 1 && !named(words[1]))
      throw badInput(
        "there is no such command to explain.",
        `${HELP_HINT} "singleton-gen list" explains the variants.`,
      );
    return { command: named(words[1]), args: [], flags: {}, asksFor: "help" };
  }
  if (has("--help", "-h")) return { command, args: [], flags: {}, asksFor: "help" };

  const flags = readValues(valuesOf(typed), "flag");
  const args = command ? words.slice(1) : words;
  if (command) checkArguments(command, args);
  refuseForeignFlags(command, flags);
  return { command, args, flags };
}

const needsValue = ({ kind, asksAlone }: Option) => kind === "text" || (kind === "list" && !asksAlone);

function lookUp(flag: string): Pick<Typed, "flag" | "option" | "takesValue"> {
  const option = FLAG_OPTIONS.find(
    (each) => flag === flagOf(each) || flag === oppositeFlagOf(each) || (each.short && flag === `-${each.short}`),
  );
  return {
    flag,
    option,
    takesValue: option !== undefined && option.kind !== "switch" && flag !== oppositeFlagOf(option),
  };
}

/** Node's parser knows no flag whose value may be left out, so such a flag takes the word after it here. */
function split(args: string[]): { words: string[]; typed: Typed[] } {
  const options = Object.fromEntries(
    FLAG_OPTIONS.filter(needsValue).map((option) => [
      flagOf(option).slice(2),
      { type: "string" as const, ...(option.short && { short: option.short }) },
    ]),
  );
  const words: string[] = [];
  const typed: Typed[] = [];
  let open: Typed | undefined;
  for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
    const taker = open;
    open = undefined;
    if (token.kind === "positional" && taker) taker.value = token.value;
    else if (token.kind === "positional") words.push(token.value);
    else if (token.kind === "option") {
      const next = { ...lookUp(token.rawName), value: token.value, isJoined: token.inlineValue === true };
      typed.push(next);
      if (next.value === undefined && next.takesValue) open = next;
    }
  }
  return { words, typed };
}

/** Otherwise `--header $UNSET --check` would take `--check` for the header, and write. */
function refuseMissingValue({ option, takesValue, value, isJoined }: Typed): void {
  if (isJoined || !option || !needsValue(option) || !takesValue) return;
  const name = flagOf(option);
  if (value === undefined) throw badInput(`${name} needs a value.`, `Give it one, as in ${name} <${option.value}>.`);
  if (value.startsWith("-") && [...allFlags(), "-y", "-C"].includes(value.replace(/=.*/s, ""))) {
    throw badInput(
      `${name} needs a value, and ${value} is a flag.`,
      `Give it one. To mean that very text, write ${name}=${value}.`,
    );
  }
}

/** A list gathers its items. Of any other flag, the last one counts. */
function valuesOf(typed: Typed[]): Record<string, unknown> {
  const values: Record<string, unknown> = {};
  for (const { flag, option, takesValue, value } of typed) {
    if (!option || (value !== undefined && !takesValue)) throw unknownFlag(flag);
    const items = values[option.key];
    values[option.key] = flag.startsWith("--no-")
      ? false
      : option.kind === "list"
        ? [...(Array.isArray(items) ? items : []), value ?? ""]
        : (value ?? true);
  }
  return values;
}

function unknownFlag(flag: string): SingletonGenError {
  const known = allFlags();
  return known.includes(flag)
    ? badInput(`${flag} takes no value.`, "Give the flag alone, or leave it out.")
    : badInput(`unknown option ${quote(flag)}.${didYouMean(flag === "-v" ? "--version" : flag, known)}`, HELP_HINT);
}

function checkArguments({ name, argument, asksForArgument, example }: CommandInfo, args: string[]): void {
  const wayOut = `Write it as in "singleton-gen ${example}".`;
  if (args.length === 0 && argument.startsWith("<") && !asksForArgument)
    throw badInput(`missing required argument '${argument.slice(1, -1)}'.`, wayOut);
  if (args.length > 1 && !argument.includes("..."))
    throw badInput(`too many arguments for "${name}": ${quote(args[1])} is one too many.`, wayOut);
}

function refuseForeignFlags(command: CommandInfo | undefined, flags: Values): void {
  const applies = (key: OptionKey) => (command ? command.flags.includes(key) : !AUDIT_FLAGS.includes(key));
  const foreign = (Object.keys(flags) as OptionKey[]).find((key) => !applies(key));
  if (!foreign) return;
  const flag = flagOf(optionFor(foreign));
  throw command
    ? badInput(
        `${flag} does not apply to "${command.name}".`,
        `Leave it out; "singleton-gen ${command.name} --help" lists what does.`,
      )
    : badInput(`${flag} applies only to "audit".`, 'Leave it out, or run "singleton-gen audit".');
}
