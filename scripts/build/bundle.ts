import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { brotliCompressSync, constants } from "node:zlib";
import { type BuildOptions, build, transform } from "esbuild";
import { deferModules, fileNameOf, oneStartUpChunk, quickPaths, splitLazyLibraries, trimLibraries } from "./plugins.js";

/** Read at run time from beside the bundle of the library that needs them. */
const WASM_FILES = ["node_modules/web-tree-sitter/web-tree-sitter.wasm"];

/** Shipped compressed, which keeps the package small. */
const GRAMMARS = [
  "node_modules/tree-sitter-java/tree-sitter-java.wasm",
  "node_modules/@tree-sitter-grammars/tree-sitter-kotlin/tree-sitter-kotlin.wasm",
];

/** The best quality takes many seconds, and saves a few kilobytes. */
const PACKING = { params: { [constants.BROTLI_PARAM_QUALITY]: 9 } };

/** Entry points that leave out what we have no use for: a build for Node 6, and a hook on `require`. */
const LIBRARY_ENTRIES: Record<string, string> = {
  prompts: "prompts/lib/index.js",
  handlebars: "handlebars/dist/cjs/handlebars.js",
};

/** Lazy modules import these outright, and must get the same copy as those that use `import()`. */
const ALSO_IMPORTED_STATICALLY = ["@babel/parser"];

/** The command and the library are one bundle, of which each entry point shows its own part. */
const ENTRY = "scripts/build/entry.ts";
const LIBRARY_NAMES = "audit, generate, plan, SingletonGenError, variants";

/** The launcher evaluates the bundles as scripts, which cannot `import()`. */
const NO_IMPORT = { "dynamic-import": false };

const COMMON = {
  bundle: true,
  platform: "node",
  target: "node20",
  mainFields: ["module", "main"],
  minify: true,
  legalComments: "none",
  metafile: true,
  logLevel: "warning",
} satisfies BuildOptions;

/** Bundles the command and the library. Returns the files that went in. */
export async function bundle(): Promise<string[]> {
  const lazyLibraries = new Set(ALSO_IMPORTED_STATICALLY);
  const inputs = [...(await bundleOwn(lazyLibraries)), ...WASM_FILES, ...GRAMMARS];
  for (const library of lazyLibraries) {
    const { metafile } = await build({
      ...COMMON,
      format: "cjs",
      supported: NO_IMPORT,
      stdin: { contents: `module.exports = require("${LIBRARY_ENTRIES[library] ?? library}");`, resolveDir: "." },
      outfile: `dist/vendor/${fileNameOf(library)}.cjs`,
    });
    inputs.push(...Object.keys(metafile.inputs));
  }
  for (const file of WASM_FILES) copyFileSync(file, `dist/vendor/${basename(file)}`);
  for (const file of GRAMMARS)
    writeFileSync(`dist/vendor/${basename(file)}.br`, brotliCompressSync(readFileSync(file), PACKING));
  writeFileSync(
    "dist/index.cjs",
    `const { ${LIBRARY_NAMES} } = require("./entry.cjs");\n\nObject.defineProperty(exports, "__esModule", { value: true });\n${LIBRARY_NAMES.replace(/(\w+)(, )?/g, "exports.$1 = $1;\n")}`,
  );
  writeFileSync(
    "dist/index.mjs",
    `import library from "./index.cjs";\n\nexport const { ${LIBRARY_NAMES} } = library;\n`,
  );
  return inputs;
}

/**
 * Each module that the source loads with `import()` becomes a file of its own, which other runs never parse.
 * esbuild splits only ES modules, and Node starts CommonJS sooner, so the chunks are converted afterwards.
 */
async function bundleOwn(lazyLibraries: Set<string>): Promise<string[]> {
  const { outputFiles, metafile } = await build({
    ...COMMON,
    format: "esm",
    splitting: true,
    entryPoints: [ENTRY],
    chunkNames: "[name]-[hash]",
    outdir: "dist",
    outExtension: { ".js": ".cjs" },
    write: false,
    define: { "import.meta.dirname": "__dirname" },
    plugins: [deferModules(), splitLazyLibraries(lazyLibraries), oneStartUpChunk(ENTRY), trimLibraries(), quickPaths()],
  });
  for (const { path, text } of outputFiles) {
    const plain = withPlainImports(withPlainExports(text));
    const { code } = await transform(plain, { format: "cjs", minify: true, supported: NO_IMPORT });
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, code);
  }
  return Object.keys(metafile.inputs);
}

/** esbuild would export through two layers of getters, which only a variable that changes has need of. */
function withPlainExports(chunk: string): string {
  return chunk.replace(/\bexport\{([^{}]*)\};\n$/, (_, list: string) => {
    const pairs = list.split(",").map((item) => item.split(" as ").reverse().join(":"));
    return `module.exports={__esModule:true,${pairs}};`;
  });
}

/** esbuild would copy a chunk's exports at each `import()`, as it must for a library. */
function withPlainImports(chunk: string): string {
  return chunk.replace(/\bimport\(("\.\/[\w-]+\.cjs")\)/g, "Promise.resolve(require($1))");
}
