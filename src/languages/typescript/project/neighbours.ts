import { join } from "node:path";
import type { Disk } from "../../../model/disk.js";
import { ancestors, isInside } from "../../../project/paths.js";

const NEIGHBOUR = /^(?!.*\.(d|config|gen|generated)\.).*\.[cm]?tsx?$/;
const ENOUGH = 8;

/** Source files near `folder`: its own, those of the folders above it, then others of the project. */
export function neighboursOf(folder: string, sourceRoot: string, disk: Disk): string[] {
  const near = ancestors(folder)
    .filter((each) => each === folder || isInside(sourceRoot, each))
    .flatMap((each) =>
      disk
        .list(each)
        .files.filter((name) => NEIGHBOUR.test(name))
        .slice(0, ENOUGH)
        .map((name) => join(each, name)),
    );
  const far = near.length < ENOUGH ? disk.sample(sourceRoot, NEIGHBOUR, { enough: ENOUGH }) : [];
  return [...new Set([...near, ...far])].slice(0, ENOUGH);
}
