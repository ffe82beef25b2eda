import {
  chmodSync,
  constants,
  copyFileSync,
  existsSync,
  linkSync,
  mkdirSync,
  renameSync,
  rmdirSync,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { cancelled, ioError, orNothing, SingletonGenError, systemCode } from "../model/errors.js";
import type { Change } from "./compare.js";

/** How many files are handled between two chances for a signal to be heard. */
const STRIDE = 128;

interface Step {
  change: Change;
  /** The new content, beside the target. */
  staged: string;
  /** A second name for the old content. */
  backup?: string;
  placed?: boolean;
}

/**
 * Writes all of the changes or none. Each file is written beside its target first, and then takes its place in
 * one step, so that even a kill leaves it wholly old or wholly new.
 */
export async function commit(changes: readonly Change[], isCancelled = () => false): Promise<void> {
  const writes = changes.filter(({ status }) => status === "created" || status === "overwritten");
  const run = Math.random().toString(36).slice(2, 10);
  const steps: Step[] = writes.map((change, index) => ({
    change,
    staged: join(dirname(change.target), `.singleton-gen-${run}-${index}.tmp`),
  }));
  const folders = new Folders();

  const eachStep = async (action: (step: Step) => void) => {
    for (const [index, step] of steps.entries()) {
      try {
        action(step);
      } catch (error) {
        throw ioError("write", step.change.shown, error);
      }
      if (index % STRIDE === STRIDE - 1 || index === steps.length - 1) {
        await signalsHeard();
        if (isCancelled()) throw cancelled();
      }
    }
  };

  try {
    await eachStep((step) => stage(step, folders));
    await eachStep(place);
  } catch (error) {
    const stranded = steps.filter((step) => !undo(step));
    folders.removeMade();
    if (stranded.length === 0) throw error;
    const left = stranded.map(
      ({ change, backup }) => `${change.shown}${backup ? ` (its old content is in ${backup})` : ""}`,
    );
    throw new SingletonGenError("io", `${(error as Error).message}\nThese could not be put back: ${left.join(", ")}`);
  }
  for (const { backup } of steps) if (backup) orNothing(() => unlinkSync(backup));
}

/** Signals are read in the event loop's poll phase, and one lies between any two immediates. */
function signalsHeard(): Promise<void> {
  return new Promise((done) => setImmediate(() => setImmediate(done)));
}

function stage(step: Step, folders: Folders): void {
  const { target, file, before } = step.change;
  folders.ensure(dirname(target));
  writeFileSync(step.staged, file.content, { flag: "wx" });
  if (!before) return;
  chmodSync(step.staged, before.mode);
  step.backup = step.staged.replace(/tmp$/, "old");
  try {
    linkSync(target, step.backup);
  } catch {
    copyFileSync(target, step.backup, constants.COPYFILE_EXCL);
  }
}

function place(step: Step): void {
  const { target, before } = step.change;
  if (!before) {
    try {
      // Unlike a rename, a link fails if a file has appeared there since the comparison.
      linkSync(step.staged, target);
      step.placed = true;
      unlinkSync(step.staged);
      return;
    } catch (error) {
      if (step.placed || systemCode(error) === "EEXIST") throw error;
      // The file system has no hard links.
    }
  }
  renameSync(step.staged, target);
  step.placed = true;
}

/** Whether the target is as it was. */
function undo({ change, staged, backup, placed }: Step): boolean {
  orNothing(() => unlinkSync(staged));
  try {
    if (placed && backup) renameSync(backup, change.target);
    else if (placed) unlinkSync(change.target);
    else if (backup) orNothing(() => unlinkSync(backup));
    return true;
  } catch {
    return false;
  }
}

/** Makes folders, and remembers which were new. */
class Folders {
  private readonly present = new Set<string>();
  private readonly made: string[] = [];

  ensure(folder: string): void {
    if (this.present.has(folder)) return;
    if (!existsSync(folder)) {
      if (dirname(folder) !== folder) this.ensure(dirname(folder));
      if (mkdirSync(folder, { recursive: true })) this.made.push(folder);
    }
    this.present.add(folder);
  }

  removeMade(): void {
    for (const folder of this.made.toReversed()) orNothing(() => rmdirSync(folder));
  }
}
