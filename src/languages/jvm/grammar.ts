import { readFileSync } from "node:fs";
import { brotliDecompressSync } from "node:zlib";
import { Language, Parser } from "web-tree-sitter";
import { installedPath } from "../../project/installation.js";
import { once } from "../../text/data.js";

let runtime: Promise<void> | undefined;

/** A language's one parser. Reset it before use. */
export const loadGrammar: (name: "java" | "kotlin") => Promise<Parser> = once(async (name) => {
  runtime ??= Parser.init({ locateFile: (file: string) => installedPath("dist", file) });
  await runtime;
  const grammar = brotliDecompressSync(readFileSync(installedPath("dist", `tree-sitter-${name}.wasm.br`)));
  return new Parser().setLanguage(await Language.load(grammar));
});
