import { copyFileSync, writeFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { basename } from "node:path";
import { type BuildOptions, build, type Plugin } from "esbuild";

/** Read at run time from beside the bundle of the library that needs them. */
const WASM_FILES = [
  "node_modules/web-tree-sitter/web-tree-sitter.wasm",
  "node_modules/tree-sitter-java/tree-sitter-java.wasm",
  "node_modules/@one-ini/wasm/one_ini_bg.wasm",
];

// CommonJS, because Node starts it sooner than an ES module.
const COMMON = {
  bundle: true,
  platform: "node",
  format: "cjs",
  target: "node20",
  mainFields: ["module", "main"],
  minify: true,
  legalComments: "none",
  metafile: true,
  logLevel: "warning",
  outExtension: { ".js": ".cjs" },
} satisfies BuildOptions;

const fileNameOf = (library: string) => library.replace("@", "").replace("/", "-");

/** Bundles the command and the library. Returns the files that went in. */
export async function bundle(): Promise<string[]> {
  const lazyLibraries = new Set<string>();
  const own = await build({
    ...COMMON,
    entryPoints: { cli: "src/cli/main.ts", index: "src/index.ts" },
    outdir: "dist",
    supported: { "dynamic-import": false },
    define: { "import.meta.dirname": "__dirname", "import.meta.filename": "__filename" },
    plugins: [splitLazyLibraries(lazyLibraries), deferChildProcess()],
  });

  const inputs = [...Object.keys(own.metafile.inputs), ...WASM_FILES];
  for (const library of lazyLibraries) {
    const { metafile } = await build({
      ...COMMON,
      stdin: { contents: `module.exports = require("${ENTRIES[library] ?? library}");`, resolveDir: "." },
      outfile: `dist/vendor/${fileNameOf(library)}.cjs`,
    });
    inputs.push(...Object.keys(metafile.inputs));
  }
  for (const file of WASM_FILES) copyFileSync(file, `dist/vendor/${basename(file)}`);
  writeFileSync(
    "dist/index.mjs",
    'import library from "./index.cjs";\n\nexport const { generate, plan, SingletonGenError, variants } = library;\n',
  );
  return inputs;
}

/** Entry points that leave out what we have no use for: a build for Node 6, and a hook on `require`. */
const ENTRIES: Record<string, string> = {
  prompts: "prompts/lib/index.js",
  handlebars: "handlebars/dist/cjs/handlebars.js",
};

/** A library that the source loads with `import()` gets a file of its own, which other runs never read. */
function splitLazyLibraries(found: Set<string>): Plugin {
  return {
    name: "split-lazy-libraries",
    setup(plugin) {
      plugin.onResolve({ filter: /^[^.]/ }, ({ kind, path }) => {
        if (kind !== "dynamic-import" || isBuiltin(path)) return undefined;
        found.add(path);
        return { path: `./vendor/${fileNameOf(path)}.cjs`, external: true };
      });
    },
  };
}

/** commander loads child_process, and with it the network stack, for a feature that we do not use. */
function deferChildProcess(): Plugin {
  return {
    name: "defer-child-process",
    setup(plugin) {
      plugin.onResolve({ filter: /^node:child_process$/ }, ({ importer, path }) =>
        importer.includes("commander") ? { path, namespace: "deferred" } : undefined,
      );
      plugin.onLoad({ filter: /./, namespace: "deferred" }, () => ({
        contents: 'module.exports = new Proxy({}, { get: (_, name) => require("child_process")[name] });',
      }));
    },
  };
}
