import { accessSync, constants } from "node:fs";
import type { Disk } from "../../model/disk.js";
import { orNothing } from "../../model/errors.js";
import { shownPath } from "../../project/paths.js";
import { shellWord } from "../../text/shell.js";

/** How to start, from `folder`, the nearest wrapper script of that name. Nothing when there is none. */
export function wrapperCommand(name: string, folder: string, disk: Disk): string | undefined {
  const script = disk.find(disk.upFrom(folder), [name]);
  if (!script) return undefined;
  const path = shellWord(shownPath(folder, script).replace(/^(?!\.\.\/)/, "./"));
  // A script from an archive, or one committed on Windows, has lost its permission to run.
  const mayRun = orNothing(() => accessSync(script, constants.X_OK) ?? true);
  return mayRun ? path : `${/^#!.*bash/.test(disk.text(script) ?? "") ? "bash" : "sh"} ${path}`;
}
