import { basename, dirname, join, resolve } from "node:path";
import { parse as parseJsonc } from "jsonc-parser";
import type { Disk } from "../../../model/disk.js";
import type { Matches } from "../../../project/globs.js";
import { throughYarn } from "../../../project/packages.js";
import { ancestors, isInside, shownPath } from "../../../project/paths.js";
import { isRecord, strings } from "../../../text/data.js";

export const FOR_TESTS = ["tsconfig.spec.json", "tsconfig.test.json", "tsconfig.vitest.json"];

/** A tsconfig with what it extends merged in. Its paths are absolute. */
export interface Tsconfig {
  options: Record<string, unknown>;
  include: string[] | undefined;
  exclude: string[] | undefined;
  files: string[] | undefined;
  /** The folder of the file that set `paths`. */
  pathsBase: string | undefined;
}

/**
 * The config that covers the project's sources. Files that are missing or broken are added to `unread`.
 * With `mayRunCode`, a package under Yarn Plug'n'Play is read through Yarn's loader.
 */
export function readTsconfig(file: string, disk: Disk, unread: string[], mayRunCode = false): Tsconfig {
  const reading = { disk, unread, mayRunCode };
  const config = merged(file, reading, []);
  const { references, files } = disk.json(file) ?? {};
  if (config.include?.length || !Array.isArray(files) || !Array.isArray(references)) return config;
  // A "solution" config only points at the real ones.
  const configs = referencesOf(file, disk);
  const sibling = configs.find((path) => !/node|test|spec/.test(basename(path))) ?? configs[0];
  return sibling ? merged(sibling, reading, []) : config;
}

function referencesOf(file: string, disk: Disk): string[] {
  const { references } = disk.json(file) ?? {};
  return (Array.isArray(references) ? references : [])
    .flatMap((entry) => (isRecord(entry) ? strings(entry.path) : []))
    .map((path) => resolve(dirname(file), path))
    .filter((path) => disk.isFile(path));
}

export interface Covering extends Tsconfig {
  file: string;
}

/**
 * The config under which the project checks a file: the nearest, one that it refers to, or one beside it for tests.
 * Nothing when none takes the file in.
 */
export function configCovering(path: string, matches: Matches, disk: Disk): Covering | undefined {
  return configsAround(dirname(path), disk).find(
    (config) => (/\.[cm]?tsx?$/.test(path) || config.options.checkJs) && takesIn(config, path, matches),
  );
}

export function takesIn({ file, files, include, exclude = [] }: Covering, path: string, matches: Matches): boolean {
  const isAmong = (patterns: string[]) =>
    patterns.some((pattern) => {
      // Only what follows the last plain folder is a pattern: the project's own path may hold any character.
      const base = pattern.replace(/[\\/][^\\/]*[*?].*/, "");
      const glob = base === pattern ? "**" : shownPath(base, pattern).replace(/[[\](){}]/g, "\\$&");
      return isInside(base, path) && (base === path || matches(shownPath(base, path), [glob, `${glob}/**`]));
    });
  return files?.includes(path) || (isAmong(include ?? (files ? [] : [dirname(file)])) && !isAmong(exclude));
}

/** The configs that may cover the files in a folder, the likeliest first. */
export function configsAround(folder: string, disk: Disk): Covering[] {
  return disk.upFrom(folder).flatMap((each) =>
    disk.remember(`tsconfigs:${each}`, () => {
      const own = ["tsconfig.json", "jsconfig.json"]
        .map((name) => join(each, name))
        .filter((file) => disk.isFile(file));
      const others = own.flatMap((file) => [...referencesOf(file, disk), ...FOR_TESTS.map((name) => join(each, name))]);
      return [...new Set([...own, ...others])]
        .filter((file) => disk.isFile(file))
        .map((file) => ({ file, ...merged(file, { disk, unread: [], mayRunCode: false }, []) }));
    }),
  );
}

interface Reading {
  disk: Disk;
  unread: string[];
  mayRunCode: boolean;
}

function extended(base: string, reading: Reading, chain: string[]): Tsconfig {
  const { disk, mayRunCode } = reading;
  const [top = "", from = top] = [chain[0], chain.at(-1)];
  const file = locate(base, dirname(from), disk);
  if (mayRunCode && !disk.isFile(file)) {
    for (const request of base.endsWith(".json") ? [base] : [`${base}/tsconfig.json`, base]) {
      const packed = throughYarn(request, from, dirname(top), disk);
      const data: unknown = packed && parseJsonc(packed.text);
      if (packed && isRecord(data)) return merged(packed.path, reading, chain, data);
    }
  }
  return merged(file, reading, chain);
}

function merged(file: string, reading: Reading, chain: string[], given = reading.disk.json(file)): Tsconfig {
  const result: Tsconfig = {
    options: {},
    include: undefined,
    exclude: undefined,
    files: undefined,
    pathsBase: undefined,
  };
  const data = chain.includes(file) ? undefined : given;
  if (!data) {
    reading.unread.push(file);
    return result;
  }
  const folder = dirname(file);
  const absolute = (path: string) =>
    resolve(folder, path.replace(/^\$\{configDir\}/, dirname(chain[0] ?? file)).replaceAll("\\", "/"));
  const options = isRecord(data.compilerOptions) ? { ...data.compilerOptions } : {};
  for (const key of ["rootDir", "outDir", "baseUrl"])
    if (typeof options[key] === "string") options[key] = absolute(options[key]);
  if (isRecord(options.paths)) {
    const expanded = (target: string) => (/^\$\{configDir\}/.test(target) ? absolute(target) : target);
    options.paths = Object.fromEntries(
      Object.entries(options.paths).map(([pattern, targets]) => [pattern, strings(targets).map(expanded)]),
    );
  }
  const paths = (list: unknown) => (list ? strings(list).map(absolute) : undefined);
  const layers: Tsconfig[] = [
    ...strings(data.extends).map((base) => extended(base, reading, [...chain, file])),
    {
      options,
      include: paths(data.include),
      exclude: paths(data.exclude),
      files: paths(data.files),
      pathsBase: options.paths ? folder : undefined,
    },
  ];
  for (const layer of layers) {
    Object.assign(result.options, layer.options);
    for (const key of ["include", "exclude", "files"] as const) result[key] = layer[key] ?? result[key];
    result.pathsBase = layer.pathsBase ?? result.pathsBase;
  }
  return result;
}

function locate(base: string, folder: string, disk: Disk): string {
  const [, name, subpath = ""] = /^((?:@[^/]+\/)?[^./][^/]*)(.*)$/.exec(base) ?? [];
  const places =
    name === undefined
      ? [resolve(folder, base)]
      : ancestors(folder).flatMap((dir) => inPackage(join(dir, "node_modules", name), subpath, disk));
  const candidates = places.flatMap((path) => [path, `${path}.json`, join(path, "tsconfig.json")]);
  return candidates.find((path) => disk.isFile(path)) ?? resolve(folder, name ? `node_modules/${base}` : base);
}

function inPackage(root: string, subpath: string, disk: Disk): string[] {
  const { exports, tsconfig } = disk.json(join(root, "package.json")) ?? {};
  const entry = isRecord(exports) ? exports[`.${subpath}`] : subpath ? undefined : exports;
  const targets = [...strings(isRecord(entry) ? Object.values(entry) : entry), ...(subpath ? [] : strings(tsconfig))];
  return [...targets.filter((target) => target.endsWith(".json")), subpath].map((target) => join(root, target));
}
