import type { Disk } from "./disk.js";
import type { FileSpec, Layout } from "./layout.js";
import type { LanguageId, VariantId } from "./public-types.js";
import type { Shape } from "./shape.js";
import type { Family, OptionKey, Values } from "./values.js";

// Spec, Variant and Language name each other, so they share a file.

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
      | "lang"
      | "description"
      | "header"
      | "encoding"
      | "accessor"
      | "of"
      | "create"
      | "global"
      | "keyType"
      | "locking"
      | "framework"
      | "engine"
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
  /** The folders that the name had before it, as in `services/cache`. They lie below the usual folder or package. */
  readonly subfolder: string;
  readonly interface: string | boolean;
  /** What `--implements` or `wrap` reads. */
  readonly source: SourceChoice | undefined;
  readonly classpath: readonly string[];
  readonly only: readonly string[];
  readonly methods: readonly string[];
  readonly params: readonly Field[];
  readonly state: readonly Field[];
  readonly products: readonly string[];
  /** It holds an existing type, which `of` names or `create` makes. */
  readonly holds: boolean;
  /** The name of the method that closes the instance; or, with `closesByCode`, code that sees `instance`. */
  readonly close: string | undefined;
  readonly closesByCode: boolean;
  readonly throws: readonly string[];
  readonly async: boolean;
  /** `global` is unset, and would fit: the project decides. */
  readonly mayBeGlobal: boolean;
  readonly plain: boolean;
  readonly guard: boolean;
  readonly serializable: boolean;
  readonly reflective: boolean;
  /** The shape options that are set. */
  readonly asked: readonly { key: OptionKey; flag: string; wayOut?: string }[];
  readonly tests: boolean;
  readonly format: boolean;
  /** The project's compiler may be run. */
  readonly compile: boolean;
}

export interface Field {
  name: string;
  type: string;
}

/** Each has a file in `variants/`, and its templates in a folder of the same name. */
export interface Variant {
  id: VariantId | "wrap";
  /** Other words that people know it by. */
  aliases?: string[];
  summary: string;
  /** Ends the sentence "Use it when…", in at most 60 characters. */
  useWhen: string;
  /** The same for one language, where that differs. */
  useWhenIn?: Record<Family, string>;
  api: string[];
  guarantees: string[];
  limits: string[];
  only?: { languages: readonly LanguageId[]; because: string; nearest: VariantId };
  /** The shape options that apply. */
  options: OptionKey[];
  /** Why a shape option that might seem to apply does not. */
  refuses?: Partial<Record<OptionKey, string>>;
  /** Why it cannot take a value of an option that it has, in this language or beside these other values. */
  objection?(key: OptionKey, values: Values, language: Family): string | undefined;
  /** Options that it takes from flags and specs alone. A default that was written for another variant would change its API. */
  notByDefault?: OptionKey[];
  /** What it is whether asked or not. */
  implies?: Pick<Values, "async" | "global" | "close">;
  /** Its accessor declares what `--throws` names, where others wrap it. */
  declaresThrows?: true;
  /** Names that its code uses where the parameters are in scope. */
  takenParams?: string[];
  /** The class's own members, which the user's cannot share a name with. Java: `name/arity`. */
  reserved?: Partial<Record<Family, string[]>>;
  /** The packages that its code imports, by language. */
  needs?(spec: Spec): Partial<Record<Family, string[]>>;
  /** Its source file is legacy code to put behind an interface, and not an interface to implement. */
  wraps?: true;
  /** The first gets the description. */
  files(spec: Spec): FileSpec[];
  /** Template values of its own. */
  values?(spec: Spec, shape: Shape): Record<string, unknown>;
  /** Whether a test can be written, and what to say of it in place of the shape's own notes. */
  test?(spec: Spec, shape: Shape): { isPossible: boolean; note: string };
  /** How to call the result. */
  usage(spec: Spec, shape?: Shape): string[];
}

export function supports(variant: Variant, language: Language): boolean {
  return variant.only?.languages.includes(language.id) ?? true;
}

/** How surely a folder is the root of a project in some language. */
export const CLAIM = { none: 0, weak: 1, sources: 2, buildFile: 3, buildFileAndSources: 4 };

export interface Language {
  id: LanguageId;
  family: Family;
  /** Its short name for `--lang`. */
  alias?: string;
  label: string;
  extensions: readonly string[];
  /** Another language, whose interfaces its classes can implement. */
  alsoImplements?: LanguageId;
  keywords: ReadonlySet<string>;
  /** Types that the compiler or test runner leans on even where the code does not name them. */
  reservedTypes: ReadonlySet<string>;
  stringType: string;
  /** Two sample keys of that type. */
  stringKeys: readonly [string, string];
  /** The names of closing methods that are no identifiers. */
  symbolKeys?: readonly string[];
  /** Nothing else hides a constructor in it, so `--guard` is on wherever it applies. */
  guardsByDefault?: true;
  /** Its compiler rejects a byte-order mark. */
  rejectsByteOrderMark?: true;
  /** One level of indentation in the templates. */
  indent: string;
  /** `from` is where the search began, at or below `folder`. */
  claims(folder: string, disk: Disk, from: string): number;
  /** Finds the project, and settles where and how this spec's files are written in it. */
  layout(spec: Spec, disk: Disk): Promise<Layout>;
  /** The lines of a user's text, made safe to stand in a block comment. */
  commentLines(lines: string[], kind: "doc" | "plain"): string[];
}
