import type { Step } from "../model/layout.js";
import type { Plan } from "../model/plan.js";
import type { NextStep } from "../model/public-types.js";
import type { Change } from "../output/compare.js";
import { shownPath } from "../project/paths.js";

/** Keeps a command line within every shell's limit. */
const FILES_PER_COMMAND = 50;

/** The commands to run on a plan's files: formatting first, then the tests. Files that were kept are not formatted. */
export function nextSteps({ specs }: Pick<Plan, "specs">, changes: readonly Change[], cwd: string): NextStep[] {
  const isKept = ({ status, file }: Change) => status === "skipped" || (file.shared && status !== "created");
  const kept = new Set(changes.filter(isKept).map(({ file }) => file.path));
  const groups = new Map<string, { step: Step; paths: Set<string> }>();
  for (const { steps, files } of specs) {
    for (const step of steps) {
      const key = [step.kind, step.id, step.folder].join("\0");
      const group = groups.get(key) ?? { step, paths: new Set() };
      groups.set(key, group);
      for (const { path, role, shared } of files) {
        if (step.kind === "test" ? role === "test" && !shared : !kept.has(path)) group.paths.add(path);
      }
    }
  }
  return [...groups.values()]
    .sort((a, b) => Number(a.step.kind === "test") - Number(b.step.kind === "test"))
    .flatMap(({ step, paths }) => {
      const all = [...paths];
      const commands = new Set<string | undefined>();
      while (all.length > 0) commands.add(step.command(all.splice(0, FILES_PER_COMMAND)));
      return [...commands].flatMap((command) =>
        command === undefined ? [] : { kind: step.kind, command, cwd: shownPath(cwd, step.folder) },
      );
    });
}
