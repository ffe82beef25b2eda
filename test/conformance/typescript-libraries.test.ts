import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { filesOf, generate, plan, refusal } from "../support/library.js";
import { readTree, scratch, writeTree } from "../support/scratch.js";
import { packagesOf } from "../toolchains/npm.js";
import { compileTypeScript, runTests, typescriptProject } from "../toolchains/typescript.js";
import { expectAllPassed } from "./results.js";

/** A client as a generator leaves it: behind a package that only points at it, and made of mapped types. */
const GENERATED = {
  "node_modules/@orm/client/package.json": { name: "@orm/client", exports: { ".": "./index.js" } },
  "node_modules/@orm/client/index.d.ts": 'export * from ".orm/client";',
  "node_modules/@orm/client/index.js": "exports.Orm = class { user = { count: () => 3 }; async $close() {} };",
  "node_modules/.orm/client/index.d.ts": `type Tables = { [K in "user"]: { count(): number } };
    export type Orm = Tables & { $close(): Promise<void> };
    export declare const Orm: new () => Orm;`,
};

const SOURCES = {
  "src/db.ts": 'import { Orm } from "@orm/client";\nexport const db: Orm = new Orm();',
  "src/alarm.ts": `import { EventEmitter } from "node:events";
    export class Alarm extends EventEmitter {
      static readonly shared = new Alarm();
      sound(): boolean { return this.emit("sound"); }
    }`,
  "src/crate.ts": `interface Weighs { weigh(unit: string): number }
    export class Crate { seal(): void {} }
    export interface Crate extends Weighs {}
    export const crate = new Crate();`,
  "src/till.ts": `export class Till {
      static readonly #all = new Map<string, Till>();
      name = "";
      static getInstance(name: string, lane?: number): Till {
        if (!Till.#all.has(name)) Till.#all.set(name, Object.assign(new Till(), { name: name + lane }));
        return Till.#all.get(name) as Till;
      }
    }`,
  "src/lamps.ts": `class Lamp { on(): string { return "on"; } off(): void {} }
    export const left = new Lamp();
    export const right = new Lamp();`,
  "src/link.ts": `const connect = async () => ({ ping: async (text: string) => text, port: 1 });
    let link: ReturnType<typeof connect> | undefined;
    export function getLink() { link ??= connect(); return link; }`,
  "src/plug.ts": `export class Plug { pull(): void {} }
    export const plug = new Plug();
    declare module "./plug.js" { interface Plug { volts(): number } }`,
  "src/names.ts": `export class Names {
      static readonly #all = new Set<string>();
      static getInstance(): Set<string> { return Names.#all; }
    }`,
  "src/tally.ts": `export const Tally = (() => {
      const one = { up: () => 1 };
      return { current() { return one; } };
    })();`,
  "src/ports.ts": `import type { EventEmitter } from "node:events";
    export interface Radio extends EventEmitter {}
    import type { Readable } from "node:stream";
    type Verb = "get" | "put";
    export type Routes = { [K in Verb as \`\${K}Item\`]: (id: number) => Promise<string> };
    export interface Line extends Readable { hangUp(): this }
    export interface Feed extends EventTarget { refresh(): void }`,
  "src/use.test.ts": `import { expect, it } from "vitest";
    import { AlarmAdapter } from "./alarm-adapter.js";
    import { DbAdapter } from "./db-adapter.js";
    import { FakeAlarmApi } from "./fake-alarm-api.js";
    import { LinkAdapter } from "./link-adapter.js";
    import { TillAdapter } from "./till-adapter.js";
    it("reaches the originals", async () => {
      const alarm = new AlarmAdapter();
      alarm.on("sound", () => {});
      expect([alarm.sound(), alarm.emit("sound")]).toEqual([true, true]);
      alarm.removeAllListeners();
      expect(alarm.sound()).toBe(false);
      expect(new DbAdapter().user.count()).toBe(3);
      expect(new TillAdapter("a", 2).name).toBe("a2");
      expect(await new LinkAdapter().ping("x")).toBe("x");
    });
    it("records the calls of a method that is written as a property", () => {
      const fake = new FakeAlarmApi();
      fake.emitStub.returns(true);
      expect([fake.emit("sound", 1), fake.emitStub.calls]).toEqual([true, [["sound", 1]]]);
    });`,
};

it("wraps and implements what only the compiler can list, and the output compiles and works", async () => {
  const cwd = typescriptProject({ files: SOURCES, options: { lib: ["esnext", "dom"] } });
  writeTree(cwd, GENERATED);
  const { notes } = await generate(
    {
      defaults: { testFramework: "vitest" },
      generate: [
        ...["db", "alarm", "crate", "till", "link", "plug", "names"].map((name) => ({ wrap: `src/${name}.ts` })),
        { wrap: "src/lamps.ts", accessor: "right", only: ["on"] },
        { variant: "di", name: "Router", implements: "src/ports.ts#Routes" },
        { variant: "di", name: "Phone", implements: "src/ports.ts#Line" },
        { wrap: "src/tally.ts", accessor: "current" },
        { variant: "di", name: "Wireless", implements: "src/ports.ts#Radio" },
        { variant: "lazy", name: "Later", methods: ["then(next: () => void): void"] },
        { variant: "lazy", name: "News", implements: "src/ports.ts#Feed" },
      ],
    },
    { cwd },
  );
  const tree = readTree(join(cwd, "src"));

  await compileTypeScript(cwd);
  expectAllPassed(await runTests(cwd, "vitest"), 15);
  expect(tree["crate-api.ts"]).toContain("weigh(unit: string): number;");
  expect(tree["plug-api.ts"]).toContain("volts(): number;");
  expect(tree["names-adapter.ts"]).toContain("Names.getInstance().has(value)");
  expect(tree["tally-adapter.ts"]).toContain("Tally.current().up()");
  expect(tree["lamp-adapter.ts"].match(/right\.\w+/g)).toEqual(["right.on"]);
  expect(tree["default-router.ts"]).toContain("putItem(_id: number): Promise<string>");
  expect(tree["news.ts"]).toContain("dispatchEvent(_event: Event): boolean");
  expect(notes).toContain("Left out port: it is synchronous, and the instance has to be awaited.");
});

