import { execFile } from "node:child_process";
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Disk } from "../model/disk.js";
import { firstLine, orNothing } from "../model/errors.js";

const DEFAULT_PATIENCE_SECONDS = 90;

export interface ToolOutput {
  /** Why it gave no answer, as in "it was stopped after 90 seconds". Any exit code is an answer. */
  failure: string | undefined;
  code: number;
  stdout: string;
  stderr: string;
}

/** Runs a program of the project's or the machine's, with no shell. One that hangs is stopped. It never rejects. */
export function runTool(program: string, args: string[], { cwd, input = "" }: { cwd: string; input?: string }) {
  const seconds = Number(process.env.SINGLETON_GEN_TIMEOUT) || DEFAULT_PATIENCE_SECONDS;
  const options = { cwd, timeout: Math.ceil(seconds * 1000), killSignal: "SIGKILL", maxBuffer: 1 << 28 } as const;
  return new Promise<ToolOutput>((done) => {
    const child = execFile(program, args, options, (error, stdout, stderr) => {
      process.off("exit", stop);
      const code = error ? error.code : 0;
      const failure = error?.killed
        ? `it was stopped after ${seconds} seconds (SINGLETON_GEN_TIMEOUT sets that)`
        : code === "ENOENT"
          ? "it is not installed"
          : `it could not be run (${error?.signal ?? firstLine(error)})`;
      done(
        typeof code === "number" ? { failure: undefined, code, stdout, stderr } : { failure, code: -1, stdout, stderr },
      );
    });
    const stop = () => child.kill("SIGKILL");
    process.once("exit", stop);
    child.stdin?.on("error", () => {}).end(input);
  });
}

/** Node's arguments for running code that loads the packages of the project in `root`, under Yarn Plug'n'Play too. */
export function loaderArguments(root: string, disk: Disk): string[] {
  const loader = disk.find(disk.upFrom(root), [".pnp.cjs"]);
  return loader ? ["--require", loader] : [];
}

/** Gives `use` an empty folder, which is gone afterwards, also when the process is told to end. */
export async function inTemporaryFolder<T>(use: (folder: string) => Promise<T>, parent = tmpdir()): Promise<T> {
  const folder = realpathSync(mkdtempSync(join(parent, ".singleton-gen-")));
  const remove = () => orNothing(() => rmSync(folder, { recursive: true, force: true }));
  process.once("exit", remove);
  try {
    return await use(folder);
  } finally {
    process.off("exit", remove);
    remove();
  }
}
