import { join } from "node:path";
import type { Disk } from "../../model/disk.js";

/** The modules that a source root's module-info.java requires. Nothing when it has none. */
export function requiredModules(sourceRoot: string, disk: Disk): Set<string> | undefined {
  const code = disk.text(join(sourceRoot, "module-info.java"))?.replace(/\/\*[\s\S]*?\*\/|\/\/.*/g, " ");
  if (code === undefined) return undefined;
  const clauses = code.matchAll(/\brequires\s+(?:(?:static|transitive)\s+)*([\w.]+)\s*;/g);
  return new Set(Array.from(clauses, ([, name = ""]) => name));
}
