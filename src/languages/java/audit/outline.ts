import type { Span } from "../../../model/finding.js";
import { NOT_CODE } from "../../jvm/audit/syntax-tree.js";

/** Of a smaller file, every method is parsed. */
const LARGE_FILE = 12_000;
const LONG_COMMENT = 100;
const TOKEN = new RegExp(`${NOT_CODE.source}|[{}()]`, "g");
const AFTER_PARAMETERS = /^\s*(throws\s[\w$.,\s]*)?$/;

interface Body extends Span {
  name: string;
  text: string;
  isPrivate: boolean;
}

/** What the parser can skip, in order: the insides of long comments, and of methods that have no bearing on `fields`. */
export function gapsIn(text: string, fields: ReadonlySet<string> | undefined): Span[] {
  const { bodies, comments } = outlineOf(text);
  const idle = fields && text.length >= LARGE_FILE ? idleBodies(bodies, fields) : [];
  const gaps: Span[] = [];
  for (const span of [...idle, ...comments].sort((a, b) => a.start - b.start))
    if (span.start >= (gaps.at(-1)?.end ?? 0)) gaps.push(span);
  return gaps;
}

/** A survey goes only to the fields' users, what they hand something to, their callers, and private callers' callers. */
function idleBodies(bodies: Body[], fields: ReadonlySet<string>): Span[] {
  const using = (names: Iterable<string>) => {
    const words = [...new Set(names)].filter(Boolean).map((name) => name.replaceAll("$", "\\$"));
    const pattern = new RegExp(`(?<![\\w$])(${words.join("|")})(?![\\w$])`);
    return words.length > 0 ? bodies.filter((body) => pattern.test(body.text)) : [];
  };
  const users = using(fields);
  const callers = using(users.map(({ name }) => name));
  const needed = new Set([
    ...users,
    ...callers,
    ...using(callers.flatMap(({ name, isPrivate }) => (isPrivate ? name : []))),
  ]);
  const called = new Set(users.flatMap((body) => body.text.match(/[\w$]+(?=\([^)])/g) ?? []));
  return bodies.filter((body) => !needed.has(body) && !called.has(body.name));
}

/** The insides of the outermost blocks that follow a list of parameters, and of the long comments. */
function outlineOf(text: string): { bodies: Body[]; comments: Span[] } {
  const bodies: Body[] = [];
  const comments: Span[] = [];
  let [parentheses, braces, opened, closed, start] = [0, 0, 0, -1, 0];
  let [name, isPrivate] = ["", false];
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (token.length > LONG_COMMENT && token.startsWith("/*"))
      comments.push({ start: index + 2, end: index + token.length - 2 });
    if (token.length > 1) continue;
    if (braces > 0) {
      braces += token === "{" ? 1 : token === "}" ? -1 : 0;
      if (braces === 0) bodies.push({ start, end: index, name, isPrivate, text: text.slice(start, index) });
    } else if (token === "(") opened = parentheses++ === 0 ? index : opened;
    else if (token === ")") closed = --parentheses === 0 ? index : closed;
    else if (
      token === "{" &&
      parentheses === 0 &&
      closed >= 0 &&
      AFTER_PARAMETERS.test(text.slice(closed + 1, index))
    ) {
      const before = text
        .slice(Math.max(0, opened - 100), opened)
        .trimEnd()
        .split(/[^\w$]+/);
      name = before.at(-1) ?? "";
      isPrivate = /\bprivate\b[^;{}]*$/.test(text.slice(Math.max(0, opened - 300), opened));
      // A record's body follows parameters too.
      if (
        before.at(-2) !== "record" &&
        /^[a-z]/i.test(name) &&
        !/\brecord\b[^;{}]*>\s*$/.test(text.slice(Math.max(0, opened - 100), opened))
      )
        [braces, start] = [1, index + 1];
    }
  }
  return { bodies, comments };
}
