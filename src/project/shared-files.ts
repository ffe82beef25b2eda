import { basename, join } from "node:path";
import type { Disk } from "../model/disk.js";

const MAX_FOLDERS_SEARCHED = 500;

/**
 * Where a module's one copy of a support file is, or is to be: at `usual`; else wherever an earlier run put it below
 * `root`; else where the first spec of this run wanted it. `fits` rules out a copy that the new code could not import.
 */
export function sharedPath(root: string, usual: string, disk: Disk, fits = (_path: string) => true): string {
  if (disk.isFile(usual)) return usual;
  const name = basename(usual);
  const copies = disk.remember(`shared:${root}:${name}`, () =>
    Array.from(disk.foldersBelow(root, MAX_FOLDERS_SEARCHED), (folder) => join(folder, name)).filter((path) =>
      disk.isFile(path),
    ),
  );
  const found = copies.find(fits);
  if (found === undefined) copies.push(usual);
  return found ?? usual;
}
