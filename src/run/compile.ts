import type { CompileError, Draft } from "../model/compiler.js";
import type { Disk } from "../model/disk.js";
import { type SingletonGenError, systemCode } from "../model/errors.js";
import { type PlannedFile, type SpecPlan, textOf } from "../model/plan.js";
import type { OptionKey } from "../model/values.js";
import { shownPath } from "../project/paths.js";

export interface Compiled {
  refusals: Map<SpecPlan, SingletonGenError>;
  notes: string[];
}

const USERS_CODE: OptionKey[] = ["of", "create", "close", "throws", "methods", "params", "state", "keyType"];

const isJudged = ({ spec }: SpecPlan) =>
  spec.compile && (spec.source !== undefined || spec.asked.some(({ key }) => USERS_CODE.includes(key)));
const isForTests = ({ role }: PlannedFile) => role === "test" || role === "fake";

/** Compiles the plans that hold the user's code or types, once for each module. A false refusal is worse than a note. */
export async function compilePlans(plans: SpecPlan[], disk: Disk, onStart: () => void): Promise<Compiled> {
  const compiled: Compiled = { refusals: new Map(), notes: [] };
  const compilers = new Map(plans.filter(isJudged).map(({ compiler }) => [compiler.id, compiler]));
  for (const [id, compiler] of compilers) {
    const module = plans.filter((plan) => plan.compiler.id === id);
    onStart();
    const errors = await compiler.compile(module.flatMap((plan) => draftsOf(plan, disk))).catch(noRoom);
    const note =
      typeof errors === "string"
        ? `The files were not compiled, because ${errors}.`
        : await judge(module, errors, compiled);
    if (note) compiled.notes.push(note);
  }
  return compiled;
}

function noRoom(error: unknown): string {
  if (!/^E[A-Z]+$/.test(systemCode(error))) throw error;
  return `no temporary copy of them could be made (${systemCode(error)})`;
}

function draftsOf(plan: SpecPlan, disk: Disk): Draft[] {
  return plan.files
    .filter(({ shared, path }) => !(shared && disk.isFile(path)))
    .map((file) => ({ path: file.path, text: textOf(file), isForTests: isForTests(file), isJudged: isJudged(plan) }));
}

/** Records the refusals, and returns the note on the first file that could not be judged. */
async function judge(module: SpecPlan[], errors: CompileError[], { refusals }: Compiled): Promise<string | undefined> {
  let note: string | undefined;
  for (const plan of module.filter(isJudged)) {
    // What is missing from a source explains any error of its spec; what is missing from a test, only that file's.
    const groups = [
      plan.files.filter((file) => !isForTests(file)),
      ...plan.files.filter(isForTests).map((file) => [file]),
    ];
    for (const files of groups) {
      const found = errors.filter(({ path }) => files.some((file) => file.path === path));
      const doubt = found.find(({ isDoubtful }) => isDoubtful);
      const error = doubt ?? found[0];
      const file = files.find(({ path }) => path === error?.path);
      if (!error || !file) continue;
      if (doubt) {
        const words = doubt.message.split("\n")[0]?.replace(/\.$/, "");
        note ??= `${shownPath(plan.spec.cwd, file.path)} was not compiled, since it may need what is not there yet: ${words}.`;
        if (isForTests(file)) continue;
      } else refusals.set(plan, (await import("./blame.js")).blame(error, file, plan.spec));
      break;
    }
  }
  return note;
}
