import type { Node } from "web-tree-sitter";
import { SingletonGenError } from "../../../model/errors.js";
import { reference } from "../../../text/marks.js";
import { bare, type Result, resultOf, type Statement } from "../../jvm/pasted.js";
import { laidOut, type Part, unparsable } from "../../shared/pasted.js";
import type { Snippet } from "../../shared/snippets.js";
import { INDENT } from "../project/sources.js";
import type { ClassType } from "../types.js";
import type { ParseJava } from "./parser.js";

/** The nodes that give a variable its name. */
const DECLARATIONS =
  /^(variable_declarator|(catch_)?formal_parameter|inferred_parameters|lambda_expression|enhanced_for_statement|resource|instanceof_expression|type_pattern)$/;
const BLOCKS = /^(block|class_body|switch_block)$/;
/** An identifier in one of these fields is a member or a label, and not a variable. */
const MEMBER_FIELDS = ["name", "field", "key"];
/** Docs often show a field, which here is a local variable. */
const OF_FIELDS = /^((private|protected|public|static|volatile)\s+)+/;
const OPENING = "class Snippet { Object create() {\n";

/** Says what a snippet's names stand for. */
export interface Resolver {
  /** Nothing for a name that stays as it is. */
  type(name: string): ClassType | undefined;
  /** How to write a variable that the snippet does not declare. */
  variable(name: string, mayBeInherited: boolean): string;
}

/** A parsed snippet, which is gone once `readSnippet` has returned. */
export class JavaSnippet {
  readonly statements: Statement[];
  private readonly snippet: Snippet;
  private readonly body: Node;
  private readonly source: string;

  constructor(snippet: Snippet, body: Node, source: string) {
    this.snippet = snippet;
    this.body = body;
    this.source = source;
    this.statements = body.namedChildren.filter(({ isExtra }) => !isExtra).map(statementOf);
  }

  /** Nothing where the code returns the instance from inside a branch or a `try`. */
  result(endsInStep = false): Result {
    const isOwn = (node: Node | null): boolean =>
      node?.id === this.body.id || (!/lambda|class_body/.test(node?.type ?? "lambda") && isOwn(node?.parent ?? null));
    const returnsWithin =
      this.statements.at(-1)?.kind === "other" && this.body.descendantsOfType("return_statement").some(isOwn);
    return returnsWithin ? {} : resultOf(this.snippet, this.statements, (node) => node.startPosition.row, endsInStep);
  }

  /** The statements and comments. With a `result`, they end by returning it. */
  lines(resolver: Resolver, { replaced, value, variable }: Result = {}): string[] {
    const locals = new Set(declaredIn(this.body));
    const isOpen = this.body.descendantsOfType("class_body").length > 0;
    const spell = (node: Node) => {
      if (locals.has(node.text)) return node.text;
      if (/^\p{Lu}/u.test(node.text)) {
        const type = resolver.type(node.text);
        return type ? reference(type.pkg ?? "", type.name, ...(type.onDemand ?? [])) : node.text;
      }
      return node.type === "identifier" && !startsPackage(node) ? resolver.variable(node.text, isOpen) : node.text;
    };
    const isOutside = ({ startIndex }: Node) =>
      value && (startIndex < value.startIndex || startIndex >= value.endIndex);
    const remarks = replaced?.node.descendantsOfType(["line_comment", "block_comment"]).filter(isOutside) ?? [];
    const parts = [...this.body.namedChildren, ...remarks].map((node): Part => {
      const span = { start: node.startIndex, end: node.endIndex };
      if (node.isExtra) return { ...span, text: node.text, isComment: true };
      if (node.id === replaced?.node.id && value)
        return { ...span, text: `return ${textOf(value, this.source, spell)};` };
      return { ...span, text: textOf(node, this.source, spell).replace(OF_FIELDS, "") };
    });
    const end = parts.at(-1)?.end ?? 0;
    const returning = variable && !replaced ? [{ start: end, end, text: `return ${variable.name};` }] : [];
    return laidOut(this.source, [...parts, ...returning], INDENT);
  }
}

