import { dirname, join } from "node:path";
import type { Disk } from "../../../model/disk.js";
import { biomeConfig } from "../../../project/biome-config.js";
import { scriptNames } from "../../../project/config-values.js";

export type LinterId = "eslint" | "xo" | "biome" | "oxlint";

export interface Linter {
  id: LinterId;
  /** The folder that its config's patterns start from. */
  folder: string;
  /** A file of its own, or a package.json with a key for it. Nothing where it runs on its defaults. */
  config: string | undefined;
}

const ESLINT_RC = ["js", "cjs", "yaml", "yml", "json"].map((extension) => `.eslintrc.${extension}`);

/** The linters that check the project in `root`. Their rules are read only when a suppression may be needed. */
export function lintersOf(root: string, has: (dependency: string) => boolean, disk: Disk): Linter[] {
  const folders = disk.upFrom(root);
  const inManifest = (key: string) =>
    folders.map((folder) => join(folder, "package.json")).find((file) => disk.json(file)?.[key]);
  const configs: Record<LinterId, string | undefined> = {
    eslint:
      disk.find(folders, [...scriptNames("eslint.config"), ...ESLINT_RC, ".eslintrc"]) ?? inManifest("eslintConfig"),
    xo: has("xo") ? (disk.find(folders, scriptNames("xo.config")) ?? inManifest("xo")) : undefined,
    biome: biomeConfig(root, disk),
    oxlint: disk.find(folders, [".oxlintrc.json", ".oxlintrc.jsonc", "oxlint.config.ts"]),
  };
  const withDefaults = { eslint: false, xo: has("xo"), biome: has("@biomejs/biome"), oxlint: has("oxlint") };
  return (Object.keys(configs) as LinterId[])
    .filter((id) => configs[id] || withDefaults[id])
    .map((id) => ({ id, config: configs[id], folder: configs[id] ? dirname(configs[id]) : root }));
}
