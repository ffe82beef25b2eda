import { type Analyser, annotations, findingsIn, gravest } from "../analyser.js";

const DIAGNOSTIC =
  /^\[?(?<level>ERROR|WARNING|e|w)[\]:] (?<path>\S.*?\.kt):(?: \()?(?<line>\d+)(?:, |:)(?<column>\d+)\)?:? (?:\[(?<rule>[A-Z_]+)\] )?(?<message>.*)/gm;
const NO_ID = "kotlinc";
/** The compiler prints an id only if the build tells it to. These are the warnings that a scaffold can get. */
const WARNINGS: Record<string, RegExp> = {
  UNCHECKED_CAST: /^unchecked cast/i,
  DEPRECATION: /is deprecated/,
  OVERRIDE_DEPRECATION: /overrides a deprecated member/,
  UNUSED_PARAMETER: /^parameter .* is never used/i,
  UNUSED_VARIABLE: /^variable .*is (never used|unused)/i,
  UNUSED_ANONYMOUS_PARAMETER: /^parameter .*(renamed to _|is unused)/i,
  UNUSED_EXPRESSION: /expression is unused/i,
  REDUNDANT_VISIBILITY_MODIFIER: /^redundant visibility modifier/i,
  RETURN_VALUE_NOT_USED: /^unused return value/i,
  PLATFORM_CLASS_MAPPED_TO_KOTLIN: /^this class (shouldn't be used|is not recommended for use) in Kotlin/i,
  OPT_IN_USAGE: /^this declaration needs opt-in/i,
};

export const kotlinc: Analyser = {
  runs: /^kotlin:|^compile\w*Kotlin\w*$/,
  compiles: true,
  read: (output, sources) =>
    gravest(findingsIn(output, DIAGNOSTIC, sources)).map((finding) => {
      const known = Object.keys(WARNINGS).find((id) => WARNINGS[id]?.test(finding.message));
      // Kotlin lets an error be suppressed too, and then compiles it to anything.
      return { ...finding, rule: (finding.level.startsWith("w") && (finding.rule || known)) || NO_ID };
    }),
  suppressions: (finding, outline) => (finding.rule === NO_ID ? [] : annotations(finding, finding.rule, outline)),
};
