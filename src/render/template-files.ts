import { readdirSync } from "node:fs";
import { sep } from "node:path";

/** Generics must not be escaped as HTML, and a value is never taken for a helper. */
export const COMPILE_OPTIONS = { noEscape: true, knownHelpersOnly: true, preventIndent: true };

/** The names of today's built-in templates and partials, without the sets that are kept for older formats. */
export function currentNames(folder: string): string[] {
  return templateNames(folder).filter((name) => !name.startsWith("format-"));
}

/** The names of the templates and partials below a folder. */
export function templateNames(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .map((path) => path.replaceAll(sep, "/"))
    .filter((path) => path.endsWith(".hbs") && !/(^|\/)\./.test(path))
    .map((path) => path.slice(0, -".hbs".length))
    .sort();
}

export function languageOf(template: string): string {
  return template.split("/")[0] ?? "";
}

/** The partials of a language among `names`, as its templates call them. */
export function partialsIn(language: string, names: string[]): string[] {
  const folder = `${language}/partials/`;
  return names.filter((name) => name.startsWith(folder)).map((name) => name.slice(folder.length));
}
