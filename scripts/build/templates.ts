import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import Handlebars from "handlebars";
import { minifySync } from "rolldown/utils";
import { COMPILE_OPTIONS, currentNames } from "../../src/render/template-files.js";

/** Precompiles each template and partial into a module of its own, so that a run needs only Handlebars' runtime. */
export function precompileTemplates(): void {
  for (const name of currentNames("templates")) {
    const target = `dist/templates/${name}.cjs`;
    mkdirSync(dirname(target), { recursive: true });
    try {
      const compiled = Handlebars.precompile(readFileSync(`templates/${name}.hbs`, "utf8"), COMPILE_OPTIONS);
      writeFileSync(target, minifySync(target, `module.exports = ${compiled}`).code);
    } catch (cause) {
      throw new Error(`templates/${name}.hbs cannot be compiled`, { cause });
    }
  }
}
