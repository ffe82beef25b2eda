import { type Fits, reflowComments } from "../../shared/reflow.js";
import { INDENT } from "../project/sources.js";
import type { LineLimit } from "../project/style.js";
import { BRACKET, type BreakPoint, breakPoints } from "./break-points.js";
import { masked } from "./masked.js";

const CONTINUATION = INDENT.repeat(2);
const COST = { line: 100, rank: 3, outOfOrder: 40, misleading: 200, overflow: 1000 };
const MAX_LEVEL = 3;
/** A lambda's or an anonymous class's body is indented from the line of its brace, and not from the statement. */
const OPENS_INNER_BODY = /-> \{$|^(?! *(?:\} )?(?:if|else|for|while|try|switch|synchronized)\b).*\bnew .*\) \{$/;
/** These speak of the line that they stand on. */
const SUPPRESSION = /NOPMD|NOSONAR|CHECKSTYLE|NON-NLS/;

/** Breaks the lines that will be too long once the project's indentation is applied. */
export function withinLimit(code: string, { columns, levelWidth }: LineLimit): string {
  const excess = (line: string) =>
    line.length + Math.floor(indentOf(line) / INDENT.length) * (levelWidth - INDENT.length) - columns;
  const fits: Fits = (line) => excess(line) <= 0;
  if (code.split("\n").every(fits)) return code;

  const broken = breakCode(code, excess).join("\n");
  const bare = masked(broken).split("\n");
  return reflowComments(broken.split("\n"), (at) => bare[at]?.trim() === "", fits).join("\n");
}

function indentOf(line: string): number {
  return Math.max(0, line.search(/[^ ]/));
}

function breakCode(code: string, excess: (line: string) => number): string[] {
  const bares = masked(code).split("\n");
  /** The blocks whose first line moved to the right, and which move with it. */
  const moved: { indent: number; by: string }[] = [];
  let isContinued = false;
  return code.split("\n").flatMap((written, at) => {
    if (written === "") return written;
    const shift = moved.map(({ by }) => by).join("");
    if (indentOf(written) <= (moved.at(-1)?.indent ?? -1)) moved.pop();
    const bare = shift + (bares[at] ?? "").trimEnd();
    let line = shift + written;
    if (bare.trim() === "") return line;
    const continues = isContinued;
    isContinued = !/[;{}:]$|^ *@[\w.]+(\(.*\))?$/.test(bare);
    if (excess(line) <= 0 || /^(import|package) /.test(bare)) return line;

    const comment = line.slice(bare.length).trim();
    if (SUPPRESSION.test(comment) || (comment && !comment.startsWith("//"))) return line;
    line = line.slice(0, bare.length);
    const margin = " ".repeat(indentOf(line));
    const lines = cheapestLines(line, breakPoints(line, bare), continues, excess);
    if (OPENS_INNER_BODY.test(bare))
      moved.push({ indent: indentOf(written), by: " ".repeat(indentOf(lines.at(-1) ?? "") - margin.length) });
    return comment ? [margin + comment, ...lines] : lines;
  });
}

interface Choice {
  cost: number;
  lines: string[];
}

/** Few lines, broken as near to the top of the statement as they can be. A deeper break is indented further. */
function cheapestLines(
  line: string,
  points: BreakPoint[],
  continues: boolean,
  excess: (line: string) => number,
): string[] {
  const margin = " ".repeat(indentOf(line));
  const known = new Map<number, Choice>();
  /** The line that starts at `points[index]`, and all that follow it. */
  const from = (index: number, level: number): Choice => {
    const key = index * (MAX_LEVEL + 1) + level;
    const remembered = known.get(key);
    if (remembered) return remembered;
    const start = points[index];
    const upTo = (end: BreakPoint | undefined) =>
      margin +
      CONTINUATION.repeat(level) +
      (start?.inString ? '+ "' : "") +
      (end?.inString
        ? `${line.slice(start?.at ?? margin.length, end.at)}"`
        : line.slice(start?.at ?? margin.length, end?.at).trimEnd());
    const overflow = (text: string) => Math.max(0, excess(text)) * COST.overflow;

    // Going on to a looser operator, as in `&& b || c`, would read as if it bound more tightly.
    const looser = points.findIndex(
      ({ rank }, at) => start && at > index && rank < start.rank && rank >= start.rank - (start.rank % BRACKET),
    );
    const misleads = (end: number) => (looser >= 0 && looser < end ? COST.misleading : 0);

    let best: Choice = { cost: overflow(upTo(undefined)) + misleads(points.length), lines: [upTo(undefined)] };
    let lowestPassed = Number.POSITIVE_INFINITY;
    for (let next = index + 1; next < points.length && best.cost > 0; next++) {
      const point = points[next] as BreakPoint;
      const head = upTo(point);
      if (overflow(head) > best.cost || (next > index + 1 && excess(head) > 0)) break;
      const rest = from(next, levelAfter(start, point, level, continues, line));
      const isOutOfOrder = lowestPassed < point.rank || (start !== undefined && point.rank < start.rank);
      const cost =
        overflow(head) +
        misleads(next) +
        COST.line +
        point.rank * COST.rank +
        point.penalty +
        (isOutOfOrder ? COST.outOfOrder : 0) +
        rest.cost;
      if (cost <= best.cost) best = { cost, lines: [head, ...rest.lines] };
      lowestPassed = Math.min(lowestPassed, point.rank);
    }
    known.set(key, best);
    return best;
  };
  return from(-1, 0).lines;
}

function levelAfter(start: BreakPoint | undefined, point: BreakPoint, level: number, continues: boolean, line: string) {
  // A line that itself goes on with a list or a chain is continued at its own margin.
  const isSibling = continues && (point.rank === 0 || (point.rank < BRACKET && /^ *[.+|&?:]/.test(line)));
  if (isSibling) return 0;
  if (!start || point.rank < start.rank) return 1;
  return point.rank === start.rank ? level : Math.min(MAX_LEVEL, level + 1);
}
