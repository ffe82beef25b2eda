import { execFile, spawn } from "node:child_process";
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import type { Socket } from "node:net";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import type { Disk } from "../model/disk.js";
import { firstLine, orNothing } from "../model/errors.js";
import { pathsIn } from "./paths.js";

const DEFAULT_PATIENCE_SECONDS = 90;

const patience = () => Number(process.env.SINGLETON_GEN_TIMEOUT) || DEFAULT_PATIENCE_SECONDS;
const stoppedAfter = (seconds: number) => `it was stopped after ${seconds} seconds (SINGLETON_GEN_TIMEOUT sets that)`;

export interface ToolOutput {
  /** Why it gave no answer, as in "it was stopped after 90 seconds". Any exit code is an answer. */
  failure: string | undefined;
  code: number;
  stdout: string;
  stderr: string;
}

/** Runs a program of the project's or the machine's, with no shell. One that hangs is stopped. It never rejects. */
export function runTool(program: string, args: string[], { cwd, input = "" }: { cwd: string; input?: string }) {
  const seconds = patience();
  const options = { cwd, timeout: Math.ceil(seconds * 1000), killSignal: "SIGKILL", maxBuffer: 1 << 28 } as const;
  return new Promise<ToolOutput>((done) => {
    const child = execFile(program, args, options, (error, stdout, stderr) => {
      process.off("exit", stop);
      const code = error ? error.code : 0;
      const failure = error?.killed
        ? stoppedAfter(seconds)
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

/**
 * A program that is slow to start, and so stays to answer many questions, one at a time. It reads each as a line, and
 * answers with a line that repeats the question, then has a tab and JSON. Whatever else it prints is passed over.
 */
export class Conversation {
  private readonly start: () => ReturnType<typeof spawn>;
  private running: { child: ReturnType<typeof spawn>; lines: AsyncIterator<string>; stop(): void } | undefined;

  constructor(program: string, args: string[], cwd: string) {
    this.start = () => spawn(program, args, { cwd, stdio: ["pipe", "pipe", "ignore"] });
  }

  /** Starts the program if need be. It rejects with the reason why there is no answer. */
  async ask(question: unknown): Promise<unknown> {
    this.running ??= this.open();
    const { child, lines } = this.running;
    const [asked, seconds] = [JSON.stringify(question), patience()];
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise<never>((_, fail) => {
      timer = setTimeout(fail, seconds * 1000, new Error(stoppedAfter(seconds)));
    });
    child.stdin?.write(`${asked}\n`);
    try {
      for (;;) {
        const { done, value } = await Promise.race([lines.next(), late]);
        if (done) throw new Error("it ended with no answer");
        if (value.startsWith(`${asked}\t`)) return JSON.parse(value.slice(asked.length));
      }
    } catch (error) {
      this.end();
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }

  end(): void {
    this.running?.stop();
    this.running = undefined;
  }

  private open() {
    const child = this.start().on("error", () => {});
    const [input, output] = [child.stdin as Socket, child.stdout as Socket];
    const lines = createInterface({ input: output })[Symbol.asyncIterator]();
    const stop = () => {
      process.off("exit", stop);
      child.kill("SIGKILL");
    };
    process.once("exit", stop);
    input.on("error", () => {});
    // Only a question that is open keeps this process alive.
    for (const handle of [child, input, output]) handle.unref?.();
    return { child, lines, stop };
  }
}

/** The Node that the project's own commands get, which need not be what runs this. */
export function projectsNode(disk: Disk): string {
  return disk.find(pathsIn(process.env.PATH, process.cwd()), ["node", "node.exe"]) ?? process.execPath;
}

/** Node's arguments for running code that loads the packages of the project in `root`, under Yarn Plug'n'Play too. */
export function loaderArguments(root: string, disk: Disk): string[] {
  const loader = disk.find(disk.upFrom(root), [".pnp.cjs"]);
  if (!loader) return [];
  const forModules = disk.find([dirname(loader)], [".pnp.loader.mjs"]);
  return ["--require", loader, ...(forModules ? ["--experimental-loader", pathToFileURL(forModules).href] : [])];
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
