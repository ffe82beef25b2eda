import { inMemory } from "../input/document.js";
import type { Plan } from "../model/plan.js";
import type { Values } from "../model/values.js";
import { planBatch } from "../run/plan-batch.js";
import { askSome } from "./ask.js";
import { askText, faultOf } from "./ask-text.js";
import { printEquivalent, specFlags } from "./command-line.js";
import { deliverPlan } from "./deliver.js";
import { withProgress } from "./report.js";

/** Asks for the file, if it is missing, and which of its members to keep. Ends with the equivalent command. */
export async function askAndWrap(given: string | undefined, flags: Values, cwd: string): Promise<void> {
  const named = (flags.only ?? []).filter(Boolean);
  const plan = (wrap: string, more: Values, onProgress?: (doing: string) => void) =>
    planBatch(inMemory({ wrap }), { cwd, flags: specFlags({ ...flags, ...more }), onProgress });
  const all = { only: [], compile: false };
  let checked: Plan | undefined;
  const check = async (text: string) => {
    if (text === "") return "Give the path of a source file.";
    checked = await plan(text, all);
  };
  const file =
    given ?? (await askText("File to wrap", { pathsFrom: cwd, check: (text) => check(text).catch(faultOf) }));
  const whole = checked ?? (await plan(file, all));

  const offered = whole.specs[0]?.offered ?? [];
  const hasChoice = offered.length > 1 && (named.length === 0 || flags.only?.includes(""));
  const picked = hasChoice
    ? await askSome(
        "Members that callers need (none for all)",
        offered.filter((name) => !named.includes(name)).map((name) => ({ title: name, value: name })),
      )
    : [];
  const only = [...named, ...picked];
  await deliverPlan(await withProgress(flags, (show) => plan(file, { only }, show)), flags, cwd);
  printEquivalent({ ...flags, wrap: file, only });
}
