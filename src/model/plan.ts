import type { Compiler } from "./compiler.js";
import type { Role } from "./public-types.js";
import type { Spec } from "./spec.js";
import type { Step } from "./step.js";

export interface PlannedFile {
  /** Absolute. */
  path: string;
  /** The output folder that the file must stay inside. */
  root: string;
  role: Role;
  /** It serves the whole module, and is never a conflict. */
  shared?: true | undefined;
  /** As bytes, which keeps a large batch out of the JavaScript heap, where it would cost several times its size. */
  content: Buffer;
  /** These two are set where the bytes are not plain UTF-8. */
  encoding?: string | undefined;
  text?: string | undefined;
  /** What its own spec says to do when the file exists and differs. */
  onConflict?: "overwrite" | "skip";
}

export interface SpecPlan {
  spec: Spec;
  files: PlannedFile[];
  summary: string;
  notes: string[];
  usage: string[];
  /** The members of what `wrap` found. */
  offered: string[] | undefined;
  steps: Step[];
  usersText: UsersText;
  compiler: Compiler;
  /** The methods that may close the held type, the likeliest first. */
  closers: (() => string[]) | undefined;
}

/** The user's own code among the emitted, which no suppression may cover. */
export interface UsersText {
  statements: string[];
  signatures: string[];
}

export interface Plan {
  specs: SpecPlan[];
  files: PlannedFile[];
  /** One line for each project found. */
  summaries: string[];
  notes: string[];
  /** One spec that asks for a dry run makes the whole run dry. */
  dryRun: boolean;
}

export function textOf({ text, content }: PlannedFile): string {
  return text ?? content.toString();
}
