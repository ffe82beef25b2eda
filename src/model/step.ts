/** A command of the project's own, for the new files. */
export interface Step {
  kind: "format" | "check" | "test";
  /** Where to run it. Absolute. */
  folder: string;
  /**
   * Steps of one id, kind and folder are one command for all the files of a batch. A fixer that fails over what it
   * cannot fix shares its id with the check that reports that. So does a test that runs the check's tools on its way.
   */
  id: string;
  /** For a POSIX shell. A test step gets the tests alone; the others get every new file. Paths are absolute. */
  command(paths: readonly string[]): string | undefined;
  /** How to understand a check. Without it, only its exit code and the names of the new files in its output count. */
  reader?: CheckReader;
}

export interface CheckReader {
  /** It looks at the files that it is given alone. Any other check also runs before the writing, to see what is old. */
  isPerFile?: true;
  /** The project may never run it so. If it cannot do its work before the writing either, that is no failure. */
  mayBeUnused?: true;
  /** What `--verify` adds to the printed command, to make its output readable. */
  flags?: string;
  /** The errors and warnings of the project's own run of the tool. It is called right after the command has ended. */
  complaints(output: CheckOutput): Complaint[];
  /** For a build that stops at the first tool that objects: the one that ended this failed run. */
  obstacle?(output: CheckOutput): Obstacle | undefined;
  /** How many forms of suppression to try for a rule, if more than one. */
  attempts?: number;
  /** Whether it says that it leaves a file out, which some tools count as a failure. */
  leavesOut?(output: CheckOutput): boolean;
  /**
   * A file's text with a narrow suppression of each complaint, in a form that this project's tool honours.
   * It leaves out those that have no such form.
   */
  suppress?(text: string, complaints: readonly Complaint[], limits: Limits): string | Promise<string>;
}

export interface CheckOutput {
  stdout: string;
  stderr: string;
  /** The flags that this run had, to get past obstacles. */
  passes: readonly string[];
  /** The files are not written yet. A reader may add what the project tolerates, so that it is known to be old. */
  isBaseline: boolean;
}

export interface Obstacle {
  name: string;
  /** One that has not been tried yet. */
  pass: Pass | undefined;
}

/** A flag with which the build may go on. */
export interface Pass {
  flag: string;
  /** With it, the tool no longer says what it finds. */
  hides: boolean;
}

export interface Limits {
  /** Whether a line holds code of the user's, which no suppression may cover. */
  isUsers(line: number): boolean;
  /** How many suppressions of this rule the tool did not honour in this file. */
  failures(rule: string): number;
}

/** What a compiler, linter or analyser objects to. */
export interface Complaint {
  /** Absolute. */
  path: string;
  /** These count from 1. */
  line: number;
  column?: number | undefined;
  /** The tool's own id for it. */
  rule: string;
  message: string;
  /** One that cannot be suppressed is a failure only if the command's exit code says so. */
  isWarning?: boolean | undefined;
}
