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
  for (const declaration of declarations) {
    const { source, specifiers } = declaration;
    const from = JSON.stringify(source.value);
    const isRequired = loading === "require" || (loading === "mixed" && source.value.startsWith("."));
    const lines = isRequired ? requires : imports;
    if (lines.length > 0 && draft.followsBlankLine(declaration)) lines.push("");
    if (specifiers.length === 0) lines.push(isRequired ? `require(${from});` : `import ${from};`);
    const used = specifiers.filter(({ local }) => values.has(local.name));
    const typed = specifiers.filter(({ local }) => !values.has(local.name) && types.has(local.name));
    for (const clause of clausesOf(typed, " as ")) typeImports.push(`/** @import ${clause} from ${from} */`);
    for (const clause of clausesOf(used, isRequired ? ": " : " as "))
      lines.push(
        isRequired ? `const ${clause.replace("* as ", "")} = require(${from});` : `import ${clause} from ${from};`,
      );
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
  const sections = [...[imports, requires, typeImports].map((lines) => lines.join("\n").trim()), body, ending];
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

/** `require` gives either the whole module or some names, so each of those has a clause of its own. */
function clausesOf(specifiers: Specifier[], renaming: string): string[] {
  const whole: string[] = [];
  const names: string[] = [];
  for (const specifier of specifiers) {
    const { name } = specifier.local;
    if (specifier.type === "ImportSpecifier") {
      const imported = dottedName(specifier.imported);
      names.push(imported === name ? name : imported + renaming + name);
    } else whole.push(specifier.type === "ImportNamespaceSpecifier" ? `* as ${name}` : name);
  }
  return names.length > 0 ? [...whole, `{ ${names.join(", ")} }`] : whole;
}

/** The statement that ends the file. A file of types alone needs one to be a module. */
function exportsOf(statements: t.Statement[], draft: Draft, loading: Loading): string {
  const isEmpty = statements.every(({ type }) => type === "ImportDeclaration");
  if (loading !== "require") return isEmpty ? "export {};" : "";
  const hasNamed = statements.some(({ type }) => type === "ExportNamedDeclaration");
  const assignments = statements.flatMap((statement) => {
    if (statement.type === "ExportDefaultDeclaration")
      return exportDefault(statement, hasNamed ? "module.exports.default" : "module.exports", draft);
    if (statement.type !== "ExportNamedDeclaration") return [];
    const { declaration, source, specifiers } = statement;
    if (!declaration) {
      draft.removeLines(statement);
      const lead = source ? `require(${JSON.stringify(source.value)}).` : "";
      return specifiers.map((each) =>
        exportAs(dottedName(each.exported), lead + ("local" in each ? each.local.name : "")),
      );
    }
    draft.edits.remove(startOf(statement), startOf(declaration));
    const declared = declaration.type === "VariableDeclaration" ? declaration.declarations : [declaration];
    return declared.flatMap((each) => ("id" in each && each.id ? exportAs(dottedName(each.id)) : []));
  });
  return isEmpty ? "module.exports = {};" : assignments.join("\n");
}

/** Through `module.exports = { Name }`, TypeScript 7 finds a class's value and not its type. */
function exportAs(name: string, value = name): string {
  return `module.exports.${name} = ${value};`;
}

/** An expression is assigned where it stands. Returns the assignment that a named class or function still needs. */
function exportDefault(statement: t.ExportDefaultDeclaration, target: string, draft: Draft): string[] {
  const { declaration } = statement;
  const id = declaration.type.endsWith("Declaration") && "id" in declaration && declaration.id;
  const start = startOf(statement);
  draft.edits.update(start, draft.find(/(?<=default\s+)\S/, start), id ? "" : `${target} = `);
  return id ? [`${target} = ${dottedName(id)};`] : [];
}
