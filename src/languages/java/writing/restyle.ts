import type { Disk } from "../../../model/disk.js";
import { type JavaStyle, lineLimitFor } from "../project/style.js";

/** Applies what the project's checks ask of a finished file. Where none asks, no parser is loaded. */
export async function restyle(code: string, path: string, style: JavaStyle, disk: Disk): Promise<string> {
  const needsTree = style.finals?.size || style.methodComments || style.marksParagraphs || style.hasErrorProne;
  const edited = needsTree ? await (await import("./tree-edits.js")).withTreeEdits(code, style) : code;
  const limit = lineLimitFor(path, style, disk);
  return limit ? (await import("./line-limit.js")).withinLimit(edited, limit) : edited;
}
