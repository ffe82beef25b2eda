import { readdirSync, readFileSync } from "node:fs";
import { sep } from "node:path";
import { compileFunction } from "node:vm";
import type Handlebars from "handlebars";
import runtime from "handlebars/runtime.js";
import { installedPath } from "../project/installation.js";
import { CURRENT_FORMAT } from "./formats.js";

/** The templates that one spec is rendered with. */
export interface TemplateSet {
  format: number;
  /** Renders the template of a name such as `java/lazy/class`. */
  render(name: string, values: object): string;
}

/** Generics must not be escaped as HTML, and a value is never taken for a helper. */
export const COMPILE_OPTIONS = { noEscape: true, knownHelpersOnly: true, preventIndent: true };

// The runtime has the same API as the whole library, but no declarations of its own.
const Runtime = runtime as typeof Handlebars;
const loaded = new Map<string, Handlebars.TemplateDelegate>();

/** The build precompiles the templates. They are read as text, which is quicker than `require`. */
function renderBuiltIn(name: string, values: object): string {
  const read = () => readFileSync(installedPath("dist", "templates", `${name}.txt`), "utf8");
  const template = loaded.get(name) ?? Runtime.template(compileFunction(read())());
  loaded.set(name, template);
  return template(values);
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
