import { LANGUAGES } from "../languages/index.js";
import { RUNNERS } from "../languages/typescript/runners/index.js";
import type { LanguageId } from "../model/public-types.js";
import { AWAITING, ON_THE_JVM, type OptionKey, SCRIPTS } from "../model/values.js";
import { kebabCase } from "../text/case.js";

export interface Choice {
  value: string;
  hint?: string;
  aliases?: readonly string[];
  languages?: readonly LanguageId[];
}

export interface Option {
  key: OptionKey;
  group: "What" | "Shape" | "Where" | "Tests" | "Writing" | "Auditing" | "Talking";
  /** `switch-or-text` is on, off or a name. */
  kind: "text" | "list" | "switch" | "switch-or-text";
  help: string;
  /** The flag without its dashes, where that is not the key in kebab-case. */
  flag?: string;
  short?: string;
  /** What help calls the value. */
  value?: string;
  path?: "file" | "folder";
  choices?: readonly Choice[];
  /** Choices that people ask for and that we leave out, each with what to write instead. */
  declined?: Record<string, string>;
  /** The only languages that it has a meaning in. */
  languages?: readonly LanguageId[];
  /** A switch that starts on, so that its flag is `--no-…`. */
  onByDefault?: true;
  /** Text that `false`, or `--no-…`, turns off. */
  canBeOff?: true;
  /** Without this, the option may stand in a flag, a spec and the config file. */
  only?: "flag" | "spec" | "flag-or-spec";
  /** A list whose flag may stand alone, to be asked for its items. That gives one empty item. */
  asksAlone?: true;
  /** What the wizard asks. */
  question?: string;
}

