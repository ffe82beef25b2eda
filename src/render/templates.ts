import { readdirSync, readFileSync } from "node:fs";
import { sep } from "node:path";
import { installedPath } from "../project/installation.js";
import { CURRENT_FORMAT } from "./formats.js";
import { renderTree, type Tree } from "./template-tree.js";

/** The templates that one spec is rendered with. */
export interface TemplateSet {
  format: number;
  /** Renders the template of a name such as `java/lazy/class`. */
  render(name: string, values: object): string;
}

/** Generics must not be escaped as HTML, and a value is never taken for a helper. */
export const COMPILE_OPTIONS = { noEscape: true, knownHelpersOnly: true, preventIndent: true };

const loaded = new Map<string, Tree>();

function renderBuiltIn(name: string, values: object): string {
  const tree = loaded.get(name) ?? JSON.parse(readFileSync(installedPath("dist", "templates", `${name}.json`), "utf8"));
  loaded.set(name, tree);
  return renderTree(tree, values);
}

export const BUILT_IN: TemplateSet = { format: CURRENT_FORMAT, render: renderBuiltIn };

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
