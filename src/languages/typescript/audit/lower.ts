import type * as t from "@babel/types";
import type { Span } from "../../../text/edits.js";
import type { Code, Owner, Routine } from "../../shared/audit/code.js";
import { childrenOf } from "../syntax.js";

/** Where code stands, and who takes note of what it declares. */
export interface Place {
  owner: Owner;
  isStatic: boolean;
  reader: {
    /** The type that an annotation or a cast names. */
    typeIn(node: t.Node | null | undefined): string | undefined;
    addSlot(owner: Owner, name: string, where: { statement: Span; name: Span }, facts: object, value?: Code): void;
    addFunction(node: t.Function, place: Place, facts?: Partial<Routine>): Code;
    prototypeOf(constructorName: t.Node, place: Place): Owner;
    addClass(node: t.Class, place: Place, id?: t.Identifier | null): void;
    addObject(node: t.ObjectExpression, place: Place, id: t.Identifier | undefined): Code[];
  };
}

const LOGIC: Record<string, "and" | "or" | "orElse"> = { "&&": "and", "||": "or", "??": "orElse" };
/** Calls that run a function once, or one at a time. */
const SERIALIZES = /lock|exclusive|mutex|synchroni[sz]e|acquire|queue|limit|serial|once|memoi[sz]e|singleFlight|dedup/i;

export function spanOf({ start, end }: t.Node): Span {
  return { start: start ?? 0, end: end ?? 0 };
}

export function keyOf(node: t.Node): string {
  if (node.type === "PrivateName") return `#${node.id.name}`;
  if (node.type === "MemberExpression") return keyOf(node.property);
  return node.type === "Identifier" ? node.name : node.type === "StringLiteral" ? node.value : "";
}

export function unwrapped(node: t.Node): t.Node {
  // Compilers call what is imported as `(0, module.name)()`.
  if (node.type === "SequenceExpression") {
    const [first, second, third] = node.expressions;
    if (first?.type === "NumericLiteral" && second && !third) return second;
  }
  const isWrapper = /^(TS(As|Satisfies|NonNull|Instantiation)Expression|TSTypeAssertion|TypeCastExpression)$/.test(
    node.type,
  );
  return isWrapper ? unwrapped((node as t.TSAsExpression).expression) : node;
}

export function boundNames(pattern: t.Node): string[] {
  if (pattern.type === "Identifier") return [pattern.name];
  if (pattern.type === "AssignmentPattern") return boundNames(pattern.left);
  if (pattern.type === "ObjectProperty") return boundNames(pattern.value);
  return /Pattern$|^RestElement$/.test(pattern.type) ? childrenOf(pattern).flatMap(boundNames) : [];
}

