// npm run toolchain <name> [package…]: makes or extends a manifest in test/toolchains/npm, and updates its lock file.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { mustRun } from "../support/process.js";
import { writeTree } from "../support/scratch.js";
import { MANIFESTS } from "./npm.js";

const [name, ...packages] = process.argv.slice(2);
if (!/^[a-z][a-z\d-]*$/.test(name ?? "")) {
  console.error("Usage: npm run toolchain <name> [package…], with a name in kebab-case");
  process.exit(2);
}

const cwd = join(MANIFESTS, name);
if (!existsSync(join(cwd, "package.json"))) writeTree(cwd, { "package.json": '{\n  "private": true\n}\n' });
const flags = ["--package-lock-only", "--omit-lockfile-registry-resolved", "--no-audit", "--no-fund"];
await mustRun("npm", ["install", ...flags, ...packages], { cwd });
console.log(`Locked. In a test: await packagesOf("${name}")`);
