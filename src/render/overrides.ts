import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { TemplateDelegate } from "handlebars";
import { LANGUAGES } from "../languages/index.js";
import { badInput, firstLine, ioError, SingletonGenError } from "../model/errors.js";
import { readInput } from "../project/input-files.js";
import { installedPath } from "../project/installation.js";
import { shownPath } from "../project/paths.js";
import { withUnixLineEnds } from "../text/decode.js";
import { didYouMean } from "../text/wording.js";
import { templateMistakes } from "./check-template.js";
import { COMPILE_OPTIONS, currentNames, type Render, templateNames } from "./templates.js";

const MAX_TEMPLATE_BYTES = 16 * 1024 * 1024;

/**
 * Reads and checks every template in a team's folder, and renders with those in place of the built-in ones.
 * The precompiled templates have their partials baked in, so here the built-in ones are compiled from source too.
 */
export async function loadOverrides(folder: string, cwd: string): Promise<Render> {
  const { default: Handlebars } = await import("handlebars");
  const shownFolder = shownPath(cwd, folder);
  const builtIn = currentNames(installedPath("templates"));
  const own = ownNames(folder, shownFolder);
  const templates = new Map<string, TemplateDelegate>(
    builtIn.map((name) => [
      name,
      Handlebars.compile(readFileSync(installedPath("templates", `${name}.hbs`), "utf8"), COMPILE_OPTIONS),
    ]),
  );

  const mistakes: string[] = [];
  for (const name of own) {
    const shown = `${shownFolder}/${name}.hbs`;
    if (!builtIn.includes(name) && partialsFor(name, [name]).length === 0) {
      mistakes.push(`${shown}: no built-in template has this name.${didYouMean(name, builtIn)}`);
      continue;
    }
    const source = withUnixLineEnds(readInput(join(folder, `${name}.hbs`), shown, MAX_TEMPLATE_BYTES));
    const partials = partialsFor(name, [...builtIn, ...own]).map(([partial]) => partial);
    mistakes.push(
      ...templateMistakes(Handlebars.parse, source, partials).map(({ line, cause }) => `${shown}:${line}: ${cause}`),
    );
    templates.set(name, namingFaults(Handlebars.compile(source, COMPILE_OPTIONS), shown));
  }
  if (mistakes.length > 0) throw badTemplate(mistakes);

  const template = (name: string) => templates.get(name) as TemplateDelegate;
  return (name, values) => {
    const partials = partialsFor(name, [...templates.keys()]).map(([partial, full]) => [partial, template(full)]);
    return template(name)(values, { partials: Object.fromEntries(partials) });
  };
}

/** The partials of a template's language: what it calls each, and its full name. */
function partialsFor(template: string, names: string[]): [string, string][] {
  const folder = `${template.split("/")[0]}/partials/`;
  return names.filter((name) => name.startsWith(folder)).map((name) => [name.slice(folder.length), name]);
}

function namingFaults(template: TemplateDelegate, shown: string): TemplateDelegate {
  return (values, options) => {
    try {
      return template(values, options);
    } catch (error) {
      if (error instanceof SingletonGenError) throw error;
      throw badTemplate([
        `${shown}: ${error instanceof RangeError ? "it includes itself without end" : firstLine(error)}.`,
      ]);
    }
  };
}

function badTemplate(mistakes: string[]): SingletonGenError {
  const wayOut = "Correct the template, or delete it to use the built-in one.";
  return new SingletonGenError("bad-template", [...mistakes, wayOut].join("\n"));
}

function ownNames(folder: string, shown: string): string[] {
  let names: string[];
  try {
    names = templateNames(folder);
  } catch (error) {
    throw ioError("read", shown, error);
  }
  if (names.some((name) => LANGUAGES.some(({ id }) => name.startsWith(`${id}/`)))) return names;
  throw badInput(
    `${shown} has no templates in a java or typescript folder.`,
    'Give the folder that "singleton-gen eject" made, which holds those two.',
  );
}
