// Every run asks this, so it stands apart from the readers of builds.
import { join } from "node:path";
import type { Disk } from "../../model/disk.js";
import { CLAIM } from "../../model/spec.js";
import type { SourceKind } from "./build.js";

export const BUILD_SCRIPTS = ["build.gradle.kts", "build.gradle"];
export const SETTINGS_SCRIPTS = ["settings.gradle.kts", "settings.gradle"];
export const BUILD_FILES = ["pom.xml", ...BUILD_SCRIPTS, ...SETTINGS_SCRIPTS];

/** The nearest folder with a build file, at or above `folder`. */
export function buildRoot(folder: string, disk: Disk): string | undefined {
  return disk.upFrom(folder).find((each) => disk.find([each], BUILD_FILES));
}

export function claimsJvm(folder: string, kind: SourceKind, disk: Disk): number {
  if (!disk.find([folder], BUILD_FILES)) return CLAIM.none;
  return disk.isFolder(join(folder, "src/main", kind.folder)) ? CLAIM.buildFileAndSources : CLAIM.buildFile;
}

/** A root's `src` may hold only the rules of its checks, or its site. */
export function hasSourceSet(root: string, disk: Disk): boolean {
  const src = join(root, "src");
  const { folders } = disk.list(src);
  return folders.length === 0
    ? disk.isFolder(src)
    : folders.some((name) => /^(main|test|java|kotlin)$|(Main|Test)$/.test(name));
}
