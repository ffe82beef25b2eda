import { distance } from "fastest-levenshtein";

/** A user's value for a message: quoted, on one line, and not too long. */
export function quote(value: unknown): string {
  const text = typeof value === "string" ? value : describe(value);
  const short = text.length > 80 ? `${text.slice(0, 77)}...` : text;
  return typeof value === "string" ? JSON.stringify(short).replaceAll("\\\\", "\\") : short;
}

function describe(value: unknown): string {
  if (Array.isArray(value)) return "a list";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

/** "a, b or c" */
export function listed(items: readonly string[], conjunction: "and" | "or"): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** ` Did you mean "x"?`, or nothing when no candidate is near. */
export function didYouMean(word: string, candidates: readonly string[]): string {
  const typed = word.toLowerCase().slice(0, 100);
  const [best] = candidates
    .map((candidate) => {
      const known = candidate.toLowerCase();
      const overlaps = Math.min(typed.length, known.length) > 2 && (known.startsWith(typed) || typed.startsWith(known));
      return { candidate, edits: Math.min(distance(typed, known), overlaps ? 2 : Infinity) };
    })
    .sort((a, b) => a.edits - b.edits);
  const allowed = typed.length < 3 ? 1 : Math.max(2, Math.floor(typed.length / 3));
  return best && best.edits <= allowed ? ` Did you mean "${best.candidate}"?` : "";
}

/** A regular expression's source for exactly this text. */
export function asPattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}
