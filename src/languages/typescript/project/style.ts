import { isBuiltin } from "node:module";
import { commonest } from "../../../text/data.js";

type ImportGroup = "builtin" | "package" | "parent" | "sibling";

/** How a project's sources are written. Where they do not tell, it is as in the templates. */
export interface Style {
  singleQuotes: boolean;
  semicolons: boolean;
  spacedBraces: boolean;
  importOrder: ImportGroup[];
  /** A blank line stands between imports of packages and those of the project's files. */
  spacedImports: boolean;
  /** Files start with "use strict". */
  declaresStrict: boolean;
}

/** The top of a file shows its habits, and a huge one costs no more. */
const SAMPLE_LENGTH = 4000;
const COMMENT_OR_TEXT = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\.|[^`\\])*`/g;
const IMPORT = /(\n\n)?^import\b[^;"'`]*?\bfrom (["'])(.*?)\2/gm;
/** The last line of a statement that could end in a semicolon. */
const STATEMENT =
  /^[ \t]*(?:(?:import|export|\}).* from |(?:export )?(?:const|let|return|throw|await) ).*?(?:(;)|[\w"'`)\]])[ \t]*$(?!\s*[-.?:+*&|=,)])/gm;

export function importGroup(from: string): ImportGroup {
  if (from.startsWith(".")) return from.startsWith("..") ? "parent" : "sibling";
  return isBuiltin(from) || from.startsWith("node:") ? "builtin" : "package";
}

export function styleOf(sources: string[]): Style {
  const codes = sources.map((source) =>
    source
      .slice(0, SAMPLE_LENGTH)
      .replaceAll("\r", "")
      .replace(COMMENT_OR_TEXT, (text) => (text.startsWith("/") ? "" : text)),
  );
  const found = (pattern: RegExp) => codes.flatMap((code) => [...code.matchAll(pattern)]);
  // Imports count first, since JSX attributes have quotes and braces of their own.
  const importQuotes = found(IMPORT).map(([, , quote]) => quote);
  const otherQuotes = found(/(\w=)?("[^"\n]*"|'[^'\n]*')/g).flatMap(([, attribute, text]) =>
    attribute ? [] : text?.[0],
  );
  const braces = (pattern: RegExp) => commonest(found(pattern).map(([, space]) => space));

  const steps = codes.flatMap((code) => {
    const imports = Array.from(code.matchAll(IMPORT), ([, gap, , from = ""]) => ({ gap, group: importGroup(from) }));
    return imports.slice(1).map(({ gap, group }, at) => ({ from: imports[at]?.group, to: group, gap: Boolean(gap) }));
  });
  const count = (from: ImportGroup, to: ImportGroup) =>
    steps.filter((step) => step.from === from && step.to === to).length;
  const isLocal = (group: ImportGroup | undefined) => group === "parent" || group === "sibling";
  const inOrder = (a: ImportGroup, b: ImportGroup) => (count(b, a) > count(a, b) ? [b, a] : [a, b]);
  const [outside, local] = [inOrder("builtin", "package"), inOrder("parent", "sibling")];
  const crossings = steps.filter(({ from, to }) => isLocal(from) !== isLocal(to));
  return {
    singleQuotes: (commonest(importQuotes) ?? commonest(otherQuotes)) === "'",
    semicolons: commonest(found(STATEMENT).map(([, semicolon]) => Boolean(semicolon))) ?? true,
    spacedBraces: (braces(/^(?:import|export) [\w ,]*\{( ?)\w/gm) ?? braces(/(?:[=:] |\()\{( ?)\w/g)) !== "",
    importOrder: commonest(crossings.map(({ from }) => isLocal(from)))
      ? [...local, ...outside]
      : [...outside, ...local],
    spacedImports: commonest(crossings.map(({ gap }) => gap)) ?? false,
    declaresStrict:
      commonest(codes.filter((code) => code.trim()).map((code) => /^(#!.*)?\s*["']use strict["']/.test(code))) ?? false,
  };
}
