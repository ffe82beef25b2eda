import type * as t from "@babel/types";
import { dottedName } from "../syntax.js";
import { made } from "./nodes.js";
import { nameIn } from "./symbols.js";

const identifier = (name: string) => made({ type: "Identifier", name });

/**
 * Turns `require`, `module.exports` and `exports.x` at the top of a file into imports and exports. The whole export is
 * the default one, and each field of an exported object is a named one too.
 */
export function withoutCommonJs(body: t.Node[]): t.Node[] {
  const functions = new Map(body.flatMap(functionsDeclaredBy));
  /** The fields of the exported object, where it is put together and not one thing. */
  const fields: t.Node[] = [];
  let hasWhole = false;

  const exportField = (key: t.Node, value: t.Node): t.Node => {
    fields.push(made({ type: "ObjectProperty", key, value: functions.get(nameIn(value) ?? "") ?? value }));
    if (value.type === "Identifier") {
      const specifiers = [made({ type: "ExportSpecifier", local: value, exported: key })];
      return made({ type: "ExportNamedDeclaration", specifiers });
    }
    const declarations = [made({ type: "VariableDeclarator", id: key, init: value })];
    const declaration =
      value.type === "ClassExpression"
        ? made({ ...value, type: "ClassDeclaration", id: key })
        : made({ type: "VariableDeclaration", declarations });
    return made({ type: "ExportNamedDeclaration", declaration, specifiers: [] });
  };

  const converted = body.flatMap((node): t.Node[] => {
    if (node.type === "VariableDeclaration")
      return node.declarations.map((each) => importOf(each) ?? made({ ...node, declarations: [each] }));
    const targets: string[] = [];
    let value: t.Node | undefined = node.type === "ExpressionStatement" ? node.expression : undefined;
    for (; value?.type === "AssignmentExpression"; value = value.right) targets.push(dottedName(value.left));
    const [, field] = targets.map((target) => /^(?:module\.)?exports\.([^.]+)$/.exec(target)).find(Boolean) ?? [];
    if (value && field) return [exportField(identifier(field), value)];
    if (!value || !targets.includes("module.exports")) return [node];
    if (value.type === "ObjectExpression") {
      return value.properties.flatMap((each) => {
        if (each.type === "ObjectProperty" && !each.computed) return exportField(each.key, each.value);
        fields.push(each);
        return [];
      });
    }
    hasWhole = true;
    const declaration = value.type === "ClassExpression" ? made({ ...value, type: "ClassDeclaration" }) : value;
    return [made({ type: "ExportDefaultDeclaration", declaration })];
  });
  if (hasWhole || fields.length === 0) return converted;
  const declaration = made({ type: "ObjectExpression", properties: fields, extra: { isModule: true } });
  return [...converted, made({ type: "ExportDefaultDeclaration", declaration })];
}

function functionsDeclaredBy(node: t.Node): [string, t.Node][] {
  if (node.type === "FunctionDeclaration")
    return [[nameIn(node.id) ?? "", made({ ...node, type: "FunctionExpression" })]];
  return (node.type === "VariableDeclaration" ? node.declarations : []).flatMap(({ id, init }) =>
    init?.type.endsWith("FunctionExpression") ? [[nameIn(id) ?? "", init] as [string, t.Node]] : [],
  );
}

function importOf({ id, init }: t.VariableDeclarator): t.Node | undefined {
  const call = init?.type === "MemberExpression" ? init.object : init;
  const [source] = call?.type === "CallExpression" && nameIn(call.callee) === "require" ? call.arguments : [];
  if (source?.type !== "StringLiteral" || (call !== init && id.type !== "Identifier")) return undefined;
  const named = (imported: t.Node, local: t.Node) => made({ type: "ImportSpecifier", imported, local });
  const specifiers =
    id.type === "ObjectPattern"
      ? id.properties.flatMap((each) =>
          each.type === "ObjectProperty" && each.value.type === "Identifier" ? [named(each.key, each.value)] : [],
        )
      : [named(init?.type === "MemberExpression" ? init.property : identifier("default"), id)];
  return made({ type: "ImportDeclaration", source, specifiers });
}
