import { type Command, Option as Flag, Help } from "commander";
import { FLAG_OPTIONS, flagOf, type Option } from "../input/options.js";
import type { OptionKey } from "../model/values.js";
import { listed } from "../text/wording.js";
import { VARIANTS } from "../variants/index.js";
import { AUDIT_FLAGS, type CommandInfo } from "./commands.js";
import { wrapped } from "./terminal.js";

/** What is left of 80 columns beside the flags. */
const HELP_WIDTH = 53;

const EXAMPLES = `Examples:
  singleton-gen                       ask, and help to choose
  singleton-gen lazy AppConfig        in the language of the project
  singleton-gen lazy Db --of pg#Pool --close end
  singleton-gen di Clock --method "now(): Date" --lang ts`;

const EXIT_CODES = `Exit codes: 0 done; 1 could not read or write; 2 bad input; 3 files differ;
4 audit has findings; 5 a command of --verify failed; 130 cancelled.`;

export function withOverview(program: Command): Command {
  const variants = () => wrapped(`Variants: ${VARIANTS.map(({ id }) => id).join(", ")}`, "  ");
  return program
    .description("Writes singletons and their tests in Java, Kotlin, TypeScript and JavaScript.")
    .usage("[variant] [name] [options]\n       singleton-gen <command> [options]")
    .addHelpOption(new Flag("-h, --help", "print this help"))
    .helpCommand("help [command]", "the options of one command")
    .configureHelp({
      optionDescription: ({ description }) => description,
      subcommandTerm: (command) => `${command.name()} ${command.usage().replace(/ ?\[options\] ?/, "")}`,
      visibleOptions: (command) => new Help().visibleOptions(command).filter((flag) => !isOneOf(AUDIT_FLAGS, flag)),
    })
    .addHelpText("after", () => ["", variants(), "", EXAMPLES, "", EXIT_CODES].join("\n"));
}

export function withCommandHelp(command: Command, { argument, help, flags, example }: CommandInfo): Command {
  return command
    .description(help)
    .usage(`${argument} [options]`)
    .configureHelp({
      ...command.configureHelp(),
      visibleOptions: ({ parent }) => parent?.options.filter((flag) => isOneOf(flags, flag)) ?? [],
    })
    .addHelpText("after", `\nExample:\n  singleton-gen ${example}`);
}

function isOneOf(keys: readonly OptionKey[], { long }: Flag): boolean {
  return FLAG_OPTIONS.some((option) => keys.includes(option.key) && flagOf(option) === long);
}

export function helpOf({ help, kind, choices: offered }: Option): string {
  const choices = listed(offered?.map(({ value }) => value) ?? [], "or");
  const full = `${help}${choices && `: ${choices}`}${kind === "list" ? " (repeatable)" : ""}`;
  // Each flag keeps to one line, and a long list of choices explains itself.
  return choices && full.length > HELP_WIDTH ? choices : full;
}
