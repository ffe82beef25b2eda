import type * as t from "@babel/types";

export function childrenOf(node: t.Node): t.Node[] {
  return Object.values(node)
    .flat()
    .filter((value): value is t.Node => typeof value?.type === "string" && typeof value.start === "number");
}

export function descendantsOf(node: t.Node): t.Node[] {
  return [node, ...childrenOf(node).flatMap(descendantsOf)];
}

/** Such as `this.a.b`. Empty for any other expression. */
export function dottedName(node: t.Node): string {
  if (node.type === "Identifier") return node.name;
  if (node.type === "ThisExpression") return "this";
  return node.type === "MemberExpression" && !node.computed
    ? `${dottedName(node.object)}.${dottedName(node.property)}`
    : "";
}

/** A node that is in no source. It has only the fields that the reader looks at. */
export function made<T extends { type: t.Node["type"] }>(fields: T): T & t.Node {
  return { start: 0, end: 0, ...fields } as T & t.Node;
}
