import type { Complaint } from "./step.js";

/** The project's own compiler, for files that are not written yet. */
export interface Compiler {
  /** Specs with the same id share a module, and are compiled together. */
  id: string;
  /** A text says why it could not tell, and ends the sentence "…not compiled, because". */
  compile(drafts: readonly Draft[]): Promise<CompileError[] | string>;
}

export interface Draft {
  /** Absolute. */
  path: string;
  text: string;
  /** It is a test, a fake or their support. */
  isForTests: boolean;
  /** It holds the user's code. The others are there only to be imported. */
  isJudged: boolean;
}

/** An error in a draft. */
export interface CompileError extends Complaint {
  /** It may only mean that a package, a jar or generated code is not there yet. */
  isDoubtful: boolean;
}
