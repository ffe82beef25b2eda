import { spawn } from "node:child_process";
import { firstLine, SingletonGenError } from "../model/errors.js";
import type { Plan } from "../model/plan.js";
import type { FileReport } from "../model/public-types.js";
import type { Values } from "../model/values.js";
import type { Change } from "../output/compare.js";
import type { Outcome, Shell } from "../run/checks.js";
import type { Command } from "../run/next-steps.js";
import { Verification } from "../run/verify.js";
import { whileRunning } from "./interrupt.js";
import { printNotes, talks } from "./report.js";
import { write, writeLines } from "./terminal.js";

/** Looks at the project before the writing. What it returns verifies the files afterwards, and gives its notes. */
export async function prepareToVerify(
  plan: Pick<Plan, "specs">,
  changes: Change[],
  commands: Command[],
  flags: Values,
  cwd: string,
): Promise<(files: FileReport[]) => Promise<string[]>> {
  const shell: Shell = {
    run(line, folder, { heard, isBaseline }) {
      if (talks(flags)) writeLines("stderr", [`$ ${line}${isBaseline ? "  # before the writing" : ""}`]);
      return whileRunning((signal) => run(line, folder, heard, signal));
    },
    show: ({ stdout, stderr }) => write("stderr", stdout + stderr),
  };
  const verification = new Verification(plan, changes, commands, shell, cwd);
  await verification.takeBaseline();
  return async (files) => {
    try {
      await verification.run();
      return verification.notes;
    } catch (error) {
      if (!(error instanceof SingletonGenError) || error.code !== "verify") throw error;
      throw new SingletonGenError("verify", error.message, { files });
    } finally {
      if (talks(flags)) printNotes([], verification.notes);
    }
  };
}

/** The output of a command that is `heard` goes to standard error. */
function run(line: string, cwd: string, heard: boolean, signal: AbortSignal): Promise<Outcome> {
  const env = heard ? process.env : { ...process.env, NO_COLOR: "1", FORCE_COLOR: undefined };
  const output = { stdout: "", stderr: "" };
  return new Promise((done) => {
    // With no input, a runner that would watch for changes runs once.
    const child = spawn(line, {
      cwd,
      env,
      shell: true,
      stdio: heard ? ["ignore", 2, 2] : ["ignore", "pipe", "pipe"],
      signal,
    });
    for (const stream of ["stdout", "stderr"] as const)
      child[stream]?.setEncoding("utf8").on("data", (text) => (output[stream] += text));
    const end = (failure: string | undefined) => done({ failure, ...output });
    child
      .on("error", (error) => end(`could not be run (${firstLine(error)})`))
      .on("close", (code, killer) => end(code === 0 ? undefined : `ended with ${killer ?? `exit code ${code}`}`));
  });
}
