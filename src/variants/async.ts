import type { Variant } from "../model/spec.js";
import { AWAITING } from "../model/values.js";
import { CLASS_OPTIONS, classFiles, getInstanceUsage, HOLDING_OPTIONS } from "./files.js";
import { PLAIN_LIMIT } from "./plain.js";

export const asyncVariant: Variant = {
  id: "async",
  summary: "One instance whose set-up and tear-down are awaited.",
  useWhen: "setting it up needs await, as a connection does",
  api: ["await Name.getInstance()", "await Name.dispose()", "Kotlin: both are suspend functions."],
  guarantees: [
    "Concurrent callers share one set-up.",
    "A failure is not kept.",
    "dispose() during set-up closes that instance exactly once, and never clears a newer one.",
  ],
  limits: [
    "A set-up that awaits getInstance() never succeeds.",
    "A caller who was waiting when dispose() came gets an instance that is being closed.",
    PLAIN_LIMIT,
  ],
  only: { languages: AWAITING, because: "a thread can simply wait for the set-up", nearest: "lazy" },
  options: [...HOLDING_OPTIONS, "close", "global", "plain", ...CLASS_OPTIONS, "guard"],
  refuses: { async: "it already is", params: '"configured --async" is the one that takes them' },
  implies: { async: true },
  reserved: { kotlin: ["getInstance/0", "dispose/0", "tearDown/0"], typescript: ["tearDown", "then"] },
  files: classFiles,
  // It always has dispose(), and a new class always has something for that to call.
  values: ({ holds, close }) => ({
    disposes: true,
    ...(!holds &&
      !close && { close: "tearDown", closeKey: "tearDown", closeAccess: ".tearDown", tearsDown: true, isEmpty: false }),
  }),
  usage: getInstanceUsage,
};
