import { createRequire } from "node:module";
import type Handlebars from "handlebars";
import runtime from "handlebars/runtime.js";
import type { LanguageId } from "../api.js";
import { installedPath } from "../installation.js";

export type Template = (values: object, options?: Handlebars.RuntimeOptions) => string;

/** A team's own templates, by name (`java/lazy/class`). */
export type Overrides = ReadonlyMap<string, Template>;

/** Generics must not be escaped as HTML, and a value is never taken for a helper. */
export const COMPILE_OPTIONS = { noEscape: true, knownHelpersOnly: true, preventIndent: true };

// The runtime has the same API as the whole library, but no declarations of its own.
const Runtime = runtime as typeof Handlebars;
const load = createRequire(import.meta.filename);
const builtIn = new Map<string, Template>();

function builtInTemplate(name: string): Template {
  const template = builtIn.get(name) ?? Runtime.template(load(installedPath("dist", "templates", `${name}.cjs`)));
  builtIn.set(name, template);
  return template;
}

/** Renders `templates/<language>/<name>.hbs`. Only the templates and partials that it reaches are loaded. */
export function render(language: LanguageId, name: string, values: object, overrides?: Overrides): string {
  const find = (path: string) => overrides?.get(`${language}/${path}`) ?? builtInTemplate(`${language}/${path}`);
  const folder = `${language}/partials/`;
  const partials = { ...partialsOf(language) };
  for (const [path, template] of overrides ?? []) {
    if (path.startsWith(folder)) partials[path.slice(folder.length)] = template;
  }
  return find(name)(values, { partials });
}

const partialsByLanguage = new Map<LanguageId, Record<string, Template>>();

function partialsOf(language: LanguageId): Record<string, Template> {
  let partials = partialsByLanguage.get(language);
  if (!partials) {
    const folder = `${language}/partials/`;
    const names = builtInNames().filter((name) => name.startsWith(folder));
    partials = Object.fromEntries(
      names.map((name): [string, Template] => [name.slice(folder.length), (...args) => builtInTemplate(name)(...args)]),
    );
    partialsByLanguage.set(language, partials);
  }
  return partials;
}

export function builtInNames(): string[] {
  return load(installedPath("dist", "templates", "index.json"));
}
