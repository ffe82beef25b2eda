import type * as t from "@babel/types";
import { dottedName, endOf, startOf } from "../../syntax.js";
import type { Draft } from "./draft.js";

/** `import`; `require`; or, in an ES module among CommonJS ones, `require` for the project's own files. */
export type Loading = "import" | "require" | "mixed";

type Specifier = t.ImportDeclaration["specifiers"][number];

/** Finishes the file: its imports, of which types become `@import` comments, and its exports. */
export function withModules(statements: t.Statement[], running: t.Node[], draft: Draft, loading: Loading): string {
  const declarations = statements.filter((statement) => statement.type === "ImportDeclaration");
  const values = valueNames(running.filter((node) => !declarations.some((each) => isWithin(node, each))));
  const types = new Set(draft.types.flatMap((type) => type.match(/[\p{ID_Continue}$]+/gu) ?? []));
  const [imports, requires, typeImports]: [string[], string[], string[]] = [[], [], []];
  for (const { source, specifiers } of declarations) {
    const from = JSON.stringify(source.value);
    const isRequired = loading === "require" || (loading === "mixed" && source.value.startsWith("."));
    const used = specifiers.filter(({ local }) => values.has(local.name));
    const typed = specifiers.filter(({ local }) => !values.has(local.name) && types.has(local.name));
    if (typed.length > 0) typeImports.push(`/** @import ${clauseOf(typed, " as ")} from ${from} */`);
    if (specifiers.length === 0)
      (isRequired ? requires : imports).push(isRequired ? `require(${from});` : `import ${from};`);
    if (used.length === 0) continue;
    if (isRequired) requires.push(`const ${clauseOf(used, ": ").replace("* as ", "")} = require(${from});`);
    else imports.push(`import ${clauseOf(used, " as ")} from ${from};`);
  }
  if (loading === "mixed" && (requires.length > 0 || values.has("require"))) {
    imports.unshift('import { createRequire } from "node:module";');
    requires.unshift("const require = createRequire(import.meta.url);");
  }
  for (const declaration of declarations) draft.removeLines(declaration);

  const ending = exportsOf(statements, draft, loading);
  const body = draft.edits
    .toString()
    .replace(/\{\n\n+/g, "{\n")
    .replace(/\{\n\}/g, "{}")
    .replace(/\n{3,}/g, "\n\n")
    .trim();
  const sections = [imports.join("\n"), requires.join("\n"), typeImports.join("\n"), body, ending];
  return `${sections.filter(Boolean).join("\n\n")}\n`;
}

function isWithin(node: t.Node, outer: t.Node): boolean {
  return startOf(node) >= startOf(outer) && startOf(node) < endOf(outer);
}

function valueNames(nodes: t.Node[]): Set<string> {
  const keys = new Set(
    nodes.map((node) => {
      if (!("computed" in node) || node.computed || ("shorthand" in node && node.shorthand)) return undefined;
      return "property" in node ? node.property : node.key;
    }),
  );
  return new Set(nodes.flatMap((node) => (node.type === "Identifier" && !keys.has(node) ? [node.name] : [])));
}

/** One declaration has either a default, a namespace or names. */
function clauseOf(specifiers: Specifier[], renaming: string): string {
  const items = specifiers.map((specifier) => {
    const { name } = specifier.local;
    if (specifier.type !== "ImportSpecifier")
      return specifier.type === "ImportNamespaceSpecifier" ? `* as ${name}` : name;
    const imported = dottedName(specifier.imported);
    return imported === name ? name : imported + renaming + name;
  });
  return specifiers[0]?.type === "ImportSpecifier" ? `{ ${items.join(", ")} }` : items.join(", ");
}

/** The statement that ends the file. A file of types alone needs one to be a module. */
function exportsOf(statements: t.Statement[], draft: Draft, loading: Loading): string {
  const isEmpty = statements.every(({ type }) => type === "ImportDeclaration");
  if (loading !== "require") return isEmpty ? "export {};" : "";
  const assignments = statements.flatMap((statement) => {
    if (statement.type !== "ExportNamedDeclaration") return [];
    const { declaration, source, specifiers } = statement;
    if (!declaration) {
      draft.removeLines(statement);
      const lead = source ? `require(${JSON.stringify(source.value)}).` : "";
      return specifiers.map((each) => [dottedName(each.exported), lead + ("local" in each ? each.local.name : "")]);
    }
    draft.edits.remove(startOf(statement), startOf(declaration));
    const declared = declaration.type === "VariableDeclaration" ? declaration.declarations : [declaration];
    return declared.flatMap((each) => ("id" in each && each.id ? [[dottedName(each.id), dottedName(each.id)]] : []));
  });
  if (isEmpty) return "module.exports = {};";
  // Through `module.exports = { Name }`, TypeScript 7 finds a class's value and not its type.
  return assignments.map(([name, value]) => `module.exports.${name} = ${value};`).join("\n");
}
