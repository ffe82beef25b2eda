import { join } from "node:path";
import type { Disk } from "../../../model/disk.js";
import { ancestors, isInside } from "../../../project/paths.js";
import type { Dialect } from "./dialect.js";
import { SOURCE_FILES, sourcesBelow } from "./dialect.js";

const ENOUGH = 8;

/** Source files near `folder`: its own, those of the folders above it, then others of the project. */
export function neighboursOf(folder: string, sourceRoot: string, dialect: Dialect, disk: Disk): string[] {
  const near = ancestors(folder)
    .filter((each) => each === folder || isInside(sourceRoot, each))
    .flatMap((each) =>
      disk
        .list(each)
        .files.filter((name) => SOURCE_FILES[dialect].test(name))
        .slice(0, ENOUGH)
        .map((name) => join(each, name)),
    );
  const far = near.length < ENOUGH ? sourcesBelow(sourceRoot, dialect, disk, ENOUGH) : [];
  return [...new Set([...near, ...far])].slice(0, ENOUGH);
}
