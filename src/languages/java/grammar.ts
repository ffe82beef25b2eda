import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import type { Parser } from "web-tree-sitter";
import { installedPath } from "../../project/installation.js";

let loading: Promise<Parser> | undefined;

/** The one parser. Reset it before use. */
export function loadGrammar(): Promise<Parser> {
  loading ??= load();
  return loading;
}

async function load(): Promise<Parser> {
  const { Language, Parser } = await import("web-tree-sitter");
  await Parser.init({ locateFile: (name: string) => installedPath("dist", "vendor", name) });
  const parser = new Parser();
  parser.setLanguage(
    await Language.load(gunzipSync(readFileSync(installedPath("dist", "vendor", "tree-sitter-java.wasm.gz")))),
  );
  return parser;
}
