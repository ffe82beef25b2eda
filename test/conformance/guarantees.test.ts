import { join } from "node:path";
import { build } from "rolldown";
import { describe, expect, inject, it } from "vitest";
import { filesOf, variants } from "../support/library.js";
import { mustRun } from "../support/process.js";
import { edited, fixture, scratch, writeTree } from "../support/scratch.js";
import { compileJava, newerJdk, testJava } from "../toolchains/java.js";
import { compileTypeScript, runTests, typescriptProject } from "../toolchains/typescript.js";
import { expectAllPassed } from "./results.js";

// The constructors are filled in as a user would, and probes written apart from the templates check each guarantee.

/** Puts code where the comments say that the user's goes. */
function filledIn(files, statement, imports = "") {
  const fill = (path, content) => {
    const className = /^\w+ (?:final )?(?:class|enum) (\w+)/m.exec(content)?.[1];
    const construct = path.endsWith(".java") ? `${className}()` : "constructor()";
    const code = statement(/ key;?\)? ?[:{;]/.test(content) ? "key" : "null");
    const result = content
      .replace("// Set up the instance here.", code)
      .replace(/\/\/ (Implement the methods|Add fields) here.*/, `${construct} { ${code} }`)
      .replace(/\/\/ Await what .*/, `await ${code}`)
      .replace(/\/\/ Release what .*/, path.endsWith(".java") ? code : "hook.closes++;");
    return result === content ? content : imports + result;
  };
  return Object.fromEntries(Object.entries(files).map(([path, content]) => [path, fill(path, content)]));
}

const withoutTests = (files) =>
  Object.fromEntries(Object.entries(files).filter(([path]) => !/Test\.java|\.test\.ts/.test(path)));

const IN_BOTH = [
  { variant: "eager", name: "Eager" },
  { variant: "holder", name: "Held" },
  { variant: "multiton", name: "PerKey" },
  { variant: "registry", name: "Services" },
  { variant: "di", name: "Clock" },
];

describe.skipIf(inject("noJava"))("Java", () => {
  const probed = async () => {
    const generate = [
      ...IN_BOTH,
      { variant: "holder", name: "Doomed" },
      { variant: "enum", name: "Constant" },
      { variant: "lazy", name: "Checked" },
      { variant: "lazy", name: "Synced", locking: "synchronized" },
      { variant: "lazy", name: "Locked", locking: "lock" },
      { variant: "lazy", name: "Counter", guard: true, serializable: true, state: ["count:long", "tags:List<String>"] },
      { variant: "configured", name: "Settings", params: ["url:String"] },
      { variant: "scoped", name: "PerThread" },
      { variant: "factory", name: "Shape", products: ["Round", "Square"], reflective: true },
    ];
    const files = await filesOf({ defaults: { lang: "java", package: "probe" }, generate });
    return { ...withoutTests(filledIn(files, (key) => `Hook.run(${key});`)), ...fixture("java-probes") };
  };

  it("keeps every guarantee with a slow, throwing or re-entrant constructor", async () => {
    expectAllPassed(await testJava(scratch(await probed())), 24);
  });

  it("restores state into the one instance of another JVM", async () => {
    const folder = scratch(await probed());
    const classes = await compileJava(folder);
    const transfer = (action) => mustRun("java", ["-cp", classes, "probe.Transfer", action, join(folder, "saved")]);

    await transfer("save");

    expect((await transfer("restore")).stdout).toBe("true 42 [a, b] 1");
  });

  it.skipIf(!newerJdk())("lets 2,000 virtual threads wait on --locking lock", async () => {
    const files = Object.entries(await probed()).filter(([path]) => /\/(Hook|Locked)\.java/.test(path));
    const folder = scratch({ ...Object.fromEntries(files), ...fixture("virtual-threads") });

    expectAllPassed(await testJava(folder, { jdk: newerJdk(), release: 21 }), 1);
  });

  it("has tests that keep passing once the constructor is slow and uses the rest of its package", async () => {
    const generate = variants
      .filter(({ languages }) => languages.includes("java"))
      .map(({ id }) => ({ variant: id, name: `My ${id}` }));
    const files = await filesOf({
      defaults: { lang: "java", package: "probe", guard: true, serializable: true },
      generate,
    });
    const folder = scratch({
      ...filledIn(files, () => "Neighbour.help();"),
      "src/main/java/probe/Neighbour.java":
        "package probe; class Neighbour { static void help() { java.util.concurrent.locks.LockSupport.parkNanos(20_000_000); } }",
    });

    expectAllPassed(await testJava(folder), 70);
  });
});

describe.each(["typescript", "javascript"])("%s", (lang) => {
  const generate = [
    ...IN_BOTH,
    { variant: "lazy", name: "Lazy" },
    { variant: "async", name: "Pool" },
    { variant: "configured", name: "Settings", params: ["url:string"] },
    { variant: "scoped", name: "PerRun" },
    { variant: "factory", name: "Shape", products: ["Round"] },
  ];

  it("keeps every guarantee with a slow, throwing or re-entrant constructor, and its tests keep passing", async () => {
    const folder = typescriptProject({ options: { checkJs: true, declaration: false } });
    const extension = lang === "typescript" ? "ts" : "js";
    const files = await filesOf({ defaults: { lang, testFramework: "node" }, generate }, folder);
    writeTree(folder, {
      ...filledIn(files, (key) => `hook.run(${key});`, 'import { hook } from "./hook.js";\n'),
      ...fixture("typescript-probes"),
    });
    await build({
      input: join(folder, `src/held.${extension}`),
      output: { format: "cjs", file: join(folder, "held-copy.cjs") },
    });

    await compileTypeScript(folder);
    const results = await runTests(folder, "node");

    expectAllPassed(results, 70);
    expect(results.filter(({ suite }) => suite === "probes.test")).toHaveLength(20);
  });

  it("keeps the holders of two packages apart", async () => {
    const keyIn = async (name) => {
      const files = await filesOf({ variant: "holder", name: "Cache", lang }, scratch({ "package.json": { name } }));
      return edited(Object.values(files)[0], /.*Symbol\.for\((.*?)\).*/s, "$1");
    };

    expect([await keyIn("one"), await keyIn("@acme/two")]).toEqual(['"one/Cache"', '"@acme/two/Cache"']);
  });
});
