import { type ParseError, type ParserOptions, parse, parseExpression } from "@babel/parser";
import type * as t from "@babel/types";
import { orNothing } from "../../../model/errors.js";
import { refuseControlCodes, unparsable } from "../../shared/pasted.js";
import type { Snippet } from "../../shared/snippets.js";
import { endOf, startOf } from "../syntax.js";
import { nameIn } from "./symbols.js";

const OPTIONS: ParserOptions = {
  sourceType: "module",
  plugins: ["typescript"],
  allowReturnOutsideFunction: true,
  allowUndeclaredExports: true,
  attachComment: false,
};

/** What a name is imported as. `exported` is an export's name, `default`, `*`, or `module` for what `require` gives. */
export interface Link {
  specifier: string;
  exported: string;
}

/** A snippet, with its imports taken apart from the rest. */
export interface Pasted {
  source: string;
  statements: t.Statement[];
  /** Those that stand between the statements. */
  comments: t.Comment[];
  links: Map<string, Link>;
  /** The modules that are imported for their effects alone. */
  effects: string[];
}

export function parsePasted(snippet: Snippet): Pasted {
  refuseControlCodes(snippet);
  const bare = snippet.text.replace(/;\s*$/, "");
  // An object, a class or a function would be taken for a statement.
  const source =
    /^(\{|class\b|(async )?function\b)/.test(bare) && orNothing(() => parseExpression(bare, OPTIONS))
      ? `(${bare}\n)`
      : snippet.text;
  const { program, comments } = fileOf(source, snippet);
  const pasted: Pasted = { source, statements: [], comments: [], links: new Map(), effects: [] };
  const rest = program.body.filter((statement) => !takeImport(statement, pasted));
  const [only, second] = rest;
  const unwrapped =
    only?.type === "BlockStatement" && !second ? only.body.filter((each) => !takeImport(each, pasted)) : rest;
  pasted.statements = unwrapped.filter(({ type }) => type !== "EmptyStatement");
  const isWithin = (comment: t.Comment, node: t.Node) =>
    startOf(comment) >= startOf(node) && endOf(comment) <= endOf(node);
  const imports = program.body.filter((statement) => !rest.includes(statement));
  // What is said above an import, or on its line, is about that, and goes with it.
  const lastImportLine = Math.max(
    0,
    ...imports.map(({ loc }) => loc?.end.line ?? 0).filter((line) => line <= (only?.loc?.start.line ?? line)),
  );
  pasted.comments = (comments ?? []).filter(
    (comment) =>
      (comment.loc?.start.line ?? 0) > lastImportLine &&
      ![...imports, ...pasted.statements].some((node) => isWithin(comment, node)),
  );
  return pasted;
}

function fileOf(source: string, snippet: Snippet): t.File {
  try {
    return parse(source, OPTIONS) as t.File;
  } catch (error) {
    const { loc, message } = error as ParseError & { loc?: { line: number } };
    throw unparsable(snippet, loc?.line ?? 1, message.replace(/\.? \(\d+:\d+\)$/, ""));
  }
}

/** The module in `require("module")`. */
export function requiredBy(node: t.Node | null | undefined): string | undefined {
  const [argument] = node?.type === "CallExpression" && nameIn(node.callee) === "require" ? node.arguments : [];
  return argument?.type === "StringLiteral" ? argument.value : undefined;
}

/** Records the statement and returns true, if all that it does is import. */
function takeImport(statement: t.Statement, { links, effects }: Pasted): boolean {
  const link = (local: t.Node, specifier: string, exported: string) =>
    links.set(nameIn(local) ?? "", { specifier, exported });
  if (statement.type === "ImportDeclaration") {
    const { specifiers, source } = statement;
    if (specifiers.length === 0) effects.push(source.value);
    for (const each of specifiers) {
      const whole = each.type === "ImportDefaultSpecifier" ? "default" : "*";
      link(each.local, source.value, each.type === "ImportSpecifier" ? (nameIn(each.imported) ?? "") : whole);
    }
    return true;
  }
  if (
    statement.type === "TSImportEqualsDeclaration" &&
    statement.moduleReference.type === "TSExternalModuleReference"
  ) {
    link(statement.id, statement.moduleReference.expression.value, "module");
    return true;
  }
  const effect = statement.type === "ExpressionStatement" ? requiredBy(statement.expression) : undefined;
  if (effect !== undefined) return effects.push(effect) > 0;

  const [declarator, second] = statement.type === "VariableDeclaration" ? statement.declarations : [];
  if (!declarator || second) return false;
  const { id, init } = declarator;
  const member = init?.type === "MemberExpression" && !init.computed ? init : undefined;
  const specifier = requiredBy(member?.object ?? init);
  if (specifier === undefined) return false;
  if (id.type === "Identifier") return Boolean(link(id, specifier, nameIn(member?.property) ?? "module"));
  const properties = id.type === "ObjectPattern" && !member ? id.properties : [];
  const named = properties.flatMap((each) =>
    each.type === "ObjectProperty" && each.value.type === "Identifier" ? each : [],
  );
  if (named.length === 0 || named.length < properties.length) return false;
  for (const { key, value } of named) link(value, specifier, nameIn(key) ?? "");
  return true;
}
