import type { Limits } from "../../../model/step.js";
import { type Edit, editAt, withEdits } from "../../../text/edits.js";
import type { Build } from "../build.js";
import { loadGrammar } from "../grammar.js";
import type { Analyser, Annotation, Comments, Finding, Suppression } from "./analyser.js";
import { type Declaration, Outline } from "./outline.js";

/** The tightest limit that is common. */
const WIDTH = 80;

/** The text, with the narrowest suppression of each finding that has not failed and covers none of the user's lines. */
export async function suppressed(
  source: string,
  found: readonly { finding: Finding; analyser: Analyser }[],
  { isUsers, failures }: Limits,
  build: Build,
): Promise<string> {
  const text = source.replaceAll("\r\n", "\n");
  const isKotlin = found.some(({ finding }) => finding.path.endsWith(".kt"));
  const parser = await loadGrammar(isKotlin ? "kotlin" : "java");
  parser.reset();
  const tree = parser.parse(text);
  if (!tree) return source;
  const outline = new Outline(text, tree.rootNode, isKotlin);
  tree.delete();

  const users = outline.lines.map((_, at) => at + 1).filter(isUsers);
  const isOpen = (each: Suppression) => {
    if ("isNeedless" in each) return isThere(each, outline);
    const { first, last } = "on" in each ? each.on : each;
    return !users.some((line) => first <= line && line <= last) && !isThere(each, outline);
  };
  const chosen = found.flatMap(({ finding, analyser }) => {
    const open = analyser
      .suppressions(finding, outline, build)
      .map((way) => [way].flat().filter(isOpen))
      .filter(({ length }) => length > 0);
    return open[failures(finding.rule)] ?? open.at(-1) ?? [];
  });
  const edited = withEdits(text, [
    ...commentEdits(
      chosen.flatMap((each) => ("on" in each ? [] : each)),
      outline,
    ),
    ...annotationEdits(
      chosen.flatMap((each) => ("on" in each ? each : [])),
      outline,
    ),
  ]);
  return text === source ? edited : edited.replaceAll("\n", "\r\n");
}

function isThere(suppression: Suppression, outline: Outline): boolean {
  if ("on" in suppression) return present(suppression.on, suppression.annotation, outline).ids.includes(suppression.id);
  const { first, above, beside } = suppression;
  return Boolean(
    beside ? outline.lines[first - 1]?.includes(beside) : above && outline.lines[first - 2]?.includes(above),
  );
}

/** A declaration's annotation of that name, however it is qualified, and its values. */
function present({ annotations }: Declaration, annotation: string, { text }: Outline) {
  const named = new RegExp(String.raw`^@(?:[\w.:]+[.:])?${annotation.replace(/.*[.:]/, "")}\(`);
  const span = annotations.find(({ start, end }) => named.test(text.slice(start, end)));
  const written = span ? text.slice(span.start, span.end) : "";
  return { span, ids: Array.from(written.matchAll(/"([^"]*)"/g), ([, id = ""]) => id) };
}

function annotationEdits(all: Annotation[], outline: Outline): Edit[] {
  const { text, isKotlin, topType } = outline;
  const indent = /^[ \t]+(?=[^\s*])/m.exec(text)?.[0] ?? "    ";
  // A tool may object to a suppression that a wider one makes needless.
  const isCovered = (on: Declaration, annotation: string, id: string) =>
    all.some(
      (wider) =>
        !wider.isNeedless &&
        wider.id === id &&
        wider.annotation === annotation &&
        wider.on.start < on.start &&
        on.end <= wider.on.end,
    );
  const keyOf = ({ on, annotation }: Pick<Annotation, "on" | "annotation">) => `${on.start} ${annotation}`;
  const names = [...new Set(all.map(({ annotation }) => annotation))];
  const places = [...outline.declarations.flatMap((on) => names.map((annotation) => ({ on, annotation }))), ...all];

  const edits = [...new Map(places.map((place) => [keyOf(place), place]))].flatMap(([key, { on, annotation }]) => {
    const { span, ids: old } = present(on, annotation, outline);
    const here = all.filter((each) => keyOf(each) === key);
    const ids = [...new Set([...old, ...here.map(({ id }) => id)])].filter(
      (id) => !isCovered(on, annotation, id) && !here.some((each) => each.isNeedless && each.id === id),
    );
    if (ids.join() === old.join()) return [];
    const margin = on.kind === "file" ? "" : marginOf(outline.lines[on.first - 1]);
    if (span && ids.length === 0)
      return editAt(span.start, "", span.end - span.start + (/^\s*/.exec(text.slice(span.end))?.[0].length ?? 0));

    const values = ids.map((id) => `"${id}"`);
    const [open, close] = isKotlin || ids.length === 1 ? ["(", ")"] : ["({", "})"];
    const short = `@${annotation}${open}${values.join(", ")}${close}`;
    const rest = span ? text.slice(span.end, text.indexOf("\n", span.end)) : "";
    const lines = values.map((value) => `\n${margin}${indent}${value}`).join(",") + (isKotlin ? "," : "");
    const written = (margin + short + rest).length > WIDTH ? `@${annotation}${open}${lines}\n${margin}${close}` : short;
    if (span) return { ...span, text: written };
    return editAt(on.start, `${written}\n${on.kind === "file" ? "\n" : margin}`);
  });

  const members = all.find((each) => each.members)?.members;
  if (!members || !topType) return edits;
  const lines = members.map((line) => `${indent}${line.replaceAll("\t", indent)}\n`);
  return [...edits, editAt(topType.end - 1, `\n${lines.join("")}`)];
}

function commentEdits(all: Comments[], { lines }: Outline): Edit[] {
  const joined: Comments[] = [];
  for (const each of all.toSorted((a, b) => a.first - b.first)) {
    const same = joined.findLast(({ above, beside }) => above === each.above && beside === each.beside);
    // Pairs with no code between them become one, since they do not nest.
    if (
      same &&
      (each.below
        ? lines
            .slice(same.last, each.first - 1)
            .join("")
            .trim() === ""
        : each.first === same.first)
    )
      same.last = Math.max(same.last, each.last);
    else joined.push({ ...each });
  }
  const endOf = (line: number) => lines.slice(0, line).join("\n").length;
  return joined.flatMap(({ first, last, above, beside, below }) => {
    const next = lines.slice(last).find((line) => line.trim());
    // After a line that opens a block, the comment is inside it.
    const inner = [lines[last - 1], next].map((line) => marginOf(line).replace(/(?<=^(?: {2}|\t)*) $/, ""));
    const after = inner.toSorted((a, b) => b.length - a.length)[0];
    return [
      ...(above ? [editAt(first > 1 ? endOf(first - 1) + 1 : 0, `${marginOf(lines[first - 1])}// ${above}\n`)] : []),
      ...(beside ? [editAt(endOf(first), ` // ${beside}`)] : []),
      ...(below ? [editAt(endOf(last), `\n${after}// ${below}`)] : []),
    ];
  });
}

function marginOf(line = ""): string {
  return /^[ \t]*/.exec(line)?.[0] ?? "";
}
