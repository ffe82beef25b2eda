// A parent that is only in the local repository counts like one in the project.
import { describe, expect, it } from "vitest";
import { cli } from "../support/process.js";
import { readTree, scratch } from "../support/scratch.js";
import { dependency, pom } from "./java-layouts.js";

const named = (name, version = "1") =>
  `<groupId>corp</groupId><artifactId>${name}</artifactId><version>${version}</version>`;
const release = (number) => `<properties><maven.compiler.release>${number}</maven.compiler.release></properties>`;
const settings = (path) => `<settings><localRepository>${path}</localRepository></settings>`;
const CHILD = pom(`<parent>${named("base")}</parent><artifactId>app</artifactId>`);

const published = (repository) => ({
  [`${repository}/corp/base/1/base-1.pom`]: pom(`<parent>${named("top")}</parent><artifactId>base</artifactId>
    <dependencies>${dependency("junit:junit:4.13.2")}</dependencies>`),
  [`${repository}/corp/top/1/top-1.pom`]: pom(`${named("top")}${release(21)}<build><plugins>
    <plugin><artifactId>fmt-maven-plugin</artifactId></plugin>
    <plugin><artifactId>maven-checkstyle-plugin</artifactId><configuration><configLocation>google_checks.xml</configLocation></configuration></plugin>
    </plugins></build>`),
});

/** The home folder is the scratch folder, and the project is `app` in it. */
async function generated(files) {
  const HOME = scratch({ "app/pom.xml": CHILD, ...files });
  const unset = { MAVEN_ARGS: "", MAVEN_OPTS: "", MAVEN_HOME: "", GRADLE_USER_HOME: "" };
  const { code, output } = await cli(`${HOME}/app`, "holder Cache --package shop", {
    env: { ...unset, HOME, USERPROFILE: HOME },
  });
  expect(code).toBe(0);
  return { output, tree: readTree(HOME) };
}

describe("a Maven parent", () => {
  it("gives its JUnit, properties, plugins and Checkstyle rules, and those of its own parent", async () => {
    const { output, tree } = await generated(published(".m2/repository"));

    expect(output).toContain("Maven project, Java 21, JUnit 4");
    expect(output).toContain("mvn fmt:format");
    expect(output).not.toContain("note:");
    expect(tree["app/src/main/java/shop/Cache.java"]).toContain("\n  private Cache()");
  });

  it("gets one note when it is not there", async () => {
    const { output } = await generated({});

    expect(output.match(/note: .*parent.*/g)).toEqual([
      expect.stringContaining("corp:base:1 is not in the local repository"),
    ]);
  });

  it.each([
    ["1", "Java 11"],
    ["2", "Java 21"],
  ])("is the folder above only where that has the version: %s gives %s", async (version, summary) => {
    const above = { "pom.xml": pom(named("base", version) + release(11)) };

    expect((await generated({ ...above, ...published(".m2/repository") })).output).toContain(summary);
  });

  it.each([
    ["-s", { "app/.mvn/maven.config": "-B -s ci.xml", "app/ci.xml": settings(`\${user.home}/our jars`) }],
    [
      "--settings on two lines",
      { "app/.mvn/maven.config": "# -s no.xml\n--settings\nci.xml\n", "app/ci.xml": settings("../our jars") },
    ],
    ["-gs", { "app/.mvn/maven.config": "-gs ci.xml", "app/ci.xml": settings("../our jars") }],
    ["jvm.config", { "app/.mvn/jvm.config": '-Xss1m -Dmaven.repo.local="../our jars"' }],
    [
      "a variable in the settings",
      { ".m2/settings.xml": settings(`\${env.HOME}/our jars`), "app/.mvn/jvm.config": "-server" },
    ],
    [
      "maven.config, over the others",
      {
        "app/.mvn/maven.config": `"-Dmaven.repo.local=\${maven.multiModuleProjectDirectory}/../our jars"`,
        "app/.mvn/jvm.config": "-Dmaven.repo.local=other",
        ".m2/settings.xml": settings("other"),
      },
    ],
  ])("is found in a repository that is set by %s", async (_, files) => {
    expect((await generated({ ...files, ...published("our jars") })).output).toContain("Java 21, JUnit 4");
  });
});
