// Between ES modules and CommonJS, what a module's types offer is not always what Node hands over.
import { createRequire, isBuiltin } from "node:module";
import { isAbsolute, join } from "node:path";
import { init, parse } from "cjs-module-lexer";
import type { Disk } from "../../../model/disk.js";
import { installedAt } from "../../../project/packages.js";
import type { Imported } from "../type-text.js";

/** How Node itself loads a file's imports. Compilers and bundlers bridge the two systems on their own. */
export type NodeLoader = "import" | "require";

/** A module that was compiled to CommonJS, and then made its default export the whole of itself. */
const UNWRAPS_DEFAULT = /\bmodule\.exports = exports(\.default|\[["']default["']\])/;

/** Of some exports, those that the file `importer` finds only as a property of the whole module. */
export async function onlyProperties(wanted: Imported[], importer: string, loader: NodeLoader, disk: Disk) {
  await init();
  return wanted.filter((each) => isOnlyProperty(each, importer, loader, disk));
}

function isOnlyProperty({ from, exported }: Imported, importer: string, loader: NodeLoader, disk: Disk) {
  if (exported === "*" || isBuiltin(from) || (loader === "require" && exported !== "default")) return false;
  if (loader === "import" && hasImportEntry(from, importer, disk)) return false;
  const path = scriptOf(from, importer);
  if (!path) return false;
  const names = commonJsNames(path, disk);
  if (!names) return loader === "require";
  if (exported !== "default") return !names.includes(exported);
  return names.includes("__esModule") && names.includes("default") && !UNWRAPS_DEFAULT.test(disk.text(path) ?? "");
}

function hasImportEntry(from: string, importer: string, disk: Disk): boolean {
  const name = isAbsolute(from) ? undefined : /^(@[^/]+\/)?[^/]+/.exec(from)?.[0];
  const root = name && installedAt(name, join(importer, ".."), disk);
  return Boolean(root && JSON.stringify(disk.json(join(root, "package.json"))?.exports ?? "").includes('"import":'));
}

/** Resolving runs none of the module's code. */
function scriptOf(specifier: string, importer: string): string | undefined {
  try {
    const path = createRequire(importer).resolve(specifier);
    return /\.[cm]?js$/.test(path) ? path : undefined;
  } catch {
    return undefined;
  }
}

/** The names that Node finds in a CommonJS file without running it. Nothing for an ES module. */
function commonJsNames(path: string, disk: Disk, seen = new Set<string>()): string[] | undefined {
  seen.add(path);
  try {
    const { exports, reexports } = parse(disk.text(path) ?? "");
    const others = reexports.flatMap((each) => scriptOf(each, path) ?? []).filter((each) => !seen.has(each));
    return [...exports, ...others.flatMap((each) => commonJsNames(each, disk, seen) ?? [])];
  } catch {
    return undefined;
  }
}
