import type { CheckOutput, Pass } from "../../../model/step.js";
import type { Build } from "../build.js";

/** What one goal or task printed. */
export interface Part {
  /** `plugin:goal`, or the task's. */
  name: string;
  output: string;
  /** The module's name, if it is not the one with the new files. */
  otherModule?: string | undefined;
  /** What the build gave as the reason, if it failed here. */
  failure?: string | undefined;
}

/** How to read one build tool's output. */
export interface Log {
  flags: string;
  /** The parts whose findings count. */
  parts(text: string, run: CheckOutput, build: Build): Part[];
  /** The flags that may get the build past a failed part, in the order to try them. Nothing if it went on anyway. */
  passes(part: Part): Pass[] | undefined;
}
