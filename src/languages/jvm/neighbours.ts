import { join } from "node:path";
import type { Disk } from "../../model/disk.js";
import { ancestors, isInside } from "../../project/paths.js";
import type { SourceKind } from "./build.js";

const ENOUGH = 8;

/** The folder of a package and those above it, up to the source root. */
export function packageFolders(root: string, pkg: string): string[] {
  return ancestors(join(root, ...pkg.split("."))).filter((folder) => isInside(root, folder));
}

/** Some source files from below `folders`, those of the first folder first. */
export function neighboursIn(folders: readonly string[], kind: SourceKind, disk: Disk): string[] {
  const found = new Set<string>();
  for (const folder of folders) {
    if (found.size >= ENOUGH) break;
    for (const file of disk.sample(folder, kind.file, { enough: ENOUGH })) found.add(file);
  }
  return [...found].slice(0, ENOUGH);
}
