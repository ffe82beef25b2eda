import type { Node } from "web-tree-sitter";
import type { Span } from "../../../text/edits.js";
import { childOf, childrenOf, spanOf } from "../../jvm/audit/syntax-tree.js";
import { type Code, type Owner, once } from "../../shared/audit/code.js";

interface Place {
  owner: Owner;
  /** The property that `field` means. */
  backingField?: string | undefined;
}

const OPERATORS: Record<string, "and" | "or" | "equals" | "orElse"> = {
  "&&": "and",
  "||": "or",
  "?:": "orElse",
  "==": "equals",
  "===": "equals",
  "!=": "equals",
  "!==": "equals",
};
const LOCKING = /^(synchronized|withLock|withPermit|withReentrantLock|write|read|locked)$/;
/** What each scope function calls its subject, and whether it gives the subject back. */
const SCOPES: Record<string, [name: string, givesSubject: boolean]> = {
  also: ["it", true],
  apply: ["this", true],
  let: ["it", false],
  run: ["this", false],
};

const nothing = (at: Span): Code => ({ ...at, kind: "constant", value: "null" });
const isSet = (at: Span, left: Code): Code => ({
  ...at,
  kind: "not",
  of: { ...at, kind: "equals", left, right: nothing(at) },
});

export function lower(node: Node, place: Place): Code {
  const at = spanOf(node);
  const unknown: Code = { ...at, kind: "other", parts: [] };
  const children = childrenOf(node);
  const one = (child: Node | null | undefined) => (child ? lower(child, place) : unknown);
  const field = (name: string) => one(node.childForFieldName(name));
  const operator = () => node.childForFieldName("operator")?.text ?? "";

  switch (node.type) {
    case "identifier": {
      const name = node.text;
      if (name === "null" || name === "true" || name === "false") return { ...at, kind: "constant", value: name };
      if (name === "Companion") return { ...at, kind: "name", name: place.owner.name };
      return { ...at, kind: "name", name: (name === "field" && place.backingField) || name };
    }
    case "this_expression":
      return { ...at, kind: "name", name: children.length > 0 ? place.owner.name : "this" };
    case "number_literal":
      return { ...at, kind: "constant", value: "other" };
    case "callable_reference":
    case "annotated_expression":
    case "value_argument":
      return one(children.at(-1));
    case "parenthesized_expression":
    case "as_expression":
      return one(children[0]);
    case "navigation_expression": {
      const name = children.at(-1)?.text ?? "";
      return belowNot(children[0], place, (of) => {
        if (name === "isInitialized") return isSet(at, of);
        return name === "Companion" ? of : { ...at, kind: "member", of, name };
      });
    }
    case "index_expression":
      return belowNot(children[0], place, (of) => ({ ...at, kind: "entry", of, key: one(children[1]) }));
    case "in_expression": {
      const entry: Code = { ...at, kind: "entry", of: field("right"), key: field("left") };
      return node.children.some(({ type }) => type === "!in") ? { ...at, kind: "not", of: entry } : entry;
    }
    case "unary_expression":
      if (operator() === "!!") return field("argument");
      return operator() === "!"
        ? { ...at, kind: "not", of: field("argument") }
        : { ...unknown, parts: [field("argument")] };
    case "binary_expression": {
      const [kind, left, right] = [OPERATORS[operator()], field("left"), field("right")];
      if (!kind) return { ...unknown, parts: [left, right] };
      const code: Code = { ...at, kind, left, right };
      return operator().startsWith("!") ? { ...at, kind: "not", of: code } : code;
    }
    case "assignment":
      return { ...at, kind: "assign", target: field("left"), value: operator() === "=" ? field("right") : unknown };
    case "property_declaration": {
      const name = childOf(childOf(node, "variable_declaration"), "identifier")?.text ?? "";
      const hasValue = node.children.some(({ type }) => type === "=");
      return { ...at, kind: "declare", name, value: hasValue ? one(children.at(-1)) : undefined };
    }
    case "if_expression": {
      const [test, yes, no] = children.map(one);
      return { ...at, kind: "if", test: test ?? unknown, yes: yes ?? unknown, no };
    }
    case "when_expression":
      return lowerWhen(node, place);
    case "while_statement":
    case "for_statement": {
      const test = node.type === "while_statement" ? field("condition") : unknown;
      return { ...at, kind: "if", test, yes: one(children.at(-1)), loops: true };
    }
    case "block":
      return { ...at, kind: "block", steps: statementsOf(children, place) };
    case "return_expression": {
      const label = node.childForFieldName("label")?.text;
      const value = children[label ? 1 : 0];
      return { ...at, kind: "return", label, value: value && one(value) };
    }
    case "throw_expression":
      return { ...at, kind: "throw", value: one(children[0]) };
    case "try_expression": {
      const blocksOf = (type: string) =>
        children.filter((child) => child.type === type).map((child) => one(childOf(child, "block")));
      return {
        ...at,
        kind: "try",
        body: one(children[0]),
        catches: blocksOf("catch_block"),
        last: blocksOf("finally_block")[0],
      };
    }
    case "call_expression":
      return lowerCall(node, place);
    case "lambda_literal": {
      const body = once((): Code => ({ ...at, kind: "return", value: lambdaBody(node, place, undefined) }));
      const parameters = [{ name: parameterOf(node) ?? "it" }];
      return {
        ...at,
        kind: "function",
        routine: { ...at, name: "", owner: place.owner, parameters, body, isStatic: false },
      };
    }
    case "object_literal":
      return { ...at, kind: "new", type: "", args: [] };
    case "function_declaration":
    case "class_declaration":
      return unknown;
    default:
      return { ...unknown, parts: children.map(one) };
  }
}

