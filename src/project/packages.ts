import { execFileSync } from "node:child_process";
import { dirname, join } from "node:path";
import type { Disk } from "../model/disk.js";
import { orNothing } from "../model/errors.js";

/** The folder of a package that is installed in a node_modules at or above `root`. */
export function installedAt(name: string, root: string, disk: Disk): string | undefined {
  const manifest = disk.find(disk.upFrom(root), [`node_modules/${name}/package.json`]);
  return manifest && dirname(manifest);
}

/** Empty where it is not installed. */
export function installedVersion(name: string, root: string, disk: Disk): string {
  const home = installedAt(name, root, disk);
  return String((home && disk.json(join(home, "package.json"))?.version) ?? "");
}

const RESOLVE_AND_READ = `const [request, from] = process.argv.slice(1);
const path = require("module").createRequire(from).resolve(request);
JSON.stringify({ path, text: require("fs").readFileSync(path, "utf8") })`;

/**
 * A file of a package under Yarn Plug'n'Play, as `from` would import it. Packages lie in archives that only Yarn's
 * loader opens. That is the project's code, and patches the process, so it is run in another.
 */
export function throughYarn(request: string, from: string, root: string, disk: Disk) {
  const loader = disk.find(disk.upFrom(root), [".pnp.cjs"]);
  if (!loader) return undefined;
  return disk.remember(`pnp:${from}:${request}`, () =>
    orNothing((): { path: string; text: string } => {
      const args = ["--require", loader, "--print", RESOLVE_AND_READ, "--", request, from];
      return JSON.parse(
        execFileSync(process.execPath, args, { cwd: root, encoding: "utf8", stdio: "pipe", timeout: 10_000 }),
      );
    }),
  );
}
