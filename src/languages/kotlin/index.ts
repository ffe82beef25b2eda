import { CLAIM, type Language } from "../../model/spec.js";
import { claimsJvm } from "../jvm/claim.js";
import { moduleLanguage } from "../jvm/module-language.js";
import { INDENT, KEYWORDS, KOTLIN_SOURCES } from "./project/sources.js";

export const kotlin: Language = {
  id: "kotlin",
  family: "kotlin",
  alias: "kt",
  label: "Kotlin",
  extensions: [".kt", ".kts"],
  alsoImplements: "java",
  keywords: KEYWORDS,
  reservedTypes: new Set(["Any", "Unit", "Nothing", "String", "Companion"]),
  stringType: "String",
  // These two have the same hash code.
  stringKeys: ['"Aa"', '"BB"'],
  indent: INDENT,
  claims(folder, disk, from) {
    if (!claimsJvm(folder, KOTLIN_SOURCES, disk)) return CLAIM.none;
    const { id, isMixed } = moduleLanguage(from, disk);
    // Where Java leads, Kotlin still takes what only it can do.
    return id === "kotlin" ? CLAIM.buildFileAndSources : isMixed ? CLAIM.weak : CLAIM.none;
  },
  layout: async (spec, disk) => (await import("./layout.js")).kotlinLayout(spec, disk),
  commentLines: (lines, kind) => lines.map(kind === "doc" ? kdocText : commentText),
};

/** Kotlin's block comments nest, so an opening is as harmful as a closing. A star at the start would follow ours. */
function commentText(line: string): string {
  return line.replace(/\/(?=\*)|\*(?=\/)/g, "$& ");
}

function kdocText(line: string): string {
  return line.replace(/\/(?=\*)|(?<=\*)\//g, "&#47;").replace(/^([\s*]*)@/, "$1&#64;");
}
