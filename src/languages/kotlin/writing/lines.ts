import { INDENT } from "../project/sources.js";
import { DETEKT_COLUMNS, type LineStyle } from "../project/style.js";
import { masked, outermost } from "./masked.js";

// Templates and signatures put each declaration on one line. These are ktlint's rules on where it is then broken.

const MAX_CHAIN = 3;
const HIDDEN = " private constructor";
const FUNCTION = /^((?:\w+ )*fun (?:<_*> )?[^(]*)\((_*)\)/;
const CLASS = /^((?:\w+ )*(?:class|object|interface) [^\s(]+(?: \w+ constructor)?)(?:\((_*)\))?(?: : (.*?))?( \{)?$/;

/** A piece of a line, beside the outermost level of its code. */
class Text {
  readonly outline: string;
  readonly text: string;

  constructor(text: string) {
    this.text = text;
    this.outline = outermost(masked(text)).trimEnd();
  }

  /** Its parts between the commas. */
  items(): string[] {
    let start = 0;
    return this.outline.split(",").flatMap(({ length }) => {
      start += length + 1;
      return this.text.slice(start - length - 1, start - 1).trim() || [];
    });
  }
}

const deeper = (lines: string[]) => lines.map((line) => INDENT + line);
const listed = (items: string[]) => deeper(items.map((item) => `${item},`));

export function breakLines(code: string, style: LineStyle): string {
  const bare = masked(code).split("\n");
  return code
    .split("\n")
    .flatMap((line, at) => (bare[at]?.trim() ? broken(line, style) : line))
    .join("\n");
}

function broken(line: string, style: LineStyle): string[] {
  const margin = line.slice(0, line.search(/\S/));
  const room = { ...style, columns: style.columns - margin.length, joinsWithin: style.joinsWithin - margin.length };
  const text = new Text(line.slice(margin.length));
  const lines = classHead(text, room) ?? parameters(text, room) ?? statement(text, room);
  return lines ? lines.flatMap((each) => broken(margin + each, style)) : [line];
}

function classHead({ text, outline }: Text, { isOfficial, joinsWithin }: LineStyle): string[] | undefined {
  const [, head = "", list = "", supertypes = "", brace = ""] = CLASS.exec(outline) ?? [];
  const end = outline.length - brace.length;
  const types = new Text(text.slice(end - supertypes.length, end)).items();
  if (!head || !(text.length > joinsWithin || types.length > 1 || (isOfficial && list))) return undefined;
  const [first, ...rest] = types.map((type, at) => type + (at < types.length - 1 ? "," : brace));
  if (!list && first && head.endsWith(HIDDEN)) {
    // After a primary constructor here, ktlint wants the whole body a level deeper.
    const name = text.slice(0, head.length - HIDDEN.length);
    return [`${name} :`, ...deeper([first, ...rest, `${HIDDEN.trim()}()`]), ""];
  }
  if (!list) return first ? [`${text.slice(0, end - supertypes.length - 1)}`, ...deeper([first, ...rest])] : undefined;
  const items = new Text(text.slice(head.length + 1, head.length + 1 + list.length)).items();
  return [text.slice(0, head.length + 1), ...listed(items), first ? `) : ${first}` : `)${brace}`, ...deeper(rest)];
}

function parameters({ text, outline }: Text, { isOfficial, joinsWithin }: LineStyle): string[] | undefined {
  const [, head = "", list = ""] = FUNCTION.exec(outline) ?? [];
  if (!list) return undefined;
  const end = head.length + 1 + list.length;
  const items = new Text(text.slice(head.length + 1, end)).items();
  const length = outline.includes(" =") ? outline.indexOf(" =") + 2 : outline.length;
  const mustBreak = length > joinsWithin || (isOfficial && (items.length > 1 || items[0]?.startsWith("@")));
  return mustBreak ? [text.slice(0, head.length + 1), ...listed(items), text.slice(end)] : undefined;
}

function statement({ text, outline }: Text, style: LineStyle): string[] | undefined {
  const equals = outline.indexOf(" = ");
  // A declaration's head has rules of its own, above.
  if (equals < 0 && (FUNCTION.test(outline) || CLASS.test(outline))) return undefined;
  const start = equals < 0 ? (/^return /.exec(outline)?.[0].length ?? 0) : equals + 3;
  const value = new Text(text.slice(start));
  const isLongChain = style.isOfficial && isChain(value) && value.outline.split(".").length - 1 > MAX_CHAIN;
  if ((text.length <= style.columns && !isLongChain) || /^(import|package) /.test(outline)) return undefined;

  const lines = expression(value);
  if (equals < 0) return lines && [text.slice(0, start) + lines[0], ...lines.slice(1)];
  // ktlint would put a body back that fits its own, longer limit, unless it has several lines.
  const wouldBeJoined = /^\)|\bfun /.test(outline) && text.length <= style.joinsWithin;
  if (!wouldBeJoined && !isLongChain) return [text.slice(0, start - 1), INDENT + value.text];
  if (!lines) return undefined;
  return style.isOfficial
    ? [text.slice(0, start - 1), ...deeper(lines)]
    : [text.slice(0, start) + lines[0], ...lines.slice(1)];
}

function isChain({ outline }: Text): boolean {
  return !/ (?!\{)|^\??\./.test(outline);
}

/** Breaks a chain at its calls, or else opens the last lambda or list of arguments. */
function expression(value: Text): string[] | undefined {
  const { text, outline } = value;
  // The names that lead up to the first call stay together.
  const dots = Array.from(outline.matchAll(/\??\.(?=\w+(?:<_*>)?(?:\(| \{))|(?<=[)}])\??\./g), ({ index }) => index);
  if (isChain(value) && (dots.length > 1 || outline.split(".").length - 1 > MAX_CHAIN) && dots.length > 0) {
    const [first = "", ...rest] = [0, ...dots].map((at, count) => text.slice(at, dots[count]));
    return [first, ...deeper(rest)];
  }
  const last = /([({])(_+)[)}](?=[^(){}]*$)/.exec(outline);
  if (!last) return undefined;
  const [start, end] = [last.index + 1, last.index + last[0].length - 1];
  const inner = new Text(text.slice(start, end).trim());
  if (last[1] === "(") return [text.slice(0, start), ...listed(inner.items()), text.slice(end)];
  const [arrow = ""] = /^[\w, ]+ -> /.exec(inner.outline) ?? [];
  return [`${text.slice(0, start)} ${arrow}`.trimEnd(), INDENT + inner.text.slice(arrow.length), text.slice(end)];
}

/** The rules that a line still breaks, as where ktlint forbids the break that detekt needs. */
export function lengthExcuses(code: string, { joinsWithin }: LineStyle): string[] {
  const isOver = (limit: number, text: string) => text.split("\n").some((line) => line.trimEnd().length > limit);
  return [
    ...(isOver(DETEKT_COLUMNS, code) ? ["MaxLineLength"] : []),
    ...(isOver(joinsWithin, masked(code)) ? ["ktlint:standard:max-line-length"] : []),
  ];
}
