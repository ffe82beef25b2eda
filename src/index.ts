import { inMemory } from "./input/document.js";
import { readOptions } from "./input/library-options.js";
import { textOf } from "./model/plan.js";
import type {
  AuditOptions,
  AuditResult,
  GenerateOptions,
  GenerateResult,
  PlanOptions,
  PlanResult,
  Specs,
  VariantInfo,
} from "./model/public-types.js";
import { commit } from "./output/commit.js";
import { compare, conflictPolicy, refuseConflicts, reportOf } from "./output/compare.js";
import { shownPath } from "./project/paths.js";
import { catalogue } from "./run/catalogue.js";
import { commandsFor, nextSteps } from "./run/next-steps.js";
import { planBatch } from "./run/plan-batch.js";

export { SingletonGenError } from "./model/errors.js";
export type * from "./model/public-types.js";

/** The catalogue: each variant's guarantees, limits and options. */
export const variants: readonly VariantInfo[] = catalogue();

/** Works out the files for one or more specs. It reads the project and writes nothing. */
export async function plan(specs: Specs, options: PlanOptions = {}): Promise<PlanResult> {
  const { cwd } = readOptions(options);
  const { files, summaries, notes } = await planBatch(inMemory(specs), { cwd });
  return {
    files: files.map((file) => ({ path: shownPath(cwd, file.path), role: file.role, content: textOf(file) })),
    notes: [...summaries, ...notes],
  };
}

/** Writes the files for one or more specs: all of them, or, when it rejects, none. */
export async function generate(specs: Specs, options: GenerateOptions = {}): Promise<GenerateResult> {
  const { cwd, ...settings } = readOptions(options);
  const policy = conflictPolicy(settings);
  const planned = await planBatch(inMemory(specs), { cwd });
  const dryRun = settings.dryRun || planned.dryRun;
  const changes = compare(planned.files, cwd, policy);
  const files = changes.map((change) => reportOf(change, dryRun));
  refuseConflicts(files);
  if (!dryRun) await commit(changes);
  return {
    ok: true,
    files,
    notes: [...planned.summaries, ...planned.notes],
    next: nextSteps(commandsFor(planned, changes), cwd),
  };
}

/** Finds the singletons at and below the paths, and what is wrong with them. It writes only with `fix`. */
export async function audit(paths: string | readonly string[] = [], options: AuditOptions = {}): Promise<AuditResult> {
  return (await import("./run/audit-tree.js")).auditForLibrary(paths, options);
}
