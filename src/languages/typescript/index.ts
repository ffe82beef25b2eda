import type { Language } from "../../model/spec.js";
import { KEYWORDS } from "./keywords.js";
import { typescriptLayout } from "./layout.js";
import { claimsTypeScript } from "./project/detect.js";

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
  layout: typescriptLayout,
  commentLines: (lines) => lines.map(commentText),
};

/** The compiler and the test runners act on tags such as `@internal`, `@jsx` and `@vitest-environment`. */
function commentText(line: string): string {
  return line.replaceAll("*/", "*\\/").replace(/@(?=internal|deprecated|ts-|jsx|(vitest|jest)-environment)/gi, "@\\");
}
