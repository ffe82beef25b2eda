import { join, resolve } from "node:path";
import type { Disk } from "../../../model/disk.js";
import { type Build, type CheckstyleConfig, checkstyleConfig, releaseNumber, type SourceKind } from "../build.js";
import { JUPITER, mayBringJUnit } from "../junit.js";
import { classGlobs } from "../test-names.js";
import { descendants, elements, textOf } from "../xml.js";
import { mavenCommands, reactorOf } from "./commands.js";
import { EffectivePom, isMaven4, modulesOf } from "./pom.js";

const COMPILER = "maven-compiler-plugin";
const SUREFIRE = "maven-surefire-plugin";
const CHECKSTYLE = "maven-checkstyle-plugin";
/** Parents that are known to add no dependency. */
const PLAIN_PARENT = /:(spring-boot-starter-parent|oss-parent):|^org\.apache:apache:/;

export function readMaven(root: string, kind: SourceKind, disk: Disk): Build {
  const pom = new EffectivePom(root, disk);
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
  const { remoteParent } = pom;
  const jupiter = `<dependency><groupId>org.junit.jupiter</groupId><artifactId>junit-jupiter</artifactId><version>${JUPITER}</version><scope>test</scope></dependency>`;

  return {
    tool: "Maven",
    root,
    sourceRoot,
    testRoot,
    release: releases.map((release) => releaseNumber(pom.expand(release))).find(Boolean),
    group: pom.expand(pom.inherited("groupId")),
    encoding: [...setting("encoding"), pom.property("project.build.sourceEncoding")]
      .map((name) => pom.expand(name))
      .find(Boolean),
    dependencies: [...declared, ...boms, ...pom.all("parent")].map((each) => pom.coordinates(each)).join("\n"),
    mainDependencies: inScope(/compile|provided|system/).join("\n"),
    plugins: pom
      .all("build", "plugins", "plugin")
      .map((each) => pom.coordinates(each))
      .join("\n"),
    mayHideJUnit:
      (remoteParent !== undefined && !PLAIN_PARENT.test(remoteParent)) ||
      mayBringJUnit(inScope(/test/), [...inScope(/./), ...inProfiles]),
    jupiterObstacle: surefireObstacle(pom, disk),
    testPatterns: classGlobs(surefireList(pom, "include"), surefireList(pom, "exclude")),
    addJUnit:
      elements(pom.own, "dependencies").length > 0
        ? `the dependencies in pom.xml: ${jupiter}`
        : `pom.xml: <dependencies>${jupiter}</dependencies>`,
    hasErrorProne: descendants([...pom.all("build"), ...pom.all("profiles")], "artifactId").some(
      (each) => textOf(each) === "error_prone_core",
    ),
    hasExplicitApi: descendants(pom.plugin("kotlin-maven-plugin"), "arg").some((each) =>
      /^-Xexplicit-api=[sw]/.test(textOf(each) ?? ""),
    ),
    checkstyle: checkstyleOf(pom, disk),
    modules: modulesOf(root, disk),
    onlyAggregates: textOf(pom.own, "packaging") === "pom",
    broken: pom.broken,
    commands: mavenCommands(pom, [sourceRoot, testRoot], kind.folder, disk),
  };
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
  if (pom.remoteParent !== undefined) {
    const isOldBoot = /:spring-boot-starter-parent:(1\.|2\.0\.)/.test(pom.remoteParent);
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
  if (written === undefined) return pom.uses(CHECKSTYLE) && pom.remoteParent === undefined ? "sun" : undefined;

  // What an unknown property stands for is nearly always the top of the build.
  const location = pom.expand(written) ?? written.replace(/^.*\}[\\/]?/, "");
  const top = reactorOf(pom, disk);
  const folders = [...pom.poms.map(({ folder }) => folder), top];
  const resources = [pom.root, ...modulesOf(top, disk)].map((folder) => join(folder, "src/main/resources"));
  return checkstyleConfig(location, [...folders, ...resources], disk);
}
