import { join } from "node:path";
import { mustRun, run } from "./process.js";
import { readTree, scratch } from "./scratch.js";

export const RELEASE_2 = "1832d2a99b3059fac61a7d35b970c2d2ab5274a8";

export async function whyNoHistory() {
  const { code } = await run("git", ["cat-file", "-e", `${RELEASE_2}:templates`]);
  if (code === -1) return "git is not on the PATH.";
  if (code !== 0)
    return `git cannot read commit ${RELEASE_2.slice(0, 7)}. Use a full clone, or run "git fetch --unshallow".`;
}

/** The files that a folder had at a commit, by their paths below it. */
export async function treeAt(commit, folder) {
  const [archive, out] = [join(scratch(), "tree.tar"), scratch()];
  await mustRun("git", ["-c", "core.autocrlf=false", "archive", "-o", archive, `${commit}:${folder}`]);
  await mustRun("tar", ["-xf", archive, "-C", out]);
  return readTree(out);
}
