import { resolve } from "node:path";
import type { Disk } from "../../model/disk.js";
import { type Element, rootElement } from "./xml.js";

/** How one JVM language keeps its sources. */
export interface SourceKind {
  /** The folder below `src/main` and `src/test`, which is also its name in a Gradle source set and in Spotless. */
  folder: string;
  /** The names of the files that declare types. */
  file: RegExp;
}

export interface Formatter {
  id: string;
  /** The paths are absolute. */
  command(paths: readonly string[]): string;
  /** It fails over what it cannot fix, which the check reports too. */
  isAlsoChecked?: boolean;
}

export interface Commands {
  /** Where to run them. */
  folder: string;
  /** Too little coverage fails the build, so the test command runs the whole suite. */
  hasThreshold: boolean;
  /** Their names are qualified. */
  test(classes: readonly string[]): string;
  /** Compiles the sources and the tests, and runs the build's analysers. It runs no test. */
  check: string;
  formatters: Formatter[];
}

export interface Android {
  minSdk: number | undefined;
  /** Core library desugaring is on. */
  desugars: boolean;
}

/** One of the two rule sets that come with Checkstyle, or the outermost module of the project's own. */
export type CheckstyleConfig = "google" | "sun" | Element;

/** The sources that an analyser reads: the main ones, or the tests too. */
export type Scope = "main" | "all";

/** What one Maven module's or Gradle project's build files say. */
export interface Build {
  tool: "Maven" | "Gradle";
  root: string;
  sourceRoot?: string | undefined;
  testRoot?: string | undefined;
  release?: string | undefined;
  group?: string | undefined;
  /** What Maven calls the module in its output. */
  artifact?: string | undefined;
  encoding: string | undefined;
  /** One `group:artifact:version` a line; any part may be empty. */
  dependencies: string;
  /** Those of them that the main code compiles against. */
  mainDependencies: string;
  /** The plugins that it runs, one `id:version` a line. Maven's have `group:artifact` for an id. */
  plugins: string;
  /** A parent, plugin or library that cannot be read may bring JUnit. */
  mayHideJUnit: boolean;
  /** Why the build would not run a JUnit 5 test. Without a note, it is too unsure to mention. */
  jupiterObstacle: { isCertain: boolean; note?: string } | undefined;
  /** The framework that it runs, where it has TestNG and JUnit. Nothing where that is not known. */
  runs: "junit" | "testng" | undefined;
  /** Why the build would not run a new TestNG test. */
  testNgObstacle: string | undefined;
  /** Globs for the `package/Class` of the tests that it runs. None means the usual ones. */
  testPatterns: string[];
  /** Where to paste what, as in "Add this to …". */
  addJUnit: string;
  /** It is a multiplatform module with no target that could run the code. */
  hasNoJvm?: boolean | undefined;
  /** What had to be assumed of a script, as notes. */
  assumptions?: string[];
  android?: Android | undefined;
  hasErrorProne: boolean;
  spotBugs: Scope | undefined;
  spotBugsVersion: string | undefined;
  pmd: Scope | undefined;
  cpd: Scope | undefined;
  /** The length from which CPD reports a repetition, if the build sets one. */
  cpdTokens?: number | undefined;
  /** Kotlin's compiler wants `public` spelled out. */
  hasExplicitApi: boolean;
  checkstyle: CheckstyleConfig | undefined;
  checkstyleScope: Scope | undefined;
  /** The folders of the modules that it lists. */
  modules: string[];
  /** It compiles nothing itself. */
  onlyAggregates: boolean;
  /** The build files that could not be understood. */
  broken: string[];
  /** The coordinates of a Maven parent that was not found, and may bring checks of its own. */
  unreadParent?: string | undefined;
  commands: Commands;
}

/** The rules at `location`, which is looked for in each of `folders`, and then among Checkstyle's own. */
export function checkstyleConfig(location: string, folders: string[], disk: Disk): CheckstyleConfig | undefined {
  const path = location.replace(/^file:(\/\/)?/, "").replaceAll("\\", "/");
  const xml = folders.map((folder) => disk.text(resolve(folder, path))).find(Boolean);
  if (xml) return rootElement(xml, "module");
  return (["google", "sun"] as const).find((name) => path.endsWith(`${name}_checks.xml`));
}

/** Libraries for tests that hold every class to a rule, a new one too. */
export const JUDGES_ALL = /archunit|konsist|spring-modulith|jqassistant/i;

/** Spring before 5.2, which is Spring Boot before 2.2. */
export function hasOldSpring(dependencies: string): boolean {
  return /^org\.springframework(:[^:]*:([1-4]\.|5\.[01]\.)|\.boot:[^:]*:(1\.|2\.[01]\.))/m.test(dependencies);
}

/** `1.8` is Java 8. */
export function releaseNumber(written: string | undefined): string | undefined {
  return /^(?:1[._])?(\d+)$/.exec(written ?? "")?.[1];
}
