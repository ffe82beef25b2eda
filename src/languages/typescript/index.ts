import type { Language } from "../../model/spec.js";
import { KEYWORDS } from "./keywords.js";
import { claimsJavaScript, claimsTypeScript } from "./project/dialect.js";

export const typescript: Language = {
  id: "typescript",
  family: "typescript",
  alias: "ts",
  label: "TypeScript",
  extensions: [".ts", ".tsx", ".mts", ".cts"],
  keywords: KEYWORDS,
  reservedTypes: new Set(["Object", "Promise", "Reflect", "Symbol"]),
  stringType: "string",
  stringKeys: ['"first"', '"second"'],
  symbolKeys: ["Symbol.dispose", "Symbol.asyncDispose"],
  indent: "  ",
  claims: claimsTypeScript,
  layout: async (spec, disk) => (await import("./layout.js")).typescriptLayout(spec, disk),
  commentLines: (lines) => lines.map(commentText),
};

export const javascript: Language = {
  ...typescript,
  id: "javascript",
  alias: "js",
  label: "JavaScript",
  extensions: [".js", ".jsx", ".mjs", ".cjs"],
  guardsByDefault: true,
  claims: claimsJavaScript,
  // In a doc comment any tag may declare a type.
  commentLines: (lines, kind) =>
    lines.map((line) =>
      kind === "doc" ? commentText(line).replace(/(?<=^|[\s*])@(?=\w)/g, "@\\") : commentText(line),
    ),
};

/** The compiler and the test runners act on tags such as `@internal`, `@jsx` and `@vitest-environment`. */
function commentText(line: string): string {
  return line.replaceAll("*/", "*\\/").replace(/@(?=internal|deprecated|ts-|jsx|(vitest|jest)-environment)/gi, "@\\");
}
