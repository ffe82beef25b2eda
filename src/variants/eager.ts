import type { Variant } from "../model/spec.js";
import { CLASS_OPTIONS, classFiles, getInstanceUsage } from "./files.js";

export const eager: Variant = {
  id: "eager",
  summary: "One instance, built when the class or module loads.",
  useWhen: "it is cheap to build and cannot fail",
  api: ["Name.getInstance()"],
  guarantees: ["Built once, when the class or module is initialised."],
  limits: ["It is built even if never used.", "A failed construction makes the class or module unusable."],
  options: [...CLASS_OPTIONS, "guard", "serializable", "state"],
  reserved: { java: ["getInstance/0"] },
  files: classFiles,
  usage: getInstanceUsage,
};
