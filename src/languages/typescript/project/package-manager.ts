import { resolveCommand } from "package-manager-detector/commands";
import { detect } from "package-manager-detector/detect";
import type { Disk } from "../../../model/disk.js";

/** The starts of commands, in the words of the project's package manager. */
export interface PackageManager {
  /** Runs a tool that the project has installed. */
  exec: string;
  add: string;
  addForDevelopment: string;
  /** Runs a script, and hands it these arguments. */
  run(script: string, args?: string[]): string;
}

/** Yarn 1's `exec` needs a `--` before the arguments, and the bare name works in every Yarn. */
const SHORTER_EXEC: Record<string, string> = { yarn: "yarn", bun: "bunx" };

export const DENO_TASKS: PackageManager = {
  exec: "deno x",
  add: "deno add --npm",
  addForDevelopment: "deno add --npm -D",
  run: (script, args = []) => ["deno task", script, ...args].join(" "),
};

/** `folders` are the project's, and those above it in its repository. */
export async function packageManagerOf(folders: string[], disk: Disk): Promise<PackageManager> {
  const [cwd] = folders;
  const found =
    cwd &&
    (await detect({
      cwd,
      stopDir: folders.at(-1),
      strategies: ["packageManager-field", "devEngines-field", "lockfile"],
      packageJsonParser: (_, file) => disk.json(file) ?? {},
    }));
  const { name, agent } = found || { name: "npm", agent: "npm" as const };
  const spelled = (command: "run" | "execute-local", args: string[]) => {
    const resolved = resolveCommand(agent, command, args);
    return [resolved?.command, ...(resolved?.args ?? [])].join(" ");
  };
  const add = name === "npm" ? "npm install" : `${name} add`;
  return {
    exec: SHORTER_EXEC[name] ?? spelled("execute-local", []),
    add,
    addForDevelopment: `${add} -D`,
    // `bun test` is Bun's own runner, not the script.
    run: (script, args = []) => spelled("run", [script, ...args]).replace(/^(p?npm|yarn) run test(?= |$)/, "$1 test"),
  };
}
