import nodePath, { type PlatformPath } from "node:path";
import { shownPath } from "../../project/paths.js";

export type ImportSuffix = ".js" | ".ts" | "";

/** How a module in `from` imports the file `to`. */
export function specifierOf(from: string, to: string, suffix: ImportSuffix, path: PlatformPath = nodePath): string {
  const shown = shownPath(path.dirname(from), to, path);
  const [, stem = shown, declaration, kind = "", letter = "t", jsx = ""] =
    /^(.*?)(\.d)?\.([cm]?)([jt])s(x?)$/.exec(shown) ?? [];
  const isExact = letter === "j" ? suffix !== "" : suffix === ".ts" && !declaration;
  // An .mts or .cts file is found only by its extension, and a declaration file never by its own.
  const extension = isExact ? `.${kind}${letter}s${jsx}` : suffix || kind ? `.${kind}js` : "";
  return `${stem.startsWith("../") ? "" : "./"}${stem}${extension}`;
}
