// `--verify` in JVM builds. A wrapper stands in for the build: it looks at the sources, and prints as the tools do.
import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, inject, it } from "vitest";
import { cli } from "../support/process.js";
import { scratch } from "../support/scratch.js";
import { compileJava } from "../toolchains/java.js";

const JAVA = "src/main/java/shop/Cache.java";
const KOTLIN = "src/main/kotlin/shop/Cache.kt";
const OLD = "src/main/java/shop/Old.java";

/**
 * Each goal objects to the lines that match `at`, `unless` the file matches that, and prints `says` for each. The first
 * that objects ends the build, if the command has not got the flag that it `yields` to.
 */
const WRAPPER = `#!/usr/bin/env node
const fs = require("fs"), path = require("path"), asked = process.argv.slice(2).join(" ");
fs.appendFileSync("asked", asked + "\\n");
for (const { goal, at, unless = "^$", says, yields, skips, module = "app" } of JSON.parse(fs.readFileSync("goals.json"))) {
  if (asked.includes(skips)) continue;
  const found = ${JSON.stringify([OLD, JAVA, KOTLIN])}.filter(fs.existsSync).flatMap((file) => {
    const text = fs.readFileSync(file, "utf8"), words = { FILE: path.resolve(file), NAME: path.basename(file) };
    return text.split("\\n").flatMap((line, row) => RegExp(at).test(line) && !RegExp(unless).test(text)
      ? says.replace(/FILE|NAME|LINE/g, (word) => words[word] ?? row + 1) : []);
  });
  const [plugin, name] = goal.split(":");
  console.log(["[INFO] --- " + plugin + ":1.0:" + name + " (default) @ " + module + " ---", ...found].join("\\n"));
  if (found.length === 0 || asked.includes(yields)) continue;
  console.log(name ? "[ERROR] Failed to execute goal org.tools:" + plugin + ":1.0:" + name + " (default) on project " + module + ": No."
    : "Execution failed for task ':" + goal + "'.\\n> No.");
  process.exit(1);
}`;

async function verify(goals, { files = {}, args = [], wrapper = "mvnw" } = {}) {
  const junit = "<dependency><groupId>org.junit.jupiter</groupId><artifactId>junit-jupiter</artifactId></dependency>";
  const pom = `<project><groupId>shop</groupId><artifactId>app</artifactId><dependencies>${junit}</dependencies></project>`;
  const build = wrapper === "mvnw" ? { "pom.xml": pom } : { "build.gradle": "group = 'shop'" };
  const cwd = scratch({ ...build, [wrapper]: WRAPPER, "goals.json": goals, ...files });
  chmodSync(join(cwd, wrapper), 0o755);
  const { code, stderr } = await cli(cwd, ["lazy", "Cache", "--package", "shop", "--verify", ...args]);
  const read = (path) => readFileSync(join(cwd, path), "utf8");
  return { cwd, code, stderr, text: read(args.includes("kotlin") ? KOTLIN : JAVA), asked: read("asked").trim() };
}

const checkstyle = (at, unless = undefined) => ({
  goal: "maven-checkstyle-plugin:check",
  at,
  unless,
  says: "[WARNING] FILE:[LINE,5] (coding) MagicNumber: It is magic.",
  yields: "-Dcheckstyle.maxAllowedViolations",
});
const pmd = (at, unless = undefined) => ({
  goal: "pmd:check",
  at,
  unless,
  says: "[WARNING] PMD Failure: shop.Cache:LINE Rule:Odd Priority:3 It is odd.\n[WARNING] PMD Warning: shop.Cache:1 Rule:Mild Priority:5 Mild.",
});
const rules = (filter, settings = {}) => ({
  "target/checkstyle-checker.xml": `<module name="Checker"><module name="TreeWalker"><module name="MagicNumber"/>
    <module name="${filter}">${Object.entries(settings).map(([name, value]) => `<property name="${name}" value="${value}"/>`)}</module>
    </module></module>`,
});
const OLD_FILE = { [OLD]: "package shop;\n\nclass Old {\n    volatile int old;\n}\n" };

