import { dirname, join } from "node:path";
import type { Disk } from "../model/disk.js";
import { firstLine } from "../model/errors.js";
import { isLeftOut } from "./biome-config.js";
import { shownPath } from "./paths.js";
import { runTool } from "./tools.js";

/** Runs the Biome in `home`, and returns what it prints. It rejects with the reason for a failure. */
export async function runBiome(home: string, args: string[], cwd: string, input = ""): Promise<string> {
  const program = [join(home, "bin/biome"), ...args, "--colors=off"];
  const { failure, code, stdout, stderr } = await runTool(process.execPath, program, { cwd, input });
  if (code === 0) return stdout;
  throw new Error(failure ?? /^\s*[×!] (.*)/m.exec(stderr)?.[1] ?? firstLine(stderr.trim() || `exit code ${code}`));
}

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
  if (await isLeftOut(file, "files", config, disk)) return content;
  const cwd = dirname(config);
  const args = ["check", "--write", "--linter-enabled=false", `--stdin-file-path=${shownPath(cwd, file)}`];
  try {
    return (await runBiome(home, args, cwd, content)) || content;
  } catch (error) {
    notes.add(`Biome failed, so its formatting is missing (--no-format skips it): ${firstLine(error)}`);
    return content;
  }
}
