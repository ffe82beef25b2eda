import type { Complaint } from "../../../model/step.js";
import type { Build } from "../build.js";
import type { Declaration, Outline } from "./outline.js";
import type { Sources } from "./sources.js";

/** A compiler or analyser that a build may run. */
export interface Analyser {
  /** The Maven goals, as `plugin:goal`, and the Gradle tasks that run it. */
  runs: RegExp;
  /** Its failure leaves nothing for the rest of the build to work on. */
  compiles?: true;
  maven?: {
    artifact: string;
    goal: string;
    /** With this flag it still says what it finds, but lets the build go on. */
    lenient: string;
    skip: string;
  };
  /** Makes it say, under Maven, all that `read` needs. */
  mavenFlags?: string;
  /** What it objects to in the output of a goal or task. */
  read(output: string, sources: Sources): Finding[];
  /** The ways to suppress a finding, the narrowest first. Of one that is a list, any part helps. */
  suppressions(finding: Finding, outline: Outline, build: Build): (Suppression | Suppression[])[];
}

export interface Finding extends Complaint {
  /** Where it is about several lines. */
  lastLine?: number | undefined;
}

export type Suppression = Annotation | Comments;

export interface Annotation {
  on: Declaration;
  /** Such as `SuppressWarnings`. */
  annotation: string;
  id: string;
  /** The finding is that this one is there for nothing, so it goes. */
  isNeedless?: true;
  /** Lines that the top-level type needs among its members. */
  members?: string[];
}

/** The texts of line comments around the lines from `first` to `last`. */
export interface Comments {
  first: number;
  last: number;
  above?: string;
  beside?: string;
  below?: string;
}

/** The language's own annotation, on each declaration around a finding. */
export function annotations(finding: Finding, id: string, outline: Outline): Annotation[] {
  return outline.around(finding).map((on) => ({ on, annotation: outline.annotation, id }));
}

/** Of a pattern with the groups `path`, `line`, `rule` and `message`, and perhaps `column` and `level`. */
export function findingsIn(output: string, pattern: RegExp, sources: Sources): (Finding & { level: string })[] {
  return Array.from(output.matchAll(pattern), ({ groups = {} }) => ({
    path: sources.locate(groups.path ?? ""),
    line: Number(groups.line) || 1,
    column: Number(groups.column) || undefined,
    rule: groups.rule ?? "",
    message: groups.message?.trim() ?? "",
    level: groups.level?.toLowerCase() ?? "",
  }));
}

/** The errors. Where a tool failed with none, it was over its warnings. */
export function gravest<T extends { level: string }>(findings: T[]): T[] {
  const errors = findings.filter(({ level }) => level.startsWith("e"));
  return errors.length > 0 ? errors : findings.filter(({ level }) => level.startsWith("w"));
}
