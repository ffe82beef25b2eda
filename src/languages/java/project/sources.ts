import type { SourceKind } from "../../jvm/build.js";

export const JAVA_SOURCES: SourceKind = { folder: "java", file: /^(?!module-info|package-info).*\.java$/ };
