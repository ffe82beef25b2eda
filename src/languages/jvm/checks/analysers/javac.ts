import { type Analyser, annotations, findingsIn, gravest } from "../analyser.js";

const SAID = String.raw`(?:\[(?<rule>[\w.-]+)\] )?(?<message>.*)`;
const MAVEN = new RegExp(
  String.raw`^\[(?<level>ERROR|WARNING)\] (?<path>\S.*?\.java):\[(?<line>\d+)(?:,(?<column>-?\d+))?\] (?:(?:error|warning): )?${SAID}`,
  "gm",
);
const PLAIN = new RegExp(String.raw`^\s*(?<path>\S.*?\.java):(?<line>\d+): (?<level>error|warning): ${SAID}`, "gm");
/** What has no id is an error of the language, which nothing suppresses. */
const NO_ID = "javac";

/** The compiler, with Error Prone and its plugins, which speak through it. */
export const javac: Analyser = {
  runs: /^compiler:|^compile\w*Java(WithJavac)?$/,
  compiles: true,
  // Through javax.tools, a warning comes without its id.
  mavenFlags: "-Dmaven.compiler.forceJavacCompilerUse",
  read(output, sources) {
    const all = [MAVEN, PLAIN]
      .flatMap((pattern) => findingsIn(output, pattern, sources))
      .filter(({ message }) => !message.includes("-Werror"))
      .map((finding) => ({ ...finding, rule: finding.rule || NO_ID }));
    return output.includes("-Werror specified") ? all : gravest(all);
  },
  suppressions: (finding, outline) => (finding.rule === NO_ID ? [] : annotations(finding, finding.rule, outline)),
};
