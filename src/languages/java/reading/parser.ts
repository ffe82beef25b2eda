import type { Node } from "web-tree-sitter";
import { quote } from "../../../text/wording.js";
import { loadGrammar } from "../../jvm/grammar.js";
import { syntaxError, tooDeep } from "../../shared/source.js";
import { readUnit, type Unit } from "./declarations.js";

/** A file of the largest size allowed takes a small part of this. Recovering from dense errors can take minutes. */
const MAX_PARSE_MILLISECONDS = 15_000;

export interface ParseJava {
  (text: string, shown: string): Unit;
  /** Gives what `read` makes of the syntax tree, which is gone once it returns. */
  tree<T>(text: string, shown: string, read: (root: Node) => T): T;
}

export async function loadJavaParser(): Promise<ParseJava> {
  const parser = await loadGrammar("java");
  const withTree: ParseJava["tree"] = (text, shown, read) => {
    const deadline = Date.now() + MAX_PARSE_MILLISECONDS;
    parser.reset();
    const tree = parser.parse(text, null, { progressCallback: () => Date.now() > deadline });
    if (!tree) throw tooDeep(shown);
    try {
      if (tree.rootNode.hasError) throw firstError(tree.rootNode, shown);
      return read(tree.rootNode);
    } catch (error) {
      throw error instanceof RangeError ? tooDeep(shown) : error;
    } finally {
      tree.delete();
    }
  };
  return Object.assign((text: string, shown: string) => withTree(text, shown, readUnit), { tree: withTree });
}

function firstError(root: Node, shown: string) {
  let node = root;
  for (let next: Node | undefined = root; next; next = node.children.find((child) => child.hasError || child.isMissing))
    node = next;
  const { row, column } = node.startPosition;
  const detail = node.isMissing
    ? `expected ${quote(node.type)}`
    : `cannot make sense of ${quote(node.text.split("\n", 1)[0]?.slice(0, 40))}`;
  return syntaxError(shown, row + 1, column + 1, detail);
}
