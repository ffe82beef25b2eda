import { dirname } from "node:path";
import type { Disk } from "../model/disk.js";
import { biomeConfig } from "./biome-config.js";
import { installedAt } from "./packages.js";
import { prettierFor, withPrettier } from "./prettier.js";

export interface Text {
  /** Absolute. */
  path: string;
  content: string;
}

/** Puts files through the formatters of the project in `root`, where they are quick to run. A failure is a note. */
export function formatAll(files: Text[], root: string, disk: Disk, notes: Set<string>): Promise<string[]> {
  const biome = disk.remember(`biome-home:${root}`, () => installedAt("@biomejs/biome", root, disk));
  return Promise.all(
    files.map(async ({ path, content }) => {
      // Beside Prettier, Biome's formatter is usually off, and it only sorts the imports.
      const config = biome && /\.[cm]?[jt]sx?$/.test(path) && biomeConfig(dirname(path), disk);
      const sorted = config
        ? await (await import("./biome.js")).withBiome(path, content, biome, config, disk, notes)
        : content;
      const prettier = prettierFor(path, root, disk);
      return prettier ? withPrettier(path, sorted, prettier, disk, notes) : sorted;
    }),
  );
}
