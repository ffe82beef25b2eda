import { readFileSync } from "node:fs";
import { Command, CommanderError, Option as Flag } from "commander";
import { allFlags, FLAG_OPTIONS, flagOf, type Option, oppositeFlagOf, optionFor } from "../input/options.js";
import { readValues } from "../input/values.js";
import { badInput } from "../model/errors.js";
import type { OptionKey, Values } from "../model/values.js";
import { installedPath } from "../project/installation.js";
import { didYouMean, listed, quote } from "../text/wording.js";
import { VARIANTS } from "../variants/index.js";
import { AUDIT_FLAGS, COMMANDS, type CommandInfo } from "./commands.js";
import { wrapped, write } from "./terminal.js";

export interface Invocation {
  /** Nothing for a plain generation. */
  command: CommandInfo["name"] | undefined;
  args: string[];
  flags: Values;
}

/** What is left of 80 columns beside the flags. */
const HELP_WIDTH = 53;

const HELP_HINT = 'Run "singleton-gen --help" to see the commands and options.';

const EXAMPLES = `Examples:
  singleton-gen                       ask, and help to choose
  singleton-gen lazy AppConfig        in the language of the project
  singleton-gen lazy Db --of pg#Pool --close end
  singleton-gen di Clock --method 'now(): Date' --lang ts

Exit codes: 0 done; 1 could not read or write; 2 bad input; 3 files differ;
4 audit has findings; 5 a command of --verify failed; 130 cancelled.`;

