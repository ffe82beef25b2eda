import { asPattern } from "../../../../text/wording.js";
import { descendants, elements, textOf } from "../../xml.js";
import type { Analyser, Finding } from "../analyser.js";
import type { Sources } from "../sources.js";

const PLACE = String.raw`(?:At|In) (?<file>[^\s:]+\.(?:java|kt))(?::\[lines? (?<first>\d+)(?:-(?<last>\d+))?\])?`;
/** A bug below the build's `failThreshold` is no error. */
const MAVEN = new RegExp(
  String.raw`^\[ERROR\] (?:\w+: )?(?<message>.*?) \[(?<type>[\w.$]+)(?:, [\w.$]+)*\] .*?${PLACE}.* (?<rule>[A-Z][A-Z0-9_a-z]+)$`,
  "gm",
);
/** SpotBugs's own text has only a pattern's abbreviation, which serves as an id too. */
const PLAIN = new RegExp(String.raw`^[HML] [A-Z] (?<rule>\w+): (?<message>.*?) +${PLACE}`, "gm");

const NAME = "SuppressFBWarnings";
const LIBRARYS = `edu.umd.cs.findbugs.annotations.${NAME}`;
const DECLARATION = [
  "/** SpotBugs knows this by its name, so it needs no library. */",
  `@interface ${NAME} {`,
  "\t/** The patterns to suppress. */",
  "\tString[] value();",
  "}",
];

export const spotBugs: Analyser = {
  runs: /^(spot|find)bugs(:(check|verify)$|[A-Z])/,
  maven: {
    artifact: "spotbugs-maven-plugin",
    goal: "spotbugs:check",
    lenient: "-Dspotbugs.failOnError=false",
    skip: "-Dspotbugs.skip",
  },
  read(output, sources) {
    const reported = descendants(sources.reports(output, "BugCollection"), "BugInstance").map((bug) => {
      const { classname, sourcefile, start, end } = (elements(bug, "SourceLine")[0] ?? bug).attributes;
      const message = textOf(bug, "LongMessage");
      return { type: classname, file: sourcefile, first: start, last: end, rule: bug.attributes.type, message };
    });
    const printed = [MAVEN, PLAIN].flatMap((pattern) =>
      Array.from(output.matchAll(pattern), ({ groups = {} }) => groups),
    );
    return (reported.length > 0 ? reported : printed).map((bug) => findingOf(bug, sources));
  },
  suppressions(finding, outline, { mainDependencies }) {
    const { text, topType, isKotlin } = outline;
    const isImported = text.includes(`import ${LIBRARYS}`);
    const isDeclared = text.includes(`@interface ${NAME}`);
    const hasLibrary = isImported || (!isDeclared && /:(spotbugs|findbugs)-annotations:/.test(mainDependencies));
    if (!hasLibrary && isKotlin) return [];
    if (finding.rule.startsWith("US_USELESS_SUPPRESSION")) {
      const id = /annotation (\w+) on/.exec(finding.message)?.[1] ?? "";
      return outline.around(finding).map((on) => ({ on, annotation: NAME, id, isNeedless: true }));
    }
    const nameOn = (isTop: boolean) =>
      hasLibrary ? (isImported ? NAME : LIBRARYS) : isTop ? `${topType?.name}.${NAME}` : NAME;
    return outline
      .around(finding)
      .filter(({ kind }) => kind !== "local")
      .map((on) => ({
        on,
        annotation: nameOn(on === topType),
        id: finding.rule,
        ...(!hasLibrary && !isDeclared && { members: DECLARATION }),
      }));
  },
};

function findingOf(bug: Record<string, string | null | undefined>, sources: Sources): Finding {
  const [file, message] = [bug.file ?? "", bug.message ?? ""];
  const stem = file.replace(/\.\w+$/, "");
  const type = bug.type ?? new RegExp(String.raw`[\w.]*\b${asPattern(stem)}\b`).exec(message)?.[0] ?? stem;
  const path = sources.ofClass(type, file);
  const found = { path, rule: bug.rule ?? "", message };
  if (bug.first) return { ...found, line: Number(bug.first), lastLine: Number(bug.last ?? bug.first) };

  // A class file has no line for a field or an abstract method, nor for a type without code.
  const member = new RegExp(String.raw`${asPattern(type)}\.(\w+)`).exec(message)?.[1];
  const declares = new RegExp(
    member
      ? String.raw`^[\s\w<>[\],.?@]*[\w>\]] ${member}\b`
      : String.raw`^[\s\w]*\b(class|interface|enum|record|object) ${asPattern(type.replace(/.*[.$]/, ""))}\b`,
  );
  const lines = sources.text(path).split("\n");
  return { ...found, line: lines.findIndex((line) => declares.test(line)) + 1 || 1 };
}