/** The one table behind the flags, help, prompts, validation, completion and JSON Schemas. */
export const OPTIONS: readonly Option[] = [
  { key: "variant", group: "What", kind: "text", value: "variant", help: "the variant, as a flag" },
  { key: "name", group: "What", kind: "text", value: "name", help: "the name, as a flag", only: "flag-or-spec" },
  {
    key: "wrap",
    group: "What",
    kind: "text",
    path: "file",
    help: "a legacy singleton or static class to put behind an interface",
    only: "spec",
  },
  {
    key: "lang",
    group: "What",
    kind: "text",
    value: "language",
    help: "the language",
    choices: LANGUAGES.map(({ id, alias }) => ({ value: id, aliases: alias ? [alias] : [] })).sort((a, b) =>
      a.value < b.value ? -1 : 1,
    ),
  },
  {
    key: "description",
    group: "What",
    kind: "text",
    value: "text",
    help: "the first lines of the class comment",
    question: "Description",
  },
  {
    key: "header",
    group: "What",
    kind: "text",
    value: "text",
    help: "a comment atop each file (default: the neighbours')",
    canBeOff: true,
  },
  { key: "encoding", group: "What", kind: "text", value: "name", help: "that of a spec or source that is not Unicode" },
  {
    key: "classpath",
    group: "What",
    kind: "list",
    value: "path",
    path: "file",
    help: "jars or classes that a source needs",
    languages: ON_THE_JVM,
  },
  {
    key: "of",
    group: "Shape",
    kind: "text",
    value: "type",
    help: "hold an existing type: java.time.Clock, pg#Pool",
  },
  {
    key: "create",
    group: "Shape",
    kind: "text",
    value: "code",
    help: "how to make it, as its docs show, imports and all",
  },
  {
    key: "createFrom",
    group: "Shape",
    kind: "text",
    value: "file",
    path: "file",
    help: "the same from a file, or - for standard input",
    only: "flag-or-spec",
  },
  {
    key: "close",
    group: "Shape",
    kind: "switch-or-text",
    value: "method",
    help: "add dispose(), which runs this method or code",
    question: "Method or code that closes it (empty for close)",
  },
  {
    key: "throws",
    group: "Shape",
    kind: "list",
    value: "type",
    help: "a checked exception of building it",
    languages: ["java"],
    question: "Checked exception",
  },
  { key: "plain", group: "Shape", kind: "switch", help: "the short form: no reset, seam or support file" },
  { key: "async", group: "Shape", kind: "switch", help: "await the building", languages: AWAITING },
  { key: "global", group: "Shape", kind: "switch", help: "survive hot reload, on globalThis", languages: SCRIPTS },
  {
    key: "interface",
    group: "Shape",
    kind: "switch-or-text",
    value: "name",
    help: "add an interface (NameApi unless named)",
    question: "Interface name (empty for NameApi)",
  },
  {
    key: "implements",
    group: "Shape",
    kind: "text",
    value: "file",
    path: "file",
    help: "implement an existing interface",
    question: "Path of the interface's file (empty to go on)",
  },
  {
    key: "accessor",
    group: "Shape",
    kind: "text",
    value: "name",
    help: "wrap: what hands out the instance",
    only: "flag-or-spec",
  },
  {
    key: "only",
    group: "Shape",
    kind: "list",
    value: "method",
    help: "wrap: keep this; alone, a checklist",
    only: "flag-or-spec",
    asksAlone: true,
  },
  {
    key: "methods",
    flag: "method",
    group: "Shape",
    kind: "list",
    value: "signature",
    help: "add a method, in the language's syntax",
    question: "Method signature",
  },
  {
    key: "params",
    flag: "param",
    group: "Shape",
    kind: "list",
    value: "name:type",
    help: "an argument that building it needs",
    question: "Parameter, as name:type",
  },
  {
    key: "products",
    flag: "product",
    group: "Shape",
    kind: "list",
    value: "name",
    help: "a kind that the factory makes",
    question: "Product",
  },
  {
    key: "keyType",
    group: "Shape",
    kind: "text",
    value: "type",
    help: "the multiton's key (default: a string)",
    question: "Key type (empty for a string)",
  },
  {
    key: "locking",
    group: "Shape",
    kind: "text",
    value: "kind",
    help: "how lazy locks",
    languages: ["java"],
    question: "Locking",
    choices: [
      { value: "double-checked", hint: "no lock once built" },
      { value: "synchronized", hint: "the simplest; locks on every call" },
      { value: "lock", hint: "a ReentrantLock; does not pin virtual threads" },
    ],
  },
  {
    key: "guard",
    group: "Shape",
    kind: "switch",
    help: "make reflective construction fail",
    languages: ["java", ...SCRIPTS],
  },
  {
    key: "serializable",
    group: "Shape",
    kind: "switch",
    help: "deserialize to the one instance",
    languages: ON_THE_JVM,
  },
  {
    key: "state",
    group: "Shape",
    kind: "list",
    value: "name:type",
    help: "a field that deserializing restores",
    languages: ["java"],
    question: "Field that deserializing restores, as name:type",
  },
  { key: "reflective", group: "Shape", kind: "switch", help: "add forClassName() to the factory", languages: ["java"] },
  {
    key: "framework",
    group: "Shape",
    kind: "text",
    value: "name",
    help: "wire di into a container",
    question: "Container",
    declined: {
      angular: 'Put @Injectable({ providedIn: "root" }) on the class',
      koin: "Write single<Api> { Implementation(get()) } in a module",
      hilt: "Put @Singleton on the class, and @Inject on its constructor",
      dagger: "Put @Singleton on the class, and @Inject on its constructor",
      cdi: "Put @ApplicationScoped on the class",
    },
    choices: [
      { value: "none", hint: "a provider class" },
      { value: "spring", languages: ON_THE_JVM },
      { value: "guice", languages: ON_THE_JVM },
      { value: "nest", languages: ["typescript"], aliases: ["nestjs"] },
      { value: "tsyringe", languages: ["typescript"] },
    ],
  },
  {
    key: "engine",
    group: "Shape",
    kind: "text",
    value: "name",
    help: "what elects the cluster's one",
    question: "What elects it",
    choices: [
      { value: "postgres", hint: "a lease row in your database" },
      { value: "zookeeper", hint: "through Curator", languages: ON_THE_JVM },
    ],
  },
  {
    key: "cwd",
    short: "C",
    group: "Where",
    kind: "text",
    value: "dir",
    path: "folder",
    help: "run as if started in this folder",
    only: "flag-or-spec",
  },
  {
    key: "out",
    group: "Where",
    kind: "text",
    value: "dir",
    path: "folder",
    help: "the folder; on the JVM, the source root",
  },
  { key: "testOut", group: "Where", kind: "text", value: "dir", path: "folder", help: "the same, for tests and fakes" },
  {
    key: "package",
    group: "Where",
    kind: "text",
    value: "name",
    help: "the package",
    languages: ON_THE_JVM,
    question: "Package",
  },
  {
    key: "fileCase",
    group: "Where",
    kind: "text",
    value: "case",
    help: "how files are named",
    languages: SCRIPTS,
    choices: [
      { value: "kebab", aliases: ["kebabcase"] },
      { value: "pascal", aliases: ["pascalcase"] },
      { value: "camel", aliases: ["camelcase"] },
    ],
  },
  {
    key: "testFramework",
    group: "Tests",
    kind: "text",
    value: "name",
    help: "what the tests run on",
    choices: [
      { value: "junit5", languages: ON_THE_JVM, hint: "serves JUnit 6 too", aliases: ["junit6", "jupiter"] },
      { value: "junit4", languages: ON_THE_JVM },
      { value: "testng", languages: ON_THE_JVM },
      ...RUNNERS.map(({ id, label, aliases }) => ({
        value: id,
        languages: SCRIPTS,
        ...(aliases && { aliases, hint: label }),
      })),
    ],
  },
  { key: "tests", group: "Tests", kind: "switch", help: "emit no tests or fakes", onByDefault: true },
  { key: "dryRun", group: "Writing", kind: "switch", help: "say what would be written", only: "flag-or-spec" },
  { key: "diff", group: "Writing", kind: "switch", help: "a dry run that shows the changes", only: "flag" },
  { key: "check", group: "Writing", kind: "switch", help: "exit 3 if a file is missing or differs", only: "flag" },
  { key: "force", group: "Writing", kind: "switch", help: "overwrite files that differ", only: "flag-or-spec" },
  { key: "skipExisting", group: "Writing", kind: "switch", help: "keep files that differ", only: "flag-or-spec" },
  { key: "stdout", group: "Writing", kind: "switch", help: "print the files and write none", only: "flag" },
  {
    key: "verify",
    group: "Writing",
    kind: "switch",
    help: "then run the project's fixers, checks and tests",
    only: "flag",
  },
  { key: "format", group: "Writing", kind: "switch", help: "run none of the project's tools", onByDefault: true },
  {
    key: "compile",
    group: "Writing",
    kind: "switch",
    help: "do not compile your code before writing",
    onByDefault: true,
  },
  {
    key: "templates",
    group: "Writing",
    kind: "text",
    value: "dir",
    path: "folder",
    help: "templates that replace the built-in ones",
  },
  { key: "fix", group: "Auditing", kind: "switch", help: "make the fixes that are certain", only: "flag" },
  {
    key: "failOn",
    group: "Auditing",
    kind: "text",
    value: "level",
    help: "exit 4 on a finding this grave (default error)",
    choices: [{ value: "error" }, { value: "warning" }, { value: "note" }, { value: "never" }],
    only: "flag",
  },
  { key: "sarif", group: "Auditing", kind: "switch", help: "print a SARIF 2.1.0 log", only: "flag" },
  { key: "yes", short: "y", group: "Talking", kind: "switch", help: "never ask", only: "flag" },
  { key: "json", group: "Talking", kind: "switch", help: "print one JSON object; never ask", only: "flag" },
  { key: "quiet", group: "Talking", kind: "switch", help: "print no report or notes", only: "flag" },
];

