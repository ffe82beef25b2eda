import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { transformSync } from "esbuild";
import Handlebars from "handlebars";
import { COMPILE_OPTIONS } from "../../src/render/templates.js";

/** Compiles each template into a module of its own, so that a run needs only Handlebars' small runtime. */
export function precompileTemplates(): void {
  const names = readdirSync("templates", { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".hbs"))
    .map((path) => path.replaceAll("\\", "/").slice(0, -".hbs".length))
    .sort();
  for (const name of names) {
    const compiled = Handlebars.precompile(readFileSync(`templates/${name}.hbs`, "utf8"), COMPILE_OPTIONS);
    const target = `dist/templates/${name}.cjs`;
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, transformSync(`module.exports = ${compiled};`, { minify: true }).code);
  }
  writeFileSync("dist/templates/index.json", JSON.stringify(names));
}
