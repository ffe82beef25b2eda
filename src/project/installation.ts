import { readFileSync } from "node:fs";
import { join } from "node:path";

/** A path inside the installed package. The bundles lie one folder below its root. */
export function installedPath(...parts: string[]): string {
  return join(import.meta.dirname, "..", ...parts);
}

export function installedVersion(): string {
  return JSON.parse(readFileSync(installedPath("package.json"), "utf8")).version;
}
