import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { filesOf, plan, refusal } from "../support/library.js";
import { cli } from "../support/process.js";
import { readTree, scratch } from "../support/scratch.js";

const implementing = (file, more = {}) => ({ variant: "lazy", name: "Impl", implements: file, ...more });
const table = (rows) => rows.map(([file, source, message, more]) => ({ file, source, message, more }));

describe("--implements", () => {
  it.each(
    table([
      ["A.java", "interface A {\n  void run()\n}", 'A.java:2:13: syntax error: expected ";"'],
      ["a.ts", "export interface A {\n  run(: void;\n}", "a.ts:2:7: syntax error"],
      [
        "A.java",
        "package p; import lib.Base; public interface A extends Base {}",
        "extends lib.Base, which cannot be found.\nPut its source",
      ],
      [
        "a.ts",
        'import { Base } from "lib"; export interface A extends Base {}',
        'the supertype Base from "lib" cannot be found',
      ],
      ["A.java", "sealed interface A permits B {} final class B implements A {}", "A is sealed"],
      [
        "Two.java",
        "interface A {} interface B {}",
        "more than one interface: A and B.\nName the one you mean, as in Two.java#A.",
      ],
      ["two.ts", "export interface A {} export type B = {}", "more than one interface: A and B"],
      ["A.java", "class A {}", 'declares no interface.\nTo put a class behind one, run "singleton-gen wrap A.java"'],
      ["a.ts", "interface A {} export {}", "is not exported"],
      ["a.ts", "export interface A { (): void }", "can be called"],
      ["a.ts", "export interface A extends A {}", "extends itself"],
      [
        "A.java",
        "package p; interface A {}",
        "p.A is not visible from the package q.\nMake it public, or pass --package p.",
        { package: "q" },
      ],
      ["A.java", "interface A<T extends Runnable & Cloneable> {}", '--implements "A.java#A<T>" with real types'],
      ["A.java", "interface A { Object getInstance(); }", "getInstance() clashes"],
      ["A.java", "interface A { String name(); }", "name() clashes", { variant: "enum" }],
      ["a.ts", "export interface A { then(): void }", "then clashes", { variant: "async" }],
      ["A.java", "interface A {}", "is Java, and --lang asks for typescript", { lang: "ts" }],
      ["impl.ts", "export interface Other {}", "would replace the source", { out: ".", force: true }],
      ["A.java", `interface A { ${"List<".repeat(5000)}A${">".repeat(5000)} all(); }`, "nested too deeply"],
      ["A.java", `interface A { int N = ${"(".repeat(500_000)}`, "nested too deeply"],
      ["a.ts", `export interface A { all: ${"Array<".repeat(50_000)}A${">".repeat(50_000)} }`, "nested too deeply"],
      ["a.ts", " ".repeat(4 * 1024 * 1024 + 1), "limit of 4 MiB"],
    ]),
  )("refuses $file: $message", async ({ file, source, message, more }) => {
    const error = await refusal(implementing(file, more), scratch({ [file]: source }));

    expect(error.message).toContain(message);
    expect(error.code).toMatch(/^bad-/);
  });

  it("names a JDK supertype, and the way out, when there is no javap", async () => {
    const before = { "A.java": "import java.io.*; interface A extends Serializable, Closeable {}" };
    const cwd = scratch(before);
    const { code, stderr } = await cli(cwd, "lazy Impl --implements A.java", { env: { PATH: "", JAVA_HOME: "" } });

    expect(stderr).toMatch(/extends java.io.Closeable, which cannot be found.\n.*javap/);
    expect([code, readTree(cwd)]).toEqual([2, before]);
  });

  it("carries over the wildcard imports that a library's type must come from", async () => {
    const cwd = scratch({
      "p/A.java": "package p; import lib.one.*; import lib.two.*; public interface A { Thing get(); }",
    });

    expect((await filesOf(implementing("p/A.java"), cwd))["src/main/java/p/Impl.java"]).toContain(
      "import lib.one.*;\nimport lib.two.*;",
    );
  });

  it("imports from another package of the workspace by its name, or says why not", async () => {
    const cwd = join(
      scratch({
        "core/package.json": { name: "@x/core", types: "dist/index.d.ts" },
        "core/src/index.ts": 'export type { Repo } from "./repo.js";',
        "core/src/repo.ts": "export interface Row {} export interface Repo { first(): Row }",
        "api/package.json": { name: "@x/api" },
      }),
      "api",
    );
    const { files, notes } = await plan(implementing("../core/src/repo.ts"), { cwd });

    expect(files[0].content).toContain('import type { Repo } from "@x/core";');
    expect(notes).toContainEqual(expect.stringContaining("@x/core does not export Row"));
  });

  it("follows a tsconfig path alias and a package to a supertype", async () => {
    const cwd = scratch({
      "tsconfig.json": { compilerOptions: { paths: { "@/*": ["./src/*"] } } },
      "node_modules/lib/package.json": { types: "types/main.d.ts" },
      "node_modules/lib/types/main.d.ts": 'export * from "./inner.js";',
      "node_modules/lib/types/inner.d.ts": "export interface Job {} export interface Far { far(): Job }",
      "src/near.ts": "export interface Near { near(): void }",
      "src/a.ts": 'import { Near } from "@/near"; import { Far } from "lib"; export interface A extends Near, Far {}',
    });

    expect((await filesOf(implementing("src/a.ts"), cwd))["src/impl.ts"]).toMatch(
      /import type \{ Job \} from "lib";.*near\(\): void.*far\(\): Job/s,
    );
  });

  it.each([
    ["A.java", "/** é */\ninterface A {\n  int größe(String wört);\n}\n"],
    ["a.ts", "/** é */\nexport interface A {\n  größe(wört: {\n a: 1\n b: 2 }): number;\n}\n"],
  ])("reads %s however it was saved", async (file, source) => {
    const windows = source.replaceAll("\n", "\r\n");
    const clean = await filesOf(implementing(file), scratch({ [file]: source }));

    expect(Object.values(clean)[0]).toContain("größe(");
    for (const saved of [
      `\ufeff${windows}`,
      Buffer.from(`\ufeff${windows}`, "utf16le"),
      Buffer.from(windows, "latin1"),
    ]) {
      expect(await filesOf(implementing(file), scratch({ [file]: saved }))).toEqual(clean);
    }
  });
});

