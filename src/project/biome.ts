import { execFile } from "node:child_process";
import { realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type { Disk } from "../model/disk.js";
import { firstLine, orNothing } from "../model/errors.js";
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
  const [program = "", ...lead] = disk.remember(`biome:${home}`, () => commandOf(home));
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
    const child = execFile(program, [...lead, ...args], { cwd, ...limits }, (error, stdout, stderr) => {
      if (error) {
        const reason = /^\s*[×!] (.*)/m.exec(stderr)?.[1] ?? firstLine(stderr.trim() || error);
        notes.add(`Biome failed, so its formatting is missing (--no-format skips it): ${reason}`);
      }
      done(error || stdout === "" ? content : stdout);
    });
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

/** The program itself starts much sooner than the Node script that looks for it. */
function commandOf(home: string): string[] {
  const { platform, arch } = process;
  const binary = `@biomejs/cli-${platform}-${arch}/biome${platform === "win32" ? ".exe" : ""}`;
  const isUsual = platform !== "linux" || orNothing(() => realpathSync("/etc/alpine-release")) === undefined;
  const found = isUsual && orNothing(() => createRequire(join(realpathSync(home), "package.json")).resolve(binary));
  return found ? [found] : [process.execPath, join(home, "bin/biome")];
}
