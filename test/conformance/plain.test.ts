import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, inject, it } from "vitest";
import { EJECTED } from "../release-1/ejected.js";
import { audit, filesOf, generate, plan, refusal } from "../support/library.js";
import { readTree, scratch, writeTree } from "../support/scratch.js";
import { compileTypeScript, typescriptProject } from "../toolchains/typescript.js";
import { checkJava, checkTypeScript, pairwise } from "./combinations.js";
import { everyPlain, JAVA_PORT, javascriptPort, TYPESCRIPT_PORT } from "./plain-combinations.js";
import { probeJvm, probeScripts } from "./plain-probes.js";

const db = { variant: "lazy", name: "Db", lang: "typescript", plain: true, format: false };

it("writes what an expert would, with a note and no support file", async () => {
  const cwd = scratch({ "package.json": { type: "module" }, "node_modules/pg/index.d.ts": "export class Pool {}" });

  const { files, notes } = await plan(
    { ...db, create: 'import { Pool } from "pg"; new Pool()', testFramework: "node" },
    { cwd },
  );

  expect(files.map(({ role }) => role)).toEqual(["source", "test"]);
  expect(files[0].content).toBe(`import { Pool } from "pg";

let instance: Pool | undefined;

/** The one Pool of this module, built on first use. */
export function getDb(): Pool {
  instance ??= new Pool();
  return instance;
}
`);
  expect(notes.join()).toContain("The test builds the real thing");
});

it.each([
  ["java", JAVA_PORT, 30],
  ["kotlin", JAVA_PORT, 15],
  ["typescript", TYPESCRIPT_PORT, 15],
  ["javascript", javascriptPort(false), 20],
])("every plain combination in %s is short, and audits clean under its own name", async (lang, port, lazyLimit) => {
  const cwd = scratch({ ...port, "package.json": { type: "module" } });
  const specs = everyPlain(lang);
  const isScript = lang.endsWith("script");
  const placeOf = (at) => (isScript ? { out: `src/case${at}`, testFramework: "node" } : { package: `case${at}` });
  await generate(
    specs.map((spec, at) => ({ ...spec, name: "Widget", format: false, ...placeOf(at) })),
    { cwd },
  );
  const tree = Object.entries(readTree(cwd));
  const { findings, skipped, singletons } = await audit([], { cwd });

  const wrong = specs.flatMap((spec, at) => {
    const { variant, of, create = "", close, params, global, async } = spec;
    const isOwn = (path) => path.includes(`/case${at}/`);
    const holds = Boolean(of || create);
    // A new class's own members, a longer snippet and JSDoc come on top.
    const isBound = !/[;\n]/.test(create) && (holds || !(close || async)) && !(lang === "javascript" && async && close);
    const limit = variant === "lazy" && holds && !close && !params ? lazyLimit : 35;
    const tooLong = tree
      .filter(([path]) => isOwn(path))
      .filter(([path, text]) => text.split("\n").length - 1 > (/test/i.test(path) ? 35 : isBound ? limit : 60));
    // An exported constant is like any other, so it is not listed.
    const name = isScript && variant === "eager" && holds ? "" : variant === "lazy" && global ? "holder" : variant;
    const listed = singletons.flatMap((each) => (isOwn(each.path) ? each.variant : [])).join();
    return tooLong.length > 0 || listed !== name ? [{ spec, tooLong, listed }] : [];
  });
  expect({ findings, skipped, wrong }).toEqual({ findings: [], skipped: [], wrong: [] });
});

