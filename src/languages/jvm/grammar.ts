import { readFileSync } from "node:fs";
import type { Parser } from "web-tree-sitter";
import { installedPath } from "../../project/installation.js";

type Grammar = "java" | "kotlin";

let runtime: Promise<void> | undefined;
const parsers: Partial<Record<Grammar, Promise<Parser>>> = {};

/** A language's one parser. Reset it before use. */
export function loadGrammar(name: Grammar): Promise<Parser> {
  parsers[name] ??= load(name);
  return parsers[name];
}

async function load(name: Grammar): Promise<Parser> {
  const { Language, Parser } = await import("web-tree-sitter");
  const { brotliDecompressSync } = await import("node:zlib");
  runtime ??= Parser.init({ locateFile: (file: string) => installedPath("dist", "vendor", file) });
  await runtime;
  const packed = readFileSync(installedPath("dist", "vendor", `tree-sitter-${name}.wasm.br`));
  return new Parser().setLanguage(await Language.load(brotliDecompressSync(packed)));
}
