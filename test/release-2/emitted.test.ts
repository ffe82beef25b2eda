import { describe, expect, inject, it } from "vitest";
import { mustRun } from "../support/process.js";
import { expectTested } from "../support/releases.js";
import { fixture, scratch } from "../support/scratch.js";
import { testJava } from "../toolchains/java.js";
import { testKotlin } from "../toolchains/kotlin.js";
import { compileTypeScript, javascriptProject, runTests, typescriptProject } from "../toolchains/typescript.js";
import { projectOfCopies } from "./copies.js";
import { CONTAINERS, JAVA, KOTLIN, scriptSpecs } from "./generations.js";

// Everything is generated six times: from each of the MIXES in ejected.ts, and from today's templates "beside" release
// 2's support files. Each copy must pass its own tests, and serve the clients in test/fixtures/release-2. A failure's
// package or folder names the copy.

const SCRIPT = fixture("release-2/script");

async function expectScriptsRun({ cwd, copies }, runner, specs) {
  await compileTypeScript(cwd);

  for (const copy of copies)
    expect((await mustRun(process.execPath, [`out/${copy}/client.js`], { cwd })).stdout).toBe("done\n");
  expectTested(await runTests(cwd, runner), copies, specs);
}

describe.skipIf(inject("noHistory"))("release 2's clients, ejected templates and support files", () => {
  it.skipIf(inject("noJava")).each([
    ["java", JAVA, testJava, ["ClientTest"]],
    ["kotlin", KOTLIN, testKotlin, ["ClientTest", "FromJavaTest"]],
  ])("compile and run in %s", { timeout: 480_000 }, async (lang, specs, test, clients) => {
    const project = () => scratch(fixture("release-2/jvm"));
    const defaults = { lang, testFramework: "junit5" };

    const { cwd, copies, unused } = await projectOfCopies(project, defaults, specs, fixture(`release-2/${lang}`));

    expect(unused).toEqual([]);
    expectTested(await test(cwd), copies, [
      ...specs.filter(({ tests }) => tests !== false),
      ...clients.map((name) => ({ name: `client.${name}` })),
    ]);
  });

  it("compile and run in TypeScript", async () => {
    const project = () => typescriptProject({ files: { "src/ours.ts": SCRIPT["ours.ts"] } });
    const specs = [...scriptSpecs("src/ours.ts"), ...CONTAINERS];
    const clients = { "src/COPY/client.ts": SCRIPT.client, "src/COPY/containers.test.ts": SCRIPT["containers.ts"] };

    const all = await projectOfCopies(project, { lang: "typescript", testFramework: "vitest" }, specs, clients);

    expect(all.unused).toEqual([]);
    await expectScriptsRun(all, "vitest", [...specs, { name: "containers" }]);
  });

  it("compile and run in JavaScript", async () => {
    const project = () => javascriptProject({ files: { "src/ours.js": SCRIPT["ours.js"] } });
    const specs = scriptSpecs("src/ours.js");
    const clients = { "src/COPY/client.js": SCRIPT.client };

    const all = await projectOfCopies(project, { lang: "javascript", testFramework: "mocha" }, specs, clients);

    expect(all.unused.filter((path) => !/nest|tsyringe/.test(path))).toEqual([]);
    await expectScriptsRun(all, "mocha", specs);
  });

  it.each([
    ["typescript", "jest", typescriptProject, "ts"],
    ["typescript", "node", typescriptProject, "ts"],
    ["javascript", "jasmine", javascriptProject, "js"],
  ])("compile and run as CommonJS in %s on %s", async (lang, testFramework, projectOf, extension) => {
    // These load a module afresh and import a fake, which is where the runners and the module systems differ.
    const specs = scriptSpecs("").filter(({ name }) => name === "Eager" || name === "Mailer");
    const clients = { [`src/COPY/client.${extension}`]: SCRIPT[`commonjs.${extension}`] };

    const all = await projectOfCopies(() => projectOf({ commonJs: true }), { lang, testFramework }, specs, clients);

    await expectScriptsRun(all, testFramework, specs);
  });
});
