import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { filesOf, generate, plan, refusal } from "../support/library.js";
import { run } from "../support/process.js";
import { scratch } from "../support/scratch.js";
import { compileTypeScript, javascriptProject, runTests } from "../toolchains/typescript.js";

const SPEC = { variant: "lazy", name: "Cache" };
const REQUIRING = 'const path = require("node:path");\nmodule.exports = { path };\n';
const IMPORTING = 'import { two } from "./two";\nexport const one = two;\n';
const jest = (more = {}) => ({ scripts: { test: "jest" }, ...more });

it.each([
  [
    "CommonJS sources",
    { "package.json": jest(), "src/a.js": REQUIRING },
    "JavaScript project, CommonJS",
    "src/cache.js",
  ],
  [
    "a module package",
    { "package.json": { type: "module" }, "lib/a.js": "" },
    "JavaScript project, ES",
    "lib/cache.js",
  ],
  ["sources for a bundler", { "package.json": {}, "src/App.jsx": IMPORTING }, "JavaScript project, ES", "src/cache.js"],
  [".mjs files", { "package.json": {}, "index.mjs": "" }, "JavaScript project, ES", "cache.mjs"],
  [
    ".cjs files",
    { "package.json": { type: "module" }, "src/a.cjs": "" },
    "JavaScript project, Common",
    "src/cache.cjs",
  ],
  [
    "a compiler that only checks",
    {
      "package.json": { devDependencies: { typescript: "5" } },
      "tsconfig.json": { compilerOptions: { checkJs: true } },
      "src/a.js": "",
      "src/a.d.ts": "",
    },
    "JavaScript project",
    "src/cache.js",
  ],
  [
    "an empty package",
    { "package.json": {}, "eslint.config.js": "", "scripts/release.js": "" },
    "TypeScript project",
    "src/cache.ts",
  ],
  ["a fresh tsconfig", { "package.json": {}, "tsconfig.json": {}, "src/a.js": "" }, "TypeScript", "src/cache.ts"],
  ["mixed sources", { "package.json": {}, "src/a.js": "", "src/b/c.ts": "" }, "TypeScript", "src/cache.ts"],
  ["scripts and no package", { "a.js": "" }, "No project found, TypeScript", "src/cache.ts"],
  [
    "a Maven project's front end",
    { "pom.xml": "<project/>", "package.json": {}, "src/a.js": "" },
    "Maven",
    "src/main/java/Cache.java",
  ],
])("chooses the language for %s", async (_, files, summary, path) => {
  const planned = await plan(SPEC, { cwd: scratch(files) });

  expect(planned.notes[0]).toContain(summary);
  expect(planned.files[0].path).toBe(path);
});

it("starts the runner with no loader, and asks for no types", async () => {
  const next = async (testFramework) => {
    const cwd = scratch({ "package.json": { devDependencies: { mocha: "11", jasmine: "5" } }, "src/a.js": "" });
    const planned = await generate({ ...SPEC, testFramework }, { cwd });
    expect(planned.notes.join()).not.toContain("@types");
    return planned.next.at(-1).command;
  };

  expect(await next("node")).toBe("node --test src/cache.test.js");
  expect(await next("mocha")).toMatch(/^npx mocha \S+$/);
});

it.each([
  [{ lang: "js", variant: "scoped" }, undefined],
  [{ lang: "js", variant: "multiton", async: true }, undefined],
  [{ lang: "js", variant: "cluster" }, "npm install pg"],
  [{ lang: "ts", variant: "scoped" }, "npm install -D @types/node"],
  [{ lang: "ts", variant: "cluster" }, "npm install pg && npm install -D @types/node"],
])("asks only TypeScript for types, and as a dev dependency: %o", async (spec, command) => {
  const { notes } = await plan({ ...spec, name: "Job" }, { cwd: scratch({ "package.json": {} }) });

  expect(notes.find((note) => note.startsWith("Add what"))?.split(": ")[1]).toBe(command);
});

it("guards the constructor unless told not to, or there is none to guard", async () => {
  const source = async (more) => (await filesOf({ ...SPEC, lang: "js", ...more }))["src/cache.js"];

  expect(await source({})).toContain("from outside");
  expect(await source({ guard: false })).not.toContain("from outside");
  expect(await source({ of: "AbortController" })).not.toContain("from outside");
});

it("refuses the containers that need decorators, by name", async () => {
  const cwd = scratch({ "package.json": {}, "src/a.js": "" });

  expect((await refusal({ variant: "di", name: "A", framework: "nest" }, cwd)).message).toContain(
    "--framework nest is for TypeScript, and this is JavaScript",
  );
});

