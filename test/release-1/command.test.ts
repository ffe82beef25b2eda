import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { cli } from "../support/process.js";
import { failure, json, written } from "../support/releases.js";
import { ROOT, readTree, scratch } from "../support/scratch.js";
import { withPackages } from "../toolchains/typescript.js";
import { CATALOGUE } from "./catalogue.js";

// This folder holds what users of release 1 (commit 408bbba) rely on. The product may add to it. A failure here is a
// break for those users, so the product is what must change.

const SOURCES = {
  "store.ts": "export interface Store { load(): string }",
  "old.ts": "export class Old { static count(): number { return 1; } }",
  "specs.yaml": "variant: eager\nname: Listed",
  "team/typescript/eager/class.hbs": "export const ours = '{{name}}';",
  "inner/": "",
};
const [TS, JAVA] = ["src/app-cache.ts", "src/main/java/AppCache.java"];
const [TS_TEST, JAVA_TEST] = ["src/app-cache.test.ts", "src/test/java/AppCacheTest.java"];

describe.concurrent("flags that shape the files", () => {
  it.each([
    ["--variant eager --name AppCache --lang typescript", TS, "class AppCache"],
    ["eager app_cache --lang ts -y", TS, "class AppCache"],
    ["eager APP_CACHE --lang=java --yes", JAVA, "class AppCache"],
    ["eager AppCache --description Remembers", TS, "* Remembers"],
    ["eager AppCache --header Acme", TS, /^\W+Acme/],
    ["eager AppCache --interface", "src/app-cache-api.ts", "interface AppCacheApi"],
    ["eager AppCache --interface Memory", "src/memory.ts", "interface Memory"],
    ["eager AppCache --implements store.ts", TS, "implements Store"],
    ["eager AppCache --method a():void --method b():void", TS, /a\(\): void.*b\(\): void/s],
    ["configured AppCache --param a:string --param b:number", TS, "init(a: string, b: number)"],
    ["factory Sink --product File --product Web", "src/sink-factory.ts", '"file" | "web"'],
    ["factory Sink", "src/default-sink.ts", "class DefaultSink"],
    ["multiton AppCache --key-type number", TS, "getInstance(key: number)"],
    ["lazy AppCache --lang java --locking double-checked", JAVA, "volatile"],
    ["lazy AppCache --lang java --locking synchronized", JAVA, "synchronized"],
    ["lazy AppCache --lang java --locking lock", JAVA, "ReentrantLock"],
    ["eager AppCache --lang java --serializable --state a:int --state b:long", JAVA, /getA\(.*getB\(/s],
    ["di Clock --framework none", "src/clock-provider.ts", /export (class|const) ClockProvider\b/],
    ["di Clock --lang java --framework spring", "src/main/java/ClockConfiguration.java", "@Bean"],
    ["di Clock --lang java --framework guice", "src/main/java/ClockModule.java", "AbstractModule"],
    ["di Clock --framework nest", "src/clock.module.ts", "@nestjs/common"],
    ["di Clock --framework nestjs", "src/clock.module.ts", "@nestjs/common"],
    ["di Clock --framework tsyringe", "src/clock-registration.ts", "function registerClock"],
    ["eager AppCache -C inner", `inner/${TS}`, "class AppCache"],
    ["eager AppCache --cwd inner", `inner/${TS}`, "class AppCache"],
    ["eager AppCache --out lib", "lib/app-cache.ts", "class AppCache"],
    ["eager AppCache --test-out checks --test-framework vitest", "checks/app-cache.test.ts", '"vitest"'],
    ["eager AppCache --lang java --package com.acme", "src/main/java/com/acme/AppCache.java", "package com.acme;"],
    ["eager AppCache --file-case kebab", TS, "class AppCache"],
    ["eager AppCache --file-case kebab-case", TS, "class AppCache"],
    ["eager AppCache --file-case pascal", "src/AppCache.ts", "class AppCache"],
    ["eager AppCache --file-case PascalCase", "src/AppCache.ts", "class AppCache"],
    ["eager AppCache --file-case camel", "src/appCache.ts", "class AppCache"],
    ["eager AppCache --file-case camelCase", "src/appCache.ts", "class AppCache"],
    ["eager AppCache --lang java --test-framework junit5", JAVA_TEST, "org.junit.jupiter"],
    ["eager AppCache --lang java --test-framework junit6", JAVA_TEST, "org.junit.jupiter"],
    ["eager AppCache --lang java --test-framework jupiter", JAVA_TEST, "org.junit.jupiter"],
    ["eager AppCache --lang java --test-framework junit4", JAVA_TEST, "org.junit.Test"],
    ["eager AppCache --test-framework jest", TS_TEST, "@jest/globals"],
    ["eager AppCache --test-framework node", TS_TEST, "node:test"],
    ["eager AppCache --test-framework node:test", TS_TEST, "node:test"],
    ["eager AppCache --templates team", TS, "ours = 'AppCache'"],
    ["apply specs.yaml --out lib", "lib/listed.ts", "class Listed"],
    ["wrap old.ts --interface Counting --out lib", "lib/counting.ts", "count(): number"],
    ["eject", "singleton-gen-templates/typescript/lazy/class.hbs", "{{"],
    ["eject ours --lang java", "ours/java/lazy/class.hbs", "{{"],
  ])("%s", async (args, path, content) => {
    const files = await written(scratch(SOURCES), args);

    expect(Object.keys(files)).toContain(path);
    expect(files[path]).toMatch(content);
  });

  it.each([
    ["interface", "eager AppCache"],
    ["guard", "eager AppCache"],
    ["serializable", "eager AppCache --lang java"],
    ["reflective", "factory Sink --lang java"],
    ["tests", "di Clock"],
    ["format", "eager AppCache"],
  ])("the switch %s and its opposite each undo the config file", async (key, args) => {
    const outcome = (value, flag = "") => {
      const manifest = { "singleton-gen": { [key]: value }, devDependencies: { vitest: "*" } };
      const cwd = scratch({ "package.json": manifest, ".prettierrc": { semi: false } });
      return written(key === "format" ? withPackages(cwd) : cwd, `${args} ${flag}`.trim());
    };
    const [on, off] = [await outcome(true), await outcome(false)];

    expect(on).not.toEqual(off);
    expect(await outcome(false, `--${key}`)).toEqual(on);
    expect(await outcome(true, `--no-${key}`)).toEqual(off);
  });
});

describe.concurrent("flags that say how a run writes and talks", () => {
  const ONE = "eager AppCache --no-tests";
  const [MINE, EMITTED] = ["// mine\n", expect.stringContaining("class AppCache")];

  it.each([
    ["", undefined, 0, { status: "created" }, EMITTED],
    ["--dry-run", undefined, 0, { status: "created", content: EMITTED }, undefined],
    ["--diff", undefined, 0, { status: "created", diff: expect.stringContaining("+export class") }, undefined],
    ["--check", undefined, 3, { status: "created" }, undefined],
    ["--yes", MINE, 3, { status: "conflict" }, MINE],
    ["--dry-run", MINE, 3, { status: "conflict" }, MINE],
    ["--force", MINE, 0, { status: "overwritten" }, EMITTED],
    ["--skip-existing", MINE, 0, { status: "skipped" }, MINE],
  ])("%j over %j exits with %i", async (flag, before, exit, report, after) => {
    const cwd = scratch(before && { [TS]: before });

    const result = await json(cwd, `${ONE} ${flag}`.trim());

    expect(result).toMatchObject({ exit, ok: exit === 0, files: [{ path: TS, role: "source", ...report }] });
    expect(readTree(cwd)[TS]).toEqual(after);
  });

  it("a quiet run prints nothing, and then --check finds the file unchanged", async () => {
    const cwd = scratch();

    expect(await cli(cwd, `${ONE} --quiet`)).toMatchObject({ code: 0, output: "" });
    expect(await json(cwd, `${ONE} --check`)).toMatchObject({
      exit: 0,
      files: [{ status: "unchanged" }],
      notes: expect.arrayContaining([expect.any(String)]),
    });
  });

  it("--stdout prints one file bare and several under their paths, and writes none", async () => {
    const cwd = scratch();

    expect((await cli(cwd, `${ONE} --stdout`)).stdout).toBe((await written(scratch(SOURCES), ONE))[TS]);
    expect((await cli(cwd, `${ONE} --interface --stdout`)).stdout.split("\n")).toContain(`// ${TS}`);
    expect(readTree(cwd)).toEqual({});
  });

  it("apply - reads standard input, and each file has its role", async () => {
    const input = '{ "variant": "di", "name": "Clock", "testFramework": "vitest" }';

    const { files } = await json(scratch(), "apply -", { input });

    expect(Object.fromEntries(files.map(({ path, role }) => [path, role]))).toMatchObject({
      "src/clock.ts": "interface",
      "src/default-clock.ts": "source",
      "src/clock-provider.ts": "source",
      "src/fake-clock.ts": "fake",
      "src/clock-provider.test.ts": "test",
    });
  });

  it.each([
    ["--version", /^\d+\.\d+\.\d+/],
    ["-V", /^\d+\.\d+\.\d+/],
    ["--help", "Usage:"],
    ["-h", "Usage:"],
    ["help apply", "singleton-gen apply"],
    ["list", "multiton"],
    ["list lazy --lang java -y -C .", "--locking"],
    ["completion bash", "complete "],
    ["completion zsh", "compdef"],
    ["completion fish", "complete -c"],
  ])("%s prints to standard output", async (args, text) => {
    expect(await cli(scratch(), args)).toMatchObject({ code: 0, stdout: expect.stringMatching(text) });
  });

  it("list --json holds the catalogue", async () => {
    expect(await json(scratch(), "list")).toMatchObject({ exit: 0, ok: true, variants: CATALOGUE });
  });
});

describe.concurrent("failures", () => {
  const FAULTY = {
    "broken.ts": "export interface {",
    "team/typescript/eager/class.hbs": "{{nmae}}",
    "src/mine.ts": "// mine\n",
    file: "",
  };

  it.each([
    ["eager Cache --out file/below", 1, "io"],
    ["lazzy Cache", 2, "bad-input"],
    ["eager Cache --no-such-flag", 2, "bad-input"],
    ["eager Cache --implements broken.ts", 2, "bad-source"],
    ["eager Cache --templates team", 2, "bad-template"],
    ["eager Mine", 3, "conflict"],
    ["eager Cache --check", 3, "out-of-date"],
  ])("%s exits with %i and %s", async (args, exit, code) => {
    const cwd = scratch(FAULTY);

    expect(await json(cwd, args)).toMatchObject(failure(exit, code));
    expect(readTree(cwd)).toEqual(FAULTY);
  });

  it("an interrupt exits with 130 and cancelled", async () => {
    const preload = `--require ${JSON.stringify(join(ROOT, "test/support/faulty-disk.cjs"))}`;
    const env = { NODE_OPTIONS: preload, FAULT: "SIGINT@1" };

    expect(await json(scratch(), "eager Cache", { env })).toMatchObject(failure(130, "cancelled"));
  });
});