it.each(["typescript5", "typescript6"])("asks %s as it does version 7", async (name) => {
  const tsconfig = { compilerOptions: { module: "nodenext" } };
  const cwd = scratch({ "tsconfig.json": tsconfig, "src/db.ts": SOURCES["src/db.ts"], ...GENERATED });
  symlinkSync(join(await packagesOf("compilers"), name), join(cwd, "node_modules/typescript"), "junction");

  expect((await filesOf({ wrap: "src/db.ts" }, cwd))["src/db-api.ts"]).toContain("$close(): Promise<void>;");
});

describe("where the compiler cannot answer", () => {
  it.each([
    [{}, "Install typescript"],
    [{ format: false }, "Leave out --no-format"],
  ])("says what is missing, and the way out, with %o", async (more, wayOut) => {
    const cwd = scratch({ ".git/": "", "tsconfig.json": {}, ...SOURCES, ...GENERATED });
    const { notes } = await plan({ wrap: "src/alarm.ts", ...more }, { cwd });

    expect(notes.find((note) => note.includes("inherits from EventEmitter"))).toContain(wayOut);
    expect((await refusal({ wrap: "src/db.ts", ...more }, cwd)).message).toMatch(RegExp(`of Orm .*\n${wayOut}`));
  });

  it("refuses a client that is not generated yet", async () => {
    const cwd = typescriptProject({ files: { "src/db.ts": SOURCES["src/db.ts"] } });

    expect((await refusal({ wrap: "src/db.ts" }, cwd)).message).toMatch(/of Orm .*\nInstall or generate/);
  });
});

it("does not take a printed name for another type of that name", async () => {
  const cwd = typescriptProject({
    files: { "src/diary.ts": 'import { open } from "diary";\nexport const diary = open();' },
  });
  writeTree(cwd, {
    "node_modules/diary/package.json": { types: "index.d.ts" },
    "node_modules/diary/index.d.ts":
      "export interface Date { day: number }\ndeclare namespace old { interface Book { pages: number } }\ninterface Book { today(): Date; earlier: old.Book }\nexport function open(): Book;",
  });
  await generate({ wrap: "src/diary.ts", tests: false }, { cwd });

  await compileTypeScript(cwd);
});

it("checks --close against the compiler's list", async () => {
  const cwd = typescriptProject();
  writeTree(cwd, GENERATED);
  const held = { variant: "lazy", name: "Db", of: "@orm/client#Orm" };

  expect((await refusal({ ...held, close: "close" }, cwd)).message).toContain("$close");
  expect(await filesOf({ ...held, close: "$close" }, cwd)).not.toEqual({});
});

it("imports a package's types by a public name, or derives them", async () => {
  const cwd = scratch({
    "tsconfig.json": {},
    "node_modules/kit/package.json": { exports: { ".": "./dist/index.js", "./parts/*": "./dist/parts/*.js" } },
    "node_modules/kit/dist/index.d.ts": `import { Nut } from "./parts/nut.js"; import { Glue } from "./glue.js";
      export interface Kit { nut(): Nut; glue(): Glue }`,
    "node_modules/kit/dist/parts/nut.d.ts": "export interface Nut {}",
    "node_modules/kit/dist/glue.d.ts": "export interface Glue {}",
    "src/bench.ts": 'import type { Kit } from "kit"; export interface Bench extends Kit {}',
  });
  const { "src/oak.ts": text } = await filesOf({ variant: "lazy", name: "Oak", implements: "src/bench.ts" }, cwd);

  expect(text).toContain('import type { Nut } from "kit/parts/nut";');
  expect(text).toContain('glue(): ReturnType<Bench["glue"]>');
  expect(text).not.toContain("node_modules");
});

it("puts the config's own folder into paths that a base config gives", async () => {
  const cwd = scratch({
    "shared/tsconfig.json": { compilerOptions: { paths: { "~/*": [`\${configDir}/src/*`] } } },
    "tsconfig.json": { extends: "./shared/tsconfig.json" },
    "src/named.ts": "export interface Named { name(): string }",
    "src/pet.ts": 'import type { Named } from "~/named"; export interface Pet extends Named {}',
  });

  expect((await filesOf({ variant: "lazy", name: "Cat", implements: "src/pet.ts" }, cwd))["src/cat.ts"]).toContain(
    "name(): string",
  );
});
