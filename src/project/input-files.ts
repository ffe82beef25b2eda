import { closeSync, openSync, readSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { badInput, ioError, orNothing } from "../model/errors.js";
import { quote } from "../text/wording.js";

/** Reads a file that the user named, which may also be a pipe. Unlike `Disk`, it fails loudly. */
export function readInput(path: string, shown: string, maxBytes: number): Buffer {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    const descriptor = openSync(path, "r");
    try {
      for (let count = -1; count !== 0 && size <= maxBytes; size += count) {
        const chunk = Buffer.allocUnsafe(256 * 1024);
        count = readSync(descriptor, chunk);
        chunks.push(chunk.subarray(0, count));
      }
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    throw ioError("read", shown, error);
  }
  if (size > maxBytes) throw tooLarge(shown, maxBytes);
  return Buffer.concat(chunks);
}

/** The absolute folder that a `cwd` names. A missing one would quietly fall to the project around it. */
export function workingFolder(base: string, cwd: string | undefined): string {
  const folder = resolve(base, cwd ?? ".");
  if (cwd === undefined || orNothing(() => statSync(folder).isDirectory())) return folder;
  throw badInput(`the working directory ${quote(cwd)} is not a folder.`, "Create it first, or check the path.", "cwd");
}

export function tooLarge(shown: string, maxBytes: number) {
  return badInput(
    `${shown} is larger than the limit of ${maxBytes / 1024 / 1024} MiB.`,
    "Split it into smaller files.",
  );
}
