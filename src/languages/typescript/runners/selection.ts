import { isAbsolute, resolve } from "node:path";
import type { Disk } from "../../../model/disk.js";
import { orNothing } from "../../../model/errors.js";
import type { Matches } from "../../../project/globs.js";
import { shownPath } from "../../../project/paths.js";
import type { TestScript } from "./script.js";

/** Which files a runner takes for tests. Paths are absolute. */
export interface Selection {
  takes(path: string): boolean;
  /** The folders and patterns that it was given, as paths: where and how to try naming a test. */
  hints: string[];
  /** Whether a new file there would keep the tests that are there from running. */
  displaces?(path: string): boolean;
  /** Whether it runs its own list of files, besides those that it is handed. */
  addsFiles?: boolean;
  /** False where it has been told to give the tests no globals. */
  injectsGlobals?: boolean;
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
  const displaces = (path: string) => selections.some((each) => each.displaces?.(path));
  return {
    takes: (path) => selections.some(({ takes }) => takes(path)) && !displaces(path),
    displaces,
    hints: selections.flatMap(({ hints }) => hints),
  };
}

export function withSlashes(path: string): string {
  return path.replaceAll("\\", "/");
}

export function matchesExpression(path: string, expressions: string[]): boolean {
  return expressions.some((source) => orNothing(() => new RegExp(source).test(withSlashes(path))));
}

/**
 * A script's operands. The shell expands one that is not quoted, reading `**` as one folder, and hands it on as it is
 * only when nothing matches. So a new file must not change which of the two happens, or other tests would drop out.
 */
export function ofOperands(launch: Launch, expand: (operand: string) => Selection): Selection[] {
  return (launch.script?.operands ?? []).map(({ text, isQuoted }) => {
    const byRunner = expand(text);
    if (isQuoted || !text.includes("**")) return byRunner;
    const byShell = expand(text.replaceAll("**", "*"));
    const below = launch.disk.sample(resolve(launch.folder, text.replace(/[^/]*\*.*/, "")), /\.[cm]?[jt]sx?$/);
    const sources = [...launch.existing, ...below].flatMap((path) => [path, path.replace(/ts$/, "js")]);
    if (sources.some(byShell.takes)) return { ...byShell, hints: [...byShell.hints, ...byRunner.hints] };
    if (!sources.some(byRunner.takes)) return byRunner;
    return { ...byRunner, takes: (path) => byRunner.takes(path) && !byShell.takes(path), displaces: byShell.takes };
  });
}

export const isFolderName = (operand: string) => !/[*?{]|\.\w+$/.test(operand);
