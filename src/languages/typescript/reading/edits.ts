import type * as t from "@babel/types";
import type { Edit } from "../../../model/finding.js";
import { endOf, type Located, startOf } from "../syntax.js";

export function editOf(replaced: Located, text: string): Edit {
  return { start: startOf(replaced), end: endOf(replaced), text };
}

/** The text of `root`, with the edits made. Of two that overlap, the first is. */
export function edited(source: string, root: t.Node, edits: Edit[]): string {
  let text = "";
  let at = startOf(root);
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (edit.start >= at) text += source.slice(at, edit.start) + edit.text;
    at = Math.max(at, edit.end);
  }
  return text + source.slice(at, endOf(root));
}
