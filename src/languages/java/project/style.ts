import { join } from "node:path";
import type { Disk } from "../../../model/disk.js";
import type { Whitespace } from "../../../model/layout.js";
import { editorconfigFor } from "../../../project/editorconfig.js";
import { whitespaceFor, whitespaceOf } from "../../../project/whitespace.js";
import type { Build, Scope } from "../../jvm/build.js";
import type { JvmProject } from "../../jvm/detect.js";
import { requiredModules } from "../../jvm/module-info.js";
import { neighboursIn, packageFolders } from "../../jvm/neighbours.js";
import { type Braces, bracesOf } from "./braces.js";
import { type CheckstyleRules, checkstyleRules } from "./checkstyle.js";
import { type ImportOrder, importOrderOf } from "./import-order.js";
import { type Nullable, nullableOf } from "./nullness.js";
import { INDENT, JAVA_SOURCES } from "./sources.js";

/** How the project writes Java in one package: as its Checkstyle asks, or else as the neighbours do. */
export interface JavaStyle extends CheckstyleRules {
  neighbours: string[];
  whitespace: Whitespace;
  importOrder: ImportOrder;
  nullable: Nullable | undefined;
  braces: Braces | undefined;
  hasSpotBugsAnnotations: boolean;
}

export function styleOf(project: JvmProject, sourceRoot: string, pkg: string, disk: Disk): JavaStyle {
  const { build } = project;
  const folders = packageFolders(sourceRoot, pkg);
  const neighbours = neighboursIn(
    [...folders, ...packageFolders(project.sourceRoot, project.basePackage).slice(0, 1)],
    JAVA_SOURCES,
    disk,
  );
  const texts = (files: string[]) => files.flatMap((file) => disk.text(file) ?? []);
  const sources = texts([...neighbours, ...folders.map((folder) => join(folder, "package-info.java"))]);
  // Few files but tests have static imports.
  const tests = () => texts(neighboursIn(packageFolders(project.testRoot, pkg), JAVA_SOURCES, disk).slice(0, 3));

  const rules = checkstyleRules(build?.checkstyle, pkg);
  const required = requiredModules(sourceRoot, disk);
  const habits = sources.map((source) => whitespaceOf(source));
  const habit = habits.find(({ indent }) => indent) ?? habits[0] ?? whitespaceOf();
  return {
    ...rules,
    neighbours,
    braces: bracesOf(rules.leftCurly ?? [], rules.rightCurly ?? [], sources),
    hasSpotBugsAnnotations:
      /:spotbugs-annotations:/.test(build?.mainDependencies ?? "") &&
      (required?.has("com.github.spotbugs.annotations") ?? true),
    // Checkstyle counts columns, which tabs may fill.
    whitespace: { ...habit, indent: habit.indent === "\t" ? "\t" : (rules.indent ?? habit.indent) },
    importOrder: rules.importOrder ?? importOrderOf([...sources, ...tests()], pkg),
    nullable: nullableOf(sources, build?.mainDependencies ?? "", required),
  };
}

/** The analysers that will read one file. */
export interface Analysers {
  errorProne: boolean;
  spotBugs: boolean;
  pmd: boolean;
  checkstyle: boolean;
  /** The number of tokens from which CPD reports a repetition. */
  cpd: number | undefined;
}

export function analysersOf(build: Build | undefined, isForTests: boolean): Analysers {
  const reads = (scope: Scope | undefined) => scope === "all" || (scope === "main" && !isForTests);
  return {
    errorProne: build?.hasErrorProne ?? false,
    spotBugs: reads(build?.spotBugs),
    pmd: reads(build?.pmd),
    checkstyle: reads(build?.checkstyleScope),
    cpd: reads(build?.cpd) ? (build?.cpdTokens ?? 100) : undefined,
  };
}

export interface LineLimit {
  columns: number;
  /** The columns that one level will take once the project's indentation is applied. */
  levelWidth: number;
}

/** The tighter of Checkstyle's and .editorconfig's limits. */
export function lineLimitFor(path: string, style: JavaStyle, disk: Disk): LineLimit | undefined {
  const asked = editorconfigFor(path, disk);
  const columns = Math.min(...[style.lineLimit, asked?.max_line_length].map((limit) => Number(limit) || Infinity));
  if (columns === Infinity) return undefined;
  const { indent = INDENT } = whitespaceFor(path, style.whitespace, INDENT, disk);
  const tabWidth = (style.lineLimit && style.tabWidth) || Number(asked?.tab_width) || INDENT.length;
  return { columns, levelWidth: indent === "\t" ? tabWidth : indent.length };
}
