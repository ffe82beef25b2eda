import { basename, join, resolve } from "node:path";
import type { Disk } from "../../../model/disk.js";
import {
  type Build,
  type CheckstyleConfig,
  checkstyleConfig,
  releaseNumber,
  type Scope,
  type SourceKind,
} from "../build.js";
import { JUPITER, mayBringJUnit } from "../junit.js";
import { classGlobs } from "../test-names.js";
import { descendants, type Element, elements, textOf } from "../xml.js";
import { mavenCommands, reactorOf } from "./commands.js";
import { EffectivePom, isMaven4, modulesOf } from "./pom.js";

const COMPILER = "maven-compiler-plugin";
const SUREFIRE = "maven-surefire-plugin";
const SPOTBUGS = "spotbugs-maven-plugin";
const PMD = "maven-pmd-plugin";
const CHECKSTYLE = "maven-checkstyle-plugin";
/** Parents that are known to add no dependency and no check. */
const PLAIN_PARENT = /:(spring-boot-starter-parent|oss-parent):|^org\.apache:apache:/;

export function readMaven(root: string, kind: SourceKind, disk: Disk): Build {
  const pom = EffectivePom.ofModule(root, disk);
  const setting = (tag: string) => pom.settings(COMPILER, tag).map((each) => textOf(each));
  /** Maven 4's list of source folders. */
  const sources = (scope: string) =>
    pom
      .all("build", "sources", "source")
      .filter(
        (each) => (textOf(each, "scope") ?? "main") === scope && (textOf(each, "lang") ?? "java") === kind.folder,
      );
  const folder = (tag: string, scope: string) => {
    const path = pom.expand(textOf(sources(scope)[0], "directory") ?? textOf(pom.all("build", tag)[0]));
    return resolve(root, path?.replaceAll("\\", "/") ?? join("src", scope, kind.folder));
  };
  const [sourceRoot, testRoot] = [folder("sourceDirectory", "main"), folder("testSourceDirectory", "test")];

  const declared = pom.all("dependencies", "dependency");
  const inScope = (scope: RegExp) =>
    declared.filter((each) => scope.test(textOf(each, "scope") ?? "compile")).map((each) => pom.coordinates(each));
  const boms = pom
    .all("dependencyManagement", "dependencies", "dependency")
    .filter((entry) =>
      /^(junit-bom|spring-framework-bom|spring-boot-dependencies)$/.test(textOf(entry, "artifactId") ?? ""),
    );
  const inProfiles = descendants(pom.all("profiles"), "dependency").map((each) => pom.coordinates(each));
  const releases = [
    textOf(sources("main")[0], "targetVersion"),
    ...["release", "source"].flatMap((tag) => [...setting(tag), pom.property(`maven.compiler.${tag}`)]),
    pom.property("java.version"),
  ];
  const unreadParent = PLAIN_PARENT.test(pom.missingParent ?? "") ? undefined : pom.missingParent;
  const jupiter = `<dependency><groupId>org.junit.jupiter</groupId><artifactId>junit-jupiter</artifactId><version>${JUPITER}</version><scope>test</scope></dependency>`;

  return {
    tool: "Maven",
    root,
    sourceRoot,
    testRoot,
    release: releases.map((release) => releaseNumber(pom.expand(release))).find(Boolean),
    group: pom.expand(pom.inherited("groupId")),
    artifact: pom.expand(textOf(pom.own, "artifactId")),
    encoding: [...setting("encoding"), pom.property("project.build.sourceEncoding")]
      .map((name) => pom.expand(name))
      .find(Boolean),
    dependencies: [...declared, ...boms, ...pom.all("parent")].map((each) => pom.coordinates(each)).join("\n"),
    mainDependencies: inScope(/compile|provided|system/).join("\n"),
    plugins: pom
      .all("build", "plugins", "plugin")
      .map((each) => pom.coordinates(each))
      .join("\n"),
    mayHideJUnit: unreadParent !== undefined || mayBringJUnit(inScope(/test/), [...inScope(/./), ...inProfiles]),
    jupiterObstacle: surefireObstacle(pom, disk),
    runs: undefined,
    testNgObstacle: suiteObstacle(pom),
    testPatterns: classGlobs(surefireList(pom, "include"), surefireList(pom, "exclude")),
    addJUnit:
      elements(pom.own, "dependencies").length > 0
        ? `the dependencies in pom.xml: ${jupiter}`
        : `pom.xml: <dependencies>${jupiter}</dependencies>`,
    hasErrorProne: descendants([...pom.all("build"), ...pom.all("profiles")], "artifactId").some(
      (each) => textOf(each) === "error_prone_core",
    ),
    spotBugs: scopeOf(pom, SPOTBUGS, "includeTests", "spotbugs.includeTests"),
    spotBugsVersion: pom.expand(
      analyserEntries(pom, SPOTBUGS)
        .map((entry) => textOf(entry, "version"))
        .find(Boolean),
    ),
    pmd: runsGoal(pom, PMD, /^(aggregate-)?(pmd|check)/) ? scopeOf(pom, PMD, "includeTests") : undefined,
    cpd: runsGoal(pom, PMD, /cpd/) ? scopeOf(pom, PMD, "includeTests") : undefined,
    cpdTokens:
      Number(pom.expand(textOf(pom.settings(PMD, "minimumTokens")[0]) ?? pom.property("minimumTokens"))) || undefined,
    hasExplicitApi: descendants(pom.plugin("kotlin-maven-plugin"), "arg").some((each) =>
      /^-Xexplicit-api=[sw]/.test(textOf(each) ?? ""),
    ),
    checkstyle: checkstyleOf(pom, disk),
    checkstyleScope: scopeOf(pom, CHECKSTYLE, "includeTestSourceDirectory"),
    modules: modulesOf(root, disk),
    onlyAggregates: textOf(pom.own, "packaging") === "pom",
    broken: pom.broken,
    unreadParent,
    commands: mavenCommands(pom, [sourceRoot, testRoot], kind.folder, unreadParent !== undefined, disk),
  };
}

