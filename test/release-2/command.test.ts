import { chmodSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, inject, it } from "vitest";
import { filesOf, generate } from "../support/library.js";
import { cli } from "../support/process.js";
import { expectWritten, failure, json, written } from "../support/releases.js";
import { readTree, scratch, writeTree } from "../support/scratch.js";
import { CATALOGUE } from "./catalogue.js";
import { SOURCES, withJavaLibrary } from "./sources.js";

// This folder holds what users of release 2 (commit 1832d2a) rely on, beyond test/release-1. The product may add to it.
// A failure here is a break for those users, so the product is what must change.

const [TS, JS, JAVA] = ["src/cache.ts", "src/cache.js", "src/main/java/Cache.java"];
const KOTLIN = "src/main/kotlin/Cache.kt";
const IO = "--throws java.io.IOException";

describe.concurrent("flags that shape the files", () => {
  it.each([
    ["eager Cache --lang kotlin", KOTLIN, "object Cache"],
    ["eager Cache --lang js", JS, "class Cache"],
    ["leader Cache --engine postgres", TS, "current()"],
    ["cluster Cache --lang java --engine zookeeper", JAVA, "start(CuratorFramework"],
    ["lazy Cache --of ./client.ts#Client --create Client.prototype", TS, /(?=.*\(\): Client)(?=.*Client\.prototype)/s],
    ["lazy Cache --of ./client.ts#Client --close", TS, /(?=.*dispose\(\))(?=.*\.close\(\))/s],
    ["lazy Cache --of ./client.ts#Client --close end", TS, /(?=.*dispose\(\))(?=.*\.end\(\))/s],
    ["lazy Cache --of ./client.ts#Client --param url:string", TS, "getInstance(url: string): Client"],
    [`lazy Cache --lang java ${IO} --throws java.sql.SQLException`, JAVA, "() throws IOException, SQLException"],
    ["multiton Cache --async", TS, "getInstance(key: string): Promise<Cache>"],
    ["lazy Cache --global", TS, "globalThis"],
    ["lazy Cache --implements store.ts --encoding windows-1251", TS, "Мир(): string"],
    ["wrap old.ts --out src --accessor second", "src/old-adapter.ts", "Old.second().a()"],
    ["wrap old.ts --out src --accessor first --only a --only c", "src/old-api.ts", /a\(\): void;\s+c\(\): void/],
    ["eager Cache --test-framework mocha", "src/cache.test.ts", "node:assert"],
    ["eager Cache --test-framework jasmine", "src/cache.test.ts", ".toBe("],
    ["eject ours --lang kotlin", "ours/kotlin/lazy/class.hbs", /^\{\{!-- singleton-gen template format \d+ --\}\}\n/],
    ["eject ours --lang js", "ours/typescript/lazy/class.hbs", "{{"],
  ])("%s", (args, path, content) => expectWritten(scratch(SOURCES), args, { [path]: content }));

  it.skipIf(inject("noJava"))("--classpath leads to a supertype, and may be repeated", async () => {
    const cwd = await withJavaLibrary(scratch({ "more/": "" }));
    const args = "eager app.Cache --implements src/main/java/app/Shop.java --classpath more --classpath vendored";

    await expectWritten(cwd, args, { "src/main/java/app/Cache.java": "int left()" });
  });

  it("--no-close, --no-async, --no-global and --no-header undo the config file", async () => {
    const config = { close: true, async: true, global: true, header: "Acme" };
    const outcome = (flags) => written(scratch({ "singleton-gen.config.json": config }), `multiton Cache${flags}`);

    const [on, off] = [await outcome(""), await outcome(" --no-close --no-async --no-global --no-header")];

    for (const trace of ["dispose(", "Promise<Cache>", "globalThis", "Acme"])
      expect([trace, on[TS].includes(trace), off[TS].includes(trace)]).toEqual([trace, true, false]);
  });

  it("list --json holds the catalogue", async () => {
    expect(await json(scratch(), "list")).toMatchObject({ exit: 0, ok: true, variants: CATALOGUE });
  });
});

