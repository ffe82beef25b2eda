import { constants, copyFileSync, mkdirSync, readdirSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import type { Draft } from "../../../model/compiler.js";
import { orNothing } from "../../../model/errors.js";
import { ancestors, isInside } from "../../../project/paths.js";

/** A second copy of Yarn's loader would make the shadow a project of its own. */
const NOT_LINKED = /^\.(git$|pnp\.|singleton-gen-)/;

/**
 * Makes `shadow` look like `top` with the drafts written: the folders on the way to a draft, or to one of `opened`, are
 * real, and all else is a link. So the compiler finds configs, packages and sources as it will afterwards, through its
 * command alone, which is all that TypeScript 5, 6 and 7 share. Returns where a path of the project lies in the shadow.
 */
export function castShadow(top: string, shadow: string, drafts: readonly Draft[], opened: string[]) {
  const inShadow = (path: string) => (isInside(top, path) ? join(shadow, relative(top, path)) : path);
  const folders = new Set(
    [...drafts.map(({ path }) => dirname(path)), ...opened]
      .flatMap((folder) => ancestors(folder))
      .filter((folder) => isInside(top, folder)),
  );
  for (const folder of folders) mkdirSync(inShadow(folder), { recursive: true });
  // Before the links, and never over one, so that nothing can be written through a link into the project.
  for (const { path, text } of drafts) writeFileSync(inShadow(path), text, { flag: "wx" });
  const taken = new Set([...folders, ...drafts.map(({ path }) => path)]);
  for (const folder of folders) {
    for (const name of orNothing(() => readdirSync(folder)) ?? []) {
      const path = join(folder, name);
      if (!taken.has(path) && !NOT_LINKED.test(name)) orNothing(() => link(path, inShadow(path)));
    }
  }
  return inShadow;
}

/** Windows lets anyone link a folder, but not a file. */
function link(target: string, path: string): void {
  if (process.platform === "win32" && statSync(target).isFile()) copyFileSync(target, path, constants.COPYFILE_EXCL);
  else symlinkSync(target, path, "junction");
}