it.each([false, true])("keeps awkward types and text sound in JSDoc (CommonJS: %s)", async (commonJs) => {
  const exported = (name) => (commonJs ? `module.exports = ${name};` : `export default ${name};`);
  const cwd = javascriptProject({
    commonJs,
    files: {
      "src/tally.js": `class Tally {
        /** @param {number} step */
        add(step = 1) { return step; } }
        ${exported("new Tally()")}`,
      "src/bag.d.ts": `export interface Bag<T> {
        size: number; label?: string; "two words"(): void; [Symbol.iterator](): Iterator<T>;
        pick(at: number): T; pick(name: string): T[]; isFull(value: unknown): value is T; }`,
    },
  });
  const methods = [
    'glob(pattern: "*/" | "**", then?: (name: string) => void): string[]',
    "first<T extends { id: number }>(...items: T[]): Promise<T | undefined>",
    "find(id: number): string",
    "find(name: string): string",
    "[Symbol.iterator](): Iterator<number>",
  ];
  const generations = [
    { variant: "di", name: "Finder", methods, description: "@typedef {number} Finder\nMail a@b.c, @param x */" },
    { variant: "lazy", name: "Lister", interface: true, methods: methods.slice(0, 4) },
    { variant: "di", name: "Bags", implements: "src/bag.d.ts#Bag<string>" },
    {
      variant: "multiton",
      name: "Counts",
      of: "Map<string, number>",
      create: "new Map<string, number>([[key as string, 1]])",
    },
    { wrap: "src/tally.js" },
  ];

  const { files } = await generate({ defaults: { testFramework: "node" }, generate: generations }, { cwd });
  await compileTypeScript(cwd);
  const results = await runTests(cwd, "node");

  expect(files.filter(({ path }) => !path.endsWith(".js"))).toEqual([]);
  expect(results.filter(({ status }) => status !== "passed")).toEqual([]);
  expect(new Set(results.map(({ suite }) => suite)).size).toBe(generations.length);
});

it.each([false, true])("finds a name in the project's own files (CommonJS: %s)", async (commonJs) => {
  const cwd = javascriptProject({
    commonJs,
    files: {
      "src/storage.js": `/** @typedef {"eu" | "us"} Region */
        class Db { close() {} }
        ${commonJs ? "exports.Db = Db; exports.openDb" : "export { Db }; export const openDb"} = () => new Db();`,
    },
  });
  const defaults = { testFramework: "node" };
  await generate({ ...defaults, variant: "di", name: "Clock", methods: ["now(): Date"] }, { cwd });
  const generations = [
    { variant: "di", name: "Greeter", params: ["clock:Clock"] },
    { variant: "lazy", name: "Main", of: "Db", create: "openDb()", close: true },
    { variant: "multiton", name: "Sites", keyType: "Region" },
  ];

  const { notes } = await generate({ defaults, generate: generations }, { cwd });
  await compileTypeScript(cwd);
  const results = await runTests(cwd, "node");

  expect(notes.join()).not.toContain("Found no type");
  expect(results.filter(({ status }) => status !== "passed")).toEqual([]);
  expect(new Set(results.map(({ suite }) => suite)).size).toBe(generations.length + 1);
});

it.each([
  ["ts", "theme.tsx", "theme.js"],
  ["ts", "theme.mts", "theme.mjs"],
  ["js", "theme.mjs", "theme.mjs"],
  ["js", "theme.d.ts", "theme.js"],
])("finds a type for %s in %s", async (lang, file, specifier) => {
  const cwd = scratch({ "package.json": { type: "module" }, [`src/${file}`]: "export class Palette {}" });

  const { files } = await plan({ ...SPEC, lang, params: ["colours:Palette"] }, { cwd });

  expect(files[0].content).toContain(`{ Palette } from "./${specifier}"`);
});

const installed = (name, script, types, manifest = {}) => ({
  [`node_modules/${name}/package.json`]: { name, ...manifest },
  [`node_modules/${name}/index.js`]: script,
  [`node_modules/${name}/index.d.ts`]: types,
});
const COMPILED = 'Object.defineProperty(exports, "__esModule", { value: true }); exports.default = class Db {};';
const PACKAGES = {
  ...installed("hidden", "module.exports = Object.freeze({ Db: class Db {} });", "export class Db {}"),
  ...installed("seen", 'module.exports = require("./db");', "export class Db {}"),
  "node_modules/seen/db.js": "exports.Db = class Db {};",
  ...installed("compiled", COMPILED, "export default class Db {}"),
  ...installed("whole", "module.exports = class Db {};", "declare class Db {}\nexport = Db;"),
};

