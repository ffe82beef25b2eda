import { cancelled } from "../model/errors.js";
import type { Change } from "../output/compare.js";
import { type Answer, askOne } from "./ask.js";
import { diffOf, tintDiff } from "./report.js";
import { paintFor, write } from "./terminal.js";

type Decision = { status: "skipped" | "overwritten"; forAll?: true } | "cancel";

/** Shows each conflict's diff, and asks what to do with the file. */
export async function settleConflicts(changes: Change[]): Promise<Change[]> {
  const paint = paintFor("stderr");
  const settled: Change[] = [];
  let left = changes.filter(({ status }) => status === "conflict").length;
  let decision: Exclude<Decision, "cancel"> | undefined;

  for (const change of changes) {
    if (change.status !== "conflict") {
      settled.push(change);
      continue;
    }
    if (!decision?.forAll) {
      write("stderr", `\n${tintDiff(await diffOf(change), paint)}\n`);
      const forAll: Answer<Decision>[] = [
        { title: `Keep all ${left}`, value: { status: "skipped", forAll: true } },
        { title: `Overwrite all ${left}`, value: { status: "overwritten", forAll: true } },
      ];
      const answer = await askOne<Decision>(`${change.shown} differs`, [
        { title: "Keep mine", value: { status: "skipped" } },
        { title: "Overwrite it", value: { status: "overwritten" } },
        ...(left-- > 1 ? forAll : []),
        { title: "Cancel, and write nothing", value: "cancel" },
      ]);
      if (answer === "cancel") throw cancelled();
      decision = answer;
    }
    settled.push({ ...change, status: decision.status });
  }
  return settled;
}
