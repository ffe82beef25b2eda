import type { Compiler } from "./compiler.js";
import type { Role } from "./public-types.js";
import type { Shape } from "./shape.js";
import type { Step } from "./step.js";
import type { Values } from "./values.js";

export interface FileSpec {
  /** Templates know the file's type as `types.<id>`. */
  id: string;
  role: Role;
  /** The type that it declares. For a test, the type under test, until the language names the file. */
  name: string;
  /** Below `templates/<language>/`, without the extension. */
  template: string;
  /** What else it exports, by id. */
  exports?: Record<string, string>;
  /** The last word of `name`, where a framework's custom sets it off with a dot: `clock.module.ts`. */
  dottedSuffix?: string;
  /** The key that a factory makes it for. */
  product?: string;
  /** It serves the whole module: it is written once, and later runs find it and leave it as it is. */
  shared?: true;
}

export interface PlacedFile extends FileSpec {
  /** Absolute. */
  path: string;
  /** The output folder that the file must stay inside. */
  root: string;
}

export interface Whitespace {
  /** One level. Nothing means the language's usual one. */
  indent: string | undefined;
  lineEnd: "\n" | "\r\n";
}

export interface Layout {
  /** The project's folder, or the working directory when there is none. */
  root: string;
  /** What was found, in one line. */
  summary: string;
  /** What was assumed or is missing. */
  notes: string[];
  whitespace: Whitespace;
  /** The encoding that the build reads sources in, where it names one. */
  encoding?: string | undefined;
  /** Some of the project's source files, the nearest to the new ones first, to take habits from. */
  neighbours: readonly string[];
  /** The framework, where its development server loads a module again after an edit. */
  hotReloads?: string | undefined;
  /** False where the project certainly has no runner, so that a test would break its build. */
  runsTests: boolean;
  /** The settled values of the options that the project decides. */
  settled: Pick<Values, "package" | "testFramework">;
  place(file: FileSpec): PlacedFile;
  /** Parses the spec's signatures, types and source file. It loads a parser, so it is called only when there are any. */
  readShape(encoding: string | undefined): Promise<Shape>;
  /** The template values that are the language's own. */
  values(file: PlacedFile, all: readonly PlacedFile[], shape: Shape): Record<string, unknown>;
  /** Turns rendered text into a source file: imports gathered, references named, clashes refused. */
  finish(body: string, file: PlacedFile, all: readonly PlacedFile[], shape: Shape): string | Promise<string>;
  /** Notes on what the finished files need and the project lacks. */
  review?(files: readonly { path: string; content: string; role: Role }[]): string[];
  /** The project's formatter, where that is its runtime's and not a package. */
  formatter?(file: { path: string; content: string }): Promise<string>;
  compiler: Compiler;
  /** What to run once the files are there, in order. */
  steps: Step[];
}
