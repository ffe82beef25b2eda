import { badInput, SingletonGenError } from "./errors.js";
import { Disk, workingFolder } from "./project/disk.js";
import { shownPath } from "./project/paths.js";
import { type PlannedFile, planSpec, type SpecPlan } from "./render/plan.js";
import { readBatch } from "./spec/batch.js";
import { loadConfig } from "./spec/config.js";
import type { Document } from "./spec/document.js";
import { Faults, type Origin } from "./spec/faults.js";
import type { Values } from "./spec/options.js";
import { resolveSpec } from "./spec/resolve.js";

export interface Plan {
  specs: SpecPlan[];
  files: PlannedFile[];
  /** One line for each project found. */
  summaries: string[];
  notes: string[];
}

/** Data that came from no file. */
export function inMemory(data: unknown): Document {
  return { name: "", data, lineOf: () => undefined };
}

/**
 * The one way from answers to files, for the wizard, flags, spec files and the library alike.
 * `flags` beat each spec; the batch's defaults and the config fill in where they fit.
 */
export async function planBatch(
  document: Document,
  run: { cwd: string; flags?: Values; onProgress?: (done: number, total: number) => void | Promise<void> },
): Promise<Plan> {
  const disk = new Disk();
  const faults = new Faults();
  const { defaults, entries } = readBatch(document, faults);
  const writers = new Map<string, Origin>();
  const specs: SpecPlan[] = [];

  for (const [index, { values, origin }] of entries.entries()) {
    await run.onProgress?.(index, entries.length);
    const given = { ...values, ...run.flags };
    let config: Values | undefined;
    let cwd: string | undefined;
    try {
      cwd = workingFolder(run.cwd, values.cwd ?? defaults.cwd);
      config = await loadConfig(cwd, disk);
      const planned = await planSpec(resolveSpec(given, { ...config, ...defaults }, cwd, disk), disk);
      claimPaths(planned.files, origin, writers, run.cwd);
      specs.push(planned);
    } catch (error) {
      // A broken template or config is no one entry's fault, and would be reported for each.
      if (!(error instanceof SingletonGenError) || error.code === "bad-template" || (cwd && !config)) throw error;
      const key = error.key ?? "";
      const home =
        key in given ? undefined : key in defaults ? "defaults" : key in (config ?? {}) ? "the config file" : undefined;
      faults.add(
        error,
        home ? { ...origin, label: [origin.label, `from ${home}`].filter(Boolean).join(", ") } : origin,
      );
    }
  }
  faults.throwAny();
  return {
    specs,
    files: specs.flatMap(({ files }) => files),
    summaries: [...new Set(specs.map(({ summary }) => summary))],
    notes: [...new Set(specs.flatMap(({ notes }) => notes))],
  };
}

function claimPaths(files: PlannedFile[], origin: Origin, writers: Map<string, Origin>, cwd: string): void {
  for (const { path } of files) {
    const folded = path.normalize("NFC").toLowerCase();
    const earlier = writers.get(folded);
    if (earlier) {
      throw badInput(
        `${shownPath(cwd, path)} is also written by ${earlier.label} (letter case aside, as on Windows and macOS).`,
        "Give one of them another name or folder.",
        "name",
      );
    }
    writers.set(folded, origin);
  }
}
