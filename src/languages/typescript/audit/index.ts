import type { ParserPlugin } from "@babel/parser";
import { badSource } from "../../../model/errors.js";
import type { AuditSource } from "../../../model/finding.js";
import { readUnit } from "./declarations.js";
import { auditScript } from "./rules.js";

/** Without one of these, a file has nothing to audit. */
const MAY_MATTER = /instance|singleton|await|promise|\.then\(|\bnew\b|\?\?=|\|\|=|\b(let|var|static)\b/i;

/** The syntaxes that a file of this name may be in, the likeliest first. */
function dialectsOf(path: string): ParserPlugin[][] {
  const base: ParserPlugin[][] = /\.[cm]?ts$/.test(path)
    ? [["typescript"]]
    : path.endsWith(".tsx")
      ? [["typescript", "jsx"]]
      : [["jsx"], ["jsx", "flow"]];
  return base.flatMap((plugins): ParserPlugin[][] => [
    [...plugins, "decorators-legacy", "decoratorAutoAccessors", "explicitResourceManagement"],
    [...plugins, "decorators", "decoratorAutoAccessors", "deprecatedImportAssert"],
  ]);
}

export async function loadScriptAudit(): Promise<AuditSource> {
  const { parse } = await import("@babel/parser");
  const programOf = (text: string, path: string) => {
    let line: number | undefined;
    for (const plugins of dialectsOf(path)) {
      try {
        // What can be recovered from, such as a name declared twice, is the compiler's business.
        return parse(text, {
          sourceType: "unambiguous",
          plugins,
          errorRecovery: true,
          attachComment: false,
          allowAwaitOutsideFunction: true,
        }).program;
      } catch (error) {
        if (!(error instanceof SyntaxError)) throw error;
        line ??= (error as { loc?: { line: number } }).loc?.line;
      }
    }
    throw badSource(`it has a syntax error at line ${line ?? 1}`, "");
  };
  return (text, { path }) => {
    const program = programOf(text, path);
    if (!MAY_MATTER.test(text)) return { singletons: [], findings: [] };
    const isTyped = /\.[cm]?tsx?$/.test(path);
    return auditScript(readUnit(program, text, isTyped), isTyped);
  };
}
