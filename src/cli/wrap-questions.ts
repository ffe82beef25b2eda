import { inMemory } from "../input/document.js";
import { cancelled } from "../model/errors.js";
import type { Values } from "../model/values.js";
import { planBatch } from "../run/plan-batch.js";
import { shellWord } from "../text/wording.js";
import { askSome } from "./ask.js";
import { askText } from "./ask-text.js";
import { commandLine, specFlags } from "./command-line.js";
import { deliverPlan } from "./deliver.js";
import { writeLines } from "./terminal.js";
import { messageOf } from "./wizard.js";

/** Asks for the file, if it is missing, and which of its members to keep. Ends with the equivalent command. */
export async function askAndWrap(given: string | undefined, flags: Values, cwd: string): Promise<void> {
  const named = (flags.only ?? []).filter(Boolean);
  const plan = (wrap: string, only: string[]) =>
    planBatch(inMemory({ wrap }), { cwd, flags: specFlags({ ...flags, only }) });
  let whole = given === undefined ? undefined : await plan(given, []);
  const check = async (text: string) => {
    whole = await plan(text, []);
    return undefined;
  };
  const file = given ?? (await askText("File to wrap", { check: (text) => check(text).catch(messageOf) }));
  if (!whole) throw cancelled();

  const offered = whole.specs[0]?.offered ?? [];
  const hasChoice = offered.length > 1 && (named.length === 0 || flags.only?.includes(""));
  const picked = hasChoice
    ? await askSome(
        "Members that callers need (none for all)",
        offered.filter((name) => !named.includes(name)).map((name) => ({ title: name, value: name })),
      )
    : [];
  const only = [...named, ...picked];
  await deliverPlan(only.length > 0 ? await plan(file, only) : whole, flags, cwd);
  const command = commandLine({ ...flags, only }).replace(/^\S+/, (name) => `${name} wrap ${shellWord(file)}`);
  writeLines("stderr", ["", "The same, without the questions:", `  ${command}`]);
}
