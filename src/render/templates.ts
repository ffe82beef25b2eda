import { createRequire } from "node:module";
import type Handlebars from "handlebars";
import type { TemplateDelegate } from "handlebars";
import runtime from "handlebars/runtime.js";
import { installedPath } from "../project/installation.js";
import { once } from "../text/data.js";
import { CURRENT_FORMAT } from "./formats.js";
import { templateNames } from "./template-files.js";

/** The templates that one spec is rendered with. */
export interface TemplateSet {
  format: number;
  /** Renders the template of a name such as `java/lazy/class`. */
  render(name: string, values: object): string;
}

/** `load` is asked for each template or partial at its first use. `partialsOf` gives a language's short names. */
export function templateSet(
  format: number,
  load: (name: string) => TemplateDelegate,
  partialsOf: (language: string) => string[],
): TemplateSet {
  const template = once(load);
  const partials = once((language) => {
    const deferred =
      (name: string): TemplateDelegate =>
      (values, options) =>
        template(`${language}/partials/${name}`)(values, options);
    return Object.fromEntries(partialsOf(language).map((name) => [name, deferred(name)]));
  });
  return { format, render: (name, values) => template(name)(values, { partials: partials(languageOf(name)) }) };
}

export function languageOf(template: string): string {
  return template.split("/")[0] ?? "";
}

const precompiled = createRequire(installedPath("dist", "templates", "index.cjs"));

export const BUILT_IN = templateSet(
  CURRENT_FORMAT,
  (name) => (runtime as typeof Handlebars).template(precompiled(`./${name}.cjs`)),
  (language) => templateNames(installedPath("templates", language, "partials")),
);
