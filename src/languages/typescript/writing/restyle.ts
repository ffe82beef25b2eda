import jsTokens, { type Token } from "js-tokens";
import type { Style } from "../project/style.js";

/** After a line with no semicolon, a line that starts with one of these would carry it on. */
const CARRIES_ON = /^([-+*/([`<,.;]|(in|instanceof|as|satisfies|extends|is)$)/;
/** A field of one of these names would become a modifier of the next member. */
const MODIFIER = /^(get|set|static|async|readonly|declare|abstract|accessor|override|public|private|protected|else)$/;

const isCode = ({ type }: Token) => !/Comment|WhiteSpace|LineTerminator/.test(type);

/** Rewrites quotes, semicolons and the spaces in braces. It goes by tokens, so text and comments stay as they are. */
export function restyle(code: string, { singleQuotes, semicolons, spacedBraces }: Style): string {
  const tokens = Array.from(jsTokens(code));
  const values = tokens.map(({ value }) => value);
  const opened: { at: number; line: number; after: string }[] = [];
  let line = 0;
  let previous = "";
  /** Whether the last bracket closed the head of a loop or an `if`, whose body may be a lone semicolon. */
  let afterHead = false;

  for (const [at, token] of tokens.entries()) {
    const { type, value } = token;
    if (value.includes("\n")) line++;
    if (type === "StringLiteral" && singleQuotes) values[at] = inSingleQuotes(value);
    if (type === "Punctuator") {
      if ("({[".includes(value)) opened.push({ at, line, after: previous });
      const opener = ")}]".includes(value) ? opened.pop() : undefined;
      if (value === ")") afterHead = /^(if|for|while)$/.test(opener?.after ?? "");
      if (value === "}" && opener?.line === line && !spacedBraces && previous !== ";") {
        for (const inside of [opener.at + 1, at - 1]) if (tokens[inside]?.type === "WhiteSpace") values[inside] = "";
      }
      if (value === ";" && !semicolons) {
        const isInHead = values[opened.at(-1)?.at ?? -1] === "(";
        const isNeeded = isInHead || MODIFIER.test(previous) || (previous === ")" && afterHead);
        if (!isNeeded && endsStatementAnyway(tokens, at)) values[at] = "";
      }
    }
    // A property, as in `Symbol.for`, is no keyword.
    if (isCode(token)) previous = /^\??\.$/.test(previous) ? `.${value}` : value;
  }
  return values.join("");
}

function endsStatementAnyway(tokens: Token[], at: number): boolean {
  let endsLine = false;
  for (let next = at + 1; next < tokens.length; next++) {
    const token = tokens[next] as Token;
    if (isCode(token)) return endsLine && !CARRIES_ON.test(token.value);
    endsLine ||= token.value.includes("\n");
  }
  return true;
}

/** A text with an apostrophe keeps its double quotes, as formatters leave it. */
function inSingleQuotes(literal: string): string {
  if (literal.includes("'")) return literal;
  return `'${literal.slice(1, -1).replace(/\\(.)/gs, (sequence, character) => (character === '"' ? character : sequence))}'`;
}