/** What an analyser reads, if the build has it. One in a profile counts: that is where CI's checks often are. */
function scopeOf(pom: EffectivePom, artifact: string, setting: string, property = setting): Scope | undefined {
  const entries = analyserEntries(pom, artifact);
  if (entries.length === 0) return undefined;
  const written = textOf(descendants(entries, setting)[0]) ?? pom.property(property);
  return pom.expand(written) === "true" ? "all" : "main";
}

/** A plugin that is bound to no goal is run by hand, with any of them. */
function runsGoal(pom: EffectivePom, artifact: string, goal: RegExp): boolean {
  const goals = descendants(analyserEntries(pom, artifact), "goal");
  return goals.length === 0 || goals.some((each) => goal.test(textOf(each) ?? ""));
}

function analyserEntries(pom: EffectivePom, artifact: string): Element[] {
  const inProfiles = pom
    .all("profiles", "profile", "build", "plugins", "plugin")
    .filter((plugin) => textOf(plugin, "artifactId") === artifact);
  return pom.uses(artifact) || inProfiles.length > 0 ? [...pom.plugin(artifact), ...inProfiles] : [];
}

/** The nearest list that holds for the plain run of the tests. Other executions are for other tests. */
function surefireList(pom: EffectivePom, tag: string): (string | undefined)[] {
  const [list] = pom
    .plugin(SUREFIRE)
    .flatMap((plugin) => [
      ...elements(plugin, "executions", "execution").filter((each) => textOf(each, "id") === "default-test"),
      plugin,
    ])
    .flatMap((holder) => elements(holder, "configuration", `${tag}s`));
  return elements(list, tag).map((entry) => pom.expand(textOf(entry)));
}

/** A suite that names its classes, or a choice of groups, leaves a new test out. */
function suiteObstacle(pom: EffectivePom): string | undefined {
  const [suite] = descendants(pom.settings(SUREFIRE, "suiteXmlFiles"), "suiteXmlFile").map((each) => textOf(each));
  if (suite) return `"mvn test" runs the suite in ${basename(suite)}: see that it takes in the new test.`;
  const groups = pom.expand(textOf(pom.settings(SUREFIRE, "groups")[0]));
  return groups ? `The build runs only the groups ${groups}: put the new test in one.` : undefined;
}

/** Surefire before 2.22 finds no JUnit 5 test, and reports success. Maven before 3.9 takes 2.12 unless told. */
function surefireObstacle(pom: EffectivePom, disk: Disk): Build["jupiterObstacle"] {
  const entries = pom.plugin(SUREFIRE);
  if (descendants(entries, "artifactId").some((each) => /junit-platform/.test(textOf(each) ?? ""))) return undefined;
  const obstacle = (reason: string, isCertain: boolean) => ({
    isCertain,
    note: `JUnit 5 needs Surefire 2.22 or later, and ${reason}, which runs no test: set maven-surefire-plugin's version in pom.xml.`,
  });

  const pinned = entries.map((entry) => textOf(entry, "version")).find(Boolean);
  if (pinned) {
    const version = pom.expand(pinned) ?? "";
    return /^2\.(1?\d|2[01])\b/.test(version) ? obstacle(`this build has ${version}`, true) : undefined;
  }
  if (pom.missingParent !== undefined) {
    const isOldBoot = /:spring-boot-starter-parent:(1\.|2\.0\.)/.test(pom.missingParent);
    return isOldBoot && !pom.property("maven-surefire-plugin.version")
      ? obstacle("this Spring Boot has an older one", true)
      : undefined;
  }
  const wrapper = disk
    .upFrom(pom.root)
    .map((folder) => disk.text(join(folder, ".mvn/wrapper/maven-wrapper.properties")))
    .find(Boolean);
  const maven = /^distributionUrl.*apache-maven-(\d+\.\d+)/m.exec(wrapper ?? "")?.[1];
  if (maven) return /^3\.[0-8]$/.test(maven) ? obstacle(`Maven ${maven} takes 2.12`, true) : undefined;
  return isMaven4(pom.own) ? undefined : obstacle("Maven before 3.9 takes 2.12", false);
}

function checkstyleOf(pom: EffectivePom, disk: Disk): CheckstyleConfig | undefined {
  const [inline] = descendants(pom.settings(CHECKSTYLE, "checkstyleRules"), "module");
  if (inline) return inline;
  const written = textOf(pom.settings(CHECKSTYLE, "configLocation")[0]) ?? pom.property("checkstyle.config.location");
  if (written === undefined) return pom.uses(CHECKSTYLE) && pom.missingParent === undefined ? "sun" : undefined;

  // What an unknown property stands for is nearly always the top of the build.
  const location = pom.expand(written) ?? written.replace(/^.*\}[\\/]?/, "");
  const top = reactorOf(pom, disk);
  const folders = [...pom.poms.map(({ folder }) => folder), top];
  const resources = [pom.root, ...modulesOf(top, disk)].map((folder) => join(folder, "src/main/resources"));
  return checkstyleConfig(location, [...folders, ...resources], disk);
}
