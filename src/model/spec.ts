import type { Language } from "./language.js";
import type { Values } from "./values.js";
import type { Variant } from "./variant.js";

/** A file of the user's, and the type in it that they chose with `File.java#Type`. */
export interface SourceChoice {
  path: string;
  /** The path as the user wrote it, for messages. */
  shown: string;
  type: string | undefined;
}

/** One generation, checked and complete. Paths are absolute. What the project decides is still unset. */
export interface Spec
  extends Readonly<
    Pick<
      Values,
      | "description"
      | "header"
      | "keyType"
      | "locking"
      | "framework"
      | "out"
      | "testOut"
      | "package"
      | "fileCase"
      | "testFramework"
      | "templates"
      | "force"
      | "skipExisting"
      | "dryRun"
    >
  > {
  readonly variant: Variant;
  readonly language: Language;
  readonly cwd: string;
  /** Where the search for the project starts. */
  readonly anchor: string;
  /** Empty for `wrap`, which takes it from the source. */
  readonly name: string;
  readonly interface: string | boolean;
  /** What `--implements` or `wrap` reads. */
  readonly source: SourceChoice | undefined;
  readonly methods: readonly string[];
  readonly params: readonly Field[];
  readonly state: readonly Field[];
  readonly products: readonly string[];
  readonly guard: boolean;
  readonly serializable: boolean;
  readonly reflective: boolean;
  readonly tests: boolean;
  readonly format: boolean;
}

export interface Field {
  name: string;
  type: string;
}
