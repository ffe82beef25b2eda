import { existsSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, inject, it } from "vitest";
import { plan, refusal } from "../support/library.js";
import { cli, mustRun } from "../support/process.js";
import { readTree, scratch } from "../support/scratch.js";
import { newerJdk } from "../toolchains/java.js";
import { packagesOf } from "../toolchains/npm.js";
import { typescriptProject } from "../toolchains/typescript.js";

const notesOf = async (specs, cwd) => (await plan(specs, { cwd })).notes.filter((note) => /not compiled/.test(note));

const POOL = "export class Pool { constructor(readonly size: number) {} end(): void {} }\n";
const pool = (more) => ({ variant: "lazy", name: "Db", of: "./src/pool.ts#Pool", create: "new Pool(1)", ...more });
const options = { erasableSyntaxOnly: false };

describe.concurrent("TypeScript is compiled before it is written", () => {
  it.each(["typescript5", "typescript6", "typescript"])("by %s, which lays an error on its flag", async (compiler) => {
    const tsconfig = { compilerOptions: { strict: true, module: "nodenext", lib: ["es2022"], rootDir: "src" } };
    const cwd = scratch({ "src/pool.ts": POOL, "tsconfig.json": tsconfig, "node_modules/": "" });
    const packages = await packagesOf(compiler === "typescript" ? "runners" : "compilers");
    symlinkSync(join(packages, compiler), join(cwd, "node_modules/typescript"), "junction");
    const before = readTree(cwd);

    const { code, stderr } = await cli(cwd, ["lazy", "Db", "--of", "./src/pool.ts#Pool", "--create", 'new Pool("4")']);

    expect([code, readTree(cwd)]).toEqual([2, before]);
    expect(stderr).toMatch(
      /^error: --create .* does not compile, in src\/db\.ts:\n.*new Pool\("4"\).*\n.*TS2345.*\n.*--no-compile/,
    );
    expect(await notesOf(pool({ close: "end", tests: false }), cwd)).toEqual([]);
  });

  it("with each fault of a batch at its spec, and none that lies elsewhere", async () => {
    const files = {
      "src/pool.ts": `${POOL}export const wrong: number = "";`,
      "src/make.ts": "export const make = () => ({});",
    };
    const specs = [
      pool({ name: "Good" }),
      pool({ name: "Shut", of: "./src/make.ts#make", create: "make()", close: "shut" }),
      { variant: "di", name: "Odd", methods: ["sound(): void", "keys(all: Record<boolean, string>): void"] },
    ];

    const { code, message } = await refusal(specs, typescriptProject({ files, options }));

    expect(code).toBe("bad-input");
    expect(message.match(/--\w+ ".*" gives/g)).toEqual([
      '--close "shut" gives',
      '--method "keys(all: Record<boolean, string>): void" gives',
    ]);
  });

  it("in the project of a solution that takes the file in, with globals that nothing imports", async () => {
    const cwd = typescriptProject({
      files: {
        "src/pool.ts": POOL,
        "src/globals.ts": "declare global { interface Math { poolSize: number } }\nexport {};",
        "tsconfig.json": {
          files: [],
          references: [{ path: "./tsconfig.node.json" }, { path: "./tsconfig.main.json" }],
        },
        "tsconfig.node.json": { include: ["tools"], compilerOptions: { lib: ["es5"] } },
        "tsconfig.main.json": {
          include: ["src"],
          compilerOptions: { composite: true, strict: true, module: "nodenext", rootDir: "src", types: [] },
        },
      },
    });

    expect(await notesOf(pool({ create: "new Pool(Math.poolSize)", tests: false }), cwd)).toEqual([]);
    expect((await refusal(pool({ create: "new Pool(Math.poolWidth)" }), cwd)).key).toBe("create");
  });

  it.each([
    ["a package is missing", { of: "not-here#Client", create: "new Client(1)" }, {}, /Cannot find module 'not-here'/],
    [
      "a file that it imports does not parse",
      {},
      { "src/pool.ts": `import "./broken.js";${POOL}`, "src/broken.ts": "let = ;(" },
      /tsc stopped/,
    ],
    [
      "a package is still to be generated",
      { of: "made#Client", create: "new Client()" },
      {
        "src/node_modules/made/package.json": { types: "index.d.ts" },
        "src/node_modules/made/index.d.ts": 'export * from ".generated/client";',
      },
      /no exported member/,
    ],
  ])("or a note says why not: %s", async (_, more, files, reason) => {
    const cwd = typescriptProject({ files: { "src/pool.ts": POOL, ...files }, options });

    expect(await notesOf(pool(more), cwd)).toEqual([expect.stringMatching(reason)]);
  });

  it("but not where the project has no compiler, or does not check its JavaScript", async () => {
    const spec = { variant: "lazy", name: "A", methods: ["run(): void"] };

    expect(await notesOf(spec, scratch({ "tsconfig.json": {} }))).toEqual([expect.stringContaining("not installed")]);
    expect(await notesOf({ ...spec, lang: "js" }, scratch())).toEqual([expect.stringContaining("does not check")]);
  });

  it("gives the held type of a chain on a new client, and a name to a default import", async () => {
    const files = {
      "src/client.ts": "export class Client { open = true; with(): { query(): void } { return { query() {} }; } }",
      "src/connect.ts": "export default (url: string) => new URL(url);",
      "src/old.ts":
        'export class Old { static readonly one = new Old(); readonly unit = "kg"; weigh(): number { return 1; } }',
    };
    const specs = [
      { variant: "lazy", name: "Chained", of: "./src/client.ts#Client", create: "new Client().with()" },
      { variant: "lazy", name: "Link", of: "URL", create: 'import("./src/connect.ts").default("a:b")' },
      { wrap: "src/old.ts" },
    ];

    expect(await notesOf(specs, typescriptProject({ files }))).toEqual([]);
  });
});