/** `label` is what the code is assigned to, which names a function, class or object. */
export function lower(written: t.Node, place: Place, label?: t.Node): Code {
  const node = unwrapped(written);
  // Spreading a span into each node would double the time that lowering takes.
  const { start, end } = spanOf(node);
  const { reader } = place;
  const nothing: Code = { start, end, kind: "constant", value: "null" };
  const other = (parts: Code[]): Code => ({ start, end, kind: "other", parts });
  const one = (child: t.Node) => lower(child, place);
  const maybe = (child: t.Node | null | undefined) => (child ? one(child) : undefined);
  const id = label?.type === "Identifier" ? label : undefined;

  switch (node.type) {
    case "Identifier":
      return node.name === "undefined" ? nothing : { start, end, kind: "name", name: node.name };
    case "ThisExpression":
      return { start, end, kind: "name", name: "this" };
    case "Import":
      return { start, end, kind: "name", name: "import" };
    case "NullLiteral":
      return nothing;
    case "BooleanLiteral":
      return { start, end, kind: "constant", value: node.value ? "true" : "false" };
    case "StringLiteral":
    case "NumericLiteral":
      return { start, end, kind: "constant", value: "other" };
    case "MemberExpression":
    case "OptionalMemberExpression": {
      const name = keyOf(node.property);
      // A key in capitals, or a symbol, is a constant.
      const isFixed = !node.computed || node.property.type === "StringLiteral" || /^[A-Z_]+$|[sS]ymbol/.test(name);
      const of = one(node.object);
      return isFixed
        ? { start, end, kind: "member", of, name }
        : { start, end, kind: "entry", of, key: one(node.property) };
    }
    case "ExpressionStatement":
      return { start, end, kind: "statement", of: one(node.expression) };
    case "VariableDeclaration":
      return lowerVariables(node, { start, end }, place);
    case "ExportNamedDeclaration":
      return node.declaration?.type === "VariableDeclaration"
        ? lowerVariables(node.declaration, { start, end }, place)
        : other(node.declaration ? [one(node.declaration)] : []);
    case "AssignmentExpression": {
      const value = lower(node.right, place, node.left);
      if (node.left.type === "ObjectPattern")
        return destructure(node.left, value, (target, part) => ({
          start,
          end,
          kind: "assign",
          target: one(target),
          value: part,
        }));
      const logic = LOGIC[node.operator.slice(0, -1)];
      const assign: Code = {
        start,
        end,
        kind: "assign",
        target: one(node.left),
        value: logic || node.operator === "=" ? value : other([value]),
      };
      return logic ? { start, end, kind: logic, left: one(node.left), right: assign } : assign;
    }
    case "LogicalExpression":
      return { start, end, kind: LOGIC[node.operator] ?? "or", left: one(node.left), right: one(node.right) };
    case "UnaryExpression":
      if (node.operator === "!") return { start, end, kind: "not", of: one(node.argument) };
      if (node.operator === "delete") return { start, end, kind: "assign", target: one(node.argument), value: nothing };
      return node.operator === "void" && node.argument.type === "NumericLiteral"
        ? nothing
        : other([one(node.argument)]);
    case "BinaryExpression": {
      const { operator, left, right } = node;
      if (operator === "in") return { start, end, kind: "entry", of: one(right), key: one(left) };
      if (operator === "instanceof") return one(left);
      if (!/^[!=]==?$/.test(operator)) return other([one(left), one(right)]);
      const isTypeOf = left.type === "UnaryExpression" && left.operator === "typeof" && keyOf(right) === "undefined";
      const code: Code = {
        start,
        end,
        kind: "equals",
        left: one(isTypeOf ? left.argument : left),
        right: isTypeOf ? nothing : one(right),
      };
      return operator.startsWith("!") ? { start, end, kind: "not", of: code } : code;
    }
    case "IfStatement":
    case "ConditionalExpression":
      return { start, end, kind: "if", test: one(node.test), yes: one(node.consequent), no: maybe(node.alternate) };
    case "WhileStatement":
    case "DoWhileStatement":
      return { start, end, kind: "if", test: one(node.test), yes: one(node.body), loops: true };
    case "ForStatement":
    case "ForOfStatement":
    case "ForInStatement": {
      const head = childrenOf(node).filter((child) => child !== node.body);
      return { start, end, kind: "if", test: other(head.map(one)), yes: one(node.body), loops: true };
    }
    case "SwitchCase":
      return {
        start,
        end,
        kind: "if",
        test: other([]),
        yes: { start, end, kind: "block", steps: node.consequent.map(one) },
      };
    case "Program":
    case "BlockStatement": {
      const isHoisted = (statement: t.Node) => statement.type === "FunctionDeclaration";
      const ordered = [...node.body.filter(isHoisted), ...node.body.filter((each) => !isHoisted(each))];
      return { start, end, kind: "block", steps: ordered.map(one) };
    }
    case "ReturnStatement":
      return { start, end, kind: "return", value: maybe(node.argument) };
    case "ThrowStatement":
      return { start, end, kind: "throw", value: one(node.argument) };
    case "TryStatement":
      return {
        start,
        end,
        kind: "try",
        body: one(node.block),
        catches: node.handler ? [one(node.handler.body)] : [],
        last: maybe(node.finalizer),
      };
    case "AwaitExpression":
      return { start, end, kind: "await", of: one(node.argument) };
    case "NewExpression":
      return {
        start,
        end,
        kind: "new",
        type: node.callee.type === "ThisExpression" ? classAround(place.owner) : keyOf(node.callee),
        args: node.arguments.map(one),
      };
    case "CallExpression":
    case "OptionalCallExpression": {
      const [callee, args] = [one(node.callee), node.arguments.map(one)];
      const names = callee.kind === "member" ? [callee, callee.of] : [callee];
      if (names.some((each) => "name" in each && SERIALIZES.test(each.name)))
        for (const arg of args) if (arg.kind === "function") arg.routine.isLocked = true;
      return { start, end, kind: "call", callee, args };
    }
    case "FunctionDeclaration": {
      const name = node.id?.name ?? "";
      const value = reader.addFunction(node, place, { name });
      // Functions take properties, as in `getDb.instance`.
      place.owner.slots.set(name, { name, owner: place.owner, isStatic: true, isFinal: true });
      return { start, end, kind: "declare", name, value };
    }
    case "FunctionExpression":
    case "ArrowFunctionExpression": {
      const name = label ? keyOf(label) : "";
      const isMethod =
        node.type === "FunctionExpression" && label?.type === "MemberExpression" && keyOf(label.object) === "prototype";
      if (!isMethod) return reader.addFunction(node, place, { name });
      const owner = reader.prototypeOf(label.object.type === "MemberExpression" ? label.object.object : label, place);
      return reader.addFunction(node, { ...place, owner }, { name, isStatic: false });
    }
    case "ClassDeclaration":
    case "ClassExpression":
      reader.addClass(node, place, node.id ?? id);
      return other([]);
    case "ObjectExpression":
      return other(reader.addObject(node, place, id));
    default:
      return other(/^TS(?!Module|ExportAssignment)|^Import/.test(node.type) ? [] : childrenOf(node).map(one));
  }
}

