import { firstLine, orNothing, SingletonGenError } from "../model/errors.js";
import type { ErrorCode } from "../model/public-types.js";
import { workingFolder } from "../project/input-files.js";
import { installedVersion } from "../project/installation.js";
import { runApply, runGenerate, runWrap } from "./generate.js";
import { listenForInterrupts } from "./interrupt.js";
import { type Invocation, parseCommandLine } from "./program.js";
import { fitted, loadColours, paintFor, write } from "./terminal.js";

const EXIT_CODES: Record<ErrorCode, number> = {
  io: 1,
  "bad-input": 2,
  "bad-source": 2,
  "bad-template": 2,
  conflict: 3,
  "out-of-date": 3,
  verify: 5,
  cancelled: 130,
};

/** Time for a terminal, which is asynchronous on Windows, to take the last lines. */
const GRACE_MILLISECONDS = 200;

export async function main(argv: string[]): Promise<void> {
  // Read from the raw words, so that a command line which cannot be parsed is answered in JSON too.
  const fail = (error: unknown) => reportFailure(error, argv.includes("--json"));
  listenForInterrupts(fail);
  try {
    await loadColours();
    const invocation = parseCommandLine(argv, installedVersion(), (text) => write("stdout", text));
    if (invocation) await dispatch(invocation);
  } catch (error) {
    fail(error);
  }
  // Code of the project's, such as a formatter's plugin, may hold the process open.
  setTimeout(() => process.exit(), GRACE_MILLISECONDS).unref();
}

async function dispatch({ command, args, flags }: Invocation): Promise<void> {
  const cwd = workingFolder(".", flags.cwd);
  const [argument] = args;
  switch (command) {
    case "list":
      return (await import("./list.js")).runList(argument, flags);
    case "apply":
      return runApply(argument ?? "-", flags, cwd);
    case "wrap":
      return runWrap(argument, flags, cwd);
    case "audit":
      return (await import("./audit.js")).runAudit(args, flags, cwd);
    case "eject":
      return (await import("./eject.js")).runEject(argument, flags, cwd);
    case "completion":
      return (await import("./completion.js")).runCompletion(argument ?? "");
    default:
      return runGenerate(args, flags, cwd);
  }
}

function reportFailure(error: unknown, json: boolean): void {
  const known = error instanceof SingletonGenError ? error : undefined;
  const message =
    known?.message ??
    `${firstLine(error)}\nThis is a fault in singleton-gen; please report it with the command you ran.`;
  process.exitCode = known ? EXIT_CODES[known.code] : 1;
  if (json) {
    const report = { ok: false, error: { code: known?.code ?? "internal", message }, files: known?.files };
    orNothing(() => write("stdout", `${JSON.stringify(report)}\n`));
  } else if (known?.code === "cancelled") {
    write("stderr", `${message}\n`);
  } else {
    const paint = paintFor("stderr");
    write("stderr", `${fitted(`error: ${message}`).replace("error:", (label) => paint("red", label))}\n`);
  }
}
