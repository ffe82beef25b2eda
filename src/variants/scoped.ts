import type { Variant } from "../model/spec.js";
import { CLASS_OPTIONS, classFiles } from "./files.js";

const MANY = "each thread has its own, so there is no one instance to deserialize to";

export const scoped: Variant = {
  id: "scoped",
  aliases: ["thread-local"],
  summary: "One instance for each thread or async context.",
  useWhen: "each request or thread needs its own",
  api: ["Name.getInstance()", "Java: Name.remove()", "TypeScript: Name.run(fn)"],
  guarantees: [
    "Java: one per thread, until remove().",
    "TypeScript: one per run(), across every await inside it; an error outside.",
  ],
  limits: [
    "Java: a pooled thread keeps its instance until it calls remove().",
    "TypeScript: it needs AsyncLocalStorage, which browsers lack.",
  ],
  options: [...CLASS_OPTIONS, "guard"],
  refuses: { serializable: MANY, state: MANY },
  reserved: { java: ["getInstance/0", "remove/0", "construct/0"] },
  needs: { typescript: ["@types/node"] },
  files: classFiles,
  usage: ({ name, language }) => [
    { java: `${name}.getInstance(), then ${name}.remove()`, typescript: `${name}.run(() => ${name}.getInstance())` }[
      language.id
    ],
  ],
};
