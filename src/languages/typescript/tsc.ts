import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { stripVTControlCharacters } from "node:util";
import type { Disk } from "../../model/disk.js";
import type { Complaint } from "../../model/step.js";
import { installedAt, throughYarn } from "../../project/packages.js";
import { loaderArguments } from "../../project/tools.js";

/** A module, its types, a name or a namespace is not found. */
export const NOT_THERE = /^TS(2304|2307|2503|2552|258[0-4]|259[1-3]|2688|2792|2868|2882|6305|7016)$/;

export interface Tsc {
  /** Node's arguments that start it. */
  start: string[];
  major: number;
  /** It resolves packages through Yarn Plug'n'Play, which serves only files inside the project. */
  isThroughYarn: boolean;
}

/** The project's own TypeScript, as code in `folder` would find it. */
export function tscAt(folder: string, disk: Disk): Tsc | undefined {
  const majorOf = (version: unknown) => Number.parseInt(String(version), 10);
  const home = installedAt("typescript", folder, disk);
  if (home) {
    const major = majorOf(disk.json(join(home, "package.json"))?.version);
    return { start: [join(home, "bin/tsc")], major, isThroughYarn: false };
  }
  for (const each of disk.upFrom(folder).filter((dir) => disk.isFile(join(dir, "package.json")))) {
    const manifest = throughYarn("typescript/package.json", join(each, "package.json"), each, disk);
    if (!manifest) continue;
    const start = [...loaderArguments(each, disk), join(dirname(manifest.path), "bin/tsc")];
    return { start, major: majorOf(/"version":\s*"(\d+)/.exec(manifest.text)?.[1]), isThroughYarn: true };
  }
  return undefined;
}

/** The errors in what `tsc --pretty false` printed, with paths as it gave them. One of no file has an empty path. */
export function errorsIn(output: string): Complaint[] {
  const errors = output.replaceAll("\r", "").matchAll(/^(?:(.+?)\((\d+),(\d+)\): )?error (TS\d+): (.*(?:\n {2}.*)*)/gm);
  return Array.from(errors, ([, path = "", line = 0, column, rule = "", message = ""]) => ({
    path,
    line: Number(line),
    column: Number(column) || undefined,
    rule,
    message,
  }));
}

/** The same from `deno check`, with absolute paths. */
export function denoErrorsIn(output: string): Complaint[] {
  const errors = stripVTControlCharacters(output).matchAll(
    /^(?:error: )?(TS\d+) \[ERROR\]: (.*(?:\n {2}\S.*)*)[\s\S]*?^ {4}at (file:.*):(\d+):(\d+)$/gm,
  );
  return Array.from(errors, ([, rule = "", message = "", url = "", line, column]) => ({
    path: fileURLToPath(url),
    line: Number(line),
    column: Number(column),
    rule,
    message,
  }));
}
