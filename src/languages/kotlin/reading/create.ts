import type { Node } from "web-tree-sitter";
import { reference } from "../../../text/marks.js";
import { bare, type Result, resultOf, type Statement } from "../../jvm/pasted.js";
import { laidOut, type Part, unparsable } from "../../shared/pasted.js";
import { badSnippet, type Snippet } from "../../shared/snippets.js";
import { childOf, nameOf } from "./declarations.js";
import { declaredIn, fragmentsOf, type Resolve } from "./expression.js";
import type { ParseKotlin } from "./parser.js";

const INDENT = "    ";
const OPENING = "fun create() {\n";
/** Docs often show a property, which here is a local variable. */
const OF_PROPERTIES = /^((private|protected|public|internal|const)\s+)+/;
/** The grammar takes a call of one of these for a modifier. */
const SOFT_KEYWORD = /\b(?:open|data|inner|value|final|enum|actual|expect|external|inline|override|operator)(?=\()/g;

/** A parsed snippet, which is gone once `readSnippet` has returned. */
export class KotlinSnippet {
  readonly statements: Statement[];
  private readonly snippet: Snippet;
  private readonly body: Node;
  private readonly source: string;

  constructor(snippet: Snippet, body: Node, source: string) {
    this.snippet = snippet;
    this.body = body;
    this.source = source;
    this.statements = body.namedChildren.filter((node) => !isComment(node)).map(statementOf);
  }

  result(endsInStep = false): Result {
    return resultOf(this.snippet, this.statements, (node) => node.startPosition.row, endsInStep);
  }

  /** The statements and comments. With a `result`, the last statement is that. */
  lines(given: string[], resolve: Resolve, { replaced, value, variable }: Result = {}): string[] {
    const locals = [...given, ...declaredIn(this.body)];
    const textOf = (node: Node) =>
      fragmentsOf(node, locals, resolve, this.source)
        .map((each) => (typeof each === "string" ? each : reference(each.pkg, each.name, ...(each.onDemand ?? []))))
        .join("");
    const parts = this.body.namedChildren.map((node): Part => {
      const span = { start: node.startIndex, end: node.endIndex };
      if (isComment(node)) return { ...span, text: node.text, isComment: true };
      return { ...span, text: textOf((node.id === replaced?.node.id && value) || node).replace(OF_PROPERTIES, "") };
    });
    const end = parts.at(-1)?.end ?? 0;
    const last = variable && !replaced ? [{ start: end, end, text: variable.name ?? "" }] : [];
    return laidOut(this.source, [...parts, ...last], INDENT);
  }
}

/** `code` is the snippet without its imports. */
export function readSnippet<T>(
  snippet: Snippet,
  code: string,
  parse: ParseKotlin,
  read: (parsed: KotlinSnippet) => T,
): T {
  if (/(^|[=(,])\s*new\s+\w/.test(bare(code)))
    throw badSnippet(snippet, "is Java", 'Kotlin calls a constructor without "new".');
  if (code.match(/""".*?"""/gs)?.some((text) => text.includes("\n")))
    throw badSnippet(
      snippet,
      "has a string of several lines, which indenting would change",
      "Write its line ends as \\n.",
    );
  const source = `${OPENING}${code}\n}`;
  const result = parse(
    source.replace(SOFT_KEYWORD, (word) => `x${word.slice(1)}`),
    (root) => {
      const body = childOf(childOf(root.firstChild ?? undefined, "function_body"), "block");
      const fault = root.descendantsOfType("ERROR").at(-1) ?? (root.hasError ? root.lastChild : root.child(1));
      if (fault || !body) {
        const row = fault?.type === "ERROR" ? fault.startPosition.row : (fault?.endPosition.row ?? 1);
        throw unparsable(snippet, row, "it is not Kotlin that can be read");
      }
      return [read(new KotlinSnippet(snippet, body, source))] as const;
    },
  );
  if (!result) throw unparsable(snippet, 1, "it takes too long");
  return result[0];
}

function isComment({ type }: Node): boolean {
  return type.endsWith("comment");
}

function statementOf(node: Node): Statement {
  if (node.type === "return_expression") return { node, kind: "return", value: node.lastNamedChild };
  if (node.type === "assignment") return { node, kind: "assignment" };
  if (node.type !== "property_declaration")
    return /declaration|statement/.test(node.type)
      ? { node, kind: "other" }
      : { node, kind: "expression", value: node };
  const variable = childOf(node, "variable_declaration");
  const value = childOf(node, "=")?.nextNamedSibling;
  return {
    node,
    kind: "declaration",
    name: variable && nameOf(variable),
    type: childOf(variable, ":")?.nextNamedSibling?.text,
    value,
  };
}
