import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { transformSync } from "esbuild";
import Handlebars from "handlebars";
import { COMPILE_OPTIONS, currentNames } from "../../src/render/templates.js";

/** Compiles each template, with its partials, into one file, so that a run needs only Handlebars' small runtime. */
export function precompileTemplates(): void {
  for (const name of currentNames("templates").filter((each) => !each.includes("/partials/"))) {
    const target = `dist/templates/${name}.txt`;
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, precompile(withPartials(name)));
  }
}

/** A partial, or either end of a partial block, on a line of its own takes the whole line, as it does in Handlebars. */
function withPartials(name: string): string {
  const [language] = name.split("/");
  // A partial that trims its own last line end must not go on to trim what follows it.
  const partial = (short: string) => withPartials(`${language}/partials/${short}`).replace(/~\}\}\n$/, "}}");
  const around = (short: string, block: string) =>
    partial(short).replace(/^\{\{> @partial-block\}\}\n|\{\{> @partial-block\}\}/gm, () => block);
  return readFileSync(`templates/${name}.hbs`, "utf8")
    .replace(/^\{\{#> ([\w-]+)\}\}\n([\s\S]*?)^\{\{\/\1\}\}\n/gm, (_, short, block) => around(short, block))
    .replace(/\{\{#> ([\w-]+)\}\}(.*?)\{\{\/\1\}\}/g, (_, short, block) => around(short, block))
    .replace(/^\{\{> ([\w-]+)\}\}\n|\{\{> ([\w-]+)\}\}/gm, (_, alone, inline) => partial(alone ?? inline));
}

/** The body of a function that returns the template's specification. */
function precompile(source: string): string {
  const specification = String(Handlebars.precompile(source, COMPILE_OPTIONS))
    // Positions serve only error messages, and the runtime always supplies lookupProperty.
    .replace(/,"loc":\{"start":\{[^}]*\},"end":\{[^}]*\}\}/g, "")
    .replace(/container\.lookupProperty \|\| function[\s\S]*?return undefined\s*\}/g, "container.lookupProperty");
  return transformSync(`return ${specification};`, { minify: true }).code;
}
