import { readFileSync } from "node:fs";
import type { Parser } from "web-tree-sitter";
import { installedPath } from "../../project/installation.js";
import { flagSetterOnNode20, type SetFlag } from "../../project/v8-flags.js";

type Grammar = "java" | "kotlin";

/** TypeScript declares this only among a browser's globals. */
declare const WebAssembly: {
  compile(bytes: Buffer): Promise<object>;
  Instance: new (module: object, imports: object) => object;
};

const MAX_SNIPPET_LENGTH = 300;

let core: Promise<object> | undefined;
let runtime: Promise<void> | undefined;
const parsers: Partial<Record<Grammar, Promise<Parser>>> = {};

/** A language's one parser. Reset it before use. */
export function loadGrammar(name: Grammar): Promise<Parser> {
  parsers[name] ??= load(name);
  return parsers[name];
}

/** Other threads compile the two modules while this one loads the rest. */
async function load(name: Grammar): Promise<Parser> {
  const vendored = (file: string) => readFileSync(installedPath("dist", "vendor", file));
  core ??= WebAssembly.compile(vendored("web-tree-sitter.wasm"));
  const { brotliDecompressSync } = await import("node:zlib");
  const compiling = Promise.all([
    core,
    WebAssembly.compile(brotliDecompressSync(vendored(`tree-sitter-${name}.wasm.br`))),
  ]);
  const { Language, Parser } = await import("web-tree-sitter");
  const setFlag = await flagSetterOnNode20();
  const [module, grammar] = await compiling;
  runtime ??= Parser.init({
    instantiateWasm: (imports: object, receive: (instance: object, module: object) => void) =>
      receive(new WebAssembly.Instance(module, imports), module),
  });
  await runtime;
  const parser = new Parser().setLanguage(Language.loadSync(grammar));
  return setFlag ? sparingSnippets(parser, setFlag) : parser;
}

/**
 * At a single signature, Node 20 sets about optimising the grammar's huge lexer, and the process cannot end until
 * that is done, which doubles the run.
 */
function sparingSnippets(parser: Parser, setFlag: SetFlag): Parser {
  const parse = parser.parse.bind(parser);
  parser.parse = (text, ...rest) => {
    if (typeof text !== "string" || text.length > MAX_SNIPPET_LENGTH) return parse(text, ...rest);
    // Only the function of this number may be optimised, and there is none.
    setFlag("--wasm-tier-up-filter=1000000");
    try {
      return parse(text, ...rest);
    } finally {
      setFlag("--wasm-tier-up-filter=-1");
    }
  };
  return parser;
}
