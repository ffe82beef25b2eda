import { readdirSync } from "node:fs";
import { join } from "node:path";
import { badInput, firstLine, ioError, SingletonGenError } from "../errors.js";
import { LANGUAGES } from "../languages/index.js";
import { readInput } from "../project/disk.js";
import { shownPath } from "../project/paths.js";
import { LIMITS } from "../spec/document.js";
import { withUnixLineEnds } from "../text/decode.js";
import { didYouMean } from "../text/wording.js";
import { templateMistakes } from "./check-template.js";
import { builtInNames, COMPILE_OPTIONS, type Overrides, type Template } from "./templates.js";

/** Reads, checks and compiles every template in a team's folder. */
export async function loadOverrides(folder: string, cwd: string): Promise<Overrides> {
  const { default: Handlebars } = await import("handlebars");
  const shownFolder = shownPath(cwd, folder);
  const names = templateNames(folder, shownFolder);
  const builtIn = builtInNames(LANGUAGES);
  if (!names.some((name) => LANGUAGES.some(({ id }) => name.startsWith(`${id}/`)))) {
    throw badInput(
      `${shownFolder} has no templates in a java or typescript folder.`,
      'Give the folder that "singleton-gen eject" made, which holds those two.',
    );
  }
  const overrides = new Map<string, Template>();
  const mistakes: string[] = [];

  for (const name of names) {
    const shown = `${shownFolder}/${name}.hbs`;
    const partialFolder = `${name.split("/")[0]}/partials/`;
    const partials = [...builtIn, ...names].flatMap((known) =>
      known.startsWith(partialFolder) ? [known.slice(partialFolder.length)] : [],
    );
    if (!builtIn.includes(name) && !name.startsWith(partialFolder)) {
      mistakes.push(`${shown}: no built-in template has this name.${didYouMean(name, builtIn)}`);
      continue;
    }
    const source = withUnixLineEnds(readInput(join(folder, `${name}.hbs`), shown, LIMITS.bytes));
    const found = templateMistakes(Handlebars.parse, source, partials);
    mistakes.push(...found.map(({ line, cause }) => `${shown}:${line}: ${cause}`));
    const template = Handlebars.compile(source, COMPILE_OPTIONS);
    overrides.set(name, (values, options) => {
      try {
        return template(values, options);
      } catch (error) {
        if (error instanceof SingletonGenError) throw error;
        const cause = error instanceof RangeError ? "it includes itself without end" : firstLine(error);
        throw badTemplate([`${shown}: ${cause}.`]);
      }
    });
  }
  if (mistakes.length > 0) throw badTemplate(mistakes);
  return overrides;
}

function badTemplate(mistakes: string[]): SingletonGenError {
  const wayOut = "Correct the template, or delete it to use the built-in one.";
  return new SingletonGenError("bad-template", [...mistakes, wayOut].join("\n"));
}

function templateNames(folder: string, shown: string): string[] {
  let paths: string[];
  try {
    paths = readdirSync(folder, { recursive: true, encoding: "utf8" });
  } catch (error) {
    throw ioError("read", shown, error);
  }
  const names = paths
    .map((path) => shownPath(folder, join(folder, path)))
    .filter((path) => path.endsWith(".hbs") && !/(^|\/)\./.test(path));
  return names.map((path) => path.slice(0, -".hbs".length)).sort();
}
