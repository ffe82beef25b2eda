import { parse, type TNode } from "txml/txml";
import { orNothing } from "../../model/errors.js";

export type Element = TNode;

/** The outermost element of that name. Nothing when the text is broken. */
export function rootElement(xml: string, name: string): Element | undefined {
  // The parser forgives a file that stops short.
  if (!new RegExp(String.raw`</${name}\s*>`).test(xml)) return undefined;
  const nodes = orNothing(() => parse(xml, { selfClosingTags: [], decodeEntities: true }));
  return nodes && descendants(nodes, name)[0];
}

/** The elements of that name at any depth, in the order of the text. */
export function descendants(nodes: readonly (Element | string)[], name: string): Element[] {
  return nodes.flatMap((node) =>
    typeof node === "string" ? [] : [...(node.tagName === name ? [node] : []), ...descendants(node.children, name)],
  );
}

export function elements(node: Element | undefined, ...path: string[]): Element[] {
  const [name, ...rest] = path;
  if (!node || name === undefined) return node ? [node] : [];
  return node.children.flatMap((child) =>
    typeof child !== "string" && child.tagName === name ? elements(child, ...rest) : [],
  );
}

export function textOf(node: Element | undefined, ...path: string[]): string | undefined {
  return elements(node, ...path)[0]
    ?.children.filter((child) => typeof child === "string")
    .join("")
    .trim();
}
