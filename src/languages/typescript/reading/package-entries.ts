import { join, sep } from "node:path";
import type { Disk } from "../../../model/disk.js";
import { isRecord, strings } from "../../../text/data.js";
import type { Alias } from "../project/detect.js";

// What a package.json says of the ways into its package.

const MAX_SUBPATHS = 200;

export function targetsFor(specifier: string, aliases: Alias[]): string[] {
  return aliases.flatMap(({ pattern, targets }) => {
    const [start = "", end] = pattern.split("*");
    if (end === undefined) return pattern === specifier ? targets : [];
    if (!specifier.startsWith(start) || !specifier.endsWith(end)) return [];
    return targets.map((target) =>
      target.replace("*", () => specifier.slice(start.length, specifier.length - end.length)),
    );
  });
}

/** The files that an entry of a package's `exports` may mean. */
function targetsIn(entry: unknown): string[] {
  if (Array.isArray(entry)) return entry.flatMap(targetsIn);
  return isRecord(entry)
    ? [entry.types, entry.import, entry.default, entry.node, entry.require].flatMap(targetsIn)
    : strings(entry);
}

/** A package's `typesVersions`, as a current compiler reads them. */
function redirectsIn(typesVersions: unknown): Alias[] {
  const [, paths] =
    Object.entries(isRecord(typesVersions) ? typesVersions : {}).find(([range]) => /^[*>][^<]*$/.test(range)) ?? [];
  return Object.entries(isRecord(paths) ? paths : {}).map(([pattern, targets]) => ({
    pattern,
    targets: strings(targets),
  }));
}

/** The package's name, and the subpaths that it offers and that may lead to the file at `path`. */
export function specifiersOf(name: string, path: string, isNamed: boolean, disk: Disk): string[] {
  const [, root = "", inner = ""] =
    /^(.*\/node_modules\/(?:@[^/]+\/)?[^/]+)\/(.*)/.exec(path.replaceAll(sep, "/")) ?? [];
  const { exports } = disk.json(join(root, "package.json")) ?? {};
  const file = inner.replace(/(\.d)?\.([cm]?)tsx?$/, ".$2js");
  // With no list of exports, every file is open; but only one that the user named is taken to be meant for them.
  if (exports === undefined) return [name, ...(isNamed ? [`${name}/${file}`] : [])];
  const subpaths = Object.entries(isRecord(exports) ? exports : {}).flatMap(([subpath, entry]) => {
    if (!subpath.includes("*")) return subpath.startsWith("./") ? subpath : [];
    const patterns = targetsIn(entry).map((pattern) => ({ pattern, targets: [subpath] }));
    return [inner, file].flatMap((each) => targetsFor(`./${each}`, patterns));
  });
  return [name, ...subpaths.slice(0, MAX_SUBPATHS).map((subpath) => name + subpath.slice(1))];
}

/** The files that an import of the package in `root` may mean, the likeliest first. */
export function entriesOf(root: string, subpath: string, disk: Disk): string[] {
  if (!disk.isFolder(root)) return [];
  const { exports, types, typings, typesVersions, main } = disk.json(join(root, "package.json")) ?? {};
  const listed = Object.entries(isRecord(exports) ? exports : {}).filter(([key]) => key.startsWith("."));
  const patterns = listed.map(([pattern, entry]) => ({ pattern, targets: targetsIn(entry) }));
  const exact = patterns.filter(({ pattern }) => pattern === `.${subpath}`);
  const offered =
    listed.length > 0
      ? targetsFor(`.${subpath}`, exact.length > 0 ? exact : patterns)
      : subpath
        ? []
        : targetsIn(exports);
  const plain = strings(subpath ? subpath.slice(1) : [types, typings, main, "index.d.ts"]).map((path) =>
    path.replace(/^\.\//, ""),
  );
  const redirected = plain.flatMap((path) => [...targetsFor(path, redirectsIn(typesVersions)), path]);
  return [...offered, ...redirected].map((target) => join(root, target));
}
