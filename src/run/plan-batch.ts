import { readBatch } from "../input/batch.js";
import { loadConfig } from "../input/config.js";
import type { Document } from "../input/document.js";
import { Faults, type Origin } from "../input/faults.js";
import { withSnippetRead } from "../input/held-code.js";
import { resolveSpec } from "../input/resolve.js";
import { badInput, SingletonGenError } from "../model/errors.js";
import type { Plan, PlannedFile, SpecPlan } from "../model/plan.js";
import type { Values } from "../model/values.js";
import { CachedDisk } from "../project/disk.js";
import { workingFolder } from "../project/input-files.js";
import { shownPath } from "../project/paths.js";
import { planSpec } from "../render/plan.js";
import { compilePlans } from "./compile.js";

const PROGRESS_STRIDE = 100;

interface Run {
  cwd: string;
  flags?: Values;
  onProgress?: (doing: string) => void;
}

/**
 * The one way from answers to files, for the wizard, flags, spec files and the library alike.
 * `flags` beat each spec; the batch's defaults and the config fill in where they fit.
 */
export function planBatch(document: Document, run: Run): Promise<Plan> {
  const disk = new CachedDisk();
  return planAll(document, run, disk).finally(() => disk.end());
}

async function planAll(document: Document, run: Run, disk: CachedDisk): Promise<Plan> {
  const faults = new Faults();
  const { defaults, entries } = readBatch(document, faults);
  const writers = new Map<string, Origin>();
  /** Each plan, with the way to record a fault of it. */
  const planned = new Map<SpecPlan, (error: unknown) => void>();

  for (const [index, { values, origin }] of entries.entries()) {
    if (index > 0 && index % PROGRESS_STRIDE === 0) {
      run.onProgress?.(`Planning ${index} of ${entries.length}`);
      // Lets an interrupt be heard.
      await new Promise(setImmediate);
    }
    const given = { ...values, ...run.flags };
    let cwd: string;
    try {
      cwd = workingFolder(run.cwd, values.cwd ?? defaults.cwd);
    } catch (error) {
      addFault(faults, error, origin, { given, defaults, config: {} });
      continue;
    }
    const config = await loadConfig(cwd, disk, run.flags?.encoding);
    const fail = (error: unknown) => addFault(faults, error, origin, { given, defaults, config });
    try {
      const asked = await withSnippetRead(given, cwd, disk);
      const plan = await planSpec(resolveSpec(asked, { ...config, ...defaults }, cwd, disk), disk);
      claimPaths(plan.files, origin, writers, run.cwd);
      planned.set(plan, fail);
    } catch (error) {
      fail(error);
    }
  }
  faults.throwAny();
  const specs = [...planned.keys()];
  const compiled = await compilePlans(specs, disk, () => run.onProgress?.("Compiling"));
  for (const [plan, error] of compiled.refusals) planned.get(plan)?.(error);
  faults.throwAny();
  return {
    specs,
    files: specs.flatMap(({ files }) => files),
    summaries: [...new Set(specs.map(({ summary }) => summary))],
    notes: [...new Set([...disk.notes, ...specs.flatMap(({ notes }) => notes), ...compiled.notes])],
    dryRun: specs.some(({ spec }) => spec.dryRun),
  };
}

/** Records an entry's fault. Where the value at fault is not the entry's own, it says where that came from. */
function addFault(
  faults: Faults,
  error: unknown,
  origin: Origin,
  layers: Record<"given" | "defaults" | "config", Values>,
): void {
  // A broken template is no one entry's fault, and would be reported for each.
  if (!(error instanceof SingletonGenError) || error.code === "bad-template") throw error;
  const homes: [Values, string][] = [
    [layers.given, ""],
    [layers.defaults, "from defaults"],
    [layers.config, "from the config file"],
  ];
  const [, home] = homes.find(([values]) => (error.key ?? "") in values) ?? [];
  faults.add(error, { ...origin, label: [origin.label, home].filter(Boolean).join(", ") });
}

function folded(path: string): string {
  return path.normalize("NFC").toLowerCase();
}

function claimPaths(files: PlannedFile[], origin: Origin, writers: Map<string, Origin>, cwd: string): void {
  for (const { path } of files) {
    const earlier = writers.get(folded(path));
    if (earlier) {
      throw badInput(
        `${shownPath(cwd, path)} is also written by ${earlier.label} (letter case aside, as on Windows and macOS).`,
        "Give one of them another name or folder.",
        "name",
      );
    }
    writers.set(folded(path), origin);
  }
}