/** Reads the command line. Nothing comes back when it only asked for help or the version. */
export function parseCommandLine(argv: string[]): Invocation | undefined {
  let command: CommandInfo | undefined;
  let args: string[] = [];
  const program = new Command("singleton-gen")
    .description("Writes singletons and their tests in Java, Kotlin, TypeScript and JavaScript.")
    .usage("[variant] [name] [options]\n       singleton-gen <command> [options]")
    .argument("[words...]")
    .action((words: string[]) => {
      args = words;
    })
    .exitOverride()
    .showSuggestionAfterError(false)
    .configureOutput({
      writeOut: (text) => write("stdout", text),
      writeErr: () => {},
    })
    .configureHelp({ subcommandTerm: (sub) => `${sub.name()} ${sub.usage().replace(" [options]", "")}` })
    .helpCommand(true)
    .addHelpText(
      "after",
      () => `\n${wrapped(`Variants: ${VARIANTS.map(({ id }) => id).join(", ")}`, "  ")}\n\n${EXAMPLES}`,
    );

  // Declaring everything takes a tenth of a run, and only help needs what the command line does not mention.
  const wantsHelp = argv.some((word) => /^(help|--help|-\w*h\w*)$/.test(word));
  const isMentioned = (name: string | undefined) =>
    wantsHelp || (name !== undefined && argv.some((word) => word.includes(name)));
  const options = FLAG_OPTIONS.filter(
    (option) => isMentioned(option.flag ?? option.key.replace(/[A-Z].*/, "")) || isMentioned(option.short),
  );
  const attributes = options.map((option) => [option.key, addFlag(program, option, wantsHelp)] as const);
  program.addOption(new Flag("-V, --version", "print the version").helpGroup("Talking:"));
  program.addHelpOption(new Flag("-h, --help", "print this help").helpGroup("Talking:"));
  program.on("option:version", () => {
    write("stdout", `${JSON.parse(readFileSync(installedPath("package.json"), "utf8")).version}\n`);
    throw new CommanderError(0, "commander.version", "");
  });

  for (const info of COMMANDS.filter(({ name }) => isMentioned(name))) {
    const applies = (flag: Flag) => info.flags.some((key) => flagOf(optionFor(key)) === flag.long);
    program
      .command(info.name)
      .description(info.help)
      .usage(`${info.argument} [options]`)
      .argument(info.asksForArgument ? `[${info.argument.slice(1, -1)}]` : info.argument)
      .configureHelp({ visibleOptions: () => program.options.filter(applies) })
      .addHelpText("after", `\nExample:\n  singleton-gen ${info.example}`)
      .action((_argument, _options, sub: Command) => {
        command = info;
        args = sub.args;
      });
  }

  refuseFlagsAsValues(argv, options);
  try {
    program.parse(argv, { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode === 0) return undefined;
    throw usageError(error);
  }

  const parsed = program.opts();
  const given = attributes.filter(([, attribute]) => program.getOptionValueSource(attribute) === "cli");
  const flags = readValues(Object.fromEntries(given.map(([key, attribute]) => [key, parsed[attribute]])), "flag");
  const stray = command ? undefined : AUDIT_FLAGS.find((key) => key in flags);
  if (stray)
    throw badInput(
      `${flagOf(optionFor(stray))} applies only to "audit".`,
      'Leave it out, or run "singleton-gen audit".',
    );
  if (command) refuseForeignFlags(command, flags);
  return { command: command?.name, args, flags };
}

/** Otherwise `--header $UNSET --check` would take `--check` for the header, and write. */
function refuseFlagsAsValues(argv: string[], options: Option[]): void {
  for (const option of options.filter(({ kind, asksAlone }) => kind === "text" || (kind === "list" && !asksAlone))) {
    const names = [flagOf(option), ...(option.short ? [`-${option.short}`] : [])];
    const next = argv.find(
      (word, at) =>
        names.includes(argv[at - 1] ?? "") &&
        /^-/.test(word) &&
        [...allFlags(), "-y", "-C"].includes(word.replace(/=.*/s, "")),
    );
    if (next)
      throw badInput(
        `${names[0]} needs a value, and ${next} is a flag.`,
        `Give it one. To mean that very text, write ${names[0]}=${next}.`,
      );
  }
}

/** Returns the name that commander keeps the value under. */
function addFlag(program: Command, option: Option, wantsHelp: boolean): string {
  const value =
    option.kind === "switch"
      ? ""
      : option.kind === "switch-or-text" || option.asksAlone
        ? ` [${option.value}]`
        : ` <${option.value}>`;
  const choices =
    option.choices &&
    listed(
      option.choices.map((choice) => choice.value),
      "or",
    );
  const full = `${option.help}${choices ? `: ${choices}` : ""}${option.kind === "list" ? " (repeatable)" : ""}`;
  // Each flag keeps to one line, and a long list of choices explains itself.
  const help = choices && full.length > HELP_WIDTH ? choices : full;
  const flag = new Flag(`${option.short ? `-${option.short}, ` : ""}${flagOf(option)}${value}`, help);
  if (option.kind === "list") flag.argParser((item, items: string[] = []) => [...items, item]);
  // Help would print the preset.
  if (option.asksAlone && !wantsHelp) flag.preset("");
  program.addOption(flag.helpGroup(`${option.group}:`).hideHelp(AUDIT_FLAGS.includes(option.key)));
  const opposite = oppositeFlagOf(option);
  if (opposite) program.addOption(new Flag(opposite).hideHelp());
  return flag.attributeName();
}

function usageError({ code, message }: CommanderError) {
  if (code === "commander.help") return badInput("there is no such command to explain.", HELP_HINT);
  const unknown = code === "commander.unknownOption" && /'([^=]*).*'/s.exec(message)?.[1];
  if (!unknown) return badInput(`${message.replace(/^error: |\.$/g, "")}.`, HELP_HINT);
  const known = allFlags();
  if (known.includes(unknown)) return badInput(`${unknown} takes no value.`, "Give the flag alone, or leave it out.");
  return badInput(`unknown option ${quote(unknown)}.${didYouMean(unknown, known)}`, HELP_HINT);
}

function refuseForeignFlags({ name, flags: allowed }: CommandInfo, flags: Values): void {
  const foreign = (Object.keys(flags) as OptionKey[]).find((key) => !allowed.includes(key));
  if (foreign) {
    throw badInput(
      `${flagOf(optionFor(foreign))} does not apply to "${name}".`,
      `Leave it out; "singleton-gen ${name} --help" lists what does.`,
    );
  }
}
