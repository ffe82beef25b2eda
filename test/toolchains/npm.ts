import { createHash } from "node:crypto";
import { copyFileSync, existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { mustRun } from "../support/process.js";
import { ROOT } from "../support/scratch.js";

/** One folder for each set of packages, with its package.json and lock file. `npm run toolchain` makes one. */
export const MANIFESTS = join(ROOT, "test/toolchains/npm");

/** Outside the checkout: clones share it, and an import that a manifest lacks cannot find the root's package. */
const CACHE = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "singleton-gen/npm");
const FILES = ["package.json", "package-lock.json"];
const asked = new Map();

/** The node_modules folder of one manifest, installed on first use. It is shared, so write nothing into it. */
export function packagesOf(name) {
  if (!asked.has(name)) asked.set(name, install(join(MANIFESTS, name), join(CACHE, name)));
  return asked.get(name);
}

/**
 * Installs a manifest below `cache`, unless it is there. The finished folder is renamed into place, so that processes
 * which race or are killed need no lock, and nobody sees half an install.
 */
export async function install(manifest, cache) {
  const hash = createHash("sha256").update(`${process.platform} ${process.arch}`);
  for (const file of FILES) hash.update(readFileSync(join(manifest, file)));
  const home = join(cache, hash.digest("hex").slice(0, 16));

  if (!existsSync(home)) {
    mkdirSync(cache, { recursive: true });
    const staging = mkdtempSync(join(cache, "installing-"));
    try {
      for (const file of FILES) copyFileSync(join(manifest, file), join(staging, file));
      await mustRun("npm", ["ci", "--prefer-offline", "--ignore-scripts", "--no-audit", "--no-fund"], { cwd: staging });
      renameSync(staging, home);
    } catch (error) {
      if (!existsSync(home)) throw new Error(`Could not install ${manifest}: ${error.message}`);
    } finally {
      rmSync(staging, { recursive: true, force: true });
    }
  }
  return join(home, "node_modules");
}
