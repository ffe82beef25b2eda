import { descendants, type Element, elements, rootElement, textOf } from "../../xml.js";
import { type Analyser, annotations } from "../analyser.js";
import type { Sources } from "../sources.js";

/** What is below the build's `failurePriority` is a "PMD Warning". */
const FAILURE = /PMD Failure: (.+?):(\d+) Rule:(\S+) Priority:\d+ (.*)/g;
const REPORT = /For more details see: ?(.*\.xml)/;

export const pmd: Analyser = {
  runs: /^pmd:(aggregate-pmd-)?check$|^pmd[A-Z]/,
  maven: {
    artifact: "maven-pmd-plugin",
    goal: "pmd:check",
    lenient: "-Dpmd.maxAllowedViolations=1000000",
    skip: "-Dpmd.skip",
  },
  mavenFlags: "-Dpmd.verbose",
  read(output, sources) {
    const failures = Array.from(output.matchAll(FAILURE));
    if (failures.length === 0) return violationsIn(sources.reports(output, "pmd"), sources);

    // Maven prints a nested class without its file, which is in the report that it has just judged.
    const report = rootElement(sources.text(REPORT.exec(output)?.[1] ?? "target/pmd.xml"), "pmd");
    const written = violationsIn(report ? [report] : [], sources);
    return failures.map(([, place = "", line, rule, said = ""]) => {
      const found = { line: Number(line), rule: `PMD.${rule}`, message: said.replace(/\.+$/, "") };
      const at = written.findIndex(
        (each) => each.line === found.line && each.rule === found.rule && place.endsWith(each.type),
      );
      const [{ path, column } = { path: sources.ofClass(place), column: undefined }] =
        at < 0 ? [] : written.splice(at, 1);
      return { ...found, path, column };
    });
  },
  suppressions(finding, outline) {
    const { line, rule } = finding;
    const { topType, annotation } = outline;
    const needless = /^Unnecessary suppression "(.+?)"/.exec(finding.message)?.[1];
    if (needless) return annotations(finding, needless, outline).map((each) => ({ ...each, isNeedless: true }));

    const around = annotations(finding, rule, outline);
    // The type's annotation also holds for what is said of the file and of its comments, but not for an import.
    const isOfFile = around.length === 0 && !outline.lines[line - 1]?.startsWith("import ");
    const marker = { first: line, last: line, beside: `NOPMD ${rule.slice("PMD.".length)}` };
    return [
      ...(isOfFile && topType ? [{ on: topType, annotation, id: rule }] : around),
      ...(outline.isOpen(line) ? [marker] : []),
    ];
  },
};

function violationsIn(reports: Element[], sources: Sources) {
  return descendants(reports, "file").flatMap((file) =>
    elements(file, "violation").map((violation) => ({
      path: sources.locate(file.attributes.name ?? ""),
      line: Number(violation.attributes.beginline),
      column: Number(violation.attributes.begincolumn),
      type: violation.attributes.class ?? "",
      rule: `PMD.${violation.attributes.rule}`,
      message: textOf(violation) ?? "",
    })),
  );
}
