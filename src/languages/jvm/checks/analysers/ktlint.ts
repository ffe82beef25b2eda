import { type Analyser, annotations, findingsIn } from "../analyser.js";

const PLACE = String.raw`^(?:\[\w+\] |> )?\s*(?<path>\S.*?\.kt):(?<line>\d+):(?<column>\d+):? `;
const FORMATS = [
  String.raw`(?<message>.*) \((?<rule>(?:[\w-]+:)?[a-z][a-z\d-]+)\)$`,
  // Kotlinter's
  String.raw`Lint error > \[(?<rule>[\w:-]+)\] (?<message>.*)`,
].map((rest) => new RegExp(PLACE + rest, "gm"));

export const ktlint: Analyser = {
  runs: /^ktlint:check$|^ktlint\w*Check$|^lintKotlin/,
  maven: {
    artifact: "ktlint-maven-plugin",
    goal: "ktlint:check",
    lenient: "-Dktlint.failOnViolation=false",
    skip: "-Dktlint.skip",
  },
  mavenFlags: "-Dktlint.verbose",
  read: (output, sources) =>
    FORMATS.flatMap((format) => findingsIn(output, format, sources)).map((finding) => ({
      ...finding,
      rule: `ktlint:${finding.rule}`,
    })),
  suppressions: (finding, outline) => [
    ...annotations(finding, finding.rule, outline),
    { on: outline.file, annotation: "file:Suppress", id: finding.rule },
  ],
};
