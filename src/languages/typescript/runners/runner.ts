import type { TestFramework } from "../../../model/public-types.js";
import type { Meter } from "./meters.js";
import type { TestScript } from "./script.js";
import type { Launch, Selection } from "./selection.js";

/** All that we know of one test runner. */
export interface Runner {
  /** For `--test-framework`, and the name of the template value that is true for it. */
  id: TestFramework;
  label: string;
  aliases?: string[];
  /** Nothing where it comes with its runtime. */
  package?: string;

  /** Where the last word of its name stands in a command, or -1. */
  programIn(words: string[]): number;
  /** Its config files, in the order in which it believes them. Its package's name is a key of package.json too. */
  configs?: string[];
  /** What shows that a test was written for it. */
  mark?: RegExp;

  /** Which files it takes for tests. */
  select(launch: Launch): Selection | Promise<Selection>;
  /** Its own measuring of coverage, where the project has that on. */
  meter?(launch: Launch): Promise<Meter | undefined>;
  /** What its users end a test's name with, if not `.test`. */
  ending?: string;
  /** The folder beside the tests for what they share, where it has a custom. */
  supportFolder?: string;
  /** It loads a file with no test in it, and does not mind. */
  toleratesSupport?: true;

  /** Its command, where the project has no script. `throughTsx` is that for TypeScript, if it cannot read that. */
  command: string;
  throughTsx?: string;
  /** The arguments that name these files. */
  naming?(files: string[]): string[];
  /** The flags that make a script run once and without coverage. Nothing where the bare command is the better way. */
  alone?(script: TestScript): string[] | undefined;
  /** It finds all that it needs in its config, and nothing in the flags of a script. */
  standsAlone?: true;

  /** Whether tests call its functions without importing them. */
  usesGlobals?(project: Typing, selection: Selection | undefined): boolean;
  /** What a test may import. What it does not use is dropped. */
  imports(usesGlobals: boolean): string[];
  /** The packages that a test needs besides the runner. */
  needs?(usesGlobals: boolean): string[];
  /** Turns a test from the templates' words into its own. */
  inWords?(code: string, wording: Wording): string;
  /** It loads all test files into one copy of the modules, so another may have used a singleton first. */
  sharesModules?: true;
}

interface Typing {
  has(dependency: string): boolean;
  /** Whether its types may be missed: a compiler may look at the tests, and none of them does without an import. */
  isChecked: boolean;
}

export interface Wording {
  usesGlobals: boolean;
  isModule: boolean;
  /** A linter wants a flag on each pattern, which the compiler's target may not have. */
  avoidsPatterns: boolean;
}

/** Finds a program by its name, or by the path of its script. */
export function named(pattern: RegExp): Runner["programIn"] {
  return (words) => words.findIndex((word) => !word.includes("=") && pattern.test(word.replace(/^.*\//, "")));
}

/** Finds a program's `test` command. */
export function testCommandOf(pattern: RegExp): Runner["programIn"] {
  return (words) => words.findIndex((word, at) => word === "test" && pattern.test(words[at - 1] ?? ""));
}
