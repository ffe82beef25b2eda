import type * as t from "@babel/types";
import { type Edit, withEdits } from "../../../text/edits.js";
import { endOf, type Located, startOf } from "../syntax.js";

export function editOf(replaced: Located, text: string): Edit {
  return { start: startOf(replaced), end: endOf(replaced), text };
}

/** The text of `root`, with the edits made. */
export function edited(source: string, root: t.Node, edits: Edit[]): string {
  const span = { start: startOf(root), end: endOf(root) };
  return withEdits(
    source,
    edits.filter(({ start }) => start >= span.start && start < span.end),
    span,
  );
}
