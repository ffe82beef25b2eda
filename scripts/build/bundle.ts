import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { brotliCompressSync, constants } from "node:zlib";
import { build } from "rolldown";
import { minifySync } from "rolldown/utils";

/** Read at run time from beside the bundles. */
const WASM_FILES = ["node_modules/web-tree-sitter/web-tree-sitter.wasm"];

/** Shipped compressed, which keeps the package small. */
const GRAMMARS = [
  "node_modules/tree-sitter-java/tree-sitter-java.wasm",
  "node_modules/@tree-sitter-grammars/tree-sitter-kotlin/tree-sitter-kotlin.wasm",
];

/** The best quality takes many seconds, and saves a few kilobytes. */
const PACKING = { params: { [constants.BROTLI_PARAM_QUALITY]: 9 } };

/** It is one file already. Inside a bundle's wrapper, Node 20 takes twice as long to load it. */
const BABEL = "node_modules/@babel/parser/lib/index.js";

/** Entry points that leave out a build for Node 6 and a hook on the host's `require`, or that are ES modules. */
const LIBRARY_ENTRIES = {
  prompts: "prompts/lib/index.js",
  "handlebars/runtime.js": resolve("node_modules/handlebars/lib/handlebars.runtime.js"),
  handlebars$: "handlebars/dist/cjs/handlebars.js",
};

/**
 * Bundles the command and the library, and returns the files that went in. They are CommonJS, so that `import` and
 * `require` share one copy on every Node 20. What the source loads with `import()` becomes a file of its own.
 */
export async function bundle(): Promise<string[]> {
  const { output } = await build({
    input: { index: "src/index.ts", cli: "src/cli/main.ts" },
    platform: "node",
    external: ["@babel/parser"],
    resolve: { alias: LIBRARY_ENTRIES, mainFields: ["module", "main"] },
    // web-tree-sitter has an `eval`, for a feature that no grammar uses.
    checks: { eval: false },
    transform: { target: "node20" },
    output: {
      dir: "dist",
      format: "cjs",
      paths: { "@babel/parser": "./babel-parser.cjs" },
      dynamicImportInCjs: false,
      esModule: true,
      entryFileNames: "[name].cjs",
      chunkFileNames: "[name]-[hash].cjs",
      externalLiveBindings: false,
      // One character beyond ASCII would make V8 keep a whole file in two bytes for each.
      minify: { compress: true, mangle: true, codegen: { removeWhitespace: true, asciiOnly: true } },
      comments: false,
    },
  });
  // An ES module, since it imports the project's xo, which cannot be required.
  await build({
    input: "src/languages/typescript/linting/ask-eslint.ts",
    platform: "node",
    output: { file: "dist/ask-eslint.mjs", minify: true },
  });
  const names = output.flatMap((file) => (file.type === "chunk" && file.name === "index" ? file.exports : []));
  writeFileSync(
    "dist/index.mjs",
    `import library from "./index.cjs";\n\nexport const { ${names.join(", ")} } = library;\n`,
  );
  writeFileSync("dist/babel-parser.cjs", minifySync("babel-parser.cjs", readFileSync(BABEL, "utf8")).code);
  for (const file of WASM_FILES) copyFileSync(file, `dist/${basename(file)}`);
  for (const file of GRAMMARS)
    writeFileSync(`dist/${basename(file)}.br`, brotliCompressSync(readFileSync(file), PACKING));
  return [
    ...output.flatMap((file) => (file.type === "chunk" ? file.moduleIds : [])),
    BABEL,
    ...WASM_FILES,
    ...GRAMMARS,
  ];
}
