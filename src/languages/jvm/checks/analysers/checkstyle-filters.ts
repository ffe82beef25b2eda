// Checkstyle honours a suppression only through a filter in its configuration, and in the format that this sets.
import { orNothing } from "../../../../model/errors.js";
import type { Build } from "../../build.js";
import { descendants, type Element, elements, rootElement } from "../../xml.js";
import { annotations, type Comments, type Finding, type Suppression } from "../analyser.js";
import type { Outline } from "../outline.js";
import { Sources } from "../sources.js";

type Settings = Partial<Record<string, string>>;

interface Module {
  name: string;
  settings: Settings;
  /** Such a filter sees only the checks that are there too. */
  isInTreeWalker: boolean;
}

/** What to try where the configuration cannot be read. */
const USUAL_FILTERS = ["SuppressWarningsFilter", "SuppressionCommentFilter"];
/** One part of a regular expression: a group, an escape, a class or a character, and how often it comes. */
const ATOM = /(\((?:\\.|\[(?:\\.|[^\]])*\]|[^()]|\([^()]*\))*\)|\\.|\[(?:\\.|[^\]])*\]|.)([*+?]|\{[\d,]+\})?\??/g;

export function checkstyleSuppressions(finding: Finding, outline: Outline, build: Build): Suppression[] {
  const modules = modulesOf(build);
  const { rule, line } = finding;
  const check = modules.find(({ settings }) => settings.id === rule) ?? modules.find(({ name }) => name === rule);
  const names = { check: check?.name ?? rule, id: check?.settings.id ?? rule };
  const filters = (name: RegExp) =>
    modules
      .filter((each) => name.test(each.name) && (!each.isInTreeWalker || check?.isInTreeWalker !== false))
      .map(({ settings }) => settings);

  const aliases = filters(/^SuppressWarningsFilter$/).length > 0 && modules.map(({ settings }) => settings.aliasList);
  const alias = aliases && new RegExp(String.raw`\b${names.check}(?:Check)?=([\w-]+)`).exec(aliases.join())?.[1];
  const annotated = aliases ? annotations(finding, `checkstyle:${alias || names.check}`, outline) : [];

  const lines = outline.whole(line);
  const pairs = filters(/^Suppress(ionComment|WithPlainTextComment)Filter$/).flatMap((settings): Comments | [] => {
    const above = commentFor(settings.offCommentFormat ?? "CHECKSTYLE:OFF", settings, names, 0);
    const below = commentFor(settings.onCommentFormat ?? "CHECKSTYLE:ON", settings, names, 0);
    return above && below ? { ...lines, above, below } : [];
  });
  const nearby = filters(/^SuppressWithNearby(Comment|Text)Filter$/).flatMap((settings): Comments | [] => {
    const format = settings.commentFormat ?? settings.nearbyTextPattern ?? "SUPPRESS CHECKSTYLE";
    const reach = settings.influenceFormat ?? settings.lineRange ?? "0";
    const distance = line - lines.first + 1;
    const text = commentFor(format, settings, names, distance);
    if (!text) return [];
    if (reach.startsWith("$") || Number(reach) >= distance) return { first: lines.first, last: line, above: text };
    return outline.isOpen(line) ? { first: line, last: line, beside: text } : [];
  });
  // A comment is narrower than an annotation on a whole type.
  const [own, wider] = annotated[0]?.on.kind === "type" ? [[], annotated] : [annotated.slice(0, 1), annotated.slice(1)];
  return [...own, ...nearby, ...pairs, ...wider];
}

function modulesOf({ tool, root, checkstyle }: Build): Module[] {
  // Maven's plugin has just copied the rules that it ran, from wherever they are.
  const copy = tool === "Maven" ? new Sources(root, []).text("target/checkstyle-checker.xml") : "";
  const config = rootElement(copy, "module") ?? checkstyle;
  if (typeof config !== "object") return USUAL_FILTERS.map((name) => ({ name, settings: {}, isInTreeWalker: false }));
  const all = descendants([config], "module");
  const nameOf = (module: Element) => module.attributes.name?.replace(/^.*\.|Check$/g, "") ?? "";
  const walked = all.filter((module) => nameOf(module) === "TreeWalker").flatMap((each) => elements(each, "module"));
  return all.map((module) => ({
    name: nameOf(module),
    isInTreeWalker: walked.includes(module),
    settings: Object.fromEntries(elements(module, "property").map(({ attributes: { name, value } }) => [name, value])),
  }));
}

/** A comment that matches a filter's format, and that makes it suppress this check. */
function commentFor(format: string, settings: Settings, names: { check: string; id: string }, distance: number) {
  const checks = settings.checkFormat ?? settings.checkPattern ?? ".*";
  const uses: [string | undefined, string][] = [
    [checks, names.check],
    [settings.idFormat ?? settings.idPattern, names.id],
    [settings.influenceFormat ?? settings.lineRange, String(distance)],
  ];
  if (!checks.includes("$") && !orNothing(() => new RegExp(checks).test(`${names.check}Check`))) return undefined;
  const source = format.replace(/\(\?[a-z]+\)/g, "");

  let count = 0;
  const sample = source.replace(ATOM, (_, atom: string, times = "") => {
    const number = /^\((?!\?)/.test(atom) ? ++count : 0;
    const value = number > 0 ? uses.find(([setting]) => setting?.includes(`$${number}`))?.[1] : undefined;
    return value ?? sampleOf(atom, times);
  });
  const bare = sample.replace(/^\s*(\/\/|\/\*)|\*\/$/g, "").trim();
  const matches = (text: string) => orNothing(() => [`// ${text}`, text].some((each) => new RegExp(source).test(each)));
  // It names the check for the reader, even where the filter does not ask.
  const isNamed = bare.includes(names.check) || bare.includes(names.id);
  return [...(isNamed ? [] : [`${bare} ${names.check}`]), bare].find(matches);
}

/** A short text that one part of a regular expression matches. */
function sampleOf(atom: string, times: string): string {
  if (atom === "\\s" || atom === " ") return " ";
  if (/^([*?]|\{0)/.test(times) || /^([$^]|\\b)$/.test(atom)) return "";
  if (/^(\\\W|[^.])$/.test(atom)) return atom.slice(-1);
  if (atom === "." && !times) return ":";
  const firstChoice = atom.replace(/^\((\?:)?|^\[|\|.*|[)\]]$|\\/g, "");
  const fits = (text: string) => orNothing(() => new RegExp(`^${atom}${times}$`).test(text));
  // Free text is a reason.
  return ["generated", firstChoice, "1", " ", firstChoice.charAt(0)].find(fits) ?? "";
}
