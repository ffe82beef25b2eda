import type { Node } from "web-tree-sitter";
import type { Spec } from "../../../model/spec.js";
import { inputNames, unknownName } from "../../shared/held.js";
import { parseSnippet } from "../../shared/snippets.js";
import type { Fragment, JavaHeld } from "../description.js";
import { INDENT } from "../project/sources.js";
import type { ClassType } from "../types.js";
import type { ParseJava } from "./parser.js";

/** The nodes that give a variable its name. */
const DECLARATIONS =
  /^(variable_declarator|(catch_)?formal_parameter|inferred_parameters|lambda_expression|enhanced_for_statement|resource|instanceof_expression|type_pattern)$/;
const BLOCKS = /^(block|class_body|switch_block)$/;
/** An identifier in one of these fields is a member or a label, and not a variable. */
const MEMBER_FIELDS = ["name", "field", "key"];

/** Reads `--create`: an expression, or statements in braces that end in a `return`. `resolve` places each simple type name. */
export function readCreate(
  text: string,
  spec: Spec,
  parse: ParseJava,
  resolve: (name: string) => ClassType,
): JavaHeld["create"] {
  const isExpression = !text.startsWith("{");
  const block = isExpression ? `{ return ${text.replace(/;\s*$/, "")}\n; }` : text;
  const source = `class Snippet { Object create() ${block}\n}`;

  const statements = parseSnippet({ text, flag: "--create" }, "new Pool(url, 4)", () =>
    parse.tree(source, "", (root) => {
      const [body] = root.descendantsOfType("block");
      const nodes = body?.namedChildren.filter(({ type }) => !type.endsWith("comment")) ?? [];
      const isWhole = body?.endIndex === source.length - 2 && (!isExpression || nodes.length === 1);
      const returns = body?.descendantsOfType("return_statement").some(({ namedChildCount }) => namedChildCount > 0);
      if (!body || !isWhole || !returns) return undefined;
      const known = new Set([...inputNames(spec), ...declaredIn(body)]);
      // In an anonymous class, a name may be an inherited field.
      const isOpen = body.descendantsOfType("class_body").length > 0;
      const undeclared = (name: string) => {
        if (!isOpen && !known.has(name)) throw unknownName(text, name, spec);
      };
      return nodes.map((node) =>
        fragmentsOf(
          (isExpression && node.namedChildren.find((child) => !child.isExtra)) || node,
          source,
          resolve,
          undeclared,
        ),
      );
    }),
  );
  return { statements, isExpression };
}

function declaredIn(body: Node): string[] {
  return body.descendantsOfType("identifier").flatMap((node) => {
    const { parent } = node;
    const isUse = ["body", "value", "left"].some((field) => parent?.childForFieldName(field)?.id === node.id);
    return DECLARATIONS.test(parent?.type ?? "") && !isUse ? node.text : [];
  });
}

/** The node's text without comments, with a line for each statement in it, and each simple type name resolved. */
function fragmentsOf(
  root: Node,
  source: string,
  resolve: (name: string) => ClassType,
  onVariable: (name: string) => void,
): Fragment[] {
  const fragments: Fragment[] = [];
  let at = root.startIndex;
  let depth = 0;
  let startsLine = false;
  const visit = (node: Node): void => {
    if (node.type.endsWith("comment")) return;
    if (node !== root && BLOCKS.test(node.parent?.type ?? "")) {
      const isEmpty = node.parent?.namedChildren.every(({ type }) => type.endsWith("comment"));
      depth += node.type === "{" ? 1 : node.type === "}" ? -1 : 0;
      startsLine ||= !isEmpty && (node.isNamed || node.type === "}");
    }
    if (node.childCount > 0 && node.type !== "string_literal") {
      for (const child of node.children) visit(child);
      return;
    }
    const gap = source.slice(at, node.startIndex);
    at = node.endIndex;
    if (startsLine) fragments.push(`\n${INDENT.repeat(depth)}`);
    else if (gap && !(gap.includes("\n") && /^[.)]$/.test(node.text))) fragments.push(" ");
    startsLine = false;
    const isLeading = /^(type_)?identifier$/.test(node.type) && !isMember(node);
    if (isLeading && /^\p{Lu}/u.test(node.text)) {
      fragments.push(resolve(node.text));
      return;
    }
    if (isLeading && node.type === "identifier" && !startsPackage(node)) onVariable(node.text);
    fragments.push(node.text);
  };
  visit(root);
  return fragments;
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
