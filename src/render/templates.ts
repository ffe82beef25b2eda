import { createRequire } from "node:module";
import type Handlebars from "handlebars";
import type { TemplateDelegate } from "handlebars";
import runtime from "handlebars/runtime.js";
import { installedPath } from "../project/installation.js";
import { once } from "../text/data.js";
import { CURRENT_FORMAT } from "./formats.js";
import { languageOf } from "./template-files.js";

/** The templates that one spec is rendered with. */
export interface TemplateSet {
  format: number;
  /** Renders the template of a name such as `java/lazy/class`. */
  render(name: string, values: object): string;
}

/** Each template, and each language's partials, are asked for once. */
export function templateSet(
  format: number,
  templateOf: (name: string) => TemplateDelegate,
  partialsOf: (language: string) => [string, TemplateDelegate][],
): TemplateSet {
  const template = once(templateOf);
  const partials = once((language) => Object.fromEntries(partialsOf(language)));
  return { format, render: (name, values) => template(name)(values, { partials: partials(languageOf(name)) }) };
}

const { template } = runtime as typeof Handlebars;
const precompiled = (name: string) => createRequire(import.meta.url)(installedPath("dist", "templates", `${name}.cjs`));

export const BUILT_IN = templateSet(
  CURRENT_FORMAT,
  (name) => template(precompiled(name)),
  (language) =>
    Object.entries<object>(precompiled(`${language}/partials`)).map(([name, each]) => [name, template(each)]),
);
