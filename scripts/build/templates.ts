import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import Handlebars from "handlebars";
import { minifySync } from "rolldown/utils";
import { COMPILE_OPTIONS, currentNames, languageOf, partialsIn } from "../../src/render/template-files.js";

/** A run then needs only Handlebars' runtime. Each template becomes a module, and so do a language's partials together. */
export function precompileTemplates(): void {
  const names = currentNames("templates");
  for (const name of names.filter((each) => !each.includes("/partials/"))) writeModule(name, precompiled(name));
  for (const language of new Set(names.map(languageOf))) {
    const partials = partialsIn(language, names).map(
      (name) => `"${name}": ${precompiled(`${language}/partials/${name}`)}`,
    );
    writeModule(`${language}/partials`, `{${partials.join(",")}}`);
  }
}

function precompiled(name: string): string {
  try {
    return String(Handlebars.precompile(readFileSync(`templates/${name}.hbs`, "utf8"), COMPILE_OPTIONS));
  } catch (cause) {
    throw new Error(`templates/${name}.hbs cannot be compiled`, { cause });
  }
}

function writeModule(name: string, value: string): void {
  const target = `dist/templates/${name}.cjs`;
  mkdirSync(dirname(target), { recursive: true });
  writeFileSync(target, minifySync(target, `module.exports = ${value}`).code);
}
