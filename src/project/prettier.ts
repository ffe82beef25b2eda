import { dirname, isAbsolute, join } from "node:path";
import type * as Prettier from "prettier";
import type { Disk } from "../model/disk.js";
import { firstLine, orNothing } from "../model/errors.js";

/** The folder, at or above a project's, that has Prettier installed. */
export function prettierHome(root: string, disk: Disk): string | undefined {
  return disk.remember(`prettier-home:${root}`, () =>
    disk.upFrom(root).find((dir) => disk.isFile(join(dir, "node_modules/prettier/package.json"))),
  );
}

/**
 * Formats with the project's own Prettier, where that is configured and knows the file's language.
 * A failure is a note, and leaves the content as it was.
 */
export async function formatted(
  file: string,
  content: string,
  home: string,
  disk: Disk,
  notes: Set<string>,
): Promise<string> {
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
