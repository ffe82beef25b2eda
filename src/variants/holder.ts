import type { Variant } from "../model/spec.js";
import { CLASS_OPTIONS, classFiles, getInstanceUsage } from "./files.js";

export const holder: Variant = {
  id: "holder",
  aliases: ["bill-pugh", "lazy-holder"],
  summary: "One instance on first use, in a nested class or on globalThis.",
  useWhen: "it is costly (Java) or must survive hot reload (TypeScript)",
  api: ["Name.getInstance()"],
  guarantees: [
    "Java: built once, on first use, with no lock; touching other statics builds nothing.",
    "TypeScript: built on first use and held on globalThis, so hot reload, or an ESM and a CommonJS copy, share it.",
  ],
  limits: [
    "Java: a failed construction is permanent.",
    "TypeScript: after a reload the instance still runs the old code, and instanceof is false.",
  ],
  options: [...CLASS_OPTIONS, "guard", "serializable", "state"],
  reserved: { java: ["getInstance/0"] },
  files: classFiles,
  usage: getInstanceUsage,
};
