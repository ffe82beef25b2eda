export type VariantId =
  | "eager"
  | "lazy"
  | "holder"
  | "enum"
  | "async"
  | "configured"
  | "multiton"
  | "scoped"
  | "registry"
  | "factory"
  | "di"
  | "cluster";

export type TestFramework =
  "junit5" | "junit4" | "testng" | "vitest" | "jest" | "node" | "mocha" | "jasmine" | "ava" | "bun" | "deno";

export type LanguageId = "java" | "kotlin" | "typescript" | "javascript";

/** One thing to generate. The keys are the command's flags in camelCase. */
export interface SpecInput {
  variant?: VariantId | (string & {});
  name?: string;
  /** A legacy source file to put behind an interface, in place of `variant` and `name`. */
  wrap?: string;
  lang?: LanguageId | "ts" | "js" | "kt" | (string & {});
  description?: string;
  /** `false` leaves out the one that the neighbours share. */
  header?: string | false;
  /** That of a source file which is not Unicode. */
  encoding?: string;
  /** `true` names the interface `NameApi`. */
  interface?: boolean | string;
  implements?: string;
  /** Jars, or folders of jars or classes, where the build does not lead to them. */
  classpath?: string | readonly string[];
  /** For `wrap`: the static member or export that hands out the instance. */
  accessor?: string;
  /** For `wrap`: the only members to keep. */
  only?: readonly string[];
  /** An existing type for the accessor to return: `java.net.http.HttpClient`, `pg#Pool`. */
  of?: string;
  /** The code that makes it: imports, then an expression or statements. */
  create?: string;
  /** A file that holds that code. */
  createFrom?: string;
  /** The method that `dispose()` calls, or code that sees `instance`. `true` means `close`. */
  close?: boolean | string;
  /** The short form that an expert writes by hand. */
  plain?: boolean;
  throws?: readonly string[];
  async?: boolean;
  global?: boolean;
  methods?: readonly string[];
  params?: readonly string[];
  products?: readonly string[];
  keyType?: string;
  locking?: "double-checked" | "synchronized" | "lock";
  guard?: boolean;
  serializable?: boolean;
  state?: readonly string[];
  reflective?: boolean;
  framework?: "none" | "spring" | "guice" | "nest" | "tsyringe";
  engine?: "postgres" | "zookeeper";
  /** The folder to generate this spec from, relative to the run's own. */
  cwd?: string;
  out?: string;
  testOut?: string;
  package?: string;
  fileCase?: "kebab" | "pascal" | "camel";
  testFramework?: TestFramework;
  tests?: boolean;
  dryRun?: boolean;
  force?: boolean;
  skipExisting?: boolean;
  format?: boolean;
  /** `false` writes the files without asking the project's compiler first. */
  compile?: boolean;
  templates?: string;
}

/** Specs that share defaults. A default applies only to the specs that it fits. */
export interface SpecBatch {
  version?: 1;
  defaults?: SpecInput;
  generate: readonly SpecInput[];
}

export type Specs = SpecInput | readonly SpecInput[] | SpecBatch;

export interface PlanOptions {
  /** Where the project is looked for and paths start. Default: the process's working directory. */
  cwd?: string;
}

export interface GenerateOptions extends PlanOptions {
  /** Overwrite files that differ. */
  force?: boolean;
  /** Keep files that differ, and write the rest. */
  skipExisting?: boolean;
  /** Write nothing, and return each file's content. */
  dryRun?: boolean;
}

export type Role = "source" | "interface" | "fake" | "test";

export type Status = "created" | "overwritten" | "unchanged" | "skipped" | "conflict";

export interface PlanResult {
  /** `path` is relative to `cwd`, with forward slashes. */
  files: { path: string; role: Role; content: string }[];
  notes: string[];
}

export interface FileReport {
  /** Relative to `cwd`, with forward slashes. */
  path: string;
  role: Role;
  status: Status;
  /** Only in a dry run. */
  content?: string;
}

/** A command to run once the files are there. */
export interface NextStep {
  kind: "format" | "check" | "test";
  /** For a POSIX shell. */
  command: string;
  /** Relative to `cwd`, with forward slashes. */
  cwd: string;
}

export interface GenerateResult {
  ok: true;
  files: FileReport[];
  notes: string[];
  next: NextStep[];
}

export interface VariantInfo {
  readonly id: VariantId;
  readonly summary: string;
  readonly useWhen: string;
  readonly languages: readonly LanguageId[];
  readonly api: readonly string[];
  readonly guarantees: readonly string[];
  readonly limits: readonly string[];
  /** The spec keys that shape this variant. */
  readonly options: readonly string[];
}

export type ErrorCode =
  "bad-input" | "bad-source" | "bad-template" | "io" | "conflict" | "out-of-date" | "verify" | "cancelled";

export type Rule =
  | "missing-volatile"
  | "missing-second-check"
  | "published-early"
  | "unsynchronized-lazy"
  | "check-then-put"
  | "await-race"
  | "kept-rejection"
  | "missing-read-resolve"
  | "open-constructor"
  | "ignored-arguments";

export type Severity = "error" | "warning" | "note";

export interface AuditOptions {
  /** Where paths start. Default: the process's working directory. */
  cwd?: string;
  /** Make the fixes that are certain: in all files, or, when it rejects, in none. */
  fix?: boolean;
}

export interface SingletonReport {
  /** Relative to `cwd`, with forward slashes. */
  path: string;
  line: number;
  name: string;
  variant: VariantId;
}

export interface FindingReport {
  /** Relative to `cwd`, with forward slashes. */
  path: string;
  line: number;
  rule: Rule;
  severity: Severity;
  /** What can go wrong, then what to do. */
  message: string;
  fixable: boolean;
}

export interface AuditResult {
  /** No finding is an error. */
  ok: boolean;
  singletons: SingletonReport[];
  /** After a fix, those that are left. */
  findings: FindingReport[];
  skipped: { path: string; reason: string }[];
  /** Only with `fix`: what was put right, at the lines where it stood. */
  fixed?: FindingReport[];
}
