import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { transformSync } from "esbuild";
import Handlebars from "handlebars";
import { COMPILE_OPTIONS } from "../../src/render/templates.js";

/** Compiles each template into a file of its own, so that a run needs only Handlebars' small runtime. */
export function precompileTemplates(): void {
  for (const language of readdirSync("templates")) {
    const names = readdirSync(`templates/${language}`, { recursive: true, encoding: "utf8" })
      .filter((path) => path.endsWith(".hbs"))
      .map((path) => path.replaceAll("\\", "/").slice(0, -".hbs".length))
      .sort();
    for (const name of names) {
      const target = `dist/templates/${language}/${name}.txt`;
      mkdirSync(dirname(target), { recursive: true });
      writeFileSync(target, precompile(readFileSync(`templates/${language}/${name}.hbs`, "utf8")));
    }
    writeFileSync(`dist/templates/${language}/index.txt`, names.join("\n"));
  }
}

/** The body of a function that returns the template's specification. */
function precompile(source: string): string {
  const specification = String(Handlebars.precompile(source, COMPILE_OPTIONS))
    // Positions serve only error messages, and the runtime always supplies lookupProperty.
    .replace(/,"loc":\{"start":\{[^}]*\},"end":\{[^}]*\}\}/g, "")
    .replace(/container\.lookupProperty \|\| function[\s\S]*?return undefined\s*\}/g, "container.lookupProperty");
  return transformSync(`return ${specification};`, { minify: true }).code;
}
