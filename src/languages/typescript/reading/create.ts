import type * as t from "@babel/types";
import { type Edit, editAt } from "../../../text/edits.js";
import { isMakingCall, isSetUpCall, laidOut, leavesNoInstance, type Part } from "../../shared/pasted.js";
import type { Snippet } from "../../shared/snippets.js";
import { childrenOf, descendantsOf, dottedName, endOf, startOf } from "../syntax.js";
import { edited, editOf } from "./edits.js";
import { type Link, type Pasted, requiredBy } from "./pasted.js";
import { nameIn } from "./symbols.js";

const INDENT = "  ";
const CALLBACK = /^(then|catch|finally)$/;
const TYPE_POSITION =
  /^TS(Type(Annotation|ParameterInstantiation|Reference|Query|AliasDeclaration)|InterfaceDeclaration)$/;

const isFunction = ({ type }: t.Node) => /Function|Method/.test(type);

/** Spells what a snippet does not declare itself. */
export interface Resolver {
  /** The names that it may use as they are. */
  given: string[];
  name(name: string, isValue: boolean): string;
  /** For `import("module").name` and `require("module")`. */
  imported(link: Link): string;
}

/** The user's code, with its names resolved. */
export interface Code {
  lines: string[];
  awaits: boolean;
  used: Set<string>;
}

export interface Made extends Code {
  /** The type that the instance's variable is declared with. */
  declared?: string | undefined;
  /** Where the instance comes straight from `new`: the class's name, and its type arguments. */
  constructed?: { name: string; args: string } | undefined;
  /** The class in `new Class().one().two()`. */
  chainedOn?: string | undefined;
  /** Where the result is a last call that may only be a step: whether it looks like one. */
  looksLikeStep?: boolean | undefined;
}

/** Turns `--create` into the body of a function that returns the instance. `endsInStep` passes over its last expression. */
export function readCreate(snippet: Snippet, pasted: Pasted, resolver: Resolver, endsInStep = false): Made {
  const { source } = pasted;
  const { edits, locals, ...code } = resolved(pasted, resolver);
  const last = pasted.statements.at(-1);
  const promise =
    endsInStep && last?.type === "ExpressionStatement" ? promiseBeforeCallbacks(last.expression) : undefined;
  if (
    last &&
    promise &&
    !locals.has("pending") &&
    !code.used.has("pending") &&
    !pasted.statements.some(({ type }) => type === "VariableDeclaration")
  ) {
    const rest = edited(source, last, [
      ...edits.filter(({ start }) => start >= endOf(promise)),
      { start: startOf(last), end: endOf(promise), text: "await pending" },
    ]);
    const parts = [
      `const pending = ${edited(source, promise, edits)};`,
      rest.replace(/;?$/, ";"),
      "return pending;",
    ].map((text) => ({ start: startOf(last), end: startOf(last), text }));
    const lines = laidOut(
      source,
      [...partsOf(pasted, edits).filter(({ start }) => start !== startOf(last)), ...parts],
      INDENT,
    );
    return { ...code, awaits: true, lines };
  }
  const { replaced, value, variable, looksLikeStep } = resultOf(snippet, pasted, endsInStep);
  const parts = partsOf(pasted, edits).filter(({ start }) => start !== replaced?.start);
  if (replaced && value) {
    // An async function resolves to what it returns, and linters object to awaiting that first.
    const text = edited(source, value.type === "AwaitExpression" ? value.argument : value, edits);
    parts.push({ start: startOf(replaced), end: endOf(replaced), text: `return ${text};` });
  } else if (variable) parts.push({ start: source.length, end: source.length, text: `return ${nameIn(variable.id)};` });

  // A type that the snippet declares has no name outside it.
  const portable = (node: t.Node | null | undefined) =>
    node && !descendantsOf(node).some((each) => each.type === "Identifier" && locals.has(each.name))
      ? edited(source, node, edits)
      : undefined;
  const annotation = variable?.id.type === "Identifier" ? variable.id.typeAnnotation : undefined;
  const made = value ?? variable?.init;
  const name = made?.type === "NewExpression" && made.callee.type === "Identifier" ? made.callee.name : undefined;
  const args = made?.type === "NewExpression" && made.typeParameters ? portable(made.typeParameters) : "";
  return {
    ...code,
    lines: laidOut(source, parts, INDENT),
    looksLikeStep,
    declared: annotation?.type === "TSTypeAnnotation" ? portable(annotation.typeAnnotation) : undefined,
    constructed: name && !locals.has(name) && args !== undefined ? { name, args } : undefined,
    chainedOn: made?.type === "CallExpression" ? constructedFirst(made) : undefined,
  };
}

