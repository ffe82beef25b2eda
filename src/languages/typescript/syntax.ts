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

export type Located = { start?: number | null; end?: number | null };

export const startOf = (node: Located | null | undefined): number => node?.start ?? 0;
export const endOf = (node: Located | null | undefined): number => node?.end ?? 0;

/** A node as it is written in `source`. */
export function textOf(node: Located | null | undefined, source: string): string {
  return source.slice(startOf(node), endOf(node));
}
