import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../support/scratch.js";

export const PAGES = ["README.md", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)];

export function textOf(page) {
  return readFileSync(join(ROOT, page), "utf8");
}

/** The fenced blocks of a page. What follows the language on the fence is the path of the file that it shows. */
export function blocksOf(page) {
  return Array.from(textOf(page).matchAll(/^```(\w*) ?(.*)\n([\s\S]*?)^```$/gm), ([, language, path, code]) => ({
    language,
    path,
    code,
  }));
}

export function shownFile(page, path) {
  return blocksOf(page).find((block) => block.path === path).code;
}

/** The commands under one heading of the page of jobs. */
export function jobCommands(heading) {
  const section = textOf("docs/recipes.md")
    .split(/^#+ /m)
    .find((text) => text.startsWith(`${heading}\n`));
  return Array.from(section.matchAll(/^```sh\n([\s\S]*?)^```$/gm), ([, code]) => code).join("");
}
