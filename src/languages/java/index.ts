import { CLAIM, type Language } from "../../model/spec.js";
import { claimsJvm } from "../jvm/claim.js";
import { KEYWORDS } from "../jvm/keywords.js";
import { moduleLanguage } from "../jvm/module-language.js";
import { INDENT, JAVA_SOURCES } from "./project/sources.js";

export const java: Language = {
  id: "java",
  family: "java",
  label: "Java",
  extensions: [".java"],
  keywords: KEYWORDS,
  reservedTypes: new Set(["Object", "String"]),
  stringType: "String",
  // These two have the same hash code.
  stringKeys: ['"Aa"', '"BB"'],
  rejectsByteOrderMark: true,
  indent: INDENT,
  claims(folder, disk, from) {
    const claim = claimsJvm(folder, JAVA_SOURCES, disk);
    // Where Kotlin leads, an option that only Java has is a mistake to report.
    return claim && moduleLanguage(from, disk).id === "java" ? claim : CLAIM.none;
  },
  layout: async (spec, disk) => (await import("./layout.js")).javaLayout(spec, disk),
  commentLines: (lines, kind) => lines.map(kind === "doc" ? javadocText : commentText),
};

/** javac reads `\u` as an escape even in a comment, unless the backslash is itself escaped. */
function commentText(line: string): string {
  return line
    .replace(/(\\+)u/g, (run, slashes: string) => (slashes.length % 2 ? `\\${run}` : run))
    .replaceAll("*/", "* /");
}

/** Javadoc is HTML with tags, and javac itself acts on `@deprecated`. */
function javadocText(line: string): string {
  const escaped = line
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;")
    .replaceAll("*/", "*&#47;")
    .replace(/(^[\s*]*|\{)@/g, "$1&#64;");
  return commentText(escaped);
}
