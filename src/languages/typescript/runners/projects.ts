import { join, resolve } from "node:path";
import { ancestors, isInside } from "../../../project/paths.js";
import { globsFrom, type Launch } from "./selection.js";

/** The folders and config files that a runner's list of projects names, of those that can bear on the package. */
export function projectPaths(base: string, entries: string[], launch: Launch): string[] {
  const { root, disk } = launch;
  const near = ancestors(root)
    .filter((folder) => isInside(base, folder))
    .flatMap((folder) => [folder, ...disk.list(folder).files.map((name) => join(folder, name))]);
  const named = entries
    .filter((entry) => !/[*!{]/.test(entry))
    .map((entry) => resolve(base, entry))
    .filter((path) => disk.isFile(path) || disk.isFolder(path));
  const { takes } = globsFrom(
    base,
    entries.map((entry) => entry.replace(/\/$/, "")),
    launch,
  );
  return [...new Set([...named, ...near.filter(takes)])];
}