it.each([
  ["js", "module"],
  ["js", "commonjs"],
  ["ts", "module"],
])("imports a CommonJS package as Node finds it (%s, %s)", async (lang, type) => {
  const compilerOptions = { strict: true, checkJs: true, module: "nodenext", rootDir: "src", outDir: "out" };
  const cwd = scratch({
    "package.json": { type },
    "tsconfig.json": { compilerOptions, include: ["src"] },
    ...PACKAGES,
  });
  const held = ["hidden#Db", "seen#Db", "compiled#default", "whole#default"];
  const generations = held.map((of, at) => ({ variant: "lazy", name: `Held${at}`, of }));

  await generate({ defaults: { lang, tests: false }, generate: generations }, { cwd });
  await compileTypeScript(cwd);
  const script = `for (const at of [0, 1, 2, 3])
    console.log((await import(\`./out/held\${at}.js\`))[\`Held\${at}\`].getInstance().constructor.name);`;
  const { output } = await run(process.execPath, ["--input-type=module", "--eval", script], { cwd });

  expect(output).toBe("Db\n".repeat(held.length));
  expect(readFileSync(join(cwd, `src/held1.${lang}`), "utf8")).toContain("new Db()");
});

it("leaves the module systems to a bundler", async () => {
  const cwd = scratch({
    "package.json": { type: "module", devDependencies: { vite: "7" } },
    "src/a.js": "",
    ...PACKAGES,
  });

  expect((await plan({ ...SPEC, of: "hidden#Db" }, { cwd })).files[0].content).toContain('import { Db } from "hidden"');
});

it("follows the habits of strict mode and of no semicolons", async () => {
  const cwd = scratch({ "package.json": {}, "src/a.js": "// A.\n'use strict'\n\nconst b = require('b')\n" });

  const { files } = await plan({ ...SPEC, global: true, testFramework: "node" }, { cwd });

  expect(files.filter(({ content }) => !content.startsWith("'use strict'\n\n"))).toEqual([]);
  expect(files[0].content).not.toMatch(/;$/m);
});

it("follows the habit of a blank line between packages and the project's own files", async () => {
  const habit = 'import path from "node:path";\n\nimport { b } from "./b.js";\n';
  const cwd = scratch({ "package.json": { type: "module" }, "src/a.js": habit });

  const files = await filesOf({ ...SPEC, testFramework: "node" }, cwd);

  expect(files["src/cache.test.js"]).toContain('from "node:test";\n\nimport { Cache } from');
});

it("calls a destructured parameter options", async () => {
  expect((await filesOf({ variant: "cluster", name: "Job", lang: "js" }))["src/job.js"]).toContain("}} [options]\n");
});

it("follows the aliases of jsconfig.json", async () => {
  const cwd = scratch({
    "package.json": { type: "module" },
    "jsconfig.json": { compilerOptions: { paths: { "@/*": ["./lib/*"] } } },
    "lib/base.js": "export class Base { ping() {} }",
    "lib/db.js": 'import { Base } from "@/base";\nclass Db extends Base { query() {} }\nexport default new Db();',
  });

  expect((await plan({ wrap: "lib/db.js" }, { cwd })).files[0].content).toContain("ping");
});

it("keeps what Mocha's tests use below them, where it does not look", async () => {
  const cwd = scratch({ "package.json": { scripts: { test: "mocha" } }, "app.js": REQUIRING, "test/app.js": "" });

  const { files } = await plan(SPEC, { cwd });

  expect(files.map(({ path }) => path)).toEqual(["cache.js", "test/cache.test.js", "test/support/singleton-checks.js"]);
});

it("refuses a team's template that uses what JavaScript lacks", async () => {
  const cwd = scratch({ "team/typescript/lazy/class.hbs": "export enum Mode { On }\nexport class {{name}} {}\n" });

  expect((await refusal({ ...SPEC, lang: "js", templates: join(cwd, "team") }, cwd)).message).toContain(
    'JavaScript has nothing like "enum Mode',
  );
});

const DEFAULT_CLASS = "export default class {{name}} { static text: string = sep + path.delimiter; }";
const DEFAULT_VALUE = "export default ({ text: (sep + path.delimiter) as string });";

it.each([
  ["module", DEFAULT_CLASS, "default"],
  ["commonjs", DEFAULT_CLASS, "default"],
  ["commonjs", DEFAULT_VALUE, "default"],
  ["commonjs", `export const other = 1;\n${DEFAULT_VALUE}`, "default.default"],
])("runs a team's template that has a default import and export (%s, %s)", async (type, code, access) => {
  const template = `import path, { sep } from "node:path/posix";\n/** Ours. */\n${code}\n`;
  const cwd = scratch({ "package.json": { type }, "team/typescript/lazy/class.hbs": template });

  await generate({ ...SPEC, lang: "js", templates: "team", tests: false, out: "." }, { cwd });
  const script = `console.log((await import("./cache.js")).${access}.text);`;
  const { output } = await run(process.execPath, ["--input-type=module", "--eval", script], { cwd });

  expect(output).toBe("/:\n");
});