describe.concurrent("a finding in our lines", () => {
  it("gets each tool's suppression, and the code still compiles", async ({ skip }) => {
    const { cwd, code, stderr, text } = await verify(
      [
        {
          goal: "compiler:compile",
          at: " volatile ",
          unless: '"Shared"',
          says: "[WARNING] FILE:[LINE,9] [Shared] It is shared.\n[ERROR] error: warnings found and -Werror specified",
        },
        checkstyle(" volatile ", "checkstyle:MagicNumber"),
        pmd(" volatile ", "PMD.Odd"),
        {
          goal: "pmd:cpd-check",
          at: "void resetForTesting",
          unless: "CPD-OFF",
          says: "[WARNING] CPD Failure: Found 3 lines of duplicated code at locations:\n[WARNING]     FILE line LINE",
        },
        {
          goal: "spotbugs:check",
          at: "return result",
          // As for a bug in a lambda, the method's annotation does not count.
          unless: "@Cache.SuppressFBWarnings",
          says: "[ERROR] Low: It leaks [shop.Cache] At NAME:[line LINE] MS_EXPOSE_REP",
        },
      ],
      { files: rules("SuppressWarningsFilter") },
    );

    expect(code, stderr).toBe(0);
    expect(stderr).toContain("Suppressed Shared, MagicNumber, PMD.Odd, CPD and MS_EXPOSE_REP in");
    expect(text).toMatch(/"Shared",\s+"checkstyle:MagicNumber",\s+"PMD.Odd"\s*\}\)\n +private static volatile/);
    expect(text).toMatch(/\/\/ CPD-OFF\n +\/\*\* Forgets.*\n {4}\}\n {4}\/\/ CPD-ON\n/s);
    expect(text.match(/@\S*SuppressFBWarnings.*\n.*/g)).toEqual([
      '@Cache.SuppressFBWarnings("MS_EXPOSE_REP")\npublic final class Cache {',
    ]);
    skip(Boolean(inject("noJava")));
    await compileJava(cwd);
  });

  it.each([
    ["SuppressionCommentFilter", {}, "// CHECKSTYLE:OFF MagicNumber\n.* volatile .*\n +// CHECKSTYLE:ON MagicNumber\n"],
    [
      "SuppressWithPlainTextCommentFilter",
      {
        offCommentFormat: "// lint.stop\\(([\\w|]+)\\)",
        onCommentFormat: "^\\s*// lint\\s+go (\\w+)$",
        checkFormat: "$1",
      },
      "// lint:stop\\(MagicNumber\\)\n.* volatile .*\n +// lint go MagicNumber\n",
    ],
    ["SuppressWithNearbyCommentFilter", {}, " volatile .*; // SUPPRESS CHECKSTYLE MagicNumber\n"],
    [
      "SuppressWithNearbyCommentFilter",
      { commentFormat: "ALLOW (\\w+) FOR (\\d+) LINES?: .{5,}", checkFormat: "$1", influenceFormat: "$2" },
      "// ALLOW MagicNumber FOR 1 LINE: generated\n.* volatile ",
    ],
  ])("gets the comment that %s wants (%#)", async (filter, settings, comment) => {
    const { code, stderr } = await verify([checkstyle(" volatile Cache ", comment)], {
      files: rules(filter, settings),
    });

    expect(code, stderr).toBe(0);
  });

  it.each([
    ["there is no filter", rules("SuppressionFilter")],
    ["no suppression is honoured", rules("SuppressWarningsFilter")],
  ])("is named, and the file is left clean, where %s", async (_, files) => {
    const { code, stderr, text } = await verify([checkstyle(" volatile Cache ")], { files });
    const line = text.split("\n").findIndex((each) => each.includes(" volatile ")) + 1;

    expect([code, text.includes("MagicNumber")]).toEqual([5, false]);
    expect(stderr).toContain(`${JAVA}:${line}: MagicNumber: It is magic.`);
  });

  it("is suppressed in Kotlin, under Gradle", async () => {
    const goals = [
      ["compileKotlin", "w: file://FILE:LINE:5 Unchecked cast of 'A' to 'B'.", "UNCHECKED_CAST"],
      ["ktlintMainSourceSetCheck", "FILE:LINE:5 It is odd (standard:odd-name)", "ktlint:standard:odd-name"],
      ["detekt", "FILE:LINE:5: It is odd. [OddName]", "OddName"],
    ].map(([goal, says, unless]) => ({ goal, at: "fun getInstance", unless, says }));
    const { code, stderr, text } = await verify(goals, { wrapper: "gradlew", args: ["--lang", "kotlin"] });

    expect(code, stderr).toBe(0);
    expect(text).toMatch(
      /@Suppress\(\s*"UNCHECKED_CAST",\s+"ktlint:standard:odd-name",\s+"OddName",?\s*\)\n( +@.*\n)* +fun getInstance/,
    );
  });
});