describe.concurrent("support files", () => {
  const [JVM, SCRIPT] = [(name) => ({ package: name }), (name) => ({ out: `src/${name}` })];

  it.each([
    ["java", JVM, "junit5", "void run()", "src/test/java/first/Singleton%.java", ["Checks", "Stubs"]],
    ["kotlin", JVM, "junit5", "fun run()", "src/test/kotlin/first/KotlinSingleton%.kt", ["Checks", "Stubs"]],
    ["typescript", SCRIPT, "vitest", "run(): void", "src/first/singleton-%.ts", ["checks", "stubs"]],
    ["javascript", SCRIPT, "vitest", "run(): void", "src/first/singleton-%.js", ["checks", "stubs"]],
  ])("in %s are found where they lie, and left as they are", async (lang, at, testFramework, method, path, kinds) => {
    const cwd = scratch({ "package.json": { type: "module" } });
    const spec = { variant: "di", name: "Clock", lang, testFramework, methods: [method], format: false };
    const first = await filesOf({ ...spec, ...at("first") }, cwd);
    const paths = kinds.map((kind) => path.replace("%", kind));
    expect(Object.keys(first)).toEqual(expect.arrayContaining(paths));
    writeTree(cwd, { ...first, ...Object.fromEntries(paths.map((each) => [each, `${first[each]}// Ours\n`])) });

    const input = JSON.stringify({ ...spec, ...at("first") });
    expect(await json(cwd, "apply - --check", { input })).toMatchObject({ exit: 0 });
    const before = readTree(cwd);
    await generate({ ...spec, ...at("second") }, { cwd, force: true });

    const after = readTree(cwd);
    expect(after).toMatchObject(before);
    const added = Object.keys(after).filter((each) => !(each in before));
    expect(added.filter((each) => /singleton/i.test(each))).toEqual([]);
    for (const kind of kinds) expect(added.map((each) => after[each]).join("")).toMatch(RegExp(`first[./]\\S*${kind}`));
  });
});

describe.concurrent("what to run next", () => {
  /** A Maven project with a formatter, whose wrapper says what it was asked, and exits with `code`. */
  function project(code) {
    const named = (group, artifact) => `<groupId>${group}</groupId><artifactId>${artifact}</artifactId>`;
    const cwd = scratch({
      "app/pom.xml": `<project><groupId>a</groupId>
        <dependencies><dependency>${named("org.junit.jupiter", "junit-jupiter")}</dependency></dependencies>
        <build><plugins><plugin>
          ${named("com.diffplug.spotless", "spotless-maven-plugin")}
          <configuration><java><googleJavaFormat/></java></configuration>
        </plugin></plugins></build>
      </project>`,
      "app/mvnw": `#!/bin/sh\necho "asked for $*"\nexit ${code}`,
      "specs.json": { variant: "eager", name: "Cache", cwd: "app" },
    });
    chmodSync(join(cwd, "app/mvnw"), 0o755);
    return cwd;
  }

  it("is in the JSON, in order", async () => {
    const { next } = await json(project(0), "apply specs.json");

    expect(next.filter(({ kind }) => kind === "format" || kind === "test")).toMatchObject([
      { kind: "format", command: expect.stringMatching(/^\.\/mvnw .*spotless:apply/), cwd: "app" },
      { kind: "test", command: expect.stringMatching(/^\.\/mvnw .*CacheTest/), cwd: "app" },
    ]);
    expect(await json(scratch(), "eager Cache --no-tests")).toMatchObject({ next: expect.any(Array) });
  });

  it("is run by --verify, which shows its output on standard error", async () => {
    const { code, stdout, stderr } = await cli(project(0), "apply specs.json --verify --json");

    expect([code, JSON.parse(stdout).ok]).toEqual([0, true]);
    expect(stderr).toMatch(/asked for .*spotless:apply.*asked for .*CacheTest/s);
  });

  it("exits with 5 and verify where it fails, and the files stay", async () => {
    const [cwd, path] = [project(1), "app/src/main/java/a/Cache.java"];

    expect(await json(cwd, "apply specs.json --verify")).toMatchObject({
      ...failure(5, "verify"),
      files: expect.arrayContaining([expect.objectContaining({ path, status: "created" })]),
    });
    expect(readTree(cwd)[path]).toContain("class Cache");
  });
});
