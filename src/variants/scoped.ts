import type { Variant } from "../model/spec.js";
import { CLASS_OPTIONS, classFiles, HOLDING_OPTIONS } from "./files.js";

const MANY = "each thread has its own, so there is no one instance to deserialize to";

export const scoped: Variant = {
  id: "scoped",
  aliases: ["thread-local"],
  summary: "One instance for each thread or async context.",
  useWhen: "each request or thread needs its own",
  api: ["Name.getInstance()", "Java, Kotlin: Name.remove()", "TypeScript, JavaScript: Name.run(fn)"],
  guarantees: [
    "Java, Kotlin: one per thread, until remove(), which closes it under --close.",
    "TypeScript, JavaScript: one per run(), across every await inside it; an error outside.",
  ],
  limits: [
    "Java, Kotlin: a pooled thread keeps its instance until it calls remove(), and with it the class loader of an application that has been redeployed.",
    "TypeScript, JavaScript: it needs AsyncLocalStorage, which browsers lack.",
  ],
  options: [...HOLDING_OPTIONS, "close", "throws", "global", ...CLASS_OPTIONS, "guard"],
  refuses: { serializable: MANY, state: MANY },
  objection: (key, { close }, language) =>
    key === "close" && close && language === "typescript" ? "it cannot know when a scope's work has ended" : undefined,
  notByDefault: ["close"],
  reserved: { java: ["getInstance/0", "remove/0", "getOrBuild/1", "removeWith/1"] },
  needs: () => ({ typescript: ["@types/node"] }),
  files: classFiles,
  // Its closing is `remove()`, and no `dispose()`.
  values: ({ close }) => ({ removes: close !== undefined, disposes: false, closeIsWritten: false }),
  usage: ({ name, language }) => [
    language.family === "typescript"
      ? `${name}.run(() => ${name}.getInstance())`
      : `${name}.getInstance(), then ${name}.remove()`,
  ],
};
