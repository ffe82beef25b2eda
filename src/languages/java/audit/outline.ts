import type { Span } from "../../../model/finding.js";
import { asPattern } from "../../../text/wording.js";
import { NOT_CODE } from "../../jvm/audit/syntax-tree.js";

/** Of a smaller file, all the code is parsed. */
const LARGE_FILE = 12_000;
const LONG_COMMENT = 100;
const TOKEN = new RegExp(`${NOT_CODE.source}|[{}()]`, "g");
const AFTER_PARAMETERS = /^\s*(throws\s[\w$.,\s]*)?$/;
/** What opens a static initializer, or an array's elements. No rule looks into those. */
const BEFORE_DATA = /(\bstatic|=|new [\w.]+(\[\])+)\s*$/;

interface Head {
  /** Empty for data. */
  name: string;
  isPrivate: boolean;
}

interface Body extends Span, Head {
  text: string;
}

/** What the parser can skip, in order: the insides of long comments, and of blocks that have no bearing on `fields`. */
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
    const words = [...new Set(names)].map(asPattern);
    const pattern = new RegExp(`(?<![\\w$])(${words.join("|")})(?![\\w$])`);
    return words.length > 0 ? bodies.filter(({ name, text }) => name !== "" && pattern.test(text)) : [];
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

/** The insides of the outermost methods and blocks of data, and of the long comments. */
function outlineOf(text: string): { bodies: Body[]; comments: Span[] } {
  const bodies: Body[] = [];
  const comments: Span[] = [];
  let [parentheses, braces, opened, closed, start] = [0, 0, 0, -1, 0];
  let head: Head | undefined;
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (token.length > LONG_COMMENT && token.startsWith("/*"))
      comments.push({ start: index + 2, end: index + token.length - 2 });
    if (token.length > 1) continue;
    if (head && braces > 0) {
      braces += token === "{" ? 1 : token === "}" ? -1 : 0;
      const { name, isPrivate } = head;
      if (braces === 0) bodies.push({ start, end: index, name, isPrivate, text: text.slice(start, index) });
    } else if (token === "(") opened = parentheses++ === 0 ? index : opened;
    else if (token === ")") closed = --parentheses === 0 ? index : closed;
    else if (token === "{" && parentheses === 0) {
      const hasParameters = closed >= 0 && AFTER_PARAMETERS.test(text.slice(closed + 1, index));
      head = hasParameters ? methodBefore(text, opened) : dataBefore(text, index);
      if (head) [braces, start] = [1, index + 1];
    }
  }
  return { bodies, comments };
}

/** Nothing for a record, whose body follows parameters too. */
function methodBefore(text: string, parameters: number): Head | undefined {
  const before = text.slice(Math.max(0, parameters - 100), parameters);
  const words = before.trimEnd().split(/[^\w$]+/);
  const name = words.at(-1) ?? "";
  if (words.at(-2) === "record" || !/^[a-z]/i.test(name) || /\brecord\b[^;{}]*>\s*$/.test(before)) return undefined;
  return { name, isPrivate: /\bprivate\b[^;{}]*$/.test(text.slice(Math.max(0, parameters - 300), parameters)) };
}

function dataBefore(text: string, brace: number): Head | undefined {
  return BEFORE_DATA.test(text.slice(Math.max(0, brace - 60), brace)) ? { name: "", isPrivate: false } : undefined;
}