/** `code` is the snippet without its imports. */
export function readSnippet<T>(snippet: Snippet, code: string, parse: ParseJava, read: (parsed: JavaSnippet) => T): T {
  const end = bare(code).trimEnd().length;
  const source = `${OPENING}${code.slice(0, end)}${code[end - 1] === ";" ? "" : ";"}${code.slice(end)}\n}}`;
  let isParsed = false;
  try {
    return parse.tree(source, "", (root) => {
      isParsed = true;
      const [body] = root.descendantsOfType("block");
      if (body?.endIndex !== source.length - 1)
        throw unparsable(snippet, body?.endPosition.row ?? 1, "a brace closes nothing");
      return read(new JavaSnippet(snippet, body, source));
    });
  } catch (error) {
    if (isParsed || !(error instanceof SingletonGenError)) throw error;
    const [, line = "2", detail = "it is nested too deeply"] =
      /^:(\d+):\d+: syntax error: (.*)\./.exec(error.message) ?? [];
    throw unparsable(snippet, Number(line) - 1, detail);
  }
}

function statementOf(node: Node): Statement {
  const value = node.namedChildren.find(({ isExtra }) => !isExtra);
  if (node.type === "return_statement") return { node, kind: "return", value };
  if (node.type === "expression_statement")
    return { node, kind: value?.type === "assignment_expression" ? "assignment" : "expression", value };
  if (node.type !== "local_variable_declaration") return { node, kind: "other" };
  const [declarator, other] = node.childrenForFieldName("declarator").reverse();
  const [type, initial] = [node.childForFieldName("type")?.text, declarator?.childForFieldName("value")];
  return {
    node,
    kind: "declaration",
    name: declarator?.childForFieldName("name")?.text,
    type: type === "var" ? undefined : type,
    value: other || initial?.type === "array_initializer" ? undefined : initial,
  };
}

function declaredIn(body: Node): string[] {
  return body.descendantsOfType("identifier").flatMap((node) => {
    const { parent } = node;
    const isUse = ["body", "value", "left"].some((field) => parent?.childForFieldName(field)?.id === node.id);
    return DECLARATIONS.test(parent?.type ?? "") && !isUse ? node.text : [];
  });
}

/** The node's text, with each leading name spelled. Where it is all on one line, each statement in it gets its own. */
function textOf(root: Node, source: string, spell: (name: Node) => string): string {
  const isOneLine = !root.text.includes("\n");
  let text = "";
  let at = root.startIndex;
  let depth = 0;
  let startsLine = false;
  const visit = (node: Node): void => {
    if (isOneLine && node !== root && BLOCKS.test(node.parent?.type ?? "")) {
      const isEmpty = node.parent?.namedChildren.every(({ isExtra }) => isExtra);
      depth += node.type === "{" ? 1 : node.type === "}" ? -1 : 0;
      startsLine ||= !isEmpty && (node.isNamed || node.type === "}");
    }
    if (node.childCount > 0 && node.type !== "string_literal") {
      for (const child of node.children) visit(child);
      return;
    }
    text += startsLine ? `\n${INDENT.repeat(depth)}` : source.slice(at, node.startIndex);
    text += /^(type_)?identifier$/.test(node.type) && !isMember(node) ? spell(node) : node.text;
    [at, startsLine] = [node.endIndex, false];
  };
  visit(root);
  return text;
}

function isMember(node: Node): boolean {
  const isAnnotation = node.parent?.type.endsWith("annotation");
  const isNamed = !isAnnotation && MEMBER_FIELDS.some((field) => node.parent?.childForFieldName(field)?.id === node.id);
  return (
    isNamed || /^(\.|::|break|continue)$/.test(node.previousSibling?.type ?? "") || node.parent?.type === "switch_label"
  );
}

/** `java.time.Clock.systemUTC()` parses as fields of a variable named `java`. */
function startsPackage(node: Node): boolean {
  let chain = node;
  while (chain.parent?.type === "field_access") chain = chain.parent;
  return /\.\s*\p{Lu}/u.test(chain.text);
}
