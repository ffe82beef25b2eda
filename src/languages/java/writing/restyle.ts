import type { Disk } from "../../../model/disk.js";
import { type JavaStyle, lineLimitFor } from "../project/style.js";
import { suppressionEdits } from "./error-prone.js";
import { finalEdits } from "./finals.js";
import { missingCommentEdits, paragraphEdits } from "./javadoc.js";
import { withTreeEdits } from "./tree-edits.js";

/** Applies what the project's checks ask of a finished file. Where none asks, no parser is loaded. */
export async function restyle(code: string, path: string, style: JavaStyle, disk: Disk): Promise<string> {
  const { finals, nullable, methodComments, marksParagraphs, hasErrorProne } = style;
  const edited =
    finals?.size || methodComments || marksParagraphs || hasErrorProne
      ? await withTreeEdits(code, (root) => [
          ...(finals ? finalEdits(root, finals, nullable?.isTypeUse ?? false) : []),
          ...(methodComments ? missingCommentEdits(root, methodComments.exemptsAccessors) : []),
          ...(marksParagraphs ? paragraphEdits(root) : []),
          ...(hasErrorProne ? suppressionEdits(root) : []),
        ])
      : code;
  const limit = lineLimitFor(path, style, disk);
  return limit ? (await import("./line-limit.js")).withinLimit(edited, limit) : edited;
}
