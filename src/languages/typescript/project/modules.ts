// Whether a project is written as ES modules or CommonJS, and how its imports end.
import { extname } from "node:path";
import { commonest } from "../../../text/data.js";
import type { ImportSuffix } from "../specifier.js";
import type { TestHabits } from "./tests.js";
import type { Tsconfig } from "./tsconfig.js";

export function typescriptModules(
  options: Tsconfig["options"],
  isModulePackage: boolean,
  examples: string[],
  tests: TestHabits,
) {
  const [module, resolution] = [options.module, options.moduleResolution].map((value) =>
    String(value ?? "").toLowerCase(),
  );
  const byNodeRules = /^node(1\d|2\d|next)$/.test(module ?? "") || /^node(16|next)$/.test(resolution ?? "");
  // All runners but Vitest and Bun go by the package's type, whatever the compiler is set to emit.
  const isBundled =
    /^(es|preserve)/.test(module ?? "") && (tests.angular || /^(vitest|bun)$/.test(tests.runner?.id ?? "vitest"));
  const commonJs = module === "commonjs" || !(isModulePackage || isBundled);
  const allowsTs = Boolean(options.allowImportingTsExtensions || options.rewriteRelativeImportExtensions);
  const needsOne = !commonJs && (byNodeRules || (isModulePackage && resolution !== "bundler" && module !== "preserve"));

  const habit = usualSuffix(examples);
  const habitWorks = habit !== undefined && (habit !== "" || !(byNodeRules && !commonJs));
  const suffix: ImportSuffix = habitWorks
    ? habit
    : allowsTs && (needsOne || options.rewriteRelativeImportExtensions)
      ? ".ts"
      : needsOne
        ? ".js"
        : "";
  return { commonJs, suffix };
}

const MODULE_SYNTAX = /^(import\s+[\w{*"']|export\s)/m;

const COMMONJS_SYNTAX = /\brequire\(|\b(module\.)?exports[.\s]/;

/** A package of no type may still be written as ES modules, for a bundler or Babel. */
export function javascriptModules(sources: string[], texts: string[], type: unknown) {
  const extension = commonest(sources.map((file) => extname(file).replace(/x$/, ""))) ?? ".js";
  const written = commonest(
    texts.flatMap((text) => (MODULE_SYNTAX.test(text) ? ["module"] : COMMONJS_SYNTAX.test(text) ? ["commonjs"] : [])),
  );
  const commonJs = extension === ".js" ? type !== "module" && written !== "module" : extension === ".cjs";
  return { extension, commonJs, suffix: usualSuffix(texts) ?? (commonJs ? "" : ".js") };
}

function usualSuffix(examples: string[]): ImportSuffix | undefined {
  return commonest(
    examples
      .flatMap((text) =>
        Array.from(
          text.matchAll(/\b(?:from\s+|require\()["']\.\.?\/[^"']*?(\.\w+)?["']/g),
          ([, extension = ""]) => extension,
        ).filter((extension) => !/^\.(json|s?css|svg|png|vue|svelte)$/.test(extension)),
      )
      .map(
        (extension): ImportSuffix =>
          /^\.[cm]?jsx?$/.test(extension) ? ".js" : /^\.[cm]?tsx?$/.test(extension) ? ".ts" : "",
      ),
  );
}
