import { join, resolve } from "node:path";
import type { Disk } from "../../../model/disk.js";
import { readConfig } from "../../../project/config-files.js";
import { loadGlobs } from "../../../project/globs.js";
import { isInside, shownPath } from "../../../project/paths.js";
import { strings } from "../../../text/data.js";
import { type AngularTarget, angularSelection } from "../project/angular.js";
import { readTsconfig } from "../project/tsconfig.js";
import { type Meter, outerMeter } from "./meters.js";
import type { Runner } from "./runner.js";
import { loadsTypeScript, type TestScript } from "./script.js";
import type { Launch, Selection } from "./selection.js";

/** Which source files become tests that run, and which are measured. */
export interface Reach extends Selection {
  /** The runner gets what the compiler makes of them. */
  isCompiled: boolean;
  meter: Meter | undefined;
  /** The config files that could not be understood. */
  unread: string[];
}

interface SetUp {
  folder: string;
  script: TestScript | undefined;
  angular: AngularTarget | undefined;
  existing: string[];
}

export async function reachOf(runner: Runner, setUp: SetUp, root: string, disk: Disk): Promise<Reach> {
  const { folder, script, existing, angular } = setUp;
  const unread = new Set<string>();
  const read = async (file: string) => {
    const value = await readConfig(file, disk);
    if (value === undefined) unread.add(file);
    return value;
  };
  const launch = { folder, root, script, existing, disk, read, matches: await disk.remember("globs", loadGlobs) };
  const selection = angular ? angularSelection(angular, launch) : await runner.select(launch);
  const meter = (await outerMeter(launch)) ?? (await runner.meter?.(launch));
  const compiled = angular ? undefined : throughCompiler(selection, runner, launch);
  return { ...selection, ...compiled, isCompiled: compiled !== undefined, meter, unread: [...unread] };
}

/** The same selection in terms of the sources, where the runner is pointed at the compiler's output. */
function throughCompiler({ takes, hints }: Selection, runner: Runner, { folder, root, script, disk }: Launch) {
  const named = resolve(script?.compiles ? folder : root, script?.compiles ?? ".");
  const file = disk.isFile(named) ? named : join(named, "tsconfig.json");
  if (!disk.isFile(file)) return undefined;
  const { options, include = [] } = readTsconfig(file, disk, []);
  const [outDir] = strings(options.outDir);
  const tops = [...new Set(include.map((pattern) => join(root, shownPath(root, pattern).split("/")[0] ?? "")))];
  const sole = tops.length === 1 ? tops.find((top) => disk.isFolder(top)) : undefined;
  const rootDir = strings(options.rootDir)[0] ?? (outDir && !options.composite && sole) ?? root;
  const [from, to] = outDir ? [rootDir || root, outDir] : [root, root];

  const readsJavaScript =
    hints.length > 0
      ? hints.some((hint) => /\.[cm]?js$/.test(hint))
      : runner.id === "node" && script && !loadsTypeScript(script);
  const isPointedAtOutput = outDir !== undefined && outDir !== root && hints.some((hint) => isInside(outDir, hint));
  if (!isPointedAtOutput && !(script?.compiles && !options.noEmit && readsJavaScript)) return undefined;
  const isIncluded = (path: string) =>
    include.length === 0 || include.some((pattern) => isInside(pattern.replace(/[\\/][^\\/]*\*.*/, ""), path));
  return {
    takes: (path: string) =>
      isInside(from, path) &&
      isIncluded(path) &&
      takes(join(to, shownPath(from, path)).replace(/\.([cm]?)ts$/, ".$1js")),
    hints: hints.map((hint) => (isInside(to, hint) ? join(from, shownPath(to, hint)) : hint)),
  };
}
