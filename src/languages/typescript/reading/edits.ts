import type * as t from "@babel/types";
import { type Edit, withEdits } from "../../../text/edits.js";
import { endOf, type Located, startOf } from "../syntax.js";

export function editOf(replaced: Located, text: string): Edit {
  return { start: startOf(replaced), end: endOf(replaced), text };
}

/** The text of `root`, with the edits made. */
export function edited(source: string, root: t.Node, edits: Edit[]): string {
  return withEdits(source, edits, { start: startOf(root), end: endOf(root) });
}
