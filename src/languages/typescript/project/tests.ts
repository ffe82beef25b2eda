import { basename, join } from "node:path";
import type { Disk } from "../../../model/disk.js";
import { RUNNERS, runnerFor } from "../runners/index.js";
import type { Runner } from "../runners/runner.js";
import { type TestScript, testScriptOf } from "../runners/script.js";
import { type AngularTarget, angularTarget, NG } from "./angular.js";
import { denoConfigIn, denoSettings } from "./deno.js";
import { type Dialect, SOURCE_FILES } from "./dialect.js";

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

const UNSUPPORTED = {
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
  const imported = () => {
    // What we wrote may have rested on a guess.
    const texts = existing
      .slice(0, 5)
      .map((file) => disk.text(file) ?? "")
      .filter(
        (text) => !/singleton-?checks|"gives (the same instance on every call|each key one instance)/i.test(text),
      );
    return RUNNERS.find(({ mark }) => texts.some((text) => mark?.test(text)));
  };

  const setUps = homes.map((folder) => setUpIn(folder, anchor, disk)).filter(({ runner }) => runner);
  // A config that builds on its workspace's list of projects works only from there.
  const [own, whole] = setUps.map(
    ({ folder, runner }) => disk.text(disk.find([folder], runner?.configs ?? []) ?? "") ?? "",
  );
  const setUp = setUps[!setUps[0]?.script && /["']\.\.\//.test(own ?? "") && /\bprojects\b/.test(whole ?? "") ? 1 : 0];
  const runner =
    setUp?.runner ??
    RUNNERS.find((each) => each.package && has(each.package)) ??
    runnerFor(denoConfigIn(root, disk) && "deno") ??
    imported() ??
    runnerFor(has("@types/bun") ? "bun" : undefined);
  const unsupported = Object.entries(UNSUPPORTED).find(([name]) => has(name))?.[1];
  return { folder: homes[0] ?? root, script: undefined, angular: undefined, ...setUp, runner, unsupported, existing };
}

/** The runner that a folder's script starts, or that it has a config for. */
function setUpIn(
  folder: string,
  anchor: string,
  disk: Disk,
): Pick<TestHabits, "folder" | "runner"> & Partial<TestHabits> {
  const manifest = disk.json(join(folder, "package.json")) ?? denoSettings(folder, disk);
  const script = testScriptOf(manifest, [...RUNNERS, NG]);
  if (script && script.tool !== NG.id) return { folder, script, runner: runnerFor(script.tool) };
  const angular = angularTarget(folder, anchor, disk);
  if (angular) return { folder, script, angular, runner: runnerFor(angular.runner) };
  const runner = RUNNERS.find(({ id, configs }) => configs && (manifest[id] || disk.find([folder], configs)));
  return { folder, runner };
}
