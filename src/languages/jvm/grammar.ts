import { readFileSync } from "node:fs";
import type { Parser } from "web-tree-sitter";
import { installedPath } from "../../project/installation.js";

type Grammar = "java" | "kotlin";

const MAX_SNIPPET_LENGTH = 300;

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
  const parser = new Parser().setLanguage(await Language.load(brotliDecompressSync(packed)));
  return process.versions.node.startsWith("20.") ? sparingSnippets(parser) : parser;
}

/**
 * At a single signature, Node 20 sets about optimising the grammar's huge lexer, and the process cannot end until
 * that is done, which doubles the run. The flag is put back at once, since saved bytecode fits only the usual flags.
 */
async function sparingSnippets(parser: Parser): Promise<Parser> {
  const { setFlagsFromString } = await import("node:v8");
  const parse = parser.parse.bind(parser);
  parser.parse = (text, ...rest) => {
    if (typeof text !== "string" || text.length > MAX_SNIPPET_LENGTH) return parse(text, ...rest);
    // Only the function of this number may be optimised, and there is none.
    setFlagsFromString("--wasm-tier-up-filter=1000000");
    try {
      return parse(text, ...rest);
    } finally {
      setFlagsFromString("--wasm-tier-up-filter=-1");
    }
  };
  return parser;
}
