import { spawn } from "node:child_process";
import { join } from "node:path";
import { ROOT } from "./scratch.js";

export const BIN = join(ROOT, "bin/singleton-gen.cjs");

/** The environment of a user's shell: without what npm, vitest and the colour settings put there. */
export function cleanEnvironment(extra = {}) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(VITEST|npm_(?!config_)|NODE_ENV$|FORCE_COLOR|NO_COLOR)/.test(name),
  );
  return { ...Object.fromEntries(inherited), ...extra };
}

export function run(command, args, { cwd = ROOT, env = {}, input = "" } = {}) {
  const child = spawn(command, args, { cwd, env: cleanEnvironment(env) });
  const chunks = { stdout: [], stderr: [] };
  child.stdout.on("data", (chunk) => chunks.stdout.push(chunk));
  child.stderr.on("data", (chunk) => chunks.stderr.push(chunk));
  // A command may stop reading early, as when its input is over a limit.
  child.stdin.on("error", () => {}).end(input);
  return new Promise((resolve) => {
    child.on("error", (error) => resolve({ code: -1, stdout: "", stderr: error.message, output: error.message }));
    child.on("close", (code, signal) => {
      const [stdout, stderr] = [Buffer.concat(chunks.stdout).toString(), Buffer.concat(chunks.stderr).toString()];
      resolve({ code: code ?? signal, stdout, stderr, output: stdout + stderr });
    });
  });
}

/** Like `run`, but a failure throws with the output. */
export async function mustRun(command, args, options = {}) {
  const result = await run(command, args, options);
  if (result.code !== 0) throw new Error(`${command} exited with ${result.code}\n${result.output.slice(-8000)}`);
  return result;
}

/** Runs the built command. Its arguments are a list, or one text that is split at spaces. */
export function cli(cwd, args, options = {}) {
  // The certificates only slow the start.
  const env = { NODE_EXTRA_CA_CERTS: "", ...options.env };
  return run(process.execPath, [BIN, ...(Array.isArray(args) ? args : args.split(" "))], { ...options, env, cwd });
}