export const FLAG_OPTIONS = OPTIONS.filter((option) => option.only !== "spec");

export type Place = "flag" | "spec" | "config";

export function allowedIn(option: Option, place: Place): boolean {
  return option.only === undefined || option.only.includes(place);
}

export function optionFor(key: OptionKey): Option {
  return OPTIONS.find((option) => option.key === key) as Option;
}

/** The flag as users type it: `--key-type`, `--no-tests`. */
export function flagOf(option: Option): string {
  return `--${option.onByDefault ? "no-" : ""}${option.flag ?? kebabCase(option.key)}`;
}

/** What follows the flag in help: ` <type>`, or ` [name]` where it may be left out. */
export function placeholderOf({ kind, value, asksAlone }: Option): string {
  if (kind === "switch") return "";
  return kind === "switch-or-text" || asksAlone ? ` [${value}]` : ` <${value}>`;
}

/** Every flag, with the opposites and the two that are no options. */
export function allFlags(): string[] {
  return [
    ...FLAG_OPTIONS.flatMap((option) => [flagOf(option), oppositeFlagOf(option) ?? []].flat()),
    "--help",
    "--version",
  ];
}

/** The flag that undoes what the config file or the project may have set. */
export function oppositeFlagOf(option: Option): string | undefined {
  if (!(option.kind.startsWith("switch") || option.canBeOff) || option.only) return undefined;
  return `--${option.onByDefault ? "" : "no-"}${kebabCase(option.key)}`;
}

export function choicesIn(option: Option, language: LanguageId): Choice[] {
  return (option.choices ?? []).filter((choice) => choice.languages?.includes(language) ?? true);
}
