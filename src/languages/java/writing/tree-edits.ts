import type { Node } from "web-tree-sitter";
import { loadGrammar } from "../../jvm/grammar.js";
import { type Edit, withEdits } from "./masked.js";

/** Parses finished code, and makes the edits that `find` asks for. */
export async function withTreeEdits(code: string, find: (root: Node) => Edit[]): Promise<string> {
  const parser = await loadGrammar("java");
  parser.reset();
  const tree = parser.parse(code);
  if (!tree) return code;
  try {
    return withEdits(code, find(tree.rootNode));
  } finally {
    tree.delete();
  }
}
