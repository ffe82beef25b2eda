/** A place where a line of code may end. */
export interface BreakPoint {
  /** Where the next line's text starts. */
  at: number;
  /** How deep in the statement it is. The lower, the better a place. */
  rank: number;
  /** What it costs besides. */
  penalty: number;
  /** It splits a string literal in two. */
  inString?: true;
}

/** The rank that each open bracket adds. */
export const BRACKET = 10;
/** Within one pair of brackets, from what binds least to what binds most. Each matches just before the next line. */
const KINDS: readonly (readonly [pattern: RegExp, rank: number, penalty: number])[] = [
  [/(?<=\()(?!\))/y, 0, 0],
  [/(?<=, )/y, 0, 8],
  [/(?<= )(?=(?:throws|extends|implements) )/y, 0, 0],
  [/(?<= [-+|&]?= )(?!\{)/y, 1, 0],
  [/(?<= -> )(?!\{)/y, 2, 10],
  [/(?<= )(?=[?:] )/y, 3, 0],
  [/(?<= )(?=\|\| )/y, 4, 0],
  [/(?<= )(?=&& )/y, 5, 0],
  [/(?<= )(?=(?:[=!<>]=|instanceof) )/y, 6, 20],
  [/(?<= )(?=[-+*|&] )/y, 7, 0],
  [/(?<=\))(?=\.\w)/y, 8, 0],
  // Last resorts: before a call on a name, and between a type and the name that it declares.
  [/(?<=\w)(?=\.\w+\()/y, 8, 120],
  [/(?<=[\w>\]] )(?<!\b(?:new|return|throw|throws|else) )(?=[\w$]+(?:[(;,)]| =))/y, 9, 150],
];
const STRING_PENALTY = 110;
const TYPE_ARGUMENT_PENALTY = 200;

/** `bare` is the line, masked. */
export function breakPoints(line: string, bare: string): BreakPoint[] {
  const points: BreakPoint[] = [];
  let depth = 0;
  let angles = 0;
  for (let at = line.search(/\S/) + 1; at < bare.trimEnd().length; at++) {
    const before = bare.charAt(at - 1);
    if ("([{".includes(before)) depth++;
    else if (")]}".includes(before)) depth = Math.max(0, depth - 1);
    else if (before === "<" && /[^ =<]/.test(bare.charAt(at))) angles++;
    else if (before === ">" && angles > 0) angles--;

    if (before === '"' && bare[at] === '"') {
      // Half a literal cannot be the receiver of a call.
      if (line[at - 1] === " " && /^"{2,}(?![".])/.test(bare.slice(at)))
        points.push({ at, rank: depth * BRACKET + 7, penalty: STRING_PENALTY, inString: true });
      continue;
    }
    const [, rank, penalty = 0] =
      KINDS.find(([pattern]) => {
        pattern.lastIndex = at;
        return pattern.test(bare);
      }) ?? [];
    if (rank === undefined) continue;
    points.push({ at, rank: (depth + angles) * BRACKET + rank, penalty: penalty + angles * TYPE_ARGUMENT_PENALTY });
  }
  return points;
}
