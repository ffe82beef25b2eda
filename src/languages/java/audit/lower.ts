import type { Node } from "web-tree-sitter";
import { childOf, childrenOf, spanOf } from "../../jvm/audit/syntax-tree.js";
import { type Code, calledName, type Owner, once, simpleType } from "../../shared/audit/code.js";

const OPERATORS: Record<string, "and" | "or" | "equals"> = { "&&": "and", "||": "or", "==": "equals", "!=": "equals" };

export function lower(node: Node, owner: Owner): Code {
  // Spreading a span into each node would double the time that lowering takes.
  const { start, end } = spanOf(node);
  const unknown: Code = { start, end, kind: "other", parts: [] };
  const each = (nodes: Node[]) => nodes.map((child) => lower(child, owner));
  const maybe = (name: string) => {
    const child = node.childForFieldName(name);
    return child ? lower(child, owner) : undefined;
  };
  const field = (name: string) => maybe(name) ?? unknown;
  const text = (name: string) => node.childForFieldName(name)?.text ?? "";
  const only = () => each(childrenOf(node))[0];

  switch (node.type) {
    case "identifier":
    case "this":
      return { start, end, kind: "name", name: node.text };
    case "null_literal":
      return { start, end, kind: "constant", value: "null" };
    case "true":
    case "false":
      return { start, end, kind: "constant", value: node.type };
    case "string_literal":
    case "decimal_integer_literal":
    case "class_literal":
      return { start, end, kind: "constant", value: "other" };
    case "parenthesized_expression":
      return only() ?? unknown;
    case "cast_expression":
      return field("value");
    case "field_access":
      return { start, end, kind: "member", of: field("object"), name: text("field") };
    case "array_access":
      return { start, end, kind: "entry", of: field("array"), key: field("index") };
    case "expression_statement":
      return { start, end, kind: "statement", of: only() ?? unknown };
    case "variable_declarator":
    case "resource":
      return { start, end, kind: "declare", name: text("name"), value: maybe("value") };
    case "local_variable_declaration": {
      const parts = each(node.childrenForFieldName("declarator"));
      return {
        start,
        end,
        kind: "statement",
        of: parts.length === 1 && parts[0] ? parts[0] : { start, end, kind: "other", parts },
      };
    }
    case "assignment_expression": {
      const value: Code =
        text("operator") === "=" ? field("right") : { start, end, kind: "other", parts: [field("right")] };
      return { start, end, kind: "assign", target: field("left"), value };
    }
    case "unary_expression":
      return text("operator") === "!"
        ? { start, end, kind: "not", of: field("operand") }
        : { start, end, kind: "other", parts: [field("operand")] };
    case "binary_expression": {
      const [operator, left, right] = [text("operator"), field("left"), field("right")];
      const kind = OPERATORS[operator];
      if (!kind) return { start, end, kind: "other", parts: [left, right] };
      const code: Code = { start, end, kind, left, right };
      return operator === "!=" ? { start, end, kind: "not", of: code } : code;
    }
    case "if_statement":
    case "ternary_expression":
      return { start, end, kind: "if", test: field("condition"), yes: field("consequence"), no: maybe("alternative") };
    case "while_statement":
    case "do_statement":
      return { start, end, kind: "if", test: field("condition"), yes: field("body"), loops: true };
    case "for_statement": {
      const loop: Code = { start, end, kind: "if", test: field("condition"), yes: field("body"), loops: true };
      return { start, end, kind: "other", parts: [...each(node.childrenForFieldName("init")), loop] };
    }
    case "enhanced_for_statement": {
      const steps: Code[] = [{ start, end, kind: "declare", name: text("name"), value: unknown }, field("body")];
      return {
        start,
        end,
        kind: "if",
        test: { start, end, kind: "other", parts: [field("value")] },
        yes: { start, end, kind: "block", steps },
        loops: true,
      };
    }
    case "switch_block_statement_group":
    case "switch_rule":
      return {
        start,
        end,
        kind: "if",
        test: unknown,
        yes: { start, end, kind: "block", steps: each(childrenOf(node).slice(1)) },
      };
    case "block":
    case "constructor_body":
      return { start, end, kind: "block", steps: each(childrenOf(node)) };
    case "synchronized_statement":
      return { start, end, kind: "locked", body: field("body") };
    case "return_statement":
      return { start, end, kind: "return", value: only() };
    case "throw_statement":
      return { start, end, kind: "throw", value: only() };
    case "try_statement":
    case "try_with_resources_statement": {
      const clauses = childrenOf(node).filter(({ type }) => type === "catch_clause");
      const catches = each(clauses.flatMap((clause) => clause.childForFieldName("body") ?? []));
      const [last] = each(childrenOf(childOf(node, "finally_clause")));
      const attempt: Code = { start, end, kind: "try", body: field("body"), catches, last };
      const resources = maybe("resources");
      if (!resources) return attempt;
      return /lock/i.test(text("resources"))
        ? { start, end, kind: "locked", body: attempt }
        : { start, end, kind: "other", parts: [resources, attempt] };
    }
    case "assert_statement":
      // The callers hold it, so to this routine it is as good as taken.
      return /holdsLock|isHeldBy/.test(node.text)
        ? { start, end, kind: "call", callee: { start, end, kind: "member", of: unknown, name: "lock" }, args: [] }
        : unknown;
    case "object_creation_expression":
      return {
        start,
        end,
        kind: "new",
        type: simpleType(text("type")),
        args: each(childrenOf(node.childForFieldName("arguments"))),
      };
    case "array_creation_expression":
      return { start, end, kind: "new", type: `${text("type")}[]`, args: [] };
    case "method_invocation": {
      const [of, name] = [maybe("object"), text("name")];
      const callee: Code = of ? { start, end, kind: "member", of, name } : { start, end, kind: "name", name };
      return withoutLibrary({
        start,
        end,
        kind: "call",
        callee,
        args: each(childrenOf(node.childForFieldName("arguments"))),
      });
    }
    case "lambda_expression":
    case "method_reference": {
      const parameters = (text("parameters").match(/[\w$]+(?=\s*(?:[,)]|$))/g) ?? []).map((name) => ({ name }));
      const made = /^([\w$]+)::new$/.exec(node.type === "method_reference" ? node.text : "")?.[1];
      const body = once((): Code => {
        const value: Code = made ? { start, end, kind: "new", type: made, args: [] } : field("body");
        return value.kind === "block" ? value : { start, end, kind: "return", value };
      });
      return {
        start,
        end,
        kind: "function",
        routine: { start, end, name: "", owner, parameters, body, isStatic: false },
      };
    }
    case "class_declaration":
    case "record_declaration":
      return unknown;
    default:
      return { start, end, kind: "other", parts: each(childrenOf(node)) };
  }
}

/** Spells the library's ways to test for null as the language's. */
function withoutLibrary(call: Code & { kind: "call" }): Code {
  const { start, end, callee, args } = call;
  const [first] = args;
  const name = calledName(call);
  if (!first) return call;
  const isNull: Code = {
    start,
    end,
    kind: "equals",
    left: first,
    right: { start, end, kind: "constant", value: "null" },
  };
  if (name === "isNull" && args.length === 1) return isNull;
  if (/^(nonNull|isNotNull|notNull)$/.test(name) && args.length === 1) return { start, end, kind: "not", of: isNull };
  if (/^(requireNonNull|checkNotNull)$/.test(name)) return first;
  const optional = callee.kind === "member" && callee.of.kind === "call" ? callee.of : undefined;
  const left = calledName(optional) === "ofNullable" ? optional?.args[0] : undefined;
  if (left && name === "orElseGet")
    return { start, end, kind: "orElse", left, right: { start, end, kind: "call", callee: first, args: [] } };
  return call;
}
