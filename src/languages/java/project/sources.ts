import type { SourceKind } from "../../jvm/build.js";

export const JAVA_SOURCES: SourceKind = { folder: "java", file: /^(?!module-info|package-info).*\.java$/ };

/** One level of indentation in the templates. */
export const INDENT = "    ";
