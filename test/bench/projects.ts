// The projects that the command is timed in.
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { MAVEN_MODULES, VITEST_ESM } from "../projects/layouts.js";
import { ROOT, scratch, writeTree } from "../support/scratch.js";

export const SPEC = { variant: "lazy", name: "Cache" };

const EDITORCONFIG = `root = true

[*]
charset = utf-8
end_of_line = lf
indent_style = space
indent_size = 2
insert_final_newline = true

[*.{java,xml}]
indent_size = 4

[*.md]
trim_trailing_whitespace = false
`;

const repository = { ".git/": "", ".editorconfig": EDITORCONFIG };

/** `tools` gives the project the Prettier and Biome of this checkout. */
function typescript(files, ...tools) {
  return { files: { ...repository, ...VITEST_ESM, ...files }, from: "", sources: "src", extension: "ts", tools };
}

export const MAVEN = {
  files: { ...repository, ...MAVEN_MODULES },
  from: "core",
  sources: "src/main/java/com/acme/core",
  extension: "java",
  tools: [],
};
export const TYPESCRIPT = typescript({}, "prettier");
export const PRETTIER = typescript({ ".prettierrc": { singleQuote: true } }, "prettier");
export const BIOME = typescript({ "biome.json": { formatter: { indentStyle: "space" } } }, "@biomejs");
export const ESLINT = typescript({
  "eslint.config.js": `import js from "@eslint/js";
import tseslint from "typescript-eslint";

export default tseslint.config({ ignores: ["dist"] }, js.configs.recommended, ...tseslint.configs.strict);
`,
});

/** A fresh copy of a project, and the folder in it to run from. */
export function copyOf({ files, from, tools }, more = {}) {
  const root = scratch({ ...files, ...(tools.length > 0 && { "node_modules/": "" }) });
  for (const tool of tools) symlinkSync(join(ROOT, "node_modules", tool), join(root, "node_modules", tool), "junction");
  writeTree(join(root, from), more);
  return join(root, from);
}

export function manySources({ sources, extension }) {
  const path = (at) => `${sources}/part${at % 50}/unit${Math.floor(at / 50) % 20}/file${at}.${extension}`;
  return Object.fromEntries(Array.from({ length: 50_000 }, (_, at) => [path(at), "\n"]));
}