/** The grammar reads `!a.b` as `(!a).b`. */
function belowNot(node: Node | undefined, place: Place, build: (of: Code) => Code): Code {
  const of: Code = node ? lower(node, place) : { start: 0, end: 0, kind: "other", parts: [] };
  return of.kind === "not" && node?.text.startsWith("!") ? { ...of, of: build(of.of) } : build(of);
}

function statementsOf(nodes: Node[], place: Place): Code[] {
  return nodes.map((node) => ({ ...spanOf(node), kind: "statement", of: lower(node, place) }));
}

function parameterOf(lambda: Node): string | undefined {
  return childOf(childOf(childOf(lambda, "lambda_parameters"), "variable_declaration"), "identifier")?.text;
}

function lambdaBody(lambda: Node, place: Place, label: string | undefined): Code {
  const steps = statementsOf(
    childrenOf(lambda).filter(({ type }) => type !== "lambda_parameters"),
    place,
  );
  return { ...spanOf(lambda), kind: "block", steps, label };
}

function lowerCall(node: Node, place: Place): Code {
  const at = spanOf(node);
  const trailing = childOf(childOf(node, "annotated_lambda"), "lambda_literal");
  const [head] = childrenOf(node);
  // `f(a) { … }` is read as a call of the call `f(a)`.
  const call = trailing && head?.type === "call_expression" && !childOf(node, "value_arguments") ? head : node;
  const [callee] = childrenOf(call);
  const given = childrenOf(childOf(call, "value_arguments"));
  const lambda = trailing ?? childOf(given.at(-1), "lambda_literal");

  return belowNot(callee, place, (target) => {
    const name = "name" in target ? target.name : "";
    const args = () => [...given, ...(trailing ? [trailing] : [])].map((each) => lower(each, place));
    if (lambda && LOCKING.test(name)) return { ...at, kind: "locked", body: lambdaBody(lambda, place, name) };
    const subject = target.kind === "member" ? target.of : name === "with" ? args()[0] : undefined;
    const scope = Object.hasOwn(SCOPES, name) ? SCOPES[name] : name === "with" ? SCOPES.run : undefined;
    if (lambda && scope && subject) {
      const local = parameterOf(lambda) ?? scope[0];
      const own: Code = { start: subject.start, end: subject.end, kind: "name", name: local };
      const body = lambdaBody(lambda, place, name);
      const isSafe = callee?.children.some(({ type }) => type === "?.");
      const run: Code = isSafe ? { ...at, kind: "if", test: isSet(at, own), yes: body, no: nothing(at) } : body;
      const steps: Code[] = [{ ...at, kind: "declare", name: local, value: subject }, run, ...(scope[1] ? [own] : [])];
      // `a?.let { … } ?: b` tests `a` itself.
      return { ...at, kind: "block", steps: isSafe && !scope[1] ? [...steps, own] : steps };
    }
    if (lambda && /^(run|runBlocking|withContext|coroutineScope)$/.test(name)) return lambdaBody(lambda, place, name);
    if (/^(requireNotNull|checkNotNull)$/.test(name) && given[0]) return lower(given[0], place);
    if (/^(check|require)$/.test(name) && target.kind === "name" && given[0])
      return { ...at, kind: "if", test: lower(given[0], place), yes: nothing(at), no: { ...at, kind: "throw" } };
    if (name === "await" && subject) return { ...at, kind: "await", of: subject };
    // `x.also(cache::set)` passes x.
    const [passed] = name === "also" && !lambda ? args() : [];
    if (subject && passed?.kind === "member") {
      const it: Code = { ...at, kind: "name", name: "it" };
      const pass: Code = { ...at, kind: "call", callee: passed, args: [it] };
      return { ...at, kind: "block", steps: [{ ...at, kind: "declare", name: "it", value: subject }, pass, it] };
    }
    if (name === "error" && target.kind === "name") return { ...at, kind: "throw" };
    return /^[A-Z]/.test(name)
      ? { ...at, kind: "new", type: name, args: args() }
      : { ...at, kind: "call", callee: target, args: args() };
  });
}

function lowerWhen(node: Node, place: Place): Code {
  const at = spanOf(node);
  const subjectParts = childrenOf(childOf(node, "when_subject"));
  const subject = subjectParts.at(-1);
  const name =
    childOf(
      subjectParts.find(({ type }) => type === "variable_declaration"),
      "identifier",
    )?.text ?? "when";
  const chain = childrenOf(node)
    .filter(({ type }) => type === "when_entry")
    .reduceRight((no: Code | undefined, entry): Code | undefined => {
      const [condition, body] = [entry.childForFieldName("condition"), childrenOf(entry).at(-1)];
      const yes = body && lower(body, place);
      if (!condition || !yes) return yes;
      const right = lower(condition, place);
      const left: Code = { ...spanOf(subject ?? condition), kind: "name", name };
      return {
        ...spanOf(entry),
        kind: "if",
        test: subject ? { ...spanOf(condition), kind: "equals", left, right } : right,
        yes,
        no,
      };
    }, undefined);
  const declared: Code[] = subject ? [{ ...at, kind: "declare", name, value: lower(subject, place) }] : [];
  return { ...at, kind: "block", steps: chain ? [...declared, chain] : declared };
}