/** Turns the code of `--close` into statements. A last expression is awaited, since it may give a promise. */
export function readClose(pasted: Pasted, resolver: Resolver): Code {
  const { edits, locals: _, ...code } = resolved(pasted, resolver);
  const last = pasted.statements.at(-1);
  const call = last?.type === "ExpressionStatement" && /CallExpression$/.test(last.expression.type) ? last : undefined;
  return {
    ...code,
    lines: laidOut(pasted.source, partsOf(pasted, call ? [editAt(startOf(call), "await "), ...edits] : edits), INDENT),
  };
}

/** The statements without `export`, each ending as ours do, and the comments between them. */
function partsOf({ source, statements, comments }: Pasted, edits: Edit[]): Part[] {
  const parts = statements.flatMap((statement) => {
    const node = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
    if (!node) return [];
    const text = edited(source, node, edits);
    const lacksEnd = /^(Expression|Return|Throw)Statement|VariableDeclaration/.test(node.type) && !text.endsWith(";");
    return { start: startOf(statement), end: endOf(statement), text: lacksEnd ? `${text};` : text };
  });
  const remarks = comments.map((each) => ({
    start: startOf(each),
    end: endOf(each),
    text: source.slice(startOf(each), endOf(each)),
    isComment: true,
  }));
  return [...parts, ...remarks];
}

interface Result {
  /** The statement that becomes a `return` of `value`. */
  replaced?: t.Statement;
  value?: t.Node | null | undefined;
  /** The variable that holds the instance. */
  variable?: t.VariableDeclarator | undefined;
  looksLikeStep?: boolean | undefined;
}

