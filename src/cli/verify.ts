import { spawn } from "node:child_process";
import { resolve } from "node:path";
import { firstLine, SingletonGenError } from "../model/errors.js";
import type { GenerateResult } from "../model/public-types.js";
import type { Values } from "../model/values.js";
import { whileRunning } from "./interrupt.js";
import { printNotes, talks } from "./report.js";
import { writeLines } from "./terminal.js";

/** Runs the commands that a run ends with, and stops at the first that fails. Their output goes to standard error. */
export async function verify({ files, next }: Omit<GenerateResult, "ok">, flags: Values, cwd: string): Promise<void> {
  if (talks(flags) && !next.some(({ kind }) => kind === "test")) printNotes([], ["There is no test to run."]);
  for (const { kind, command, cwd: folder } of next) {
    if (talks(flags)) writeLines("stderr", ["", `$ ${command}`]);
    const ending = await whileRunning((signal) => run(command, resolve(cwd, folder), signal));
    if (ending === undefined) continue;
    throw new SingletonGenError(
      "verify",
      `the ${kind} command ${ending}: ${command}\nThe files were written, and stay. Its output is above.`,
      { files },
    );
  }
}

/** How the command failed, or nothing. */
function run(command: string, cwd: string, signal: AbortSignal): Promise<string | undefined> {
  // The commands are written for a POSIX shell, and cmd.exe knows neither its quotes nor "./".
  const line = process.platform === "win32" ? command.replaceAll("'", '"').replace(/^\.\//, ".\\") : command;
  return new Promise((done) => {
    // With no input, a runner that would watch for changes runs once.
    spawn(line, { cwd, shell: true, stdio: ["ignore", 2, 2], signal })
      .on("error", (error) => done(`could not be run (${firstLine(error)})`))
      .on("exit", (code, killer) => done(code === 0 ? undefined : `ended with ${killer ?? `exit code ${code}`}`));
  });
}
