import { cpSync } from "node:fs";
import { join } from "node:path";
import manifest from "../../package.json" with { type: "json" };
import { mustRun } from "../support/process.js";
import { ROOT, scratch } from "../support/scratch.js";

/** Packs a copy without its scripts: npm would run `prepare`, and rebuild `dist` under the other tests' feet. */
export async function packed() {
  const copy = scratch({ "package.json": { ...manifest, scripts: {} } });
  for (const name of [...manifest.files, "README.md", "LICENSE"])
    cpSync(join(ROOT, name), join(copy, name), { recursive: true });
  const [{ filename, unpackedSize }] = Object.values(
    JSON.parse((await mustRun("npm", ["pack", "--json"], { cwd: copy })).stdout),
  );
  return { path: join(copy, filename), unpackedSize };
}

/** An empty project with these packages installed. */
export async function installed(...packages) {
  const cwd = scratch({ "package.json": { private: true } });
  await mustRun("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", ...packages], { cwd });
  return cwd;
}

export const NODE_MAJORS = [20, 22, 24];

/** An empty project with these packages and the newest Node of one major version, and the path of that Node. */
export async function installedWithNode(major, ...packages) {
  const name = `node-${process.platform}-${process.arch}`;
  const home = await installed(...packages, `${name}@${major}`);
  return { home, node: join(home, "node_modules", name, "bin/node") };
}
