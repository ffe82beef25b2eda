import { Command, CommanderError, Option as Flag } from "commander";
import {
  allFlags,
  FLAG_OPTIONS,
  flagOf,
  type Option,
  oppositeFlagOf,
  optionFor,
  placeholderOf,
} from "../input/options.js";
import { readValues } from "../input/values.js";
import { badInput, type SingletonGenError } from "../model/errors.js";
import type { OptionKey, Values } from "../model/values.js";
import { singleQuotedIn } from "../text/shell.js";
import { didYouMean, quote } from "../text/wording.js";
import { AUDIT_FLAGS, COMMANDS, type CommandInfo } from "./commands.js";
import { helpOf, withCommandHelp, withOverview } from "./help.js";

export interface Invocation {
  /** Nothing for a plain generation. */
  command: CommandInfo["name"] | undefined;
  args: string[];
  flags: Values;
}

const HELP_HINT = 'Run "singleton-gen --help" to see the commands and options.';

/** Nothing comes back when the line only asked for help or the version, which is then printed. */
export function parseCommandLine(
  argv: string[],
  version: string,
  print: (text: string) => void,
): Invocation | undefined {
  const misquoted = process.platform === "win32" && singleQuotedIn(argv);
  if (misquoted) {
    throw badInput(
      `${misquoted} arrived with its single quotes, which cmd does not take for quotes.`,
      "Use double quotes; or put code in a file, and name that with --create-from.",
    );
  }
  let command: CommandInfo | undefined;
  let args: string[] = [];
  const program = new Command("singleton-gen")
    .exitOverride()
    .showSuggestionAfterError(false)
    .configureOutput({ writeOut: print, writeErr: () => {} })
    .argument("[words...]")
    .action((words: string[]) => {
      args = words;
    });
  // Every flag is the program's, so that it may stand before or after a command's name.
  const attributes = FLAG_OPTIONS.map((option) => [option.key, addFlag(program, option, argv)] as const);
  withOverview(program.optionsGroup("Talking:").version(version, undefined, "print the version"));
  for (const info of COMMANDS) {
    withCommandHelp(program.command(info.name), info)
      .allowExcessArguments()
      .action((_options, sub: Command) => {
        [command, args] = [info, sub.args];
      });
  }

  try {
    program.parse(argv, { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode === 0) return undefined;
    throw usageError(error);
  }
  const given = attributes.filter(([, name]) => program.getOptionValueSource(name) === "cli");
  const flags = readValues(Object.fromEntries(given.map(([key, name]) => [key, program.getOptionValue(name)])), "flag");
  if (command) checkArguments(command, args);
  refuseForeignFlags(command, flags);
  return { command: command?.name, args, flags };
}

/** Returns the name that commander keeps the value under. */
function addFlag(program: Command, option: Option, argv: string[]): string {
  const { short, kind, group, asksAlone } = option;
  const flag = new Flag(`${short ? `-${short}, ` : ""}${flagOf(option)}${placeholderOf(option)}`, helpOf(option));
  if (asksAlone) flag.preset("");
  if (flag.required || kind === "list") {
    flag.argParser<string | string[]>((value, earlier = []) => {
      refuseFlagAsValue(flagOf(option), value, argv);
      return kind === "list" ? [...earlier, value] : value;
    });
  }
  program.addOption(flag.helpGroup(`${group}:`));
  const opposite = oppositeFlagOf(option);
  if (opposite) program.addOption(new Flag(opposite).hideHelp());
  return flag.attributeName();
}

/** Otherwise `--header $UNSET --check` would take `--check` for the header, and write. */
function refuseFlagAsValue(flag: string, value: string, argv: string[]): void {
  const isFlag = value.startsWith("-") && [...allFlags(), "-y", "-C"].includes(value.replace(/=.*/s, ""));
  if (!isFlag || argv.includes(`${flag}=${value}`)) return;
  throw badInput(
    `${flag} needs a value, and ${value} is a flag.`,
    `Give it one. To mean that very text, write ${flag}=${value}.`,
  );
}

function usageError({ code, message }: CommanderError): SingletonGenError {
  const [, named = ""] = /'(.*)'/s.exec(message) ?? [];
  if (code === "commander.help")
    return badInput("there is no such command to explain.", `${HELP_HINT} "singleton-gen list" explains the variants.`);
  if (code === "commander.optionMissingArgument") {
    const usage = named.replace(/^-\w, /, "");
    return badInput(`${usage.split(" ")[0]} needs a value.`, `Give it one, as in ${usage}.`);
  }
  if (code !== "commander.unknownOption") return badInput(`${message.replace(/^error: |\.$/g, "")}.`, HELP_HINT);
  const flag = named.replace(/=.*/s, "");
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
