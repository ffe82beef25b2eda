import type { Variant } from "../model/spec.js";
import { CLASS_OPTIONS, classFiles, disposeUsage, HOLDING_OPTIONS, initUsage } from "./files.js";
import { PLAIN_LIMIT } from "./plain.js";

const NEEDS_INIT = "another JVM has no instance to deserialize to until init() is called";

export const configured: Variant = {
  id: "configured",
  summary: "One instance, built from settings that start-up passes in.",
  useWhen: "it needs arguments that are known only at start-up",
  api: ["Name.init(params…)", "Name.getInstance()", "Name.isInitialized()"],
  guarantees: [
    "Exactly one racing init() wins, and the others throw.",
    "Use before init() throws, saying what to call.",
    "A failed init() can be tried again.",
  ],
  limits: ["The compiler cannot check that init() comes first.", PLAIN_LIMIT],
  options: [...HOLDING_OPTIONS, "close", "throws", "params", "async", "global", "plain", ...CLASS_OPTIONS, "guard"],
  declaresThrows: true,
  refuses: { serializable: NEEDS_INIT, state: NEEDS_INIT },
  reserved: { java: ["getInstance/0", "isInitialized/0", "init", "initWith/1", "resetForTesting/0"] },
  files: classFiles,
  values: () => ({ inits: true }),
  usage: (spec) => [`${initUsage(spec.name, spec)}${spec.name}.getInstance()`, ...disposeUsage(spec.name, spec)],
};
