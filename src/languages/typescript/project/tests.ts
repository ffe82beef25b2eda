import { basename, join } from "node:path";
import type { Disk } from "../../../model/disk.js";
import { scriptNames } from "../../../project/config-values.js";
import { type AngularTarget, angularTarget } from "./angular.js";
import type { Dialect } from "./dialect.js";
import { SOURCE_FILES } from "./dialect.js";
import { type Runner, type TestScript, testScriptOf } from "./test-script.js";

export interface TestHabits {
  runner: Runner | undefined;
  /** A runner that we cannot write for. */
  unsupported: string | undefined;
  /** Where the runner is started: in the package, or at the top of its workspace. */
  folder: string;
  script: TestScript | undefined;
  angular: AngularTarget | undefined;
  /** Some of the tests that are there. */
  existing: string[];
}

export const TEST_FILE = /[._-](test|spec)\.[cm]?[jt]sx?$/;
export const TEST_FOLDERS = ["test", "tests", "spec", "__tests__"];

/** In the order in which they are believed, where a project has several. */
export const CONFIG_NAMES = {
  vitest: scriptNames("vitest.config"),
  jest: [...scriptNames("jest.config"), "jest.config.json"],
  mocha: ["cjs", "js", "mjs", "yaml", "yml", "jsonc", "json"].map((type) => `.mocharc.${type}`),
  jasmine: ["mjs", "json", "js"].map((type) => `spec/support/jasmine.${type}`),
};
const INSTALLED = Object.keys(CONFIG_NAMES) as (keyof typeof CONFIG_NAMES)[];
const IMPORTED: Record<string, Runner> = { "node:test": "node", vitest: "vitest", "@jest/globals": "jest" };
const UNSUPPORTED = {
  ava: "AVA",
  tap: "tap",
  uvu: "uvu",
  tape: "tape",
  "@japa/runner": "Japa",
  qunit: "QUnit",
  karma: "Karma without Angular",
};

interface Site {
  root: string;
  anchor: string;
  /** The package's folder, then its workspace's. */
  homes: string[];
  dialect: Dialect;
  /** Some of the files below the source root. */
  sources: string[];
  has(dependency: string): boolean;
}

export function testHabits({ root, anchor, homes, dialect, sources, has }: Site, disk: Disk): TestHabits {
  const separate = TEST_FOLDERS.flatMap((name) =>
    disk.sample(join(root, name), TEST_FILE, { enough: 10, maxFolders: 6 }),
  ).filter((file) => SOURCE_FILES[dialect].test(basename(file)));
  const existing = [...new Set([...sources.filter((file) => TEST_FILE.test(file)), ...separate])];
  const imported = () =>
    Object.entries(IMPORTED).find(([module]) =>
      existing.slice(0, 3).some((file) => new RegExp(`["']${module}["']`).test(disk.text(file) ?? "")),
    )?.[1];

  const setUp = homes.map((folder) => setUpIn(folder, anchor, disk)).find(({ runner }) => runner);
  const runner = setUp?.runner ?? INSTALLED.find(has) ?? imported();
  const unsupported = Object.entries(UNSUPPORTED).find(([name]) => has(name))?.[1];
  return { folder: homes[0] ?? root, script: undefined, angular: undefined, ...setUp, runner, unsupported, existing };
}

/** The runner that a folder's script starts, or that it has a config for. */
function setUpIn(folder: string, anchor: string, disk: Disk) {
  const manifest = disk.json(join(folder, "package.json"));
  const script = testScriptOf(manifest);
  if (script && script.tool !== "ng") return { folder, script, runner: script.tool };
  const angular = angularTarget(folder, anchor, disk);
  if (angular) return { folder, script, angular, runner: angular.runner };
  const runner = INSTALLED.find((tool) => manifest?.[tool] || disk.find([folder], CONFIG_NAMES[tool]));
  return { folder, runner };
}
