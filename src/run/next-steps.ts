import type { Plan } from "../model/plan.js";
import type { NextStep } from "../model/public-types.js";
import type { Step } from "../model/step.js";
import type { Change } from "../output/compare.js";
import { shownPath } from "../project/paths.js";
import { forThisShell } from "../text/shell.js";

/** Keeps a command line within every shell's limit. */
const FILES_PER_COMMAND = 50;

const ORDER: Step["kind"][] = ["format", "check", "test"];

/** One command line of a step. */
export interface Command {
  step: Step;
  line: string;
}

export function isKept({ status, file }: Change): boolean {
  return status === "skipped" || (file.shared === true && status !== "created");
}

export function nextSteps(commands: readonly Command[], cwd: string): NextStep[] {
  return commands.map(({ step, line }) => ({ kind: step.kind, command: line, cwd: shownPath(cwd, step.folder) }));
}

/** The commands to run on a plan's files, in order. Files that were kept are neither formatted nor checked. */
export function commandsFor({ specs }: Pick<Plan, "specs">, changes: readonly Change[]): Command[] {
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
    .sort((a, b) => ORDER.indexOf(a.step.kind) - ORDER.indexOf(b.step.kind))
    .flatMap(({ step, paths }) => {
      const all = [...paths];
      const lines = new Set<string | undefined>();
      while (all.length > 0) lines.add(step.command(all.splice(0, FILES_PER_COMMAND)));
      return [...lines].flatMap((line) => (line === undefined ? [] : { step, line: forThisShell(line) }));
    });
}
