import type { Node } from "web-tree-sitter";
import { loadGrammar } from "../../jvm/grammar.js";

/** Gives the tree of a source to `read`, and frees it afterwards. A tree with an error is given too. */
export type ParseKotlin = <T>(source: string, read: (root: Node) => T) => T | undefined;

export async function loadKotlinParser(): Promise<ParseKotlin> {
  const parser = await loadGrammar("kotlin");
  return (source, read) => {
    parser.reset();
    const tree = parser.parse(`${source}\n`);
    try {
      return tree ? read(tree.rootNode) : undefined;
    } finally {
      tree?.delete();
    }
  };
}
