import type { Variant } from "../model/spec.js";
import { awaited, CLASS_OPTIONS, classFiles, disposeUsage, HOLDING_OPTIONS } from "./files.js";
import { PLAIN_LIMIT } from "./plain.js";

const MANY = "there is no one instance to deserialize to";

export const multiton: Variant = {
  id: "multiton",
  summary: "One instance for each key.",
  useWhen: "you need one for each tenant, region or other key",
  api: ["Name.getInstance(key)"],
  guarantees: [
    "One per key, built on first use; a failure is retried.",
    "Building one key may ask for another, also where their hashes collide.",
    "A cycle is an error that shows its path, never a deadlock.",
    "Reading a built key takes no lock.",
  ],
  limits: [
    "Keys are never evicted: check keys from outside first.",
    "Java, Kotlin: keys are compared with equals(), and one that failed or was disposed of may keep a small entry.",
    "TypeScript, JavaScript: objects are compared by identity.",
    "TypeScript, JavaScript: with --async it needs AsyncLocalStorage, which browsers lack, to find cycles.",
    PLAIN_LIMIT,
  ],
  options: [...HOLDING_OPTIONS, "close", "throws", "async", "global", "plain", ...CLASS_OPTIONS, "keyType", "guard"],
  declaresThrows: true,
  needs: ({ async }) => (async ? { typescript: ["@types/node"] } : {}),
  refuses: { serializable: MANY, state: MANY },
  reserved: { java: ["getInstance/1", "getOrBuild/2", "getKey/0", "resetForTesting/0"], typescript: ["key"] },
  files: classFiles,
  usage: (spec) => [`${awaited(spec)}${spec.name}.getInstance(key)`, ...disposeUsage(spec.name, spec, "disposeAll")],
};
