import { createRequire } from "node:module";
import { dirname, isAbsolute, join } from "node:path";
import type * as Prettier from "prettier";
import type { Disk } from "../model/disk.js";
import { firstLine, orNothing } from "../model/errors.js";
import { scriptNames } from "./config-values.js";
import { installedAt, throughYarn } from "./packages.js";
import { ancestors } from "./paths.js";

const CONFIG_NAMES = [
  ...["", ".json", ".yaml", ".yml", ".json5", ".toml"].map((extension) => `.prettierrc${extension}`),
  ...scriptNames(".prettierrc"),
  ...scriptNames("prettier.config"),
];

/** The folder of the project's own Prettier, where a config or a script uses it. Loading it to ask would take long. */
export function prettierFor(file: string, root: string, disk: Disk): string | undefined {
  const isConfigured = (folder: string) =>
    disk.remember(
      `prettier-config:${folder}`,
      () =>
        disk.find([folder], CONFIG_NAMES) ||
        disk.json(join(folder, "package.json"))?.prettier ||
        /\bprettier (--|-[clw]\b|\S+ --)/.test(
          JSON.stringify(disk.json(join(folder, "package.json"))?.scripts ?? ""),
        ) ||
        /^prettier:/m.test(disk.text(join(folder, "package.yaml")) ?? ""),
    );
  const installed = disk.remember(`prettier:${root}`, () => installedAt("prettier", root, disk));
  const mayBeThere = installed ?? disk.find(disk.upFrom(root), [".pnp.cjs"]);
  if (!mayBeThere || !ancestors(dirname(file)).some(isConfigured)) return undefined;
  if (installed) return installed;
  for (const folder of disk.upFrom(root).filter((each) => disk.isFile(join(each, "package.json")))) {
    const manifest = throughYarn("prettier/package.json", join(folder, "package.json"), root, disk);
    if (manifest) return dirname(manifest.path);
  }
  return undefined;
}

/** Formats a file, if Prettier knows its language and does not ignore it. A failure is a note, and changes nothing. */
export async function withPrettier(file: string, content: string, home: string, disk: Disk, notes: Set<string>) {
  try {
    const prettier = await disk.remember(`prettier-loaded:${home}`, () => loadPrettier(home));
    const config = await prettier.resolveConfig(file, { editorconfig: true });
    // Prettier would look for plugins from the process's working directory, which need not be the project.
    const located = (plugin: string) => orNothing(() => createRequire(file).resolve(plugin)) ?? plugin;
    const plugins = (config?.plugins ?? []).map((plugin) =>
      typeof plugin === "string" && !isAbsolute(plugin) ? located(plugin) : plugin,
    );
    // It reads the ignore file of the folder that it is run in, which may be a package's or the workspace's.
    const ignoreFiles = disk.upFrom(dirname(file)).map((folder) => join(folder, ".prettierignore"));
    for (const ignorePath of [undefined, ...ignoreFiles.filter((path) => disk.isFile(path))]) {
      const { ignored, inferredParser } = await prettier.getFileInfo(file, {
        ignorePath,
        plugins,
        resolveConfig: false,
      });
      if (ignored || !inferredParser) return content;
    }
    const endOfLine = content.includes("\r\n") ? "crlf" : "lf";
    return await prettier.format(content, { endOfLine, ...config, plugins, filepath: file });
  } catch (error) {
    notes.add(`Prettier failed, so its formatting is missing (--no-format skips it): ${firstLine(error)}`);
    return content;
  }
}

async function loadPrettier(home: string) {
  const prettier: typeof Prettier = createRequire(join(home, "package.json"))(home);
  await prettier.clearConfigCache();
  return prettier;
}
