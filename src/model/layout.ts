import type { Role } from "./public-types.js";
import type { Shape } from "./shape.js";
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
  /** The settled values of the options that the project decides. */
  settled: Pick<Values, "package" | "testFramework">;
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
