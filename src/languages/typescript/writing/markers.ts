const MARKER = /^ *\/\/ lint-allow: ([a-z -]+)$/;

export interface Marked {
  /** The code without its `// lint-allow:` lines. */
  lines: string[];
  /** What each asked for, and for which of those lines. */
  asked: { id: string; line: number }[];
}

export function markersIn(code: string): Marked {
  const marked: Marked = { lines: [], asked: [] };
  for (const line of code.split("\n")) {
    const ids = MARKER.exec(line)?.[1]?.split(" ");
    if (ids) marked.asked.push(...ids.map((id) => ({ id, line: marked.lines.length })));
    else marked.lines.push(line);
  }
  return marked;
}
