import type { Variant } from "../model/spec.js";
import { CLASS_OPTIONS, classFiles, getInstanceUsage, HOLDING_OPTIONS } from "./files.js";
import { PLAIN_LIMIT } from "./plain.js";

export const holder: Variant = {
  id: "holder",
  aliases: ["bill-pugh", "lazy-holder"],
  summary: "One instance on first use, in a nested class or on globalThis.",
  useWhen: "it is costly (JVM) or must survive hot reload (JS, TS)",
  useWhenIn: {
    java: "it is costly, and cannot fail",
    kotlin: "it is costly, and cannot fail",
    typescript: "it must survive hot reload",
  },
  api: ["Name.getInstance()"],
  guarantees: [
    "Java, Kotlin: built once, on first use, with no lock; touching other statics builds nothing.",
    "TypeScript, JavaScript: built on first use and held on globalThis, so hot reload, or an ESM and a CommonJS copy, share it.",
  ],
  limits: [
    "Java, Kotlin: a failed construction is permanent.",
    "TypeScript, JavaScript: after a reload the instance still runs the old code, and instanceof is false.",
    PLAIN_LIMIT,
  ],
  options: [
    ...HOLDING_OPTIONS,
    "close",
    "throws",
    "global",
    "plain",
    ...CLASS_OPTIONS,
    "guard",
    "serializable",
    "state",
  ],
  objection(key, values, language) {
    if (language === "typescript")
      return key === "global" && !values.global ? 'without globalThis, holder is "lazy"' : undefined;
    return key === "close" && values.close ? 'a holder can never be built anew, as "lazy" can' : undefined;
  },
  implies: { global: true },
  reserved: { java: ["getInstance/0"] },
  files: classFiles,
  usage: getInstanceUsage,
};
