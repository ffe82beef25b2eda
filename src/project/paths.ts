import nodePath, { type PlatformPath } from "node:path";

/** `to` as seen from `from`, with forward slashes on every platform. */
export function shownPath(from: string, to: string, path: PlatformPath = nodePath): string {
  return path.relative(from, to).replaceAll(path.sep, "/") || ".";
}

/** Whether `inner` is `outer` or lies below it. */
export function isInside(outer: string, inner: string, path: PlatformPath = nodePath): boolean {
  const shown = shownPath(outer, inner, path);
  return shown !== ".." && !shown.startsWith("../") && !path.isAbsolute(shown);
}

/** The folder and each one above it, up to the root. */
export function ancestors(folder: string, path: PlatformPath = nodePath): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...ancestors(parent, path)];
}

/** The absolute paths in one or more lists that are joined as the PATH is. */
export function pathsIn(lists: string | readonly string[] | undefined, folder: string): string[] {
  return [lists ?? []]
    .flat()
    .flatMap((list) => list.split(nodePath.delimiter))
    .filter(Boolean)
    .map((path) => nodePath.resolve(folder, path));
}
