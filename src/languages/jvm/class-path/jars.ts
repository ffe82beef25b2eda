import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { unzipSync } from "fflate";
import type { Disk } from "../../../model/disk.js";
import { orNothing } from "../../../model/errors.js";

/** What one item of `--classpath` stands for: a jar, or a folder and the jars in it. */
export function entriesOf(given: string, disk: Disk): string[] {
  const path = basename(given) === "*" ? dirname(given) : given;
  if (!disk.isFolder(path)) return [path];
  const jars = (orNothing(() => readdirSync(path)) ?? []).filter((name) => /\.jar$/i.test(name)).sort();
  return [path, ...jars.map((name) => join(path, name))];
}

/** The paths in a jar. Nothing for what is no jar. */
export function namesIn(jar: string, disk: Disk): Set<string> | undefined {
  return disk.remember(`jar:${jar}`, () => {
    const names = new Set<string>();
    return disk.isFile(jar) && filesIn(jar, (name) => !names.add(name)) ? names : undefined;
  });
}

export function filesIn(jar: string, isWanted: (name: string) => boolean): Record<string, Uint8Array> | undefined {
  return orNothing(() => unzipSync(readFileSync(jar), { filter: ({ name }) => isWanted(name) }));
}
