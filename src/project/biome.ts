import { execFile } from "node:child_process";
import { dirname, join } from "node:path";
import type { Disk } from "../model/disk.js";
import { firstLine } from "../model/errors.js";
import { strings } from "../text/data.js";
import { biomeLayers } from "./biome-config.js";
import { settingsOf } from "./config-values.js";
import { loadGlobs } from "./globs.js";
import { shownPath } from "./paths.js";

/**
 * Formats a file and sorts its imports with the Biome in `home`. Biome takes one unwritten file to a process.
 * A failure is a note, and changes nothing.
 */
export async function withBiome(
  file: string,
  content: string,
  home: string,
  config: string,
  disk: Disk,
  notes: Set<string>,
) {
  const cwd = dirname(config);
  if (await isLeftOut(shownPath(cwd, file), config, disk)) return content;
  const args = [
    "check",
    "--write",
    "--linter-enabled=false",
    "--colors=off",
    `--stdin-file-path=${shownPath(cwd, file)}`,
  ];
  return new Promise<string>((done) => {
    const limits = { timeout: 20_000, maxBuffer: 64 * 1024 * 1024 };
    const child = execFile(
      process.execPath,
      [join(home, "bin/biome"), ...args],
      { cwd, ...limits },
      (error, stdout, stderr) => {
        if (error) {
          const reason = /^\s*[×!] (.*)/m.exec(stderr)?.[1] ?? firstLine(stderr.trim() || error);
          notes.add(`Biome failed, so its formatting is missing (--no-format skips it): ${reason}`);
        }
        done(error || stdout === "" ? content : stdout);
      },
    );
    child.stdin?.on("error", () => {}).end(content);
  });
}

/** Of a text that it is handed, Biome does not ask whether its folder is left out. */
async function isLeftOut(path: string, config: string, disk: Disk): Promise<boolean> {
  const globs = biomeLayers(config, disk).flatMap(({ files }) => strings(settingsOf(files).includes));
  const matches = await loadGlobs();
  return (
    globs.length > 0 &&
    !matches(
      path,
      globs.flatMap((glob) => [glob, `${glob}/**`]),
    )
  );
}