/** The instance is what is returned, else the last expression, else the last variable that is declared. */
function resultOf(snippet: Snippet, { statements, source }: Pasted, endsInStep: boolean): Result {
  const variables = statements
    .map((each) => (each.type === "ExportNamedDeclaration" ? each.declaration : each))
    .flatMap((each) => (each?.type === "VariableDeclaration" ? each.declarations : []))
    .filter(({ id }) => id.type === "Identifier");
  const named = (node: t.Node | null | undefined) =>
    variables.find(({ id }) => node?.type === "Identifier" && nameIn(id) === node.name);
  const last = statements.findLast((each) => each.type !== "ExportNamedDeclaration" || each.declaration);
  const returns = statements.flatMap(returnsIn);
  if (returns.some(({ argument }) => !argument))
    throw leavesNoInstance(snippet, returns.find(({ argument }) => !argument)?.loc?.start.line ?? 1);
  if (returns.length > 1 || (returns[0] && returns[0] !== last)) return {};

  const value = last && valueIn(last);
  const { head, calls } = chainOf(last?.type === "ExpressionStatement" ? value : undefined);
  const isStep =
    endsInStep ||
    head === "console" ||
    (variables.length > 0 && (value?.type === "AssignmentExpression" || isSetUpCall(calls[0] ?? "")));
  if (value && !isStep && !named(value)) {
    const mayBeStep = calls.length > 0 && (variables.length > 0 || CALLBACK.test(calls[0] ?? ""));
    const onlyLogs = /\.then\([^=]*=>\s*\{?\s*console\./.test(source.slice(startOf(value), endOf(value)));
    const isDiscarded = source[endOf(last) - 1] === ";" || value.type === "AwaitExpression";
    return {
      replaced: last,
      value,
      looksLikeStep: mayBeStep
        ? variables.length > 0
          ? isDiscarded && !isMakingCall(calls[0] ?? "")
          : onlyLogs
        : undefined,
    };
  }
  const variable = named(value) ?? variables.find(({ id }) => nameIn(id) === head) ?? variables.at(-1);
  if (!variable) throw leavesNoInstance(snippet, last?.loc?.start.line ?? 1);
  if (named(value)) return { replaced: last, value, variable };

  const declaration = last?.type === "ExportNamedDeclaration" ? last.declaration : last;
  const isAlone =
    declaration?.type === "VariableDeclaration" &&
    declaration.declarations.length === 1 &&
    declaration.declarations[0] === variable;
  const isMentioned = variable.init && descendantsOf(variable.init).some((node) => named(node) === variable);
  return isAlone && variable.init && !isMentioned ? { replaced: last, value: variable.init, variable } : { variable };
}

function valueIn(statement: t.Statement): t.Node | null | undefined {
  if (statement.type === "ReturnStatement") return statement.argument;
  if (statement.type === "ExportDefaultDeclaration") return statement.declaration;
  if (statement.type !== "ExpressionStatement") return undefined;
  const { expression } = statement;
  return expression.type === "AssignmentExpression" && dottedName(expression.left) === "module.exports"
    ? expression.right
    : expression;
}

/** What `connect().then(…).catch(…)` starts with, whose result those callbacks drop. */
function promiseBeforeCallbacks(node: t.Node): t.Node | undefined {
  const callee = node.type === "CallExpression" && node.callee.type === "MemberExpression" ? node.callee : undefined;
  return callee && CALLBACK.test(nameIn(callee.property) ?? "")
    ? (promiseBeforeCallbacks(callee.object) ?? callee.object)
    : undefined;
}

/** The name that an expression starts with, and the methods that it calls on that, the last first. */
function chainOf(node: t.Node | null | undefined): { head?: string | undefined; calls: string[] } {
  if (node?.type === "AssignmentExpression") return chainOf(node.left);
  if (node?.type === "AwaitExpression") return chainOf(node.argument);
  if (node?.type === "MemberExpression") return chainOf(node.object);
  if (node?.type !== "CallExpression") return { head: nameIn(node), calls: [] };
  const { head, calls } = chainOf(node.callee);
  return {
    head,
    calls: node.callee.type === "MemberExpression" ? [nameIn(node.callee.property) ?? "", ...calls] : calls,
  };
}

function returnsIn(node: t.Node): t.ReturnStatement[] {
  return node.type === "ReturnStatement" ? [node] : isFunction(node) ? [] : childrenOf(node).flatMap(returnsIn);
}

function resolved({ statements }: Pasted, resolver: Resolver) {
  const locals = new Set(statements.flatMap(descendantsOf).flatMap(declaredBy));
  const isKnown = (name: string) => locals.has(name) || resolver.given.includes(name) || name === "undefined";
  const edits: Edit[] = [];
  const used = new Set<string>();
  const visit = (node: t.Node, parent: t.Node | undefined, isType: boolean): void => {
    const link = importedBy(node);
    if (link) edits.push(editOf(node, resolver.imported(link)));
    // Indenting would change the text.
    else if (node.type === "TemplateElement") edits.push(editOf(node, node.value.raw.replaceAll("\n", "\\n")));
    else if (node.type === "ObjectProperty" && node.shorthand && node.value.type === "Identifier") {
      const { name } = node.value;
      used.add(name);
      const spelled = isKnown(name) ? name : resolver.name(name, true);
      if (spelled !== name) edits.push(editOf(node, `${name}: ${spelled}`));
    } else if (node.type === "Identifier" && !isMemberName(node, parent)) {
      used.add(node.name);
      if (!isKnown(node.name)) edits.push(editAt(startOf(node), resolver.name(node.name, !isType), node.name.length));
      if (node.typeAnnotation) visit(node.typeAnnotation, node, true);
    } else if (dottedName(node) !== "module.exports" && node.type !== "ExportSpecifier") {
      for (const child of childrenOf(node)) visit(child, node, isType || TYPE_POSITION.test(node.type));
    }
  };
  for (const statement of statements) visit(statement, undefined, false);
  return { edits, locals, used, awaits: statements.some(awaitsIn) };
}

/** The class in `new Class().one().two()`. */
function constructedFirst(node: t.Node): string | undefined {
  if (node.type === "NewExpression") return nameIn(node.callee);
  if (node.type === "CallExpression") return constructedFirst(node.callee);
  return node.type === "MemberExpression" ? constructedFirst(node.object) : undefined;
}

function awaitsIn(node: t.Node): boolean {
  return (
    node.type === "AwaitExpression" ||
    (node.type === "ForOfStatement" && node.await) ||
    (!isFunction(node) && childrenOf(node).some(awaitsIn))
  );
}

/** Scopes are not told apart: a name that is declared anywhere in the snippet is its own throughout. */
function declaredBy(node: t.Node): string[] {
  const inPattern = (pattern: t.Node | null | undefined): string[] => {
    if (!pattern || pattern.type === "TSTypeAnnotation") return [];
    if (pattern.type === "Identifier") return [pattern.name];
    if (pattern.type === "AssignmentPattern") return inPattern(pattern.left);
    return pattern.type === "ObjectProperty" ? inPattern(pattern.value) : childrenOf(pattern).flatMap(inPattern);
  };
  if (node.type === "TSTypeParameter") return [node.name];
  if (node.type === "CatchClause") return inPattern(node.param);
  const parameters = "params" in node && isFunction(node) ? node.params : "parameters" in node ? node.parameters : [];
  return [...("id" in node ? [node.id] : []), ...parameters].flatMap(inPattern);
}

function isMemberName(node: t.Node, parent: t.Node | undefined): boolean {
  if (!parent || ("computed" in parent && parent.computed)) return false;
  const names = parent as { property?: t.Node; key?: t.Node; label?: t.Node; meta?: t.Node };
  return (
    [names.property, names.key, names.label, names.meta].includes(node) ||
    (parent.type === "TSQualifiedName" && parent.right === node)
  );
}

/** `require("module")`; or `import("module").name`, unless that is a method of the promise. */
function importedBy(node: t.Node): Link | undefined {
  const required = requiredBy(node);
  if (required !== undefined) return { specifier: required, exported: "module" };
  if (node.type !== "MemberExpression") return undefined;
  const { object, property } = node;
  const [argument] = object.type === "CallExpression" && object.callee.type === "Import" ? object.arguments : [];
  const exported = nameIn(property) ?? "then";
  const isExport = argument?.type === "StringLiteral" && !CALLBACK.test(exported);
  return isExport ? { specifier: argument.value, exported } : undefined;
}
