import type { Variant } from "../model/spec.js";
import { CLASS_OPTIONS, classFiles } from "./files.js";

export const asyncVariant: Variant = {
  id: "async",
  summary: "One instance whose set-up and tear-down are awaited.",
  useWhen: "setting it up needs await, as a connection does",
  api: ["await Name.getInstance()", "await Name.dispose()"],
  guarantees: [
    "Concurrent callers share one set-up.",
    "A rejection is not kept.",
    "dispose() during set-up closes that instance exactly once, and never clears a newer one.",
  ],
  limits: [
    "A set-up that awaits getInstance() never succeeds.",
    "A caller who was waiting when dispose() came gets an instance that is being closed.",
  ],
  only: { language: "typescript", because: "a thread can simply wait for the set-up", nearest: "lazy" },
  options: [...CLASS_OPTIONS, "guard"],
  reserved: { typescript: ["tearDown", "then"] },
  files: classFiles,
  usage: ({ name }) => [`await ${name}.getInstance()`],
};
