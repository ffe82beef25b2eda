import { dirname, join } from "node:path";
import type { Disk } from "../../../model/disk.js";
import { isInside, shownPath } from "../../../project/paths.js";
import { basePackage } from "../../jvm/base-package.js";
import { detectJvm, type JvmProject } from "../../jvm/detect.js";
import { testingOf } from "../../jvm/junit.js";
import { packageFault } from "../../jvm/packages.js";
import { KOTLIN_SOURCES, packageIn } from "./sources.js";

const SEARCH = { maxFolders: 300, enough: 300 };
const ANY_SOURCE = { folder: "kotlin", file: /^(?!module-info|package-info).*\.(kt|java)$/ };

export interface KotlinProject extends JvmProject {
  /** Such as `2.2`, where the build names it. */
  version: string | undefined;
  /** The first parts of every package, where the folders leave them out, as Kotlin's conventions suggest. */
  omitted: string[];
}

/** As `detectJvm`, but Kotlin may lie in Java's folders, and its packages need not be its folders. */
export async function detectKotlin(cwd: string, anchor: string, disk: Disk): Promise<KotlinProject> {
  const project = await detectJvm(cwd, anchor, KOTLIN_SOURCES, disk);
  const { build, root } = project;
  const filesIn = (folder: string) => disk.sample(folder, KOTLIN_SOURCES.file, SEARCH);
  const inSet = (set: string) => ["kotlin", "java"].map((folder) => join(root, "src", set, folder));
  const fullest = (roots: string[]) =>
    roots
      .map((folder) => ({ folder, count: filesIn(folder).length }))
      .filter(({ count }) => count > 0)
      .sort((a, b) => b.count - a.count)[0]?.folder;

  const [usual = "", javas = ""] = inSet("main");
  const roots = [project.sourceRoot, usual, javas];
  // Every build that compiles Kotlin takes it from Java's folder, and not every one from its own.
  const unused = project.sourceRoot === usual && !disk.isFolder(usual) && disk.isFolder(javas) ? javas : undefined;
  const current = roots.find((folder) => isInside(folder, cwd) && disk.isFolder(folder));
  const sourceRoot = current ?? fullest(roots) ?? unused ?? project.sourceRoot;
  const [usualTests = "", javaTests = ""] = inSet("test");
  const testRoot =
    fullest([project.testRoot, usualTests, javaTests]) ??
    (sourceRoot === javas && project.testRoot === usualTests ? javaTests : project.testRoot);

  // A target's first class takes the package of the common code.
  const examples = [sourceRoot, join(root, "src/commonMain/kotlin")].find((folder) => filesIn(folder).length > 0);
  const [first] = examples ? filesIn(examples) : [];
  const omitted = examples && first ? omittedParts(first, examples, disk) : [];
  const packagesRoot = examples ?? (disk.isFolder(javas) ? javas : sourceRoot);
  const base = build && basePackage(packagesRoot, omitted.length > 0 ? undefined : build.group, ANY_SOURCE, disk);
  return {
    ...project,
    sourceRoot,
    testRoot,
    otherRoots: [usual, join(root, "src/commonMain/kotlin"), ...project.otherRoots].flatMap((folder) => [
      folder,
      join(dirname(folder), "java"),
    ]),
    basePackage: [...omitted, ...(base?.parts ?? [])].join("."),
    basePackageIsGuess: base?.isGuess ?? false,
    testing: testingOf(build, testRoot, ANY_SOURCE, disk),
    version: /^(?:kotlin|org\.jetbrains\.kotlin(?:\.[^:\n]*)?(?::[a-z][^:\n]*)?):(\d+\.\d+)/m.exec(
      `${build?.plugins}\n${build?.dependencies}`,
    )?.[1],
    omitted,
  };
}

function omittedParts(file: string, root: string, disk: Disk): string[] {
  const declared = packageIn(disk.text(file));
  const folders = dirname(file) === root ? "" : `.${shownPath(root, dirname(file)).replaceAll("/", ".")}`;
  if (packageFault(declared) || !declared.endsWith(folders)) return [];
  return declared
    .slice(0, declared.length - folders.length)
    .split(".")
    .filter(Boolean);
}

/** The folder of a package below one of the project's roots. */
export function folderOf(root: string, pkg: string, { omitted }: KotlinProject): string {
  const parts = pkg.split(".");
  return join(root, ...parts.slice(omitted.every((part, at) => parts[at] === part) ? omitted.length : 0));
}

/** The package of the current folder, else of the interface being read, else the project's base package. */
export function packageFor(cwd: string, read: string | undefined, roots: string[], project: KotlinProject, disk: Disk) {
  const root = roots.find((each) => each !== cwd && isInside(each, cwd));
  const neighbour = root && disk.list(cwd).files.find((file) => KOTLIN_SOURCES.file.test(file));
  const candidates = [
    neighbour && packageIn(disk.text(join(cwd, neighbour))),
    root && [...project.omitted, ...shownPath(root, cwd).split("/")].join("."),
    read && packageIn(disk.text(read)),
  ];
  return candidates.find((name) => name !== undefined && !packageFault(name)) ?? project.basePackage;
}
