import { chmodSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, inject, it } from "vitest";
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
    ["eager Cache --lang kt", KOTLIN, "object Cache"],
    ["eager Cache --lang javascript", JS, "class Cache"],
    ["eager Cache --lang js", JS, "class Cache"],
    ["double-checked Cache --lang java", JAVA, "volatile"],
    ["double-checked-locking Cache --lang java", JAVA, "volatile"],
    ["dcl Cache --lang java", JAVA, "volatile"],
    ["bill-pugh Cache --lang java", JAVA, "class Holder"],
    ["lazy-holder Cache --lang java", JAVA, "class Holder"],
    ["thread-local Cache --lang java", JAVA, "ThreadLocal"],
    ["di-friendly Cache", "src/cache-provider.ts", "override("],
    ["dependency-injection Cache", "src/cache-provider.ts", "override("],
    ["leader Cache", TS, "current()"],
    ["leader-election Cache", TS, "current()"],
    ["cluster Cache --lang java --engine postgres", JAVA, "start(DataSource"],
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

  it.each([
    ["close", true, "lazy Cache"],
    ["async", true, "multiton Cache"],
    ["global", true, "lazy Cache"],
    ["header", "Acme", "lazy Cache"],
  ])("--no-%s undoes the config file", async (key, value, args) => {
    const outcome = (config, flags) => written(scratch({ "singleton-gen.config.json": config }), flags);
    const off = await outcome({ [key]: false }, args);

    expect(await outcome({ [key]: value }, args)).not.toEqual(off);
    expect(await outcome({ [key]: value }, `${args} --no-${key}`)).toEqual(off);
  });

  it("list --json holds the catalogue", async () => {
    expect(await json(scratch(), "list")).toMatchObject({ exit: 0, ok: true, variants: CATALOGUE });
  });
});

describe.concurrent("support files", () => {
  it.each([
    ["java", "--package", "junit5", "src/test/java/first/Singleton%.java", ["Checks", "Stubs"]],
    ["kotlin", "--package", "junit5", "src/test/kotlin/first/KotlinSingleton%.kt", ["Checks", "Stubs"]],
    ["typescript", "--out", "vitest", "src/first/singleton-%.ts", ["checks", "stubs"]],
    ["javascript", "--out", "vitest", "src/first/singleton-%.js", ["checks", "stubs"]],
  ])("in %s are found where they lie, and left as they are", async (lang, flag, runner, pattern, kinds) => {
    const cwd = scratch({ "package.json": { type: "module" } });
    const method = { java: "void run()", kotlin: "fun run()" }[lang] ?? "run(): void";
    const args = (place, ...more) => [
      ...`di Clock --lang ${lang} --test-framework ${runner} --no-format ${flag}`.split(" "),
      ...[flag === "--out" ? `src/${place}` : place, "--method", method, ...more],
    ];
    const first = await written(cwd, args("first"));
    const paths = kinds.map((kind) => pattern.replace("%", kind));
    expect(Object.keys(first)).toEqual(expect.arrayContaining(paths));
    writeTree(cwd, Object.fromEntries(paths.map((path) => [path, `${first[path]}// Ours\n`])));

    expect(await written(cwd, args("first", "--force"))).toEqual({});
    expect(await written(cwd, args("first", "--check"))).toEqual({});
    const second = await written(cwd, args("second"));
    expect(Object.keys(second).filter((path) => /singleton/i.test(path))).toEqual([]);
    for (const kind of kinds) expect(Object.values(second).join("")).toMatch(new RegExp(`first[./]\\S*${kind}`));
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
