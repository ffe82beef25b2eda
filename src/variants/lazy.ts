import type { Variant } from "../model/spec.js";
import { CLASS_OPTIONS, classFiles, getInstanceUsage, HOLDING_OPTIONS } from "./files.js";
import { PLAIN_LIMIT } from "./plain.js";

export const lazy: Variant = {
  id: "lazy",
  aliases: ["double-checked", "dcl", "double-checked-locking"],
  summary: "One instance, built on first use; a failure is retried.",
  useWhen: "building it is costly, or can fail",
  api: ["Name.getInstance()"],
  guarantees: [
    "Built once, on first use, however many threads race.",
    "No lock once built (bar --locking synchronized), and never a lock that callers can take.",
    "A failed construction reaches the caller unwrapped and is retried next time.",
    "A constructor that calls getInstance() gets an error naming the class.",
  ],
  limits: ["A constructor that waits for another thread which calls getInstance() deadlocks.", PLAIN_LIMIT],
  options: [
    ...HOLDING_OPTIONS,
    "close",
    "throws",
    "params",
    "global",
    "plain",
    ...CLASS_OPTIONS,
    "locking",
    "guard",
    "serializable",
    "state",
  ],
  notByDefault: ["params"],
  refuses: { async: 'the variant "async" is just that' },
  declaresThrows: true,
  takenParams: ["result"],
  reserved: { java: ["getInstance/0", "getOrBuild/1", "resetForTesting/0"] },
  files: classFiles,
  usage: getInstanceUsage,
};
