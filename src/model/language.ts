import type { Disk } from "./disk.js";
import type { LanguageId } from "./public-types.js";
import type { Shape } from "./shape.js";
import type { Spec } from "./spec.js";
import type { FileSpec } from "./variant.js";

/** How surely a folder is the root of a project in some language. */
export const CLAIM = { none: 0, weak: 1, buildFile: 2, buildFileAndSources: 3 };

export interface Language {
  id: LanguageId;
  label: string;
  extensions: readonly string[];
  keywords: ReadonlySet<string>;
  /** Types that the compiler or test runner leans on even where the code does not name them. */
  reservedTypes: ReadonlySet<string>;
  stringType: string;
  /** Two sample keys of that type. */
  stringKeys: readonly [string, string];
  /** One level of indentation in the templates. */
  indent: string;
  claims(folder: string, disk: Disk): number;
  /** Finds the project, and settles where and how this spec's files are written in it. */
  layout(spec: Spec, disk: Disk): Promise<Layout>;
  /** The lines of a user's text, made safe to stand in a block comment. */
  commentLines(lines: string[], kind: "doc" | "plain"): string[];
}

export interface PlacedFile extends FileSpec {
  /** Absolute. */
  path: string;
  /** The output folder that the file must stay inside. */
  root: string;
}

export interface Layout {
  /** The project's folder, or the working directory when there is none. */
  root: string;
  /** What was found, in one line. */
  summary: string;
  /** What was assumed or is missing. */
  notes: string[];
  whitespace: Whitespace;
  /** The settled values of the options that the project decides. */
  settled: Pick<Spec, "package" | "testFramework">;
  place(file: FileSpec): PlacedFile;
  /** Parses the spec's signatures, types and source file. It loads a parser, so it is called only when there are any. */
  readShape(): Promise<Shape>;
  /** The template values that are the language's own. */
  values(file: PlacedFile, all: readonly PlacedFile[], shape: Shape): Record<string, unknown>;
  /** Turns rendered text into a source file: imports gathered, references named, clashes refused. */
  finish(body: string, file: PlacedFile, all: readonly PlacedFile[], shape: Shape): string;
  /** The command that runs one test file, and the folder to run it in. */
  testCommand(file: PlacedFile): { command: string; folder: string } | undefined;
}

export interface Whitespace {
  /** One level. Nothing means the language's usual one. */
  indent: string | undefined;
  lineEnd: "\n" | "\r\n";
}
