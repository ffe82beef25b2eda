import { orNothing } from "../model/errors.js";
import { asPattern } from "../text/wording.js";

const TOKEN = /\\.|(?<=^|\/)\*\*\/|\*+|\[!?[^\]/]+\]|\{-?\d+\.\.-?\d+\}|./gsu;

/** Whether the heading of an .editorconfig's section takes in a path from its folder. A faulty one takes in none. */
export function sectionMatcher(heading: string): (path: string) => boolean {
  const glob = heading.includes("/") ? heading.replace(/^\//, "") : `**/${heading}`;
  const ranges: number[][] = [];
  const parts: string[] = [];
  /** Where each brace that is still open stands in `parts`, and then its commas. */
  const open: number[][] = [];
  for (const token of glob.match(TOKEN) ?? []) {
    const at = parts.push(sourceOf(token)) - 1;
    if (token === "{") open.push([at]);
    else if (token === ",") open.at(-1)?.push(at);
    else if (token[0] === "{") ranges.push(token.slice(1, -1).split("..").map(Number));
    else if (token === "}") {
      // Braces without a comma are plain text.
      const [start = 0, ...commas] = open.pop() ?? [];
      if (commas.length > 0) [parts[start], parts[at]] = ["(?:", ")"];
      for (const comma of commas) parts[comma] = "|";
    }
  }
  const pattern = orNothing(() => new RegExp(`^${parts.join("")}$`, "s"));
  const isInRange = (found: string | undefined, at: number) => {
    const ends = ranges[at] ?? [];
    return found === undefined || (Number(found) >= Math.min(...ends) && Number(found) <= Math.max(...ends));
  };
  return (path) => pattern?.exec(path)?.slice(1).every(isInRange) ?? false;
}

function sourceOf(token: string): string {
  if (token === "**/") return "(?:.*/)?";
  if (token[0] === "*") return token === "*" ? "[^/]*" : ".*";
  if (token === "?") return "[^/]";
  if (token.length > 1 && token[0] === "[") return token.replace(/^\[[!^]/, "[^/");
  if (token.length > 1 && token[0] === "{") return "(0|-?[1-9]\\d*)";
  return asPattern(token.length > 1 && token[0] === "\\" ? token.slice(1) : token);
}
