import type { Variant } from "../model/spec.js";
import { CLASS_OPTIONS, classFiles, getInstanceUsage, HOLDING_OPTIONS } from "./files.js";
import { PLAIN_LIMIT } from "./plain.js";

export const eager: Variant = {
  id: "eager",
  summary: "One instance, built when the class or module loads.",
  useWhen: "it is cheap to build and cannot fail",
  api: ["Name.getInstance()"],
  guarantees: ["Built once, when the class or module is initialised."],
  limits: [
    "It is built even if never used.",
    "A failed construction makes the class or module unusable.",
    "In a cycle of imports or of static fields, it can be asked for before it exists.",
    PLAIN_LIMIT,
  ],
  options: [...HOLDING_OPTIONS, "throws", "global", "plain", ...CLASS_OPTIONS, "guard", "serializable", "state"],
  refuses: { close: "its one instance can never be built anew", params: "it is built before anyone could pass them" },
  reserved: { java: ["getInstance/0"] },
  // Loading the module makes the held thing, so all that a test can check is its type, which JavaScript never does.
  files: (spec) =>
    classFiles(spec).filter(({ role }) => role !== "test" || !spec.holds || spec.language.id !== "javascript"),
  usage: getInstanceUsage,
};