it.each(
  table([
    ["A.java", "public class A { public void run() {} }", "Left out run(): nothing hands out an instance"],
    ["A.java", "public enum A { ONE, TWO; public void run() {} }", "has no method to wrap"],
    ["Two.java", "class A { static void a() {} } class B { static void b() {} }", "more than one class: A and B"],
    [
      "a.ts",
      "export class A { static getInstance(): A { return new A() } run() {} }",
      "does not plainly return one shared A.\nIf it does, pass --accessor getInstance.",
    ],
    ["a.ts", "export class A { run() {} }", "exports nothing to wrap"],
    [
      "two.ts",
      "export class A { static a() {} } export const b = { b() {} };",
      "more than one singleton or static class: A and B",
    ],
    [
      "db.ts",
      "class Db { run() {} } export const main = new Db(); export const replica = new Db();",
      "more than one singleton or static class: Main and Replica",
    ],
  ]),
)("wrap refuses $source", async ({ file, source, message }) => {
  expect(await refusal({ wrap: file }, scratch({ [file]: source }))).toMatchObject({
    code: "bad-source",
    message: expect.stringContaining(message),
  });
});

it.each([
  ["java", "send(to: string): void"],
  ["java", "void send(String)"],
  ["java", "void a(); void b()"],
  ["java", "void a(); } class B { void b()"],
  ["java", "void a() { System.exit(1); }"],
  ["java", "static void a()"],
  ["java", "List<int> all()"],
  ["java", "void a(int x, int x)"],
  ["ts", "boolean send(String to)"],
  ["ts", "send(to)"],
  ["ts", "size: number"],
  ["ts", "a(): void } process.exit(); interface B { b(): void"],
  ["ts", "a(x?: number, y: number): void"],
])("--method refuses, in %s, %s", async (lang, signature) => {
  expect(await refusal({ variant: "di", name: "A", lang, methods: [signature] })).toMatchObject({
    code: "bad-input",
    message: expect.stringContaining("--method"),
  });
});

it("wrap reaches an instance through Lombok's getter, and says that its builder is left out", async () => {
  const source =
    "import lombok.*; @Builder public class A { @Getter private static final A shared = new A(); public void run() {} }";
  const { files, notes } = await plan({ wrap: "A.java" }, { cwd: scratch({ "A.java": source }) });

  expect(files[1].content).toContain("A.getShared().run();");
  expect(notes).toContain("Left out what Lombok's @Builder generates: it is not in the source.");
});

it("--state refuses a class of the project's that is not serializable", async () => {
  const cwd = scratch({ "src/main/java/Settings.java": "public record Settings(String url) {}" });

  expect(
    (await refusal({ variant: "lazy", name: "A", serializable: true, state: ["all:List<Settings>"] }, cwd)).message,
  ).toContain("Settings is not serializable");
});

it("wrap asks for a method, and not for an accessor, when a TypeScript singleton is still empty", async () => {
  const cwd = scratch(await filesOf({ variant: "eager", name: "A", lang: "ts", tests: false }));

  expect((await refusal({ wrap: "src/a.ts" }, cwd)).message).toBe(
    "A has no member to wrap.\nGive it a public method, and run again.",
  );
});
