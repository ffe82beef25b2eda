import type * as t from "@babel/types";
import type { Spec } from "../../../model/spec.js";
import type { Edit } from "../../../text/edits.js";
import { inputNames } from "../../shared/held.js";
import { badSnippet, parseSnippet, type Snippet } from "../../shared/snippets.js";
import { childrenOf, descendantsOf } from "../syntax.js";
import { edited, editOf } from "./edits.js";
import { nameIn } from "./symbols.js";
import type { TypeReader } from "./type-reader.js";

const isFunction = ({ type }: t.Node) => /Function|Method/.test(type);

/**
 * Reads `--create`, and gives it back on one line. `resolve` spells each name that it does not declare itself, and
 * `imported` each `import("module").name`.
 */
export function readCreate(
  text: string,
  spec: Spec,
  types: TypeReader,
  resolve: (name: string, isValue: boolean) => string,
  imported: (specifier: string, name: string) => string,
): { expression: string; awaits: boolean; unused: string[]; chainedOn: string | undefined } {
  const snippet: Snippet = { text, flag: "--create" };
  const parse = (expression: string) =>
    parseSnippet(snippet, "new Pool({ max: 4 })", () => {
      const source = `const snippet = ${expression}\n;`;
      const module = types.modules.parse(source, "snippet.ts", "");
      const [node] = (module.declarations.get("snippet") ?? []) as t.VariableDeclarator[];
      const rest = blanked(source, module.comments).slice(node?.end ?? 0);
      return node?.init && /^[\s;]*$/.test(rest) ? { root: node.init, source, comments: module.comments } : undefined;
    });

  // It is read again once on one line, where a statement that leaned on a line end would run into the next.
  const written = parse(text);
  const lineEnds = descendantsOf(written.root).flatMap((node) =>
    node.type === "TemplateElement" ? editOf(node, node.value.raw.replace(/\r?\n/g, "\\n")) : [],
  );
  const oneLine = expressionOf(blanked(written.source, written.comments), written.root, lineEnds).replace(
    /\s*\n\s*(\.(?!\.))?/g,
    (_, dot) => dot ?? " ",
  );
  const { root, source } = parse(oneLine);

  const awaits = awaitsIn(root);
  if (awaits && !spec.async) {
    const wayOut = spec.variant.options.includes("async") ? "Add --async." : 'Use the variant "async".';
    throw badSnippet(snippet, "awaits, and this accessor does not", wayOut);
  }
  const known = new Set([...inputNames(spec), ...descendantsOf(root).flatMap(declaredBy), "undefined"]);
  const edits: Edit[] = [];
  const used = new Set<string>();
  const visit = (node: t.Node, parent: t.Node | undefined): void => {
    const specifier = node.type === "MemberExpression" ? importedIn(node) : undefined;
    if (specifier) edits.push(editOf(node, imported(...specifier)));
    else if (node.type === "ObjectProperty" && node.shorthand && node.value.type === "Identifier") {
      const { name } = node.value;
      used.add(name);
      if (!known.has(name) && resolve(name, true) !== name) edits.push(editOf(node, `${name}: ${resolve(name, true)}`));
    } else if (node.type === "Identifier" && !isMemberName(node, parent)) {
      used.add(node.name);
      if (!known.has(node.name))
        edits.push(editOf(node, resolve(node.name, !/^TS(TypeReference|QualifiedName)$/.test(parent?.type ?? ""))));
    } else for (const child of childrenOf(node)) visit(child, node);
  };
  visit(root, undefined);
  return {
    expression: expressionOf(source, root, edits),
    awaits,
    unused: inputNames(spec).filter((name) => !used.has(name)),
    chainedOn: root.type === "CallExpression" ? constructedFirst(root) : undefined,
  };
}

/** The class in `new Class().one().two()`. */
function constructedFirst(node: t.Node): string | undefined {
  if (node.type === "NewExpression") return nameIn(node.callee);
  if (node.type === "CallExpression") return constructedFirst(node.callee);
  return node.type === "MemberExpression" ? constructedFirst(node.object) : undefined;
}

function blanked(source: string, comments: t.Comment[]): string {
  return comments.reduce(
    (text, { start = 0, end = 0 }) => text.slice(0, start) + " ".repeat(end - start) + text.slice(end),
    source,
  );
}

/** The expression with the edits made, as one argument. */
function expressionOf(source: string, root: t.Node, edits: Edit[]): string {
  const text = edited(source, root, edits);
  return root.type === "SequenceExpression" ? `(${text})` : text;
}

function awaitsIn(node: t.Node): boolean {
  return node.type === "AwaitExpression" || (!isFunction(node) && childrenOf(node).some(awaitsIn));
}

/** Scopes are not told apart: a name that is declared anywhere in the expression is its own throughout. */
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

/** `import("module").name`, unless that is a method of the promise. */
function importedIn({ object, property }: t.MemberExpression): [specifier: string, name: string] | undefined {
  const [argument] = object.type === "CallExpression" && object.callee.type === "Import" ? object.arguments : [];
  const name = nameIn(property) ?? "then";
  return argument?.type === "StringLiteral" && !/^(then|catch|finally)$/.test(name)
    ? [argument.value, name]
    : undefined;
}
