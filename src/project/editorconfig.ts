import { dirname, join } from "node:path";
import { type Cache, type ECFile, type Props, parseBuffer, parseFromFilesSync } from "editorconfig";
import type { Disk } from "../model/disk.js";
import { orNothing } from "../model/errors.js";
import { ancestors } from "./paths.js";

export type { Props };

/** What .editorconfig asks for at `file`. Nothing when there is none. */
export function editorconfigFor(file: string, disk: Disk): Props | undefined {
  const folder = dirname(file);
  const files = disk.remember(`editorconfigs:${folder}`, () => ancestors(folder).flatMap((each) => read(each, disk)));
  const cache = disk.remember<Cache>("editorconfig-cache", () => new Map());
  return files.length > 0 ? parseFromFilesSync(file, files, { cache }) : undefined;
}

/** The encoding that .editorconfig names for `file`. */
export function charsetFor(file: string, disk: Disk): string | undefined {
  const charset = editorconfigFor(file, disk)?.charset;
  return typeof charset === "string" && charset !== "unset" ? charset : undefined;
}

/** The library refuses a whole file for one faulty line, where editors pass over the line. */
function read(folder: string, disk: Disk): ECFile[] {
  const name = join(folder, ".editorconfig");
  return disk.remember(`editorconfig:${name}`, () => {
    const parses = (line: string) => orNothing(() => parseBuffer(Buffer.from(line)));
    // The pairs below a faulty heading must not fall to the section above it.
    const mended = (line: string) => (parses(line) ? line : line.trimStart().startsWith("[") ? "[/.]" : "");
    const lines = disk.text(name)?.split(/\r\n?|\n/);
    return lines ? [{ name, contents: Buffer.from(lines.map(mended).join("\n")) }] : [];
  });
}
