import { ANALYSERS } from "./analysers/index.js";
import type { Log, Part } from "./log.js";

const HEADING = /^(?=.*\[INFO\] --- \S+:\S+:\S+ )/m;
const GOAL = /\[INFO\] --- (\S+?):\S+:(\S+) .*@ (\S+) ---/;
const FAILURE =
  /\[ERROR\] Failed to execute goal \S+?:(\S+?):\S+:(\S+) \(.*?\) on project (\S+): (.*?)(?: -> \[Help \d\])?$/m;
/** The plugins whose switch is not `<prefix>.skip`. */
const SWITCHES: Record<string, string> = {
  spotless: "spotless.check.skip",
  javadoc: "maven.javadoc.skip",
  "apache-rat": "rat.skip",
  "animal-sniffer": "animal.sniffer.skip",
  dependency: "mdep.analyze.skip",
};

/** Maven 3.9 prints a plugin's prefix, and older ones its artifact. */
function nameOf(plugin = "", goal = ""): string {
  return `${plugin.replace(/^maven-|(-maven)?-plugin$/g, "")}:${goal}`;
}

/** Maven stops at the first goal that fails, so that is the last one that it printed. */
export const mavenLog: Log = {
  flags: ["-B -T1", ...ANALYSERS.flatMap(({ mavenFlags }) => mavenFlags ?? [])].join(" "),
  parts(text, { passes, isBaseline }, { artifact }) {
    const parts = text.split(HEADING).map((output): Part => {
      const [, plugin, goal, module, failure] = FAILURE.exec(output) ?? GOAL.exec(output) ?? [];
      return {
        name: nameOf(plugin, goal),
        output,
        failure,
        otherModule: artifact && module !== artifact ? module : undefined,
      };
    });
    const isLenient = ({ name }: Part) =>
      ANALYSERS.some(({ runs, maven }) => maven && runs.test(name) && (isBaseline || passes.includes(maven.lenient)));
    return parts.filter((part) => part.failure !== undefined || isLenient(part));
  },
  passes({ name, otherModule }) {
    const { maven, compiles } = ANALYSERS.find(({ runs }) => runs.test(name)) ?? {};
    if (compiles) return [];
    const prefix = name.replace(/:.*/, "");
    const skip = maven?.skip ?? `-D${SWITCHES[prefix] ?? `${prefix.replace(/[^\w.-]/g, "")}.skip`}`;
    // Skipping what failed in another module would leave ours unseen.
    return [
      ...(maven ? [{ flag: maven.lenient, hides: false }] : []),
      ...(otherModule ? [] : [{ flag: skip, hides: true }]),
    ];
  },
};
