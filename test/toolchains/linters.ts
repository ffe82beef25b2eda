import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT, scratch } from "../support/scratch.js";
import { packagesOf } from "./npm.js";

const LINTERS = await packagesOf("linters");

/** A project that has just these packages, and their commands. `eslint8` is installed as `eslint`, and so on. */
export function projectWith(packages, files) {
  const names = packages.map((each) => each.replace(/\d+$/, ""));
  const devDependencies = Object.fromEntries(names.map((name) => [name, "*"]));
  const cwd = scratch({ ...files, "package.json": { type: "module", devDependencies, ...files["package.json"] } });
  const link = (target, path, type) => {
    mkdirSync(dirname(join(cwd, "node_modules", path)), { recursive: true });
    symlinkSync(target, join(cwd, "node_modules", path), type);
  };
  for (const [at, name] of names.entries()) {
    const home = join(/^(@biomejs|prettier)/.test(name) ? join(ROOT, "node_modules") : LINTERS, packages[at]);
    link(home, name, "junction");
    const { bin = {} } = JSON.parse(readFileSync(join(home, "package.json"), "utf8"));
    for (const [command, file] of Object.entries(typeof bin === "string" ? { [name]: bin } : bin))
      link(join(home, file), `.bin/${command}`, "file");
  }
  return cwd;
}

export const flatConfig = (...entries) => ({ "eslint.config.js": `export default ${JSON.stringify(entries)};` });
