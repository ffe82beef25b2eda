import { flagOf, optionFor } from "../input/options.js";
import { badInput } from "../model/errors.js";
import { type Plan, textOf } from "../model/plan.js";
import type { OptionKey, Values } from "../model/values.js";
import { commit } from "../output/commit.js";
import { compare, conflictPolicy, refuseConflicts, refuseOutOfDate, reportOf } from "../output/compare.js";
import { shownPath } from "../project/paths.js";
import { commandsFor, nextSteps } from "../run/next-steps.js";
import { whileWriting } from "./interrupt.js";
import { diffOf, printFiles, printNotes, stepLine, talks, tintDiff, usageLines } from "./report.js";
import { isTerminal, paintFor, write, writeLines } from "./terminal.js";

export interface Delivery extends Omit<Plan, "dryRun"> {
  /** How to use the files once they are there. */
  usage: string[];
}

const EXCLUSIVE: [OptionKey, OptionKey[], string][] = [
  ["stdout", ["json", "diff", "check", "force", "skipExisting"], "prints the files and never looks at the disk"],
  ["check", ["force"], "writes nothing"],
  ["verify", ["dryRun", "diff", "check", "stdout"], "runs commands on files that have been written"],
];

export function refuseMixedModes(flags: Values): void {
  conflictPolicy(flags);
  for (const [key, rivals, reason] of EXCLUSIVE) {
    const rival = flags[key] && rivals.find((other) => flags[other]);
    if (rival) {
      const [one, other] = [flagOf(optionFor(key)), flagOf(optionFor(rival))];
      throw badInput(`${one} cannot go with ${other}, because it ${reason}.`, "Leave one of them out.");
    }
  }
}

export function canAsk(flags: Values): boolean {
  return !flags.yes && !flags.json && isTerminal("stdin") && isTerminal("stderr");
}

/** Compares with the disk, settles conflicts, writes and reports. A dry run is the same without the writing. */
export async function deliver(delivery: Delivery, flags: Values, cwd: string): Promise<void> {
  const { files, summaries, notes, usage } = delivery;
  if (talks(flags)) printNotes(summaries, notes);
  if (flags.stdout) {
    const labelled = files.map((file) =>
      files.length > 1 ? `// ${shownPath(cwd, file.path)}\n${textOf(file)}` : textOf(file),
    );
    return write("stdout", labelled.join("\n"));
  }

  const writes = !flags.dryRun && !flags.diff && !flags.check;
  let changes = compare(files, cwd, conflictPolicy(flags));
  if (writes && changes.some(({ status }) => status === "conflict") && canAsk(flags)) {
    changes = await (await import("./conflicts.js")).settleConflicts(changes);
  }
  const blocked = changes.some(({ status }) => status === "conflict");
  const commands = commandsFor(delivery, changes);
  const verify =
    flags.verify &&
    !blocked &&
    (await (await import("./verify.js")).prepareToVerify(delivery, changes, commands, flags, cwd));
  if (writes && !blocked) await whileWriting((isCancelled) => commit(changes, isCancelled));

  const diffs = flags.diff ? await Promise.all(changes.map(diffOf)) : [];
  const reports = changes.map((change, index) => ({
    ...reportOf(change, Boolean(flags.dryRun)),
    ...(flags.diff && { diff: diffs[index] }),
  }));
  if (flags.diff && !flags.json) {
    write("stdout", tintDiff(diffs.join(""), paintFor("stdout")));
  } else if (talks(flags)) {
    // When a conflict stops the run, "created" would be untrue of the other files.
    printFiles(writes && blocked ? reports.filter(({ status }) => status === "conflict") : reports, flags.check);
  }

  if (flags.check) refuseOutOfDate(reports);
  refuseConflicts(reports);
  const next = nextSteps(commands, cwd);
  const result = { files: reports, notes: [...summaries, ...notes], next };
  if (talks(flags) && writes) writeLines("stdout", [...usage, ...next.map(stepLine)]);
  else if (talks(flags) && !flags.check) writeLines("stderr", ["A dry run: nothing was written."]);
  if (verify) result.notes.push(...(await verify(reports)));
  if (flags.json) write("stdout", `${JSON.stringify({ ok: true, ...result })}\n`);
}

export function deliverPlan(plan: Plan, flags: Values, cwd: string): Promise<void> {
  const dryRun = flags.dryRun || plan.dryRun;
  refuseMixedModes({ ...flags, dryRun });
  return deliver({ ...plan, usage: usageLines(plan) }, { ...flags, dryRun }, cwd);
}
