import { FLAG_OPTIONS, flagOf, type Option, oppositeFlagOf } from "../input/options.js";
import { badInput } from "../model/errors.js";
import { shellWord } from "../text/shell.js";
import { didYouMean, listed, quote } from "../text/wording.js";
import { VARIANTS } from "../variants/index.js";
import { COMMANDS, type CommandInfo, firstWords, SHELLS } from "./commands.js";
import { writeLines } from "./terminal.js";

/** What may follow a flag or a command: some words, a path, or anything. */
type Follows = readonly string[] | "file" | "folder" | undefined;

const VARIANT_IDS = VARIANTS.map(({ id }) => id);
const FIRST_WORDS = firstWords();
const FLAGS = [
  ...FLAG_OPTIONS.map((option) => ({
    names: [flagOf(option), ...(option.short ? [`-${option.short}`] : [])],
    help: option.help,
    repeats: option.kind === "list",
    takesValue: option.kind === "text" || option.kind === "list",
    follows: afterFlag(option),
  })),
  ...[
    ...FLAG_OPTIONS.flatMap((option) =>
      oppositeFlagOf(option) ? [[oppositeFlagOf(option), `undo ${flagOf(option)}`]] : [],
    ),
    ["--help", "print the help"],
    ["--version", "print the version"],
  ].map(([name = "", help = ""]) => ({
    names: [name],
    help,
    repeats: false,
    takesValue: false,
    follows: undefined,
  })),
];

function afterFlag(option: Option): Follows {
  return option.key === "variant" ? VARIANT_IDS : (option.choices?.map(({ value }) => value) ?? option.path);
}

function afterCommand({ completes }: CommandInfo): Follows {
  return completes === "variant" ? VARIANT_IDS : completes === "shell" ? SHELLS : completes;
}

function bash(): string[] {
  const offer = (follows: Follows) =>
    follows === undefined
      ? ":"
      : typeof follows === "string"
        ? `compopt -o ${follows === "file" ? "default" : "dirnames"} 2>/dev/null`
        : `COMPREPLY=($(compgen -W "${follows.join(" ")}" -- "$word"))`;
  const valued = FLAGS.filter(({ takesValue }) => takesValue);
  return [
    "_singleton_gen() {",
    '  local word="$2" previous="$3" i words=()',
    "  COMPREPLY=()",
    // Bash splits --lang=ja into three words.
    `  if [[ $previous == = ]]; then previous="\${COMP_WORDS[COMP_CWORD - 2]}"; fi`,
    '  case "$previous" in',
    ...valued.map(({ names, follows }) => `    ${names.join("|")}) ${offer(follows)}; return ;;`),
    "  esac",
    `  if [[ $word == -* ]]; then ${offer(FLAGS.flatMap(({ names }) => names))}; return; fi`,
    "  for ((i = 1; i < COMP_CWORD; i++)); do",
    `    case "\${COMP_WORDS[i]}" in`,
    `      ${valued.flatMap(({ names }) => names).join("|")}) ((i++)); [[ \${COMP_WORDS[i]} == = ]] && ((i++)) ;;`,
    "      =) ((i++)) ;;",
    "      -*) ;;",
    `      *) words+=("\${COMP_WORDS[i]}") ;;`,
    "    esac",
    "  done",
    `  case "\${words[*]}" in`,
    `    "") ${offer(FIRST_WORDS)} ;;`,
    ...COMMANDS.map(
      (command) =>
        `    ${command.name}${command.argument.includes("...") ? "*" : ""}) ${offer(afterCommand(command))} ;;`,
    ),
    "  esac",
    "}",
    "complete -F _singleton_gen singleton-gen",
  ];
}

function zsh(): string[] {
  const action = (follows: Follows) =>
    follows === undefined
      ? " "
      : typeof follows === "string"
        ? `_files${follows === "folder" ? " -/" : ""}`
        : `(${follows.join(" ")})`;
  const flags = FLAGS.flatMap(({ names, help, repeats, takesValue, follows }) =>
    names.map(
      (name) =>
        `${repeats ? "*" : ""}${name}${takesValue && name.startsWith("--") ? "=" : ""}[${help.replace(/[:[\]]/g, "\\$&")}]${takesValue ? `:value:${action(follows)}` : ""}`,
    ),
  );
  return [
    "#compdef singleton-gen",
    "_singleton_gen() {",
    "  local context state state_descr line; typeset -A opt_args",
    "  _arguments \\",
    ...flags.map((flag) => `    ${shellWord(flag)} \\`),
    `    '1:variant or command:${action(FIRST_WORDS)}' '*:argument:->argument' && return`,
    '  [[ $state == argument ]] && case "$line[1]" in',
    ...COMMANDS.map(
      (command) => `    ${command.name}) _alternative 'argument:argument:${action(afterCommand(command))}' ;;`,
    ),
    "  esac",
    "}",
    'if [[ $zsh_eval_context[-1] == loadautofunc ]]; then _singleton_gen "$@"; else compdef _singleton_gen singleton-gen; fi',
  ];
}

function fish(): string[] {
  const complete = (...parts: string[]) => ["complete -c singleton-gen", ...parts].filter(Boolean).join(" ");
  const offer = (follows: Follows) =>
    follows === undefined
      ? ""
      : follows === "file"
        ? "-F"
        : `-a '${follows === "folder" ? "(__fish_complete_directories)" : follows.join(" ")}'`;
  const first = `-n 'not __fish_seen_subcommand_from ${FIRST_WORDS.join(" ")}'`;
  return [
    complete("-f"),
    ...VARIANTS.map(({ id, summary }) => complete(first, `-a ${id} -d ${shellWord(summary)}`)),
    ...COMMANDS.flatMap((command) => [
      complete(first, `-a ${command.name} -d ${shellWord(command.help)}`),
      complete(`-n '__fish_seen_subcommand_from ${command.name}'`, offer(afterCommand(command))),
    ]),
    ...FLAGS.map(({ names, help, takesValue, follows }) =>
      complete(
        ...names.map((name) => name.replace(/^--?/, (dashes) => (dashes === "--" ? "-l " : "-s "))),
        takesValue ? (follows === "file" ? "-r" : "-x") : "",
        offer(follows),
        `-d ${shellWord(help)}`,
      ),
    ),
  ];
}

export function runCompletion(written: string): void {
  const shell = SHELLS.find((name) => name === written.toLowerCase());
  if (!shell)
    throw badInput(`unknown shell ${quote(written)}.${didYouMean(written, SHELLS)}`, `Use ${listed(SHELLS, "or")}.`);
  writeLines("stdout", { bash, zsh, fish }[shell]());
}
