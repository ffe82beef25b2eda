import { type Analyser, annotations, findingsIn } from "../analyser.js";

const PLACE = String.raw`(?<path>\S.*?\.kt):(?<line>\d+):(?<column>\d+)`;
const FORMATS = [
  String.raw`^(?:\[\w+\] |[ew]: )?\s*${PLACE}:? (?<message>.*) \[(?<rule>[A-Z]\w+)\]$`,
  // The report that groups them by rule set
  String.raw`^\s+(?<rule>[A-Z]\w+) - (?:\d+/\d+ - )?\[(?<message>.*)\] at ${PLACE}`,
].map((format) => new RegExp(format, "gm"));

export const detekt: Analyser = {
  runs: /^detekt(:(check|ctr)|[A-Z]|$)/,
  maven: {
    artifact: "detekt-maven-plugin",
    goal: "detekt:check",
    lenient: "-Ddetekt.failBuildOnMaxIssuesReached=false",
    skip: "-Ddetekt.skip",
  },
  read: (output, sources) => FORMATS.flatMap((format) => findingsIn(output, format, sources)),
  suppressions: (finding, outline) => [
    ...annotations(finding, finding.rule, outline),
    { on: outline.file, annotation: "file:Suppress", id: finding.rule },
  ],
};
