import type * as t from "@babel/types";

/** A node that is in no source. It has only the fields that the reader looks at. */
export function made<T extends { type: t.Node["type"] }>(fields: T): T & t.Node {
  return { start: 0, end: 0, ...fields } as T & t.Node;
}
