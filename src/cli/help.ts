import { FLAG_OPTIONS, flagOf, type Option, placeholderOf } from "../input/options.js";
import { listed } from "../text/wording.js";
import { VARIANTS } from "../variants/index.js";
import { AUDIT_FLAGS, COMMANDS, type CommandInfo } from "./commands.js";
import { wrapped } from "./terminal.js";

type Row = [group: string, term: string, help: string];

/** What is left of 80 columns beside the flags. */
const HELP_WIDTH = 53;

const EXAMPLES = `Examples:
  singleton-gen                       ask, and help to choose
  singleton-gen lazy AppConfig        in the language of the project
  singleton-gen lazy Db --of pg#Pool --close end
  singleton-gen di Clock --method 'now(): Date' --lang ts`;

const EXIT_CODES = `Exit codes: 0 done; 1 could not read or write; 2 bad input; 3 files differ;
4 audit has findings; 5 a command of --verify failed; 130 cancelled.`;

export function help(command: CommandInfo | undefined): string {
  return (command ? commandHelp(command) : overview()).join("\n\n");
}

function overview(): string[] {
  return [
    "Usage: singleton-gen [variant] [name] [options]\n       singleton-gen <command> [options]",
    "Writes singletons and their tests in Java, Kotlin, TypeScript and JavaScript.",
    ...sections([
      ...FLAG_OPTIONS.filter(({ key }) => !AUDIT_FLAGS.includes(key)).map(rowOf),
      ["Talking", "-V, --version", "print the version"],
      ["Talking", "-h, --help", "print this help"],
      ...COMMANDS.map(({ name, argument, help }): Row => ["Commands", `${name} ${argument}`, help]),
      ["Commands", "help [command]", "the options of one command"],
    ]),
    wrapped(`Variants: ${VARIANTS.map(({ id }) => id).join(", ")}`, "  "),
    EXAMPLES,
    EXIT_CODES,
  ];
}

function commandHelp({ name, argument, help, flags, example }: CommandInfo): string[] {
  return [
    `Usage: singleton-gen ${name} ${argument} [options]`,
    help,
    ...sections(FLAG_OPTIONS.filter(({ key }) => flags.includes(key)).map(rowOf)),
    `Example:\n  singleton-gen ${example}`,
  ];
}

function rowOf(option: Option): Row {
  const { kind, short } = option;
  const choices =
    option.choices &&
    listed(
      option.choices.map((choice) => choice.value),
      "or",
    );
  const full = `${option.help}${choices ? `: ${choices}` : ""}${kind === "list" ? " (repeatable)" : ""}`;
  // Each flag keeps to one line, and a long list of choices explains itself.
  const help = choices && full.length > HELP_WIDTH ? choices : full;
  return [option.group, `${short ? `-${short}, ` : ""}${flagOf(option)}${placeholderOf(option)}`, help];
}

function sections(rows: Row[]): string[] {
  const width = Math.max(...rows.map(([, term]) => term.length));
  return [...new Set(rows.map(([group]) => group))].map((heading) =>
    [
      `${heading}:`,
      ...rows.filter(([group]) => group === heading).map(([, term, help]) => `  ${term.padEnd(width)}  ${help}`),
    ].join("\n"),
  );
}
