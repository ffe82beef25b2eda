import { basename, dirname, join, resolve } from "node:path";
import type { Disk } from "../../../model/disk.js";
import { isInside, shownPath } from "../../../project/paths.js";
import { commonest, isRecord } from "../../../text/data.js";

export type Runner = "vitest" | "jest" | "node";

export interface TestHabits {
  runner: Runner | undefined;
  /** The runner that the package's own test script starts. */
  scriptRunner: Runner | undefined;
  /** A runner that we cannot write for. */
  unsupported: string | undefined;
  /** The folder that mirrors the source root, when tests are not kept beside the sources. */
  folder: string | undefined;
  /** Each source folder has its own `__tests__`. */
  inSubfolder: boolean;
  infix: "test" | "spec";
}

export const TEST_FILE = /\.(test|spec)\.[cm]?tsx?$/;
export const TEST_FOLDERS = ["test", "tests", "spec", "__tests__"];

const IN_SCRIPT: [Runner, RegExp][] = [
  ["vitest", /\bvitest\b/],
  ["jest", /\bjest\b/],
  ["node", /\b(node|tsx)\b.* --test\b/],
];
const UNSUPPORTED = {
  mocha: "Mocha",
  jasmine: "Jasmine",
  "jasmine-core": "Jasmine",
  ava: "AVA",
  tap: "tap",
  uvu: "uvu",
};

interface Site {
  root: string;
  /** The package's folder, then its workspace's. */
  homes: string[];
  sourceRoot: string;
  /** Some of the files below the source root. */
  sources: string[];
  has(dependency: string): boolean;
}

export function testHabits({ root, homes, sourceRoot, sources, has }: Site, disk: Disk): TestHabits {
  const manifest = disk.json(join(root, "package.json")) ?? {};
  const scripts = isRecord(manifest.scripts) ? manifest.scripts : {};
  const script = ["test", "test:unit"].map((name) => scripts[name] ?? "").join("\n");
  const configOf = (tool: string) =>
    homes.flatMap((home) =>
      disk
        .list(home)
        .files.filter((name) => name.startsWith(`${tool}.config.`))
        .map((name) => join(home, name)),
    )[0];

  const separate = TEST_FOLDERS.flatMap((name) =>
    disk.sample(join(root, name), TEST_FILE, { enough: 10, maxFolders: 6 }),
  );
  const existing = [...new Set([...sources.filter((file) => TEST_FILE.test(file)), ...separate])];
  const imports = (module: string) =>
    existing.slice(0, 3).some((file) => new RegExp(`["']${module}["']`).test(disk.text(file) ?? ""));
  const scriptRunner = IN_SCRIPT.find(([, pattern]) => pattern.test(script))?.[0];
  const runner =
    scriptRunner ??
    (["vitest", "jest"] as const).find((tool) => configOf(tool) || manifest[tool]) ??
    (["vitest", "jest"] as const).find(has) ??
    (imports("node:test") ? "node" : imports("vitest") ? "vitest" : imports("@jest/globals") ? "jest" : undefined);

  const configFile =
    runner === "jest" ? configOf("jest") : runner === "vitest" ? (configOf("vitest") ?? configOf("vite")) : undefined;
  const config = configFile
    ? (disk.text(configFile) ?? "")
    : runner === "jest"
      ? JSON.stringify(manifest.jest ?? {})
      : "";
  const patterns = [
    ...patternsIn(config),
    ...(scriptRunner === "node" ? (script.match(/(?<= ["']?)(?!-)[^\s"']*[/*][^\s"']*/g) ?? []) : []),
  ];
  const unsupported = Object.entries(UNSUPPORTED).find(([name]) => has(name))?.[1];

  return {
    runner,
    scriptRunner,
    unsupported,
    ...placement(existing, patterns, root, sourceRoot, disk),
    infix: infixOf(existing, patterns),
  };
}

/** The globs, folders and expressions that a runner's config selects its tests with. */
function patternsIn(config: string): string[] {
  const code = config
    .replace(/^\s*\/\/.*/gm, "")
    .replace(/\b(coverage|optimizeDeps|deps)["']?\s*:\s*\{(?:[^{}]|\{[^{}]*\})*\}/g, "");
  const lists = code.matchAll(
    /\b(?:include|testMatch|testRegex|roots|dir)["']?\s*:\s*(\[(?:"[^"]*"|'[^']*'|[^\]"'])*\]|"[^"]*"|'[^']*')/g,
  );
  return [...lists].flatMap(([, list = ""]) =>
    Array.from(list.matchAll(/["']([^"']+)["']/g), (match) => match[1] ?? ""),
  );
}

function placement(existing: string[], patterns: string[], root: string, sourceRoot: string, disk: Disk) {
  const beside = { folder: undefined, inSubfolder: false };
  const inSubfolder = { folder: undefined, inSubfolder: true };
  // What the runner is told to look at counts first: a test anywhere else would never run.
  const wanted = patterns.map((pattern) => {
    const path = pattern.replace(/^(<rootDir>|\.|\*\*|\^|\.\*)?\/?((dist|build|out)\/)?/, "");
    const folder = /^(?:[\w-]+(?:\/|$))*/.exec(path)?.[0] ?? "";
    if (/__tests__/.test(path) && !/^(<rootDir>\/|\.\/)?__tests__/.test(pattern)) return inSubfolder;
    return TEST_FOLDERS.includes(folder.split("/")[0] ?? "")
      ? { folder: resolve(root, folder), inSubfolder: false }
      : beside;
  });
  if (wanted.length > 0 && !wanted.includes(beside)) return wanted[0] ?? beside;

  const places = existing.map((file) => {
    const [top = "", second = ""] = shownPath(root, dirname(file)).split("/");
    if (TEST_FOLDERS.includes(top))
      return /^(e2e|integration)$/.test(second) ? undefined : join(root, top, second === "unit" ? second : "");
    return isInside(sourceRoot, file) && basename(dirname(file)) === "__tests__" ? "subfolder" : "beside";
  });
  const usual = commonest(places.filter((place) => place !== undefined));
  if (usual === "subfolder") return inSubfolder;
  const onlyAmongSources =
    patterns.length > 0 && patterns.every((pattern) => /^(<rootDir>\/|\.\/)?(src|lib)\b/.test(pattern));
  if (usual === "beside" || onlyAmongSources) return beside;
  const empty = TEST_FOLDERS.map((name) => join(root, name)).find(
    (folder) => disk.isFolder(folder) && disk.sample(folder, /./, { enough: 1, maxFolders: 4 }).length === 0,
  );
  return { folder: usual ?? empty, inSubfolder: false };
}

function infixOf(existing: string[], patterns: string[]): "test" | "spec" {
  const names = patterns
    .map((pattern) => pattern.slice(pattern.lastIndexOf("/") + 1))
    .filter((name) => name.includes("."))
    .join(" ");
  const [test, spec] = [/\btest\b/.test(names), /\bspec\b/.test(names)];
  if (test !== spec) return spec ? "spec" : "test";
  return commonest(existing.map((file) => TEST_FILE.exec(file)?.[1])) === "spec" ? "spec" : "test";
}
