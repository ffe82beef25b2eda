import { basename, dirname, extname } from "node:path";
import type { Disk } from "../../../model/disk.js";
import { isInside, shownPath } from "../../../project/paths.js";
import { shellWord } from "../../../text/shell.js";
import { type Commands, type Formatter, JUDGES_ALL } from "../build.js";
import { simpleName } from "../imports.js";
import { wrapperCommand } from "../wrapper.js";
import { descendants, textOf } from "../xml.js";
import { checkGoals } from "./check-goals.js";
import { type EffectivePom, modulesOf } from "./pom.js";

/** The folder of the outermost pom that builds the module. */
export function reactorOf(pom: EffectivePom, disk: Disk): string {
  let top = pom.root;
  for (const folder of new Set([...pom.poms.map(({ folder }) => folder), ...disk.upFrom(pom.root)]))
    if (modulesOf(folder, disk).includes(top)) top = folder;
  return top;
}

/** Modules of one build share a group or a version. Taking a library for one only makes the command longer. */
function needsSiblings(pom: EffectivePom): boolean {
  const [group, version] = ["groupId", "version"].map((tag) => pom.expand(pom.inherited(tag)));
  return descendants([...pom.all("dependencies"), ...pom.all("build")], "dependency").some((dependency) => {
    const [theirGroup, , theirVersion] = pom.coordinates(dependency).split(":");
    return (
      theirVersion === version ||
      `${theirGroup}.`.startsWith(`${group}.`) ||
      /\$\{(project\.|revision)/.test(textOf(dependency, "version") ?? "")
    );
  });
}

/** A regular expression for the files' absolute paths, on any platform, and without a comma. */
function pathPattern(root: string, paths: readonly string[]): string {
  const loose = (text: string) => text.replace(/\W/gu, ".");
  const kindOf = (path: string) => `${dirname(path)}${extname(path)}`;
  const onePerKind = new Map(paths.map((path) => [kindOf(path), path]));
  return Array.from(onePerKind, ([kind, sample]) => {
    const names = paths.filter((path) => kindOf(path) === kind).map((path) => loose(basename(path, extname(path))));
    const choice = names.length > 1 ? `(${names.join("|")})` : names[0];
    return `.*${loose(shownPath(root, dirname(sample)))}.${choice}${extname(sample)}`;
  }).join("|");
}

/** `roots` are the source folders, and `language` is Spotless's name for what they hold. */
export function mavenCommands(
  pom: EffectivePom,
  roots: string[],
  language: string,
  mayHideChecks: boolean,
  disk: Disk,
): Commands {
  const { root } = pom;
  const top = reactorOf(pom, disk);
  const withSiblings = top !== root && needsSiblings(pom);
  const hasWrapperAtTop = wrapperCommand("mvnw", root, disk)?.includes("../") && wrapperCommand("mvnw", top, disk);
  const folder = withSiblings || hasWrapperAtTop ? top : root;
  const maven = (goal: string, ...rest: (string | false)[]) =>
    [
      wrapperCommand("mvnw", folder, disk) ?? "mvn",
      goal,
      folder !== root && `-pl ${shellWord(shownPath(folder, root))}`,
      ...rest,
    ]
      .filter(Boolean)
      .join(" ");

  const formatter = (goal: string, property: string, value: (paths: readonly string[]) => string): Formatter => ({
    id: goal,
    command: (paths) => maven(goal, `-D${property}=${shellWord(value(paths))}`),
  });
  const pattern = (paths: readonly string[]) => pathPattern(root, paths);
  const inRoot = (path: string) => shownPath(roots.findLast((each) => isInside(each, path)) ?? root, path);
  const formatters = [
    pom.uses("spotless-maven-plugin") &&
      pom.settings("spotless-maven-plugin", language).length > 0 &&
      formatter("spotless:apply", "spotlessFiles", pattern),
    language === "kotlin" && pom.uses("ktlint-maven-plugin") && { id: "ktlint", command: () => maven("ktlint:format") },
    language === "java" &&
      pom.uses("spring-javaformat-maven-plugin") &&
      formatter("spring-javaformat:apply", "spring-javaformat.includes", (paths) => paths.map(inRoot).join(",")),
    language === "java" && pom.uses("fmt-maven-plugin") && formatter("fmt:format", "filesPathPattern", pattern),
  ];
  const checks = checkGoals(pom, mayHideChecks);
  const runsAll =
    checks.coverage.length > 0 ||
    pom.all("dependencies", "dependency").some((each) => JUDGES_ALL.test(pom.coordinates(each)));
  return {
    folder,
    hasThreshold: checks.coverage.length > 0,
    test: (classes) =>
      runsAll
        ? maven(["test", ...checks.coverage].join(" "), withSiblings && "-am")
        : maven(
            "test",
            withSiblings && "-am",
            `-Dtest=${shellWord([...new Set(classes.map(simpleName))].join(","))}`,
            withSiblings && "-Dsurefire.failIfNoSpecifiedTests=false",
          ),
    check: maven(checks.goals.join(" "), withSiblings && "-am", ...checks.flags),
    formatters: formatters.filter((each) => each !== false),
  };
}
