import { join } from "node:path";
import { describe, expect, inject, it } from "vitest";
import { audit } from "../support/library.js";
import { mustRun } from "../support/process.js";
import { scratch, writeTree } from "../support/scratch.js";
import { javac, javaFiles } from "../toolchains/java.js";
import { compileKotlin } from "../toolchains/kotlin.js";
import { compileTypeScript, typescriptProject } from "../toolchains/typescript.js";
import { filesOf, PROBES, samplesOf } from "./samples.js";

/** Writes the samples that have a fix twice, and fixes one copy. */
async function beforeAndAfter(root, extensions) {
  const copy = (prefix) =>
    extensions
      .flatMap((extension) => samplesOf("broken", extension, prefix))
      .filter(({ expected }) => !expected.some((rule) => rule.endsWith("!")));
  const [before, after] = [copy("before"), copy("after")];
  writeTree(root, { ...PROBES, ...filesOf([...before, ...after]) });
  await audit(["probe", ...after.map(({ path }) => path)], { cwd: root, fix: true });
  const expected = [...before.map(({ id }) => `${id} broken`), ...after.map(({ id }) => `${id} ok`)];
  return { samples: [...before, ...after], expected };
}

async function probe(classes, samples) {
  const cases = samples.map(({ id, expected }) => `${id}:${expected.at(-1)}`);
  return (await mustRun("java", ["-cp", classes, "probe.Probe", ...cases])).stdout.trim().split("\n");
}

describe.skipIf(inject("noJava"))("on the JVM, a race that fails before the fix passes after it", () => {
  it("in Java", async () => {
    const [root, out] = [scratch(), scratch()];
    const { samples, expected } = await beforeAndAfter(root, ["java"]);
    const entry = ({ id, call }) =>
      `package ${id}; public class Call implements java.util.concurrent.Callable<Object> {
        public Object call() { return ${call}; } }`;
    writeTree(root, Object.fromEntries(samples.map((sample) => [`${sample.id}/Call.java`, entry(sample)])));
    writeTree(root, filesOf(samplesOf("sound", "java")));

    expect(await javac(javaFiles(root), ["-d", out])).toMatchObject({ code: 0 });
    expect(await probe(out, samples)).toEqual(expected);
  });

  it("in Kotlin", async () => {
    const folder = scratch();
    const root = join(folder, "src");
    const { samples, expected } = await beforeAndAfter(root, ["kt"]);
    const entry = ({ id, call }) =>
      `package ${id}\nclass Call : java.util.concurrent.Callable<Any?> { override fun call(): Any? = ${call} }`;
    writeTree(root, Object.fromEntries(samples.map((sample) => [`${sample.id}/Call.kt`, entry(sample)])));
    writeTree(root, filesOf(samplesOf("sound", "kt")));

    // The samples are in the styles that are found, some of which the compiler frowns on.
    const classes = await compileKotlin(folder, { options: ["-nowarn", "-Werror=false"] });

    expect(await probe(classes, samples)).toEqual(expected);
  });
});

/** Two callers must get one whole instance; and after a failure, the next caller must. */
const RACES = `
import { probe } from "./out/probe.js";
for (const { id, call } of JSON.parse(process.argv[2])) {
  const load = async (copy) => {
    const module = await import("./out/" + id + "/Sample.js?" + copy);
    return new Function(...Object.keys(module), "return () => " + call)(...Object.values(module));
  };
  const isWhole = async (get) => (await get(), probe.filling === 0);
  const [raced, retried] = [await load("race"), await load("retry")];
  Object.assign(probe, { built: 0, failures: 0 });
  const races = (await Promise.all([isWhole(raced), isWhole(raced)])).every(Boolean) && probe.built === 1;
  Object.assign(probe, { built: 0, failures: 1 });
  const retries = (await retried().then(() => false, () => true)) && (await isWhole(retried)) && probe.built === 2;
  console.log(id, races && retries ? "ok" : "broken");
}`;

it("in TypeScript and JavaScript too, and the fix forgets a rejection", async () => {
  const options = { allowJs: true, noUnusedLocals: false, erasableSyntaxOnly: false, noImplicitReturns: false };
  const folder = typescriptProject({ options, files: { "races.mjs": RACES } });
  const { samples, expected } = await beforeAndAfter(join(folder, "src"), ["ts", "js"]);
  writeTree(join(folder, "src"), filesOf(samplesOf("sound", "ts")));

  await compileTypeScript(folder);
  const cases = JSON.stringify(samples.map(({ id, call }) => ({ id, call })));
  const { stdout } = await mustRun(process.execPath, ["races.mjs", cases], { cwd: folder });

  expect(stdout.trim().split("\n")).toEqual(expected);
});
