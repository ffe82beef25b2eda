import type * as t from "@babel/types";

export function childrenOf(node: t.Node): t.Node[] {
  return Object.values(node)
    .flat()
    .filter((value): value is t.Node => typeof value?.type === "string" && typeof value.start === "number");
}

export function descendantsOf(node: t.Node): t.Node[] {
  return [node, ...childrenOf(node).flatMap(descendantsOf)];
}
