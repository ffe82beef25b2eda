import type { Disk } from "../../../model/disk.js";
import { orNothing } from "../../../model/errors.js";
import type { Complaint } from "../../../model/step.js";

/** Whose comments a linter reads. xo reads ESLint's, and oxlint reads those as well as its own. */
export type Voice = "eslint" | "biome" | "oxlint" | "deno";

/** What a linter has on for one file. */
export interface Linting {
  /** Each rule's options, by the name that a suppression takes. */
  rules: Record<string, unknown[]>;
  /** The globals and environments that it has been told of. */
  globals?: string[];
}

/** What we know of one kind of linter: how to call it and to read it, and nothing of its presets. */
export interface Tool {
  /** Its command. */
  id: string;
  label: string;
  /** Nothing where it is a part of the runtime. */
  package?: string;
  voice: Voice;
  /** The config nearest to the first of the folders. */
  configIn(folders: string[], disk: Disk): string | undefined;
  needsConfig?: true;
  /** Its subcommands that lint, the usual one first. */
  verbs?: string[];
  /** Its flags that take the next word as their value. */
  withValue: RegExp;
  fixing(verb: string | undefined): string[];
  /** What a check needs when it is given files by name, and what makes its output readable. */
  checking?: string[];
  reporting: string;
  /** `folder` is where it ran. */
  complaints(stdout: string, folder: string): LintComplaint[];
  /** What it prints about a file that it ignores, where that can fail it. */
  leavesOut?: RegExp;
  /** Returns what it has on for a file that is not there yet, or rejects with the reason why it cannot tell. */
  ask(file: string, linter: Linter, disk: Disk): Promise<Linting>;
}

export interface LintComplaint extends Complaint {
  isFixable?: boolean;
  /** It is no rule's, as a syntax error is not, so that no comment suppresses it. */
  isFinal?: boolean;
}

export interface Flag {
  /** With its dashes. */
  name: string;
  value: string | undefined;
}

/** One way in which the project runs a tool. */
export interface Linter {
  tool: Tool;
  /** Tells it from the same tool's other runs. */
  id: string;
  /** Where it is run. */
  folder: string;
  /** A file of its own, or a package.json with a key for it. Nothing where it runs on its defaults. */
  config: string | undefined;
  /** Its package's folder. Nothing under Plug'n'Play. */
  home: string | undefined;
  isInstalled: boolean;
  /** What the project's script gives it: `NAME=value` words, the flags that bear on its findings, and what it lints. */
  variables: string[];
  verb: string | undefined;
  flags: Flag[];
  targets: string[];
}

export function valuesOf({ flags }: Pick<Linter, "flags">, ...names: string[]): string[] {
  return flags.flatMap(({ name, value = "" }) => (names.includes(name) ? value : []));
}

export function wordsOf(flags: Flag[]): string[] {
  return flags.flatMap(({ name, value }) =>
    value === undefined ? name : name.startsWith("--") ? `${name}=${value}` : [name, value],
  );
}

/** The options of each rule that is on and has such a name. */
export function optionsOf(heard: Linting[], name: RegExp): unknown[][] {
  return heard.flatMap(({ rules }) =>
    Object.entries(rules).flatMap(([rule, options]) => (name.test(rule) ? [options] : [])),
  );
}

/** The rules that are on, from layers of settings in ESLint's form. */
export function rulesOn(...layers: unknown[]): Linting["rules"] {
  const rules: Linting["rules"] = {};
  for (const [rule, setting] of layers.flatMap((layer) => Object.entries(layer ?? {}))) {
    const [level, ...options] = [setting].flat();
    if (level === 0 || level === "off" || level === "allow") delete rules[rule];
    else rules[rule] = options.length > 0 ? options : (rules[rule] ?? []);
  }
  return rules;
}

/** The JSON that starts a line of a tool's output, among what a package manager or a config prints. */
export function jsonIn(stdout: string): unknown {
  for (const { index, 0: opening } of stdout.matchAll(/^[[{]/gm)) {
    const end = stdout.lastIndexOf(opening === "[" ? "]" : "}");
    const value = orNothing(() => JSON.parse(stdout.slice(index, end + 1)));
    if (value) return value;
  }
  return undefined;
}