describe.concurrent("a compiler of the project's", () => {
  /** Its tsc leaves a mark in `marks`, and then hangs. */
  function hanging() {
    const marks = scratch();
    const script = `require("fs").writeFileSync(${JSON.stringify(`${marks}/`)} + process.pid, ""); setInterval(() => {}, 1000);`;
    const files = { "tsconfig.json": {}, "node_modules/typescript/package.json": { version: "5.9.0" } };
    return { marks, cwd: scratch({ ...files, "node_modules/typescript/bin/tsc": script }) };
  }

  it("is started once for a batch, and stopped when it hangs", async () => {
    const { cwd, marks } = hanging();
    const temporary = scratch();
    const input = JSON.stringify(["A", "B"].map((name) => ({ variant: "lazy", name, methods: ["run(): void"] })));

    const { code, stderr } = await cli(cwd, "apply -", {
      input,
      env: { SINGLETON_GEN_TIMEOUT: "3", TMPDIR: temporary },
    });

    expect([code, readdirSync(marks).length, readdirSync(temporary)]).toEqual([0, 1, []]);
    expect(stderr).toContain("not compiled, because tsc gave no answer: it was stopped after 3 seconds");
    expect(existsSync(join(cwd, "src/b.ts"))).toBe(true);
  });

  it.each(["lazy A", "cluster B", "lazy A --method run() --no-compile", "lazy A --method run() --no-format"])(
    "is not started by %s",
    async (args) => {
      const { cwd, marks } = hanging();
      const { code, stderr } = await cli(cwd, args);

      expect([code, readdirSync(marks), stderr.includes("compiled")]).toEqual([0, [], false]);
    },
  );
});

