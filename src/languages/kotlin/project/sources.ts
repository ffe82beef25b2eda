import type { SourceKind } from "../../jvm/build.js";

export const KOTLIN_SOURCES: SourceKind = { folder: "kotlin", file: /\.kt$/ };

/** One level of indentation in the templates. */
export const INDENT = "    ";

/** The words that are a name only in backticks. */
export const KEYWORDS: ReadonlySet<string> = new Set(
  `_ as break class continue do else false for fun if in interface is null object package return super this throw true
  try typealias typeof val var when while`.split(/\s+/),
);

/** The package that a source file declares. */
export function packageIn(source = ""): string {
  const code = source.replace(/\/\*[\s\S]*?\*\//g, "");
  return /^\s*package\s+([^\s;/]+)/m.exec(code)?.[1]?.replaceAll("`", "") ?? "";
}
