/** Offsets into a source's text. */
export interface Span {
  start: number;
  end: number;
}

export interface Edit extends Span {
  text: string;
}

/** An edit that puts `text` in place of `length` characters from `start`. */
export function editAt(start: number, text: string, length = 0): Edit {
  return { start, end: start + length, text };
}

/** The text, or one span of it, with the edits made. Of two that overlap, the first is; those at one place, in order. */
export function withEdits(text: string, edits: readonly Edit[], within: Span = { start: 0, end: text.length }): string {
  let [result, at] = ["", within.start];
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (edit.start >= at) result += text.slice(at, edit.start) + edit.text;
    at = Math.max(at, edit.end);
  }
  return result + text.slice(at, within.end);
}
