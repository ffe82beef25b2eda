import { dirname, resolve } from "node:path";
import type { Disk } from "../model/disk.js";
import { strings } from "../text/data.js";

export function biomeConfig(folder: string, disk: Disk): string | undefined {
  return disk.find(disk.upFrom(folder), ["biome.json", "biome.jsonc", ".biome.json", ".biome.jsonc"]);
}

/** A config, after those that it extends. `//` is the one at the top of the repository. */
export function biomeLayers(file: string, disk: Disk): Record<string, unknown>[] {
  const own = disk.json(file) ?? {};
  const folder = dirname(file);
  const bases = strings(own.extends).map((base) =>
    base === "//" ? biomeConfig(dirname(folder), disk) : resolve(folder, base),
  );
  return [...bases.map((base) => (base && disk.json(base)) || {}), own];
}
