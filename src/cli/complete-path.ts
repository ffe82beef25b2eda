import { readdirSync } from "node:fs";
import { resolve } from "node:path";
import { orNothing } from "../model/errors.js";

/** A path that is being typed, carried on for as long as only one way leads on, through several folders too. */
export function completedPath(typed: string, cwd: string): string {
  const start = typed.replace(/.*[/\\]/, "");
  const folder = typed.slice(0, typed.length - start.length);
  const names = (orNothing(() => readdirSync(resolve(cwd, folder), { withFileTypes: true })) ?? [])
    .map((entry) => entry.name + (entry.isDirectory() ? "/" : ""))
    .filter((name) => name.startsWith(start) && (start !== "" || !name.startsWith(".")));
  const [first = start] = names;
  let length = first.length;
  while (names.some((name) => !name.startsWith(first.slice(0, length)))) length--;
  const path = folder + first.slice(0, length);
  return names.length === 1 && path.endsWith("/") ? completedPath(path, cwd) : path;
}
