import { describe, expect, inject, it } from "vitest";
import { generate, plan, variants } from "../support/library.js";
import { mustRun } from "../support/process.js";
import { scratch } from "../support/scratch.js";
import { compileJava, newerJdk } from "../toolchains/java.js";
import { checkJava, everyCombination, onTestNg, pairwise } from "./combinations.js";

describe.skipIf(inject("noJava"))("emitted Java", () => {
  const specs = pairwise(everyCombination("java"));

  it("compiles without a warning and passes its tests, for every pair of options", async () => {
    expect((await checkJava(specs)).problems).toEqual([]);
  });

  it.skipIf(!newerJdk())("does so on a newer JDK too, in another order", async () => {
    expect((await checkJava(specs, { jdk: newerJdk(), release: 21, seed: 2 })).problems).toEqual([]);
  });

  it("does so on TestNG, which keeps one object for all the methods of a test", async () => {
    const { files } = await plan(
      onTestNg("java").map((spec, at) => ({ ...spec, name: `Widget${at}`, compile: false })),
      { cwd: scratch() },
    );

    expect(files.filter(({ content }) => content.includes("org.junit")).map(({ path }) => path)).toEqual([]);
    expect((await checkJava(onTestNg("java"), { libraries: "tests,testng" })).problems).toEqual([]);
  });

  it("needs nothing that JUnit 4.12 lacks, in a project that uses it", async () => {
    const dependency = "<groupId>junit</groupId><artifactId>junit</artifactId><version>4.12</version>";
    const cwd = scratch({
      "pom.xml": `<project><dependencies><dependency>${dependency}</dependency></dependencies></project>`,
    });
    const inJava = variants.filter(({ languages }) => languages.includes("java"));
    const { files } = await generate(
      { defaults: { guard: true }, generate: inJava.map(({ id }) => ({ variant: id, name: `My ${id}` })) },
      { cwd },
    );
    const tests = files
      .filter(({ path }) => path.endsWith("Test.java"))
      .map(({ path }) => /(\w+)\.java$/.exec(path)[1]);

    const classes = await compileJava(cwd, { libraries: "old-junit" });
    const { stdout } = await mustRun("java", ["-cp", classes, "org.junit.runner.JUnitCore", ...tests]);

    expect(tests).toHaveLength(inJava.length);
    expect(stdout).toMatch(/OK \(\d\d+ tests\)/);
  });
});
