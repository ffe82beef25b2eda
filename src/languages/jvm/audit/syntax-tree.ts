import type { Node, Parser } from "web-tree-sitter";
import { badSource } from "../../../model/errors.js";
import type { Span } from "../../../text/edits.js";

/** Recovering from dense errors can take minutes. */
const MAX_PARSE_MILLISECONDS = 15_000;

/** Gives what `read` makes of the syntax tree, which is gone once it returns. */
export function withTree<T>(parser: Parser, text: string, read: (root: Node) => T): T {
  const deadline = Date.now() + MAX_PARSE_MILLISECONDS;
  parser.reset();
  const tree = parser.parse(text.replace(/\r(?!\n)/g, "\n"), null, { progressCallback: () => Date.now() > deadline });
  if (!tree) throw badSource("it takes too long to parse", "");
  try {
    return read(tree.rootNode);
  } finally {
    tree.delete();
  }
}

export function syntaxErrorIn(root: Node): Error {
  let node = root;
  for (let next: Node | undefined = root; next; next = node.children.find((child) => child.hasError || child.isMissing))
    node = next;
  return badSource(`it has a syntax error at line ${node.startPosition.row + 1}`, "");
}

export function spanOf(node: Node): Span {
  return { start: node.startIndex, end: node.endIndex };
}

export function childrenOf(node: Node | null | undefined): Node[] {
  return node?.namedChildren.filter((child) => !child.isExtra) ?? [];
}

export function childOf(node: Node | null | undefined, type: string): Node | undefined {
  return node?.namedChildren.find((child) => child.type === type);
}

export const NOT_CODE =
  /\/\/.*|\/\*[^*]*\*+(?:[^/*][^*]*\*+)*\/|"""[\s\S]*?"""|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/g;

/** The text without its comments and strings. Offsets are lost. */
export function codeOnly(text: string): string {
  return text.replace(NOT_CODE, " ");
}

export function hasBalancedBraces(code: string): boolean {
  const count = (brace: string) => {
    let found = 0;
    for (let at = code.indexOf(brace); at >= 0; at = code.indexOf(brace, at + 1)) found++;
    return found;
  };
  return count("{") === count("}") && count("(") === count(")");
}
