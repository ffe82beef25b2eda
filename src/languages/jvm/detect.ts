import { join } from "node:path";
import type { Disk } from "../../model/disk.js";
import { CLAIM } from "../../model/spec.js";
import { shownPath } from "../../project/paths.js";
import type { SourceKind } from "./build.js";
import { type Build, type JUnit, junitIn, otherTestsIn } from "./build.js";
import { GRADLE_SCRIPTS, readGradle } from "./gradle.js";
import { readMaven } from "./maven.js";
import { packagePartFault } from "./packages.js";

const MAX_MODULE_DEPTH = 4;
export interface JvmProject {
  root: string;
  label: string;
  release: string | undefined;
  sourceRoot: string;
  testRoot: string;
  /** The source roots of the modules around it, where a type that it uses may be declared. */
  readonly otherRoots: string[];
  basePackage: string;
  basePackageIsGuess: boolean;
  junit: JUnit | undefined;
  /** A test framework that we cannot write for. */
  otherTests: string | undefined;
  dependencies: string;
  mainDependencies: string;
  isAndroid: boolean;
  /** One of its source files, to take the habits from. */
  example: string | undefined;
  notes: string[];
  testCommand: Build["testCommand"] | undefined;
  commandFolder: string;
}

export function claimsJvm(folder: string, kind: SourceKind, disk: Disk): number {
  if (!["pom.xml", ...GRADLE_SCRIPTS].some((name) => disk.isFile(join(folder, name)))) return CLAIM.none;
  return disk.isFolder(join(folder, "src/main", kind.folder)) ? CLAIM.buildFileAndSources : CLAIM.buildFile;
}

function readBuild(folder: string, anchor: string, kind: SourceKind, disk: Disk): Build | Promise<Build> {
  return disk.isFile(join(folder, "pom.xml")) ? readMaven(folder, disk) : readGradle(folder, anchor, kind, disk);
}

export async function detectJvm(cwd: string, anchor: string, kind: SourceKind, disk: Disk): Promise<JvmProject> {
  const nearest = disk.upFrom(anchor).find((folder) => claimsJvm(folder, kind, disk));
  const notes: string[] = [];
  let build = nearest === undefined ? undefined : await readBuild(nearest, anchor, kind, disk);
  for (let depth = 0; build?.onlyAggregates && depth < MAX_MODULE_DEPTH; depth++) {
    const modules = build.modules.filter((folder) => disk.isFolder(folder));
    const module = modules.find((folder) => disk.isFolder(join(folder, "src"))) ?? modules[0];
    if (!module) break;
    notes[0] = `This build has modules, so assumed ${shownPath(cwd, module)}; -C <folder> picks another.`;
    build = await readBuild(module, module, kind, disk);
  }
  for (const file of build?.broken ?? []) {
    notes.push(
      `Could not understand ${shownPath(cwd, file)}, so assumed the defaults; --out, --package and --test-framework change them.`,
    );
  }

  const usualRoot = new RegExp(String.raw`^(.*)[\\/]src[\\/](?:main|test)[\\/]${kind.folder}(?:[\\/]|$)`);
  const root = build?.root ?? usualRoot.exec(anchor)?.[1] ?? cwd;
  const sourceRoot = build?.sourceRoot ?? join(root, "src/main", kind.folder);
  const testRoot = build?.testRoot ?? join(root, "src/test", kind.folder);
  const dependencies = build?.dependencies ?? "";
  const { parts: base = [], isGuess = false } = build ? basePackage(sourceRoot, build.group, kind, disk) : {};
  const imported = () => testImports(testRoot, kind, disk);
  const junit = junitIn(dependencies) ?? junitIn(imported());
  return {
    root,
    label: build ? `${build.tool} project` : "No project found",
    release: build?.release,
    sourceRoot,
    testRoot,
    get otherRoots() {
      const top = disk.upFrom(root).findLast((folder) => claimsJvm(folder, kind, disk)) ?? root;
      return [top, ...disk.list(top).folders.map((name) => join(top, name))].map((folder) =>
        join(folder, "src/main", kind.folder),
      );
    },
    basePackage: base.join("."),
    basePackageIsGuess: isGuess,
    junit,
    otherTests: junit ? undefined : otherTestsIn(`${dependencies}\n${imported()}`),
    dependencies,
    mainDependencies: build?.mainDependencies ?? "",
    isAndroid: build?.isAndroid ?? false,
    example: disk.sample(join(sourceRoot, ...base), kind.file, { enough: 1 })[0],
    notes,
    testCommand: build?.testCommand,
    commandFolder: build?.commandFolder ?? root,
  };
}

/**
 * The deepest package that holds all of the sources. Of several trees, the group's, or else the fullest, which is
 * a guess. With no sources to go by, the build's group.
 */
function basePackage(
  sourceRoot: string,
  group: string | undefined,
  kind: SourceKind,
  disk: Disk,
): { parts: string[]; isGuess: boolean } {
  const fromGroup = (group ?? "").split(".").filter(Boolean).map(asPackagePart);
  const size = (tree: string) =>
    disk.sample(join(sourceRoot, tree), kind.file).length + (tree === fromGroup[0] ? 0.5 : 0);
  const holdsSources = (parts: string[]) =>
    disk.list(join(sourceRoot, ...parts)).files.some((file) => kind.file.test(file));
  const packagesIn = (parts: string[]) =>
    holdsSources(parts) ? [] : disk.list(join(sourceRoot, ...parts)).folders.filter((name) => !packagePartFault(name));

  const trees = packagesIn([]);
  const isGuess = trees.length > 1;
  const parts = trees.sort((a, b) => size(b) - size(a)).slice(0, 1);
  for (let below = packagesIn(parts); below.length === 1; below = packagesIn(parts)) parts.push(...below);
  if (!isGuess && holdsSources(parts)) return { parts, isGuess };

  const groupIsThere = fromGroup.length > 0 && disk.isFolder(join(sourceRoot, ...fromGroup));
  const isGroupBetter = groupIsThere && (fromGroup.length > parts.length || fromGroup[0] !== parts[0]);
  return parts.length === 0 || isGroupBetter ? { parts: fromGroup, isGuess: false } : { parts, isGuess };
}

/** As the language specification suggests for domain names: `my-org` gives `my_org`, and `int` gives `int_`. */
function asPackagePart(word: string): string {
  const part = word.replace(/\W/g, "_").replace(/^\d/, "_$&");
  return packagePartFault(part) ? `${part}_` : part;
}

/** The test frameworks that existing tests import, in the form of dependencies. */
function testImports(testRoot: string, kind: SourceKind, disk: Disk): string {
  const sources = disk.sample(testRoot, kind.file, { enough: 8, maxFolders: 24 }).map((file) => disk.text(file));
  const imports = (pattern: RegExp) => sources.some((source) => pattern.test(source ?? ""));
  return [
    imports(/^import (static )?org\.junit\.jupiter\./m) && "org.junit.jupiter:junit-jupiter:",
    // The version is unknown, so the tests must do without what 4.13 added.
    imports(/^import (static )?org\.junit\.[A-Z]/m) && "junit:junit:4.12",
    imports(/^import (static )?org\.testng\./m) && "org.testng:testng:",
  ]
    .filter(Boolean)
    .join("\n");
}
