import { descendants, elements, rootElement } from "../../xml.js";
import { type Analyser, findingsIn, gravest } from "../analyser.js";
import { checkstyleSuppressions } from "./checkstyle-filters.js";

/** Maven prints just those that count, by its `violationSeverity` and `violationIgnore`. */
const COUNTED =
  /^\[\w+\] (?<path>\S.*?):\[(?<line>\d+)(?:,(?<column>\d+))?\] \(\w+\) (?<rule>[\w.#-]+): (?<message>.*)/gm;
const AUDIT =
  /\[(?<level>ERROR|WARN)\] (?<path>[^\s[].*?\.(?!kt:)\w+):(?<line>\d+)(?::(?<column>\d+))?: (?<message>.*) \[(?<rule>[\w.-]+)\]$/gm;

export const checkstyle: Analyser = {
  runs: /^checkstyle(:check|[A-Z])/,
  maven: {
    artifact: "maven-checkstyle-plugin",
    goal: "checkstyle:check",
    lenient: "-Dcheckstyle.maxAllowedViolations=1000000",
    skip: "-Dcheckstyle.skip",
  },
  read(output, sources) {
    const printed = [findingsIn(output, COUNTED, sources), gravest(findingsIn(output, AUDIT, sources))];
    const found = printed.find(({ length }) => length > 0);
    if (found || !/(There (is|are)|You have) [1-9]\d* (errors? reported by )?Checkstyle/.test(output))
      return found ?? [];

    // It only counted them, and has just written them down.
    const report = rootElement(sources.text("target/checkstyle-result.xml"), "checkstyle");
    const written = descendants(report ? [report] : [], "file").flatMap((file) =>
      elements(file, "error").map(({ attributes: { line, column, severity, source, message } }) => ({
        path: sources.locate(file.attributes.name ?? ""),
        line: Number(line) || 1,
        column: Number(column) || undefined,
        level: severity ?? "",
        rule: source?.replace(/^.*\.|Check(#.*)?$/g, "") ?? "",
        message: message ?? "",
      })),
    );
    return gravest(written);
  },
  suppressions: checkstyleSuppressions,
};
