import { readFileSync } from "node:fs";
import { compileFunction } from "node:vm";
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
const PARTIALS = "partials/";

interface Templates {
  all: Map<string, Template>;
  partials: Record<string, Template>;
}

const builtIn = new Map<LanguageId, Templates>();

/** The build precompiles them. Only those that a run reaches are read, and as text, which is quicker than `require`. */
function builtInTemplates(language: LanguageId): Templates {
  let templates = builtIn.get(language);
  if (!templates) {
    const folder = installedPath("dist", "templates", language);
    const read = (name: string) => readFileSync(`${folder}/${name}.txt`, "utf8");
    const onFirstUse = (name: string): Template => {
      let template: Template | undefined;
      return (values, options) => {
        template ??= Runtime.template(compileFunction(read(name))());
        return template(values, options);
      };
    };
    const all = new Map(
      read("index")
        .split("\n")
        .map((name) => [name, onFirstUse(name)]),
    );
    templates = { all, partials: partialsAmong(all, PARTIALS) };
    builtIn.set(language, templates);
  }
  return templates;
}

function partialsAmong(templates: Overrides, folder: string): Record<string, Template> {
  const partials: Record<string, Template> = {};
  for (const [name, template] of templates) if (name.startsWith(folder)) partials[name.slice(folder.length)] = template;
  return partials;
}

/** Renders `templates/<language>/<name>.hbs`, or the team's own version of it. */
export function render(language: LanguageId, name: string, values: object, overrides?: Overrides): string {
  const { all, partials } = builtInTemplates(language);
  const template = overrides?.get(`${language}/${name}`) ?? all.get(name);
  if (!template) throw new Error(`there is no template ${language}/${name}`);
  return template(values, {
    partials: overrides ? { ...partials, ...partialsAmong(overrides, `${language}/${PARTIALS}`) } : partials,
  });
}

/** Such as `java/lazy/class`. */
export function builtInNames(languages: readonly { id: LanguageId }[]): string[] {
  return languages.flatMap(({ id }) => Array.from(builtInTemplates(id).all.keys(), (name) => `${id}/${name}`)).sort();
}