describe("plain scripts", () => {
  const some = (lang) =>
    everyPlain(lang).filter(
      ({ variant, of, close, global, params, keyType }) =>
        of &&
        !global &&
        !params &&
        !keyType &&
        (variant === "eager" || (variant === "configured" && close === "shutdown")),
    );

  it.each([
    ["typescript", "mocha", false, everyPlain],
    ["javascript", "jasmine", true, (lang) => pairwise(everyPlain(lang))],
    ["typescript", "vitest", false, some],
    ["typescript", "jest", true, some],
    ["typescript", "node", false, some],
  ])("in %s compile strictly, and pass their tests on %s", async (lang, runner, commonJs, specsIn) => {
    expect((await checkTypeScript(specsIn(lang), runner, commonJs)).problems).toEqual([]);
  });

  it("keep their guarantees, under probes that catch each break", async () => {
    expect(await probeScripts()).toEqual({ breaks: 52, problems: [] });
  });

  it("share one instance between copies of a module with --global", async () => {
    const cwd = scratch({ "package.json": { type: "module" } });
    const common = { ...db, lang: "javascript", create: "new Set()", global: true, out: "dist", tests: false };
    await generate([common, { ...common, variant: "eager", name: "Tags" }], { cwd });
    const twice = (file) => Promise.all([1, 2].map((copy) => import(`${pathToFileURL(join(cwd, file))}?${copy}`)));

    const [[one, other], [first, second]] = [await twice("dist/db.js"), await twice("dist/tags.js")];

    expect(one.getDb).not.toBe(other.getDb);
    expect(one.getDb()).toBe(other.getDb());
    expect(first.tags).toBe(second.tags);
  });

  it("give way to keywords, globals and the snippet's own names", async () => {
    const cwd = typescriptProject({
      files: { "src/names.ts": "export const db = 1, instance = 2, getLazy = () => 3, create = () => ({ db: 4 });" },
    });
    const from = 'import { create, db, getLazy, instance } from "./src/names.ts";';
    const specs = [
      ["eager", "Db", `${from} [db, create()]`],
      ["eager", "Default", "new Date()"],
      ["eager", "Crypto", "crypto.subtle"],
      ["eager", "Cache", "({ cache: 1 })"],
      ["lazy", "Lazy", `${from} [getLazy(), instance, create()]`],
      ["async", "Late", `${from} const pending = create(); pending.db += db; pending`],
    ].map(([variant, name, create]) => ({ ...db, variant, name, create, testFramework: "node" }));

    const files = await filesOf(specs, cwd);

    writeTree(cwd, files);
    await compileTypeScript(cwd);
    const constants = Object.values(files).flatMap((text) => /export const (\w+)/.exec(text)?.[1] ?? []);
    expect(constants).toEqual(["db", "defaultInstance", "cryptoInstance", "cache"]);
  });
});

// Plain Kotlin is compiled, tested and linted with the rest, in kotlin.test.ts.
describe.skipIf(inject("noJava"))("plain Java and Kotlin", () => {
  it("compiles Java without a warning and passes its tests, for every pair of options", async () => {
    expect((await checkJava(pairwise(everyPlain("java")))).problems).toEqual([]);
  });

  it("keep their guarantees, under probes that catch each break", async () => {
    expect(await probeJvm()).toEqual({ breaks: 18, problems: [] });
  });
});

it("keeps an import that only its effect needs, beside a snippet that stands inline", async () => {
  const files = await filesOf({ ...db, variant: "eager", create: 'import "dotenv/config"; new Date()' });

  expect(Object.values(files)[0]).toContain('import "dotenv/config";');
});

it("writes no test where it has nothing to build the real thing from, and says so", async () => {
  const spec = { ...db, create: "new Set([signal])", params: ["signal:AbortSignal"] };

  const { files, notes } = await plan(spec, { cwd: scratch() });

  expect(files.map(({ role }) => role)).toEqual(["source"]);
  expect(notes.join()).toContain("no sample is known for signal");
});

it.each([
  [{ interface: true }, "cannot go with --interface, because"],
  [{ methods: ["void run()"] }, "cannot go with --method, because"],
  [{ guard: true }, "cannot go with --guard, because"],
  [{ serializable: true }, "cannot go with --serializable, because"],
  [{ state: ["count:long"] }, "cannot go with --state, because"],
  [{ locking: "lock" }, "cannot go with --locking, because"],
  [{ variant: "di" }, "use it with eager, lazy, holder, async, configured or multiton"],
  [{ params: ["instance:String"] }, "has a name that the class uses itself"],
  [{ templates: scratch(EJECTED) }, "of template format 1, where lazy has no --plain"],
])("refuses what it cannot be: %#", async (more, words) => {
  expect((await refusal({ ...db, lang: "java", ...more })).message).toContain(words);
});
