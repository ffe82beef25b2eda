import { lstatSync, readFileSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { badInput, ioError, orNothing, SingletonGenError, systemCode } from "../model/errors.js";
import type { PlannedFile } from "../model/plan.js";
import { textOf } from "../model/plan.js";
import type { FileReport, Status } from "../model/public-types.js";
import { isInside, shownPath } from "../project/paths.js";
import { counted } from "../text/wording.js";

export interface Change {
  file: PlannedFile;
  /** The path as it is reported. */
  shown: string;
  /** Where the bytes really go, with symbolic links followed. */
  target: string;
  status: Status;
  /** What is there now, when it differs. */
  before?: { bytes: Buffer; mode: number };
}

export function conflictPolicy(options: { force?: boolean; skipExisting?: boolean }): PlannedFile["onConflict"] {
  if (options.force && options.skipExisting) {
    throw badInput(
      "--force cannot go with --skip-existing, because one overwrites what the other keeps.",
      "Leave one of them out.",
    );
  }
  return options.force ? "overwrite" : options.skipExisting ? "skip" : undefined;
}

/** Says what writing would do to each file. `policy` beats what a file's own spec says. */
export function compare(files: readonly PlannedFile[], cwd: string, policy: PlannedFile["onConflict"]): Change[] {
  const realFolders = new Map<string, string>();
  const realFolder = (folder: string): string => {
    const real =
      realFolders.get(folder) ??
      (lstatSync(folder, { throwIfNoEntry: false }) || dirname(folder) === folder
        ? realpathSync.native(folder)
        : join(realFolder(dirname(folder)), basename(folder)));
    realFolders.set(folder, real);
    return real;
  };

  return files.map((file) => {
    const shown = shownPath(cwd, file.path);
    try {
      const entry = lstatSync(file.path, { throwIfNoEntry: false });
      const target = entry?.isSymbolicLink()
        ? realpathSync.native(file.path)
        : join(realFolder(dirname(file.path)), basename(file.path));
      if (!isInside(realFolder(file.root), target)) throw badLink(shown, "out of the output folder");
      if (!entry) return { file, shown, target, status: "created" };

      const stats = statSync(target);
      if (!stats.isFile() && !stats.isDirectory()) throw new Error("it is not a regular file");
      const onConflict = file.shared ? "skip" : (policy ?? file.onConflict);
      const bytes =
        stats.isFile() && onConflict === "skip" ? orNothing(() => readFileSync(target)) : readFileSync(target);
      if (!bytes) return { file, shown, target, status: "skipped" };
      if (bytes.equals(file.content)) return { file, shown, target, status: "unchanged" };
      const status = onConflict === "overwrite" ? "overwritten" : onConflict === "skip" ? "skipped" : "conflict";
      return { file, shown, target, status, before: { bytes, mode: stats.mode } };
    } catch (error) {
      if (error instanceof SingletonGenError) throw error;
      throw systemCode(error) === "ENOENT" ? badLink(shown, "to nothing") : ioError("write", shown, error);
    }
  });
}

function badLink(shown: string, where: string): SingletonGenError {
  return new SingletonGenError(
    "io",
    `could not write ${shown}, because a symbolic link on its path leads ${where}.\n` +
      "Remove the link, or name the real folder with --out.",
  );
}

export function reportOf({ shown, file, status }: Change, withContent: boolean): FileReport {
  return { path: shown, role: file.role, status, ...(withContent && { content: textOf(file) }) };
}

export function refuseConflicts(files: FileReport[]): void {
  const conflicts = files.filter(({ status }) => status === "conflict");
  const [first] = conflicts;
  if (!first) return;
  const subject =
    conflicts.length === 1 ? `${first.path} exists and differs` : `${conflicts.length} files exist and differ`;
  throw new SingletonGenError(
    "conflict",
    `${subject}, so nothing was written.\nSee the changes with --diff, then pass --force or --skip-existing.`,
    { files },
  );
}

export function refuseOutOfDate(files: FileReport[]): void {
  const stale = files.filter(({ status }) => status !== "unchanged" && status !== "skipped");
  if (stale.length === 0) return;
  throw new SingletonGenError(
    "out-of-date",
    `${counted(stale.length, "file")} ${stale.length === 1 ? "is" : "are"} missing or out of date.\n` +
      "See the changes with --diff. To write them, leave --check out; a file that differs also needs --force.",
    { files },
  );
}
