import { readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { resolve } from "node:path";
import type { Plugin } from "esbuild";

export const fileNameOf = (library: string) => library.replace("@", "").replace("/", "-");

/** Modules that are slow to load and seldom called, by code that cannot await, with the functions that it calls. */
const DEFERRED: Record<string, string[]> = {
  chardet: ["analyse"],
  "node:child_process": ["execFile", "execFileSync", "spawn", "spawnSync"],
};

/** Each of those functions loads its module when it is called. */
export function deferModules(): Plugin {
  return {
    name: "defer-modules",
    setup(plugin) {
      plugin.onResolve({ filter: /^[^.]/ }, ({ kind, path }) =>
        kind === "import-statement" && path in DEFERRED ? { path, namespace: "deferred" } : undefined,
      );
      plugin.onLoad({ filter: /./, namespace: "deferred" }, ({ path }) => ({
        contents: DEFERRED[path]
          ?.map((name) => `export const ${name} = (...args) => require("${path}").${name}(...args);`)
          .join("\n"),
      }));
    },
  };
}

/** A library that the source loads with `import()` is left out, to be bundled as a file of its own. */
export function splitLazyLibraries(found: Set<string>): Plugin {
  return {
    name: "split-lazy-libraries",
    setup(plugin) {
      plugin.onResolve({ filter: /^[^.]/ }, ({ kind, namespace, path }) => {
        const isLazy = kind === "dynamic-import" || namespace === "deferred" || found.has(path);
        if (!isLazy || isBuiltin(path)) return undefined;
        found.add(path);
        return { path: `./vendor/${fileNameOf(path)}.cjs`, external: true };
      });
    },
  };
}

/**
 * esbuild makes a chunk for each set of lazy modules that share some code, and every file costs time to load.
 * When each lazy module also imports the entry point, all that the entry point needs lands in one chunk.
 */
export function oneStartUpChunk(entry: string): Plugin {
  const lazyModules = new Set<string>();
  return {
    name: "one-start-up-chunk",
    setup(plugin) {
      plugin.onResolve({ filter: /^\..*\.js$/ }, ({ kind, path, resolveDir }) => {
        if (kind === "dynamic-import") lazyModules.add(resolve(resolveDir, path.replace(/js$/, "ts")));
        return undefined;
      });
      plugin.onLoad({ filter: /\.ts$/ }, ({ path }) => {
        if (!lazyModules.has(path)) return undefined;
        return { contents: `import ${JSON.stringify(resolve(entry))};${readFileSync(path, "utf8")}`, loader: "ts" };
      });
    },
  };
}

/** Spares each start the parts of our libraries that it has no use for. */
export function trimLibraries(): Plugin {
  return {
    name: "trim-libraries",
    setup(plugin) {
      // jsonc-parser's formatter fills its caches as it loads, and so is kept unless it is declared free of effects.
      plugin.onResolve({ filter: /^\.\// }, ({ importer, path, resolveDir }) =>
        importer.includes("jsonc-parser")
          ? { path: resolve(resolveDir, path.replace(/(\.js)?$/, ".js")), sideEffects: false }
          : undefined,
      );
    },
  };
}

export function quickPaths(): Plugin {
  const path = resolve("src/project/quick-path.ts");
  return {
    name: "quick-paths",
    setup(plugin) {
      plugin.onResolve({ filter: /^node:path$/ }, ({ importer }) =>
        importer.endsWith(".ts") && importer !== path ? { path } : undefined,
      );
    },
  };
}
