import { describe, expect, inject, it } from "vitest";
import { plan } from "../support/library.js";
import { edited, scratch, writeTree } from "../support/scratch.js";
import { testJava } from "../toolchains/java.js";
import { javascriptProject, runTests, tsc, typescriptProject } from "../toolchains/typescript.js";
import { JAVA_BREAKS, JAVASCRIPT_BREAKS, TYPESCRIPT_BREAKS } from "./breaks.js";

/** Writes each break's files, broken, with its tests as emitted. */
async function writeBroken(breaks, cwd, place) {
  for (const [at, [what, spec, , from, to]] of breaks.entries()) {
    const { files } = await plan({ ...spec, name: "Widget", format: false, ...place(`case${at}`) }, { cwd });
    const target = files.find(({ role, content }) => role === "source" && content.replace(from, to) !== content);
    if (!target) throw new Error(`"${what}" no longer applies to the emitted code`);
    target.content = edited(target.content, from, to);
    writeTree(cwd, Object.fromEntries(files.map(({ path, content }) => [path, content])));
  }
}

/** The breaks whose own test did not fail. */
function missed(breaks, results) {
  const failed = results.filter(({ status }) => status === "failed");
  return breaks
    .filter(
      ([, , test], at) =>
        !failed.some(({ suite, name }) => new RegExp(`^case${at}\\b`).test(suite) && name.includes(test)),
    )
    .map(([what]) => what);
}

describe("the emitted tests catch", () => {
  it.skipIf(inject("noJava"))(`${JAVA_BREAKS.length} breaks in Java`, async () => {
    const cwd = scratch();
    await writeBroken(JAVA_BREAKS, cwd, (name) => ({ lang: "java", package: name }));

    // A break that deadlocks is caught by a time-out, which need not hold the others up.
    expect(missed(JAVA_BREAKS, await testJava(cwd, { parallelClasses: 2 }))).toEqual([]);
  });

  it(`${TYPESCRIPT_BREAKS.length} breaks in TypeScript`, async () => {
    const cwd = typescriptProject();
    await writeBroken(TYPESCRIPT_BREAKS, cwd, (name) => ({ out: `src/${name}`, testFramework: "vitest" }));

    const errors = Array.from((await tsc(cwd, "--noEmit")).output.matchAll(/^src\/(\S+?)\(/gm), ([, file]) => file);
    const compiler = errors.map((suite) => ({ suite, name: "(compiler)", status: "failed" }));

    expect(errors.filter((file) => !file.endsWith(".test.ts"))).toEqual([]);
    expect(missed(TYPESCRIPT_BREAKS, [...compiler, ...(await runTests(cwd, "vitest"))])).toEqual([]);
  });

  it(`${JAVASCRIPT_BREAKS.length} breaks in JavaScript, with no compiler`, async () => {
    const cwd = javascriptProject({ commonJs: true });
    await writeBroken(JAVASCRIPT_BREAKS, cwd, (name) => ({ lang: "js", out: `src/${name}`, testFramework: "vitest" }));

    expect(missed(JAVASCRIPT_BREAKS, await runTests(cwd, "vitest"))).toEqual([]);
  });
});