function classAround(owner: Owner | undefined): string {
  return !owner || owner.kind === "class" ? (owner?.name ?? "") : classAround(owner.parent);
}

function lowerVariables(node: t.VariableDeclaration, statement: Span, place: Place): Code {
  const { reader, owner } = place;
  const parts = node.declarations.map(({ id, init }): Code => {
    const { start, end } = spanOf(id);
    const value = init ? lower(init, place, id) : undefined;
    const type = id.type === "Identifier" ? reader.typeIn(id.typeAnnotation ?? init) : undefined;
    const declare = (name: string, part?: Code): Code => {
      reader.addSlot(owner, name, { statement, name: { start, end } }, { type, isFinal: node.kind === "const" }, part);
      return { start, end, kind: "declare", name, value: part };
    };
    if (id.type === "Identifier") return declare(id.name, value);
    const unknown: Code = { start, end, kind: "other", parts: [] };
    if (id.type === "ObjectPattern" && value)
      return destructure(id, value, (target, part) => ({
        ...unknown,
        parts: boundNames(target).map((name) => declare(name, part)),
      }));
    return { ...unknown, parts: [value ?? unknown, ...boundNames(id).map((name) => declare(name, unknown))] };
  });
  const { start, end } = statement;
  return {
    start,
    end,
    kind: "statement",
    of: parts.length === 1 && parts[0] ? parts[0] : { start, end, kind: "other", parts },
  };
}

function destructure(pattern: t.ObjectPattern, value: Code, take: (target: t.Node, part: Code) => Code): Code {
  const at = spanOf(pattern);
  const whole: Code = { ...at, kind: "name", name: "{}" };
  const parts = pattern.properties.map((each) =>
    each.type === "RestElement"
      ? take(each.argument, whole)
      : take(each.value, { ...at, kind: "member", of: whole, name: keyOf(each.key) }),
  );
  return { ...at, kind: "other", parts: [{ ...at, kind: "declare", name: "{}", value }, ...parts] };
}
