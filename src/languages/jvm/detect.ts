import { join } from "node:path";
import type { Disk } from "../../model/disk.js";
import { shownPath } from "../../project/paths.js";
import { basePackage } from "./base-package.js";
import type { Build, SourceKind } from "./build.js";
import { buildRoot, claimsJvm } from "./claim.js";
import { type Testing, testingOf } from "./junit.js";
import { readMaven } from "./maven/index.js";

const MAX_MODULE_DEPTH = 4;

export interface JvmProject {
  /** Nothing when there is no project. */
  build: Build | undefined;
  root: string;
  label: string;
  release: string | undefined;
  sourceRoot: string;
  testRoot: string;
  /** The source roots of the modules around it, where a type that it uses may be declared. */
  readonly otherRoots: string[];
  basePackage: string;
  basePackageIsGuess: boolean;
  testing: Testing;
  notes: string[];
}

async function readBuild(folder: string, anchor: string, kind: SourceKind, disk: Disk): Promise<Build> {
  if (disk.isFile(join(folder, "pom.xml"))) return readMaven(folder, kind, disk);
  return (await import("./gradle/index.js")).readGradle(folder, anchor, kind, disk);
}

export async function detectJvm(cwd: string, anchor: string, kind: SourceKind, disk: Disk): Promise<JvmProject> {
  const nearest = buildRoot(anchor, disk);
  const notes: string[] = [];
  let build = nearest === undefined ? undefined : await readBuild(nearest, anchor, kind, disk);
  for (let depth = 0; build?.onlyAggregates && depth < MAX_MODULE_DEPTH; depth++) {
    const modules = build.modules.filter((folder) => disk.isFolder(folder));
    const module = [join("src/main", kind.folder), "src/main", "src/jvmMain", "src/androidMain", "src", ""].flatMap(
      (sign) => modules.filter((folder) => disk.isFolder(join(folder, sign))),
    )[0];
    if (!module) break;
    notes[0] = `This build has modules, so assumed ${shownPath(cwd, module)}; -C <folder> picks another.`;
    build = await readBuild(module, module, kind, disk);
  }
  for (const file of build?.broken ?? []) {
    notes.push(
      `Could not understand ${shownPath(cwd, file)}, so assumed the defaults; --out, --package and --test-framework change them.`,
    );
  }
  notes.push(...(build?.assumptions ?? []));
  if (build?.unreadParent) {
    notes.push(
      `The parent ${build.unreadParent} is not in the local repository, so its plugins and settings were not read; "mvn validate" downloads it.`,
    );
  }

  const usualRoot = new RegExp(String.raw`^(.*)[\\/]src[\\/](?:main|test)[\\/]${kind.folder}(?:[\\/]|$)`);
  const root = build?.root ?? usualRoot.exec(anchor)?.[1] ?? cwd;
  const sourceRoot = build?.sourceRoot ?? join(root, "src/main", kind.folder);
  const testRoot = build?.testRoot ?? join(root, "src/test", kind.folder);
  const { parts: base = [], isGuess = false } = build ? basePackage(sourceRoot, build.group, kind, disk) : {};
  return {
    build,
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
    testing: testingOf(build, testRoot, kind, disk),
    notes,
  };
}
