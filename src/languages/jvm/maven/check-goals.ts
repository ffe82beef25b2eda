import { ANALYSERS } from "../checks/analysers/index.js";
import { type Element, elements, textOf } from "../xml.js";
import type { EffectivePom } from "./pom.js";

/** From the one that compiles the tests. */
const PHASES = [
  ...["test-compile", "process-test-classes", "test", "prepare-package", "package"],
  ...["pre-integration-test", "integration-test", "post-integration-test", "verify"],
];
const JACOCO = "jacoco-maven-plugin";
/** A check must never take the build this far. */
const PUBLISHING = /^(install|deploy)$/;
/** Plugins that sign, or build or start something outside the build, once there is a package. */
const HAS_EFFECTS = /gpg|sign|docker|jib|cargo|jetty|tomcat|wildfly|liberty|kubernetes|helm/;
/** Plugins that judge no source file, or do so by the time that the tests are compiled. Any other may be a check. */
const PLAIN =
  /^(maven-(compiler|resources|clean|surefire|failsafe|jar|war|ear|source|shade|assembly|install|deploy|site|release|toolchains)-plugin|(kotlin|spring-boot|quarkus|build-helper|jacoco|flatten|versions|git-commit-id|nexus-staging|central-publishing|native)-maven-plugin)$/;

interface Execution {
  artifact: string;
  phase: string;
  /** As they are named on a command line. */
  goals: string[];
}

/**
 * The goals and flags that run the build's checks with their own configuration, and as little else as can be.
 * `coverage` are the goals that hold the whole suite to a threshold.
 */
export function checkGoals(
  pom: EffectivePom,
  mayHideChecks: boolean,
): { goals: string[]; flags: string[]; coverage: string[] } {
  // Whether such a profile is on is for Maven to say.
  const mayBeOn = pom
    .all("profiles", "profile")
    .filter((profile) => elements(profile, "activation").length > 0)
    .flatMap((profile) => elements(profile, "build", "plugins", "plugin"));
  const declared = pom.all("build", "plugins", "plugin").filter((plugin) => pom.uses(artifactOf(plugin)));
  const all = [...declared, ...mayBeOn].flatMap((plugin) => executionsOf(plugin, pom));
  const checks = all.filter(({ artifact }) => !PLAIN.test(artifact) && !HAS_EFFECTS.test(artifact));

  const hasEffects = all.some(
    ({ artifact, phase, goals }) =>
      phase === "pre-integration-test" ||
      goals.some((goal) => goal.includes(":start@")) ||
      (HAS_EFFECTS.test(artifact) && PHASES.indexOf(phase) > 0),
  );
  const isInReach = (phase: string) => PHASES.indexOf(phase) <= PHASES.indexOf(hasEffects ? "test" : "verify");
  const phases = [...checks.map(({ phase }) => phase), ...(mayHideChecks ? ["verify"] : [])];
  const phase = PHASES.findLast((each) => phases.includes(each) && isInReach(each)) ?? "test-compile";

  const named = checks
    .filter(({ artifact, phase }) => pom.uses(artifact) && (PUBLISHING.test(phase) || !isInReach(phase)))
    .flatMap(({ goals }) => goals.filter((goal) => /:[\w-]*(check|verify|validate|enforce)[\w-]*@/i.test(goal)));
  // An analyser that is declared, and bound to nothing, is run by hand.
  const unbound = ANALYSERS.flatMap(({ maven }) =>
    maven && pom.uses(maven.artifact) && !all.some(({ artifact }) => artifact === maven.artifact) ? maven.goal : [],
  );
  const skipsTests = PHASES.indexOf(phase) >= PHASES.indexOf("test");
  const jacoco = all.filter(({ artifact, phase }) => artifact === JACOCO && phase !== "none");
  const coverage = jacoco.flatMap(({ goals }) => goals.filter((goal) => goal.includes(":check@")));
  const flags = [
    "-DskipTests",
    ...(pom.uses("maven-failsafe-plugin") ? ["-DskipITs"] : []),
    // It would judge the new classes by what some earlier run of the tests covered.
    ...(pom.uses(JACOCO) || jacoco.length > 0 ? ["-Djacoco.skip"] : []),
  ];
  return {
    goals: [...new Set([phase, ...named, ...unbound])],
    flags: skipsTests ? flags : [],
    coverage: [...new Set(coverage)],
  };
}

function artifactOf(plugin: Element): string {
  return textOf(plugin, "artifactId") ?? "";
}

/** Those of one id are one, and the nearest that names a phase decides it. */
function executionsOf(plugin: Element, pom: EffectivePom): Execution[] {
  const artifact = artifactOf(plugin);
  const entries = [...pom.plugin(artifact), plugin];
  const written = entries.flatMap((entry) => elements(entry, "executions", "execution"));
  const idOf = (execution: Element) => textOf(execution, "id") ?? "default";
  const group = pom.expand(entries.map((entry) => textOf(entry, "groupId")).find(Boolean));
  const known = ANALYSERS.find(({ maven }) => maven?.artifact === artifact)?.maven?.goal.replace(/:.*/, "");
  const prefix = known ?? `${group ?? "org.apache.maven.plugins"}:${artifact}`;
  return [...new Set(written.map(idOf))].map((id) => {
    const parts = written.filter((each) => idOf(each) === id);
    const phase = parts.map((part) => textOf(part, "phase")).find((each) => each !== undefined);
    const goals = parts.flatMap((part) => elements(part, "goals", "goal")).map((goal) => textOf(goal));
    return {
      artifact,
      // Only the plugin knows a goal's own phase.
      phase: phase === "" ? "none" : (pom.expand(phase) ?? "verify"),
      goals: goals.map((goal) => `${prefix}:${goal}@${id}`).filter((goal) => /^[\w.:@-]+$/.test(goal)),
    };
  });
}