describe.concurrent("the user's code", () => {
  const holding = (create) => ["--of", "java.lang.StringBuilder", "--create", create, "--no-compile"];

  it("is never suppressed", async () => {
    const { code, stderr } = await verify([pmd("StringBuilder.42", "PMD.Odd")], {
      args: holding("new StringBuilder(42)"),
    });

    expect(code).toBe(5);
    expect(stderr).toMatch(/Cache.java:\d+: PMD.Odd: It is odd \(in your own code\)/);
  });

  it("is not covered by what suppresses a finding on the class", async () => {
    const { code, text } = await verify([pmd("class Cache", "Odd")], { args: holding("new StringBuilder(42)") });

    expect([code, text.match(/.*Odd.*/g)]).toEqual([0, ["public final class Cache { // NOPMD Odd"]]);
  });

  it("is known in Kotlin, where it shares a line with ours", async () => {
    const goal = { goal: "detekt:check", at: "StringBuilder.name", unless: "Odd", says: "FILE:LINE:60: Odd. [Odd]" };
    const { code, stderr } = await verify([goal], { args: [...holding("StringBuilder(name())"), "--lang", "kotlin"] });

    expect(code).toBe(5);
    expect(stderr).toContain("Odd: Odd. (in your own code)");
  });
});

describe.concurrent("findings that were there before", () => {
  it("hide neither ours, nor a later analyser's, nor the tests", async () => {
    const { code, stderr, text, asked } = await verify(
      [checkstyle(" volatile ", "checkstyle:MagicNumber"), pmd("void resetForTesting", "PMD.Odd")],
      { files: { ...OLD_FILE, ...rules("SuppressWarningsFilter") } },
    );

    expect(code, stderr).toBe(0);
    expect(text).toMatch(/checkstyle:MagicNumber.*PMD.Odd/s);
    expect(asked).toMatch(/^test -Dtest=CacheTest -Dcheckstyle.maxAllowedViolations=\d+$/m);
    expect(stderr).toMatch(/note: .* failed before too/);
  });

  it("are not read from a report that an earlier run left", async () => {
    const stale = `<checkstyle><file name="${JAVA}"><error line="9" severity="error" source="a.GoneCheck"/></file></checkstyle>`;
    const counts = { ...checkstyle("int old"), says: "[INFO] You have 1 Checkstyle violation.", module: "core" };
    const { code, stderr } = await verify([counts], { files: { ...OLD_FILE, "target/checkstyle-result.xml": stale } });

    expect(code, stderr).toBe(0);
  });

  it("fail the run where nothing gets past them", async () => {
    const goal = { goal: "compiler:compile", at: "int old", says: "[ERROR] FILE:[LINE,1] cannot find symbol" };
    const { code, stderr } = await verify([goal], { files: OLD_FILE });

    expect(code).toBe(5);
    expect(stderr).toContain("stops at compiler:compile, as it did before the files were written");
  });

  it.each([
    ["int old", 0, /went on with -Dlicence.skip/],
    ["^package", 5, /Cache.java:1: licence:check: No header in/],
  ])("are told from ours in a plugin that is not known (%s)", async (at, exit, said) => {
    const goal = { goal: "licence-maven-plugin:check", at, says: "[WARNING] No header in FILE", skips: "licence.skip" };
    const { code, stderr } = await verify([goal], { files: OLD_FILE });

    expect([code, stderr]).toEqual([exit, expect.stringMatching(said)]);
  });
});
