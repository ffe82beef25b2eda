import { join } from "node:path";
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

const LOCK_FILES = {
  "package-lock.json": "npm",
  "pnpm-lock.yaml": "pnpm",
  "yarn.lock": "yarn",
  "bun.lock": "bun",
  "bun.lockb": "bun",
  "pnpm-workspace.yaml": "pnpm",
  ".pnp.cjs": "yarn",
};
const EXEC: Record<string, string> = { npm: "npx", pnpm: "pnpm exec", yarn: "yarn", bun: "bunx" };

export function packageManagerOf(folders: string[], disk: Disk): PackageManager {
  const name =
    folders
      .flatMap((folder) => [
        /^(npm|pnpm|yarn|bun)@/.exec(String(disk.json(join(folder, "package.json"))?.packageManager))?.[1],
        Object.entries(LOCK_FILES).find(([file]) => disk.isFile(join(folder, file)))?.[1],
      ])
      .find(Boolean) ?? "npm";
  const add = name === "npm" ? "npm install" : `${name} add`;
  return {
    exec: EXEC[name] ?? "npx",
    add,
    addForDevelopment: `${add} -D`,
    run(script, args = []) {
      // `bun test` is Bun's own runner, not the script.
      const start = script === "test" && name !== "bun" ? [name, script] : [name, "run", script];
      return [...start, ...(name === "npm" && args.length > 0 ? ["--"] : []), ...args].join(" ");
    },
  };
}
