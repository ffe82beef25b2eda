import { isAbsolute, resolve } from "node:path";
import type { Disk } from "../../../../model/disk.js";
import { orNothing } from "../../../../model/errors.js";
import type { Matches } from "../../../../project/globs.js";
import { shownPath } from "../../../../project/paths.js";
import type { TestScript } from "../test-script.js";

/** Which files a runner takes for tests. Paths are absolute. */
export interface Selection {
  takes(path: string): boolean;
  /** The folders and patterns that it was given, as paths: where and how to try naming a test. */
  hints: string[];
  /** Whether it runs its own list of files, besides those that it is handed. */
  addsFiles?: boolean;
}

/** Where a runner is started, and how. */
export interface Launch {
  /** The working directory. */
  folder: string;
  /** The package that is generated into: `folder`, or a member of its workspace. */
  root: string;
  script: TestScript | undefined;
  /** Some of the tests that are there. */
  existing: string[];
  /** A config's value. One that cannot be understood is noted. */
  read(file: string): Promise<unknown>;
  matches: Matches;
  disk: Disk;
}

export function flag({ script }: Launch, ...names: string[]): string[] {
  return names.flatMap((name) => script?.flags.get(name) ?? []);
}

export function operands({ script }: Launch): string[] {
  return script?.operands.map(({ text }) => text) ?? [];
}

/** The first of these lists that has anything in it. */
export function firstGiven(...lists: string[][]): string[] {
  return lists.find((list) => list.length > 0) ?? [];
}

export function globsFrom(base: string, globs: string[], { matches }: Launch): Selection {
  const relative = globs.map((glob) => (isAbsolute(glob) ? shownPath(base, glob) : glob));
  return {
    takes: (path) => matches(shownPath(base, path), relative),
    hints: globs.filter((glob) => !glob.startsWith("!")).map((glob) => resolve(base, glob)),
  };
}

export function anyOf(selections: Selection[]): Selection {
  return {
    takes: (path) => selections.some(({ takes }) => takes(path)),
    hints: selections.flatMap(({ hints }) => hints),
  };
}

export function withSlashes(path: string): string {
  return path.replaceAll("\\", "/");
}

export function matchesExpression(path: string, expressions: string[]): boolean {
  return expressions.some((source) => orNothing(() => new RegExp(source).test(withSlashes(path))));
}
