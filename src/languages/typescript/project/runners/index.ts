import { join, resolve } from "node:path";
import type { Disk } from "../../../../model/disk.js";
import { readConfig } from "../../../../project/config-files.js";
import { loadGlobs } from "../../../../project/globs.js";
import { isInside, shownPath } from "../../../../project/paths.js";
import { strings } from "../../../../text/data.js";
import { loadsTypeScript, type Runner } from "../test-script.js";
import type { TestHabits } from "../tests.js";
import { readTsconfig } from "../tsconfig.js";
import { angularSelection, jasmineSelection, mochaSelection, nodeSelection } from "./file-lists.js";
import { jestInjectsGlobals, jestSelection } from "./jest.js";
import type { Launch, Selection } from "./selection.js";
import { vitestSelection } from "./vitest.js";

/** Which source files become tests that run. */
export interface Coverage extends Selection {
  /** The runner gets what the compiler makes of them. */
  isCompiled: boolean;
  injectsGlobals: boolean;
  /** The config files that could not be understood. */
  unread: string[];
}

const SELECTIONS: Record<Runner, (launch: Launch) => Selection | Promise<Selection>> = {
  vitest: vitestSelection,
  jest: jestSelection,
  node: nodeSelection,
  mocha: mochaSelection,
  jasmine: jasmineSelection,
};

export async function coverageOf(runner: Runner, habits: TestHabits, root: string, disk: Disk): Promise<Coverage> {
  const { folder, script, existing, angular } = habits;
  const unread = new Set<string>();
  const read = async (file: string) => {
    const value = await readConfig(file, disk);
    if (value === undefined) unread.add(file);
    return value;
  };
  const launch = { folder, root, script, existing, disk, read, matches: await loadGlobs() };
  const selection = angular ? angularSelection(angular, launch) : await SELECTIONS[runner](launch);
  const injectsGlobals = runner !== "jest" || (await jestInjectsGlobals(launch));
  const compiled = angular ? undefined : throughCompiler(selection, runner, launch);
  return { ...selection, ...compiled, isCompiled: compiled !== undefined, injectsGlobals, unread: [...unread] };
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
      : runner === "node" && script && !loadsTypeScript(script);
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
