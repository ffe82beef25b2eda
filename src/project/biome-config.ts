import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import type { Disk } from "../model/disk.js";
import { orNothing } from "../model/errors.js";
import { strings } from "../text/data.js";
import { settingsOf } from "./config-values.js";
import { loadGlobs } from "./globs.js";
import { installedAt } from "./packages.js";
import { shownPath } from "./paths.js";

export function biomeConfig(folder: string, disk: Disk): string | undefined {
  return disk.find(disk.upFrom(folder), ["biome.json", "biome.jsonc", ".biome.json", ".biome.jsonc"]);
}

/** A config, after those that it extends. `//` is the one at the top of the repository. */
export function biomeLayers(file: string, disk: Disk): Record<string, unknown>[] {
  return disk.remember(`biome-layers:${file}`, () => {
    const own = disk.json(file) ?? {};
    const bases = strings(own.extends).flatMap((base): Record<string, unknown>[] => {
      if (base !== "//") return [disk.json(located(base, file, disk) ?? "") ?? {}];
      const top = disk.upFrom(dirname(file))[1] && biomeConfig(dirname(dirname(file)), disk);
      return top ? biomeLayers(top, disk) : [];
    });
    return [...bases, own];
  });
}

/** A path, or what a package exports, for which Biome has a condition of its own. */
function located(base: string, from: string, disk: Disk): string | undefined {
  const path = resolve(dirname(from), base);
  if (disk.isFile(path)) return path;
  const [, name = "", rest = ""] = /^((?:@[^/]+\/)?[^/]+)(.*)/.exec(base) ?? [];
  const home = installedAt(name, dirname(from), disk);
  const exported = settingsOf(home && disk.json(join(home, "package.json"))?.exports);
  const { biome } = settingsOf(exported[`.${rest}`] ?? exported);
  return home && typeof biome === "string" ? join(home, biome) : orNothing(() => createRequire(from).resolve(base));
}

/** Of a text that it is handed, Biome does not ask whether a section of its config leaves the file's folder out. */
export async function isLeftOut(file: string, section: "files" | "linter", config: string, disk: Disk) {
  const sections = biomeLayers(config, disk).map((layer) => settingsOf(layer[section]));
  // Biome 1 has two lists.
  const globs = sections.flatMap(({ includes, include, ignore }) => [
    ...strings(includes ?? include),
    ...strings(ignore).map((glob) => `!**/${glob.replace(/^\.\//, "")}`),
  ]);
  if (globs.length === 0) return false;
  const matches = await disk.remember("globs", loadGlobs);
  return !matches(
    shownPath(dirname(config), file),
    globs.flatMap((glob) => [glob, `${glob}/**`]),
  );
}
