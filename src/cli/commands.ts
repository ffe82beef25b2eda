import { FLAG_OPTIONS } from "../input/options.js";
import type { OptionKey } from "../model/values.js";
import { VARIANTS } from "../variants/index.js";
import { wrap } from "../variants/wrap.js";

export interface CommandInfo {
  name: "list" | "apply" | "wrap" | "audit" | "eject" | "completion";
  argument: string;
  /** On a terminal, a missing argument is asked for. */
  asksForArgument?: true;
  help: string;
  example: string;
  /** The flags that apply to it. */
  flags: readonly OptionKey[];
  /** What its argument is, for completion. */
  completes: "variant" | "file" | "folder" | "shell";
}

export const SHELLS = ["bash", "zsh", "fish"] as const;

/** Only `audit` takes these, and only its help shows them. */
export const AUDIT_FLAGS: OptionKey[] = FLAG_OPTIONS.filter(({ group }) => group === "Auditing").map(({ key }) => key);

const ALL = FLAG_OPTIONS.map(({ key }) => key).filter((key) => !AUDIT_FLAGS.includes(key));
const NOT_FOR_WRAP = FLAG_OPTIONS.filter(
  ({ key, group }) => key === "variant" || key === "name" || (group === "Shape" && !wrap.options.includes(key)),
).map(({ key }) => key);

export const COMMANDS: readonly CommandInfo[] = [
  {
    name: "list",
    argument: "[variant]",
    help: "the catalogue, or one variant in full",
    example: "list lazy",
    flags: ["lang", "json", "yes", "cwd"],
    completes: "variant",
  },
  {
    name: "apply",
    argument: "<file>",
    help: "generate from JSON or YAML (- for standard input)",
    example: "apply singletons.yaml --check",
    flags: ALL,
    completes: "file",
  },
  {
    name: "wrap",
    argument: "<source-file>",
    asksForArgument: true,
    help: "put a legacy class behind an interface",
    example: "wrap src/main/java/com/acme/Legacy.java",
    flags: ALL.filter((key) => !NOT_FOR_WRAP.includes(key)),
    completes: "file",
  },
  {
    name: "audit",
    argument: "[path...]",
    help: "find a project's singletons, and fix broken ones",
    example: "audit src --fail-on warning",
    flags: [...AUDIT_FLAGS, "cwd", "diff", "yes", "json", "quiet"],
    completes: "file",
  },
  {
    name: "eject",
    argument: "[dir]",
    help: "copy the templates out, to edit them",
    example: "eject team-templates --lang java",
    flags: ["lang", "cwd", "dryRun", "diff", "check", "force", "skipExisting", "yes", "json", "quiet"],
    completes: "folder",
  },
  {
    name: "completion",
    argument: "<shell>",
    help: "print completion for bash, zsh or fish",
    example: "completion bash",
    flags: [],
    completes: "shell",
  },
];

/** What a command line may start with. */
export function firstWords(): string[] {
  return [...VARIANTS.map(({ id }) => id), ...COMMANDS.map(({ name }) => name)];
}
