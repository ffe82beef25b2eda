import { dirname, join } from "node:path";
import type { Cache, ECFile, Props } from "editorconfig";
import type { Disk } from "../model/disk.js";
import { withUnixLineEnds } from "../text/decode.js";

/** What .editorconfig asks for at `file`. Nothing when there is none. */
export async function editorconfigFor(file: string, disk: Disk): Promise<Props | undefined> {
  const configs = editorconfigsFrom(dirname(file), disk);
  if (configs.length === 0) return undefined;
  const { parseFromFilesSync } = await import("editorconfig");
  const cache: Cache = disk.remember("editorconfig-cache", () => new Map());
  return parseFromFilesSync(file, configs, { cache });
}

/** The encoding that .editorconfig names for `file`. */
export async function charsetFor(file: string, disk: Disk): Promise<string | undefined> {
  const charset = (await editorconfigFor(file, disk))?.charset;
  return typeof charset === "string" && charset !== "unset" ? charset : undefined;
}

/** The nearest first. */
function editorconfigsFrom(folder: string, disk: Disk): ECFile[] {
  return disk.remember(`editorconfigs:${folder}`, () => {
    const name = join(folder, ".editorconfig");
    const text = disk.text(name);
    const above = dirname(folder) === folder ? [] : editorconfigsFrom(dirname(folder), disk);
    return text === undefined ? above : [{ name, contents: Buffer.from(withUnixLineEnds(text)) }, ...above];
  });
}
