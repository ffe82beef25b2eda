// What a gate is, and how one is run. `npm run gates` starts in main.ts.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { cli, run } from "../support/process.js";
import { writeTree } from "../support/scratch.js";
import { GENERATIONS } from "./generations.js";

/** A real project, which must be as green after the generations, made with `--verify`, as it was before. */
export interface Gate {
  /** In kebab-case: `npm run gates -- <name>`. */
  name: string;
  /** For the table: what it is, with its pinned versions. */
  title: string;
  language: keyof typeof GENERATIONS;
  /**
   * How to make the project in an empty folder, in order: a shell command, or files as `writeTree` takes them.
   * The result is cached until this list changes.
   */
  create: (string | Record<string, unknown>)[];
  /** The project's own checks, as shell commands. Each must exit with 0. */
  checks: string[];
  /** Output that fails a check which exited with 0, such as a linter's warnings. */
  forbidden?: RegExp;
  /** A note that the generations must not give. */
  forbiddenNote?: RegExp;
  /** How many tests passed, from what all the checks printed. Without it, the project has no runner and must get no test. */
  countTests?(output: string, folder: string): number;
  /** The containers that it has. A generation with a `framework` applies only to these. */
  frameworks?: string[];
  /** Narrows the generations further. It gets one spec of generations.ts. */
  applies?(spec: Record<string, unknown>): boolean;
  /** Puts emitted code to work in the project, after the checks. */
  use?(folder: string, env: Record<string, string>): Promise<void>;
  /** Added to the environment of every command. */
  env?(): Promise<Record<string, string>> | Record<string, string>;
}

const CACHE = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "singleton-gen/gates");
const QUIET = {
  CI: "true",
  NO_COLOR: "1",
  DO_NOT_TRACK: "1",
  NEXT_TELEMETRY_DISABLED: "1",
  NG_CLI_ANALYTICS: "false",
  npm_config_audit: "false",
  npm_config_fund: "false",
  npm_config_update_notifier: "false",
};
const GIT = "git -c user.name=gate -c user.email=gate@example.invalid -c core.hooksPath=/dev/null";

/** Runs one gate, and throws at its first failure. The project stays in the cache as the run left it. */
export async function runGate(gate: Gate) {
  const hash = createHash("sha256").update(JSON.stringify(gate.create)).digest("hex").slice(0, 12);
  const home = join(CACHE, `${gate.name}-${hash}`);
  const folder = join(home, "app");
  const env = { ...QUIET, ...(await gate.env?.()) };
  const shell = async (command, cwd = folder, forbidden = undefined) => {
    const { code, output } = await run("sh", ["-c", command], { cwd, env });
    if (code === 0 && !forbidden?.test(output)) return output;
    throw new Error(`${command}\nin ${cwd} ${code ? `exited with ${code}` : "warned"}:\n${output.slice(-12_000)}`);
  };
  const check = async () => {
    let output = "";
    const failures = [];
    for (const command of gate.checks)
      output += await shell(command, folder, gate.forbidden).catch(({ message }) => failures.push(message));
    if (failures.length > 0) throw new Error(failures.join("\n\n"));
    return gate.countTests?.(output, folder) ?? 0;
  };

  if (!existsSync(join(home, "created"))) {
    rmSync(home, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    for (const step of gate.create) typeof step === "string" ? await shell(step) : writeTree(folder, step);
    await shell(`git init -q && git add -Af . ':!node_modules' && ${GIT} commit -q --allow-empty -m Start`);
    writeFileSync(join(home, "created"), "");
  }
  await shell("git reset -q --hard && git clean -qfdx -e /node_modules");
  const before = await check();

  const generations = GENERATIONS[gate.language].filter(
    (spec) => (!spec.framework || gate.frameworks?.includes(spec.framework)) && (gate.applies?.(spec) ?? true),
  );
  const { files, notes } = await generateAll(generations, folder, env);
  const forbidden = notes.find((note) => /could not be asked/.test(note) || gate.forbiddenNote?.test(note));
  if (forbidden) throw new Error(forbidden);
  const after = await check();

  const tests = files.filter(({ role }) => role === "test").length;
  if (gate.countTests ? tests < generations.length || after - before < tests : tests > 0)
    throw new Error(`${tests} test files were written, and the count of tests went from ${before} to ${after}.`);
  await gate.use?.(folder, env);
  return { generations: generations.length, files: files.length, before, after };
}

/** As one batch, so that each command is run once. */
async function generateAll(specs, folder, env) {
  const { code, stdout, output } = await cli(folder, "apply - --json --verify", { env, input: JSON.stringify(specs) });
  if (code !== 0) throw new Error(output);
  return JSON.parse(stdout);
}
