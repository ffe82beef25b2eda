import type { Disk } from "../../../model/disk.js";
import { editorconfigFor } from "../../../project/editorconfig.js";

/** detekt's default, which ktlint knows nothing of. */
export const DETEKT_COLUMNS = 120;
const KTLINT_COLUMNS: Record<string, number> = { ktlint_official: 140, android_studio: 100 };

export interface LineStyle {
  /** No line should be longer. */
  columns: number;
  /** ktlint joins a function's body to its head wherever the two fit in this. */
  joinsWithin: number;
  /** ktlint's own style, which gives each of several parameters a line. */
  isOfficial: boolean;
}

export function lineStyleFor(path: string, disk: Disk): LineStyle {
  const asked = editorconfigFor(path, disk);
  const style = String(asked?.ktlint_code_style ?? "ktlint_official");
  const limit = asked?.max_line_length === undefined ? KTLINT_COLUMNS[style] : Number(asked.max_line_length);
  const joinsWithin = limit || Number.POSITIVE_INFINITY;
  return { columns: Math.min(joinsWithin, DETEKT_COLUMNS), joinsWithin, isOfficial: style === "ktlint_official" };
}