describe.skipIf(inject("noJava")).concurrent("Java is compiled before it is written", () => {
  const held = (more) => ({ variant: "holder", name: "Held", lang: "java", package: "app", tests: false, ...more });

  /** A jar of these sources. */
  async function jarOf(sources) {
    const cwd = scratch(sources);
    await mustRun("javac", ["-encoding", "UTF-8", "-d", "out", ...Object.keys(sources)], { cwd });
    await mustRun("jar", ["cf", "library.jar", "-C", "out", "."], { cwd });
    return join(cwd, "library.jar");
  }

  it("with each fault of a batch at its flag, and none that lies elsewhere", async () => {
    const cwd = scratch({
      "src/main/java/module-info.java": "module app {}",
      "src/main/java/app/Pool.java": "package app; public class Pool { Missing wrong; public Pool(int size) {} }",
    });
    const specs = [
      held({ name: "Good", of: "Pool", create: "new Pool(Good.class.getName().length())" }),
      held({ name: "Pads", variant: "multiton", of: "java.io.StringWriter" }),
      held({ name: "Keys", of: "java.io.FileReader", create: 'new FileReader("keys")' }),
    ];

    const { message } = await refusal(specs, cwd);

    expect(message.match(/--\w+ ".*" gives/g)).toEqual([
      '--of "java.io.StringWriter" gives',
      '--create "new FileReader(\\"keys\\")" gives',
    ]);
    expect(message).toMatch(/with --create;.*Add --throws FileNotFoundException;/s);
  });

  it.each([
    ["a jar is missing", { of: "com.absent.Client" }, /package com.absent does not exist/],
    ["a member may be generated", { of: "Settings", create: "Settings.builder().build()" }, /method builder/],
  ])("or a note says why not: %s", async (_, more, reason) => {
    const cwd = scratch({ "src/main/java/app/Settings.java": "package app; @lombok.Builder public class Settings {}" });

    expect(await notesOf(held(more), cwd)).toEqual([expect.stringMatching(reason)]);
  });

  it.skipIf(!newerJdk())("or a note says that it needs a preview, which the build may turn on", async () => {
    const args = ["enum", "A", "--method", "java.util.concurrent.StructuredTaskScope<?, ?> scope()", "--no-tests"];
    const { code, stderr } = await cli(scratch(), args, { env: { JAVA_HOME: newerJdk() } });

    expect([code, stderr]).toEqual([0, expect.stringMatching(/not compiled.*preview/)]);
  });

  it("or a note says that there is no javac", async () => {
    const cwd = scratch();
    const { code, stderr } = await cli(cwd, ["enum", "A", "--method", "void run()"], {
      env: { JAVA_HOME: "", PATH: cwd },
    });

    expect([code, stderr]).toEqual([0, expect.stringContaining("javac gave no answer: it is not installed")]);
  });

  it("with the names that its jars have, of which it guesses none", async () => {
    const classpath = await jarOf({
      "Mapper.java": "package lib.core; public class Mapper { public Mapper with(Object module) { return this; } }",
      "Dates.java": "package lib.dates; public class Dates {}",
      "one/Twin.java": "package lib.one; public class Twin {}",
      "two/Twin.java": "package lib.two; public class Twin {}",
      "Sized.java": "package lib.core; public interface Sized { int größe(); Thread.State to$x(); }",
    });
    const cwd = scratch({
      "src/main/java/app/Box.java": "package app; public interface Box extends lib.core.Sized {}",
    });
    const mapper = (module) => held({ classpath, of: "Mapper", create: `new Mapper().with(new ${module}())` });
    const specs = [mapper("Dates"), held({ classpath, name: "Crate", implements: "src/main/java/app/Box.java" })];

    const { files, notes } = await plan(specs, { cwd });

    expect(notes.join()).not.toMatch(/not compiled|Found no type/);
    expect(files[0].content).toContain("import lib.dates.Dates;");
    expect(files[1].content).toMatch(/int größe\(\).*Thread.State to\$x\(\)/s);
    expect((await refusal(mapper("Twin"), cwd)).message).toContain("Twin may be lib.one.Twin or lib.two.Twin");
  });

  it("where Kotlin is not, but finds its libraries' top-level and extension functions", async () => {
    // As kotlinc would compile them.
    const classpath = await jarOf({
      "Client.java": "package lib.net; public class Client { public void dial() {} }",
      "ClosingKt.java":
        "package lib.net.closing; public final class ClosingKt { public static void halt(lib.net.Client it) {} }",
      "FormatKt.java": `package lib.net.format; public final class FormatKt { public static void json(Object it) {}
        public static void dial(Object it) {} public static Object getCodec() { return null; }
        public static Object getFAST(Object it) { return null; } }`,
      "Store.java": `package lib.net; public class Store { public static class Factory { public Client connect() { return null; } } }`,
      "other/Client.java": "package other.text; public class Client {}",
      "OtherKt.java": "package other.text; public final class OtherKt { public static void json(String it) {} }",
    });
    const spec = held({
      variant: "lazy",
      lang: "kotlin",
      classpath,
      create: "Client(Codec, Store()) { json() }.apply { dial() }",
      close: "halt",
    });

    const { files, notes } = await plan(spec, { cwd: scratch() });

    expect(files[0].content.match(/(?<=^import ).*/gm)).toEqual([
      "lib.net.Client",
      "lib.net.Store",
      "lib.net.closing.halt",
      "lib.net.format.Codec",
      "lib.net.format.json",
    ]);
    const pasted = await plan(
      { ...spec, create: "import lib.net.format.*\nStore.connect(Store.FAST)" },
      { cwd: scratch() },
    );
    expect(pasted.files[0].content).toMatch(/import lib.net.format.FAST\n.*fun create\(\): Client =/s);
    expect(notes).toContainEqual(expect.stringMatching(/not compiled.*Kotlin.*--verify/));
  });
});
