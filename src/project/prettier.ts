import { dirname, isAbsolute, join } from "node:path";
import type * as Prettier from "prettier";
import { firstLine } from "../errors.js";
import { type Disk, orNothing } from "./disk.js";

/**
 * Formats with the project's own Prettier, where one is installed and configured and knows the file's language.
 * A failure is a note, and leaves the content as it was.
 */
export async function formatted(file: string, content: string, disk: Disk, notes: Set<string>): Promise<string> {
  const folder = dirname(file);
  const home = disk.remember(`prettier-home:${folder}`, () =>
    disk.upFrom(folder).find((dir) => disk.isFile(join(dir, "node_modules/prettier/package.json"))),
  );
  if (!home) return content;
  try {
    const { prettier, load } = await disk.remember(`prettier:${home}`, () => loadPrettier(home));
    const configFile = await prettier.resolveConfigFile(file);
    if (!configFile) return content;
    const config = await prettier.resolveConfig(file, { editorconfig: true });
    // Prettier would look for plugins from the process's working directory, which need not be the project.
    const plugins = (config?.plugins ?? []).map((plugin) =>
      typeof plugin === "string" && !isAbsolute(plugin) ? (orNothing(() => load.resolve(plugin)) ?? plugin) : plugin,
    );
    const ignorePath = join(dirname(configFile), ".prettierignore");
    const { ignored, inferredParser } = await prettier.getFileInfo(file, { ignorePath, plugins, resolveConfig: false });
    if (ignored || !inferredParser) return content;
    const endOfLine = content.includes("\r\n") ? "crlf" : "lf";
    return await prettier.format(content, { endOfLine, ...config, plugins, filepath: file });
  } catch (error) {
    notes.add(`Prettier failed, so its formatting is missing (--no-format skips it): ${firstLine(error)}`);
    return content;
  }
}

async function loadPrettier(home: string) {
  const { createRequire } = await import("node:module");
  const load = createRequire(join(home, "package.json"));
  const prettier: typeof Prettier = load("prettier");
  await prettier.clearConfigCache();
  return { prettier, load };
}
