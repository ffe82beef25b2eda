// Writes the comments that suppress rules, where each linter honours them and they change no text.
import { commentWidth, continuedLines, fitsIn, MAX_LEN } from "./lines.js";
import { type Linting, optionsOf, type Voice } from "./tool.js";

export interface Request {
  voice: Voice;
  rule: string;
  reason: string;
  /** These count from 0. `last` is where a pair of comments would end, if not on the same line. */
  line: number;
  last?: number;
  /** It needs a pair of comments, even where one on the line above is possible. */
  isRange?: boolean | undefined;
}

/** A linter reads only the line right above, so one of them gets that place: the first here. The others take a pair. */
const VOICES: Voice[] = ["biome", "deno", "eslint", "oxlint"];

const FOR_NEXT_LINE = /^\s*\/\/ (?:(eslint|oxlint)-disable-next-line |(?:biome|deno-lint)-ignore )/;
const RULES_FOR_NEXT_LINE = /^\s*\/\/ (eslint|oxlint)-disable-next-line (\S.*?)(?: -- (.*))?$/;
const OPENING = /^\s*\/\* (eslint|oxlint)-disable (\S.*?)(?: -- .*)? \*\/$/;
const DIRECTIVE = /^\s*\/[/*] ((es|ox)lint-(dis|en)able|(biome|deno-lint)-ignore)/;

/** `heard` is what the linters have on for the file, which decides whether a reason fits. */
export function withDirectives(text: string, requests: Request[], heard: Linting[]): string {
  const lines = text.split(/\r?\n/);
  const page = new Page(lines, continuedLines(text), heard);
  // Of a suppression, only its length can be let off.
  const possible = requests.filter(
    ({ line, rule, isRange }) =>
      line < lines.length && (isRange || !DIRECTIVE.test(lines[line] ?? "") || MAX_LEN.test(rule)),
  );
  page.suppress(possible);
  return page.lines().join(text.includes("\r\n") ? "\r\n" : "\n");
}

const bare = (rule: string) => rule.replace(/.*\//, "");

function groupsOf<T>(items: T[], keyOf: (item: T) => string): [T, ...T[]][] {
  const groups = new Map<string, [T, ...T[]]>();
  for (const item of items) groups.get(keyOf(item))?.push(item) ?? groups.set(keyOf(item), [item]);
  return [...groups.values()];
}

/** A file's lines, which keep their numbers while comments gather around them. */
class Page {
  private readonly rows: { above: string[]; text: string; below: string[]; isGone?: true }[];
  private readonly continued: Map<number, string>;
  private readonly width: number;
  private readonly needsReasons: boolean;

  constructor(lines: string[], continued: Map<number, string>, heard: Linting[]) {
    this.rows = lines.map((text) => ({ above: [], text, below: [] }));
    this.continued = continued;
    this.width = commentWidth(heard);
    this.needsReasons = optionsOf(heard, /comments\/require-description$/).length > 0;
  }

  lines(): string[] {
    return this.rows.flatMap(({ above, text, below, isGone }) => [...above, ...(isGone ? [] : [text]), ...below]);
  }

  suppress(requests: Request[]): void {
    const ranges: Request[] = [];
    const single: Request[] = [];
    for (const group of groupsOf(requests, ({ line }) => String(line))) {
      const { line } = group[0];
      const isTaken = FOR_NEXT_LINE.exec(this.textAt(line - 1)) && !RULES_FOR_NEXT_LINE.test(this.textAt(line - 1));
      const all = [...this.takeAbove(line), ...group];
      const own = all.filter((each) => each.voice !== "oxlint" || !all.some((other) => covers(other, each)));
      const near = this.continued.has(line) ? [] : own.filter(({ isRange }) => !isRange);
      const voice = isTaken ? "biome" : VOICES.find((each) => near.some((request) => request.voice === each));
      for (const request of own) (near.includes(request) && request.voice === voice ? single : ranges).push(request);
    }
    // Deno has no pair of comments.
    const spans = ranges
      .filter(({ voice }) => voice !== "deno")
      .map((request) => ({ ...request, ...this.spanOf(request) }));
    // A second suppression of the same finding would be reported as unused.
    const isWithin = (inner: Request, outer: Required<Pick<Request, "last">> & Request) =>
      inner.voice === outer.voice && inner.rule === outer.rule && outer.line <= inner.line && inner.line <= outer.last;
    const outermost = spans.filter((span) => !spans.some((outer) => outer.line < span.line && isWithin(span, outer)));
    for (const group of groupsOf(outermost, ({ voice, line, last }) => `${voice}:${line}:${last}`))
      this.surround(group);
    const uncovered = single.filter((request) => !spans.some((span) => isWithin(request, span)));
    for (const group of groupsOf(uncovered, ({ line }) => String(line))) this.precede(group);
  }

  private textAt(line: number): string {
    return this.rows[line]?.text ?? "";
  }

  private indentAt(line: number): string {
    return /^[ \t]*/.exec(this.textAt(line))?.[0] ?? "";
  }

  /** Removes ESLint's or oxlint's comment above a line, to be written again with the new ones. */
  private takeAbove(line: number): Request[] {
    const row = this.rows[line - 1];
    const [, voice, rules, reason = ""] = RULES_FOR_NEXT_LINE.exec(row?.text ?? "") ?? [];
    if (!row || !rules || this.continued.has(line - 1)) return [];
    row.isGone = true;
    return rules.split(/, */).map((rule) => ({ voice: voice as Voice, rule, reason, line }));
  }

  /** Widens a request to lines that comments can stand around, and that part no comment from what it is about. */
  private spanOf({ line, last = line }: Request): { line: number; last: number } {
    let [from, to] = [line, last];
    const endsComment = (at: number) => /^\s*(\/\*\*.*| \*.*)?\*\/$/.test(this.textAt(at));
    while (this.continued.has(from) || FOR_NEXT_LINE.test(this.textAt(from - 1)) || endsComment(from - 1)) from--;
    const leadsOn = (at: number) =>
      FOR_NEXT_LINE.test(this.textAt(at)) || (/^\s*\/?\*.*\/$/.test(this.textAt(at)) && /\S/.test(this.textAt(at + 1)));
    while (this.continued.has(to + 1) || leadsOn(to)) to++;
    return { line: from, last: to };
  }

  private explained(start: string, requests: Request[], end: string): string {
    const reason = requests.find((each) => each.reason)?.reason;
    const long = `${start} -- ${reason}${end}`;
    return reason && (fitsIn(this.width, long) || this.needsReasons) ? long : start + end;
  }

  private precede(requests: [Request, ...Request[]]): void {
    const [{ voice, line }] = requests;
    const indent = this.indentAt(line);
    const comment =
      voice === "deno"
        ? `deno-lint-ignore ${namesOf(requests).replaceAll(",", "")}`
        : `${voice}-disable-next-line ${namesOf(requests)}`;
    this.rows[line]?.above.push(
      ...(voice === "biome"
        ? biomeComments(indent, "", requests)
        : [this.explained(`${indent}// ${comment}`, requests, "")]),
    );
  }

  private surround(requests: [Request, ...Request[]]): void {
    const [{ voice, line, last = line }] = requests;
    const names = namesOf(requests);
    if (this.joinPair(line, voice, names)) return;
    const indent = this.indentAt(line);
    const inner = /[{([]$/.test(this.textAt(last)) ? this.indentAt(last + 1) : indent;
    const isBiome = voice === "biome";
    this.rows[line]?.above.unshift(
      ...(isBiome
        ? biomeComments(indent, "-start", requests)
        : [this.explained(`${indent}/* ${voice}-disable ${names}`, requests, " */")]),
    );
    this.rows[last]?.below.push(
      ...(isBiome
        ? biomeComments(inner, "-end", requests)
        : [`${inner}/* ${voice}-enable ${names}${this.needsReasons ? " -- up to here" : ""} */`]),
    );
  }

  /** Adds rules to the pair that opens on a line, if one does. */
  private joinPair(line: number, voice: Voice, names: string): boolean {
    const [, owner, known = ""] = OPENING.exec(this.textAt(line)) ?? [];
    const closing = this.rows.find(
      ({ text }, at) => at > line && text.replace(/ -- .*(?= \*\/)/, "").includes(`/* ${voice}-enable ${known} */`),
    );
    const opening = this.rows[line];
    if (owner !== voice || !opening || !closing) return false;
    const all = [...new Set(`${known}, ${names}`.split(", "))].join(", ");
    for (const row of [opening, closing]) row.text = row.text.replace(`able ${known}`, () => `able ${all}`);
    return true;
  }
}

/** oxlint heeds ESLint's comment, whatever that calls the rule's plugin. */
function covers(other: Request, request: Request): boolean {
  return other.voice === "eslint" && bare(other.rule) === bare(request.rule);
}

function namesOf(requests: Request[]): string {
  return [...new Set(requests.map(({ rule }) => rule))].join(", ");
}

/** Biome wants a reason for each rule. */
function biomeComments(indent: string, kind: string, requests: Request[]): string[] {
  return groupsOf(requests, ({ rule }) => rule).map(
    ([{ rule, reason }]) => `${indent}// biome-ignore${kind} lint/${rule}: ${reason}`,
  );
}
