import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { filesOf, generate, plan } from "../support/library.js";
import { mustRun } from "../support/process.js";
import { ROOT, scratch, writeTree } from "../support/scratch.js";
import { withPackages } from "../toolchains/typescript.js";

const TERSE = "import {join} from 'node:path'\n\nimport {b} from './b.js'\n\nexport const a = join(b)\n";

async function restyled(template, neighbour = TERSE) {
  const cwd = scratch({ "package.json": {}, "src/a.ts": neighbour, "team/typescript/eager/class.hbs": template });
  return (await filesOf({ variant: "eager", name: "Atlas", templates: "team", tests: false }, cwd))["src/atlas.ts"];
}

describe("the neighbours' habits", () => {
  it("are followed in quotes, semicolons, braces and imports", async () => {
    const template =
      'import { b } from "./b.js";\nimport { sep } from "node:path";\nexport const c = { b, sep, d: "\\"" };\n';

    expect(await restyled(template)).toBe(
      "import {sep} from 'node:path'\n\nimport {b} from './b.js'\n\nexport const c = {b, sep, d: '\"'}\n",
    );
    expect(await restyled(template, 'import { b } from "./b.js";\nimport { join } from "node:path";\n')).toBe(
      template.replace("\nexport", "\n\nexport"),
    );
  });

  it.each([
    '// Say "a"; { b };',
    '/* "a";\n { b }; */',
    'const text = `"a";\n{ b };\n`',
    'const text = "it\'s { a };"',
    'const pattern = /"a" { b };/',
    "a();\n[b] = c",
    "a();\n// Then:\n(b)()",
    "a();\n`b`.trim()",
    "for (\n  let a = 0;\n  a < 1;\n  a++\n) b()",
    "while (a());\nb()",
    "class A {\n  get;\n  b() {}\n}",
  ])("leave this as it is: %s", async (code) => {
    expect(await restyled(`${code}\n`)).toBe(`${code}\n`);
  });

  it("are those beside a wrapped file, wherever it lies", async () => {
    const cwd = scratch({
      "package.json": {},
      "billing/TaxTable.ts":
        "export class TaxTable {\n\tstatic readonly one = new TaxTable();\n\trate(): number { return 1; }\n}\n",
    });

    expect((await filesOf({ wrap: "billing/TaxTable.ts" }, cwd))["billing/TaxTableApi.ts"]).toContain(
      "\n\trate(): number;",
    );
  });
});

describe("Biome", () => {
  function project(config) {
    const cwd = scratch({ "package.json": { scripts: { test: "vitest run" } }, "biome.json": config });
    mkdirSync(join(cwd, "node_modules"));
    symlinkSync(join(ROOT, "node_modules/@biomejs"), join(cwd, "node_modules/@biomejs"), "junction");
    return cwd;
  }
  const SPEC = { variant: "factory", name: "Notifier", products: ["Email"] };

  it("finds nothing left to format or sort", async () => {
    const cwd = project({ formatter: { lineWidth: 60 }, javascript: { formatter: { quoteStyle: "single" } } });
    await generate(SPEC, { cwd });

    const args = ["node_modules/@biomejs/biome/bin/biome", "check", "--linter-enabled=false", "src"];
    expect((await mustRun(process.execPath, args, { cwd })).output).toMatch(/Checked [4-9] files/);
  });

  it("leaves alone what a package that it extends ignores", async () => {
    const cwd = project({ extends: ["@acme/rules/biome"] });
    writeTree(join(cwd, "node_modules/@acme/rules"), {
      "package.json": { exports: { "./biome": "./base.json" } },
      "base.json": { files: { includes: ["**", "!src"] } },
    });

    expect(await filesOf(SPEC, cwd)).toEqual(await filesOf({ ...SPEC, format: false }, cwd));
  });

  it("leaves alone what it ignores, and only leaves a note when it fails", async () => {
    const plain = await filesOf({ ...SPEC, format: false }, project({}));

    expect(await filesOf(SPEC, project({}))).not.toEqual(plain);
    expect(await filesOf(SPEC, project({ files: { includes: ["**", "!src"] } }))).toEqual(plain);
    expect((await plan(SPEC, { cwd: project({ nonsense: 1 }) })).notes.at(-1)).toMatch(/^Biome failed.*nonsense/);
  });
});

it("heeds a package's own .prettierignore", async () => {
  const root = withPackages(
    scratch({
      "package.json": { workspaces: ["libs/*"] },
      ".prettierrc": { useTabs: true },
      "libs/geo/package.json": {},
      "libs/geo/.prettierignore": "made",
    }),
  );
  const source = async (out) =>
    (await filesOf({ variant: "eager", name: "Atlas", out }, join(root, "libs/geo")))[`${out}/atlas.ts`];

  expect(await source("src")).toContain("\t");
  expect(await source("made")).not.toContain("\t");
});

it("finds Prettier and a tsconfig through Yarn's loader, unless --no-format", async () => {
  // Stands in for Yarn's loader: the packages are where Node alone would never look.
  const store = withPackages(scratch());
  const cwd = scratch({
    "package.json": {},
    ".pnp.cjs": `process.env.NODE_PATH = [__dirname + "/.yarn", ${JSON.stringify(join(store, "node_modules"))}].join(require("path").delimiter);
      require("module")._initPaths();`,
    ".yarn/@acme/base/tsconfig.json": { compilerOptions: { module: "esnext" } },
    "tsconfig.json": { extends: "@acme/base" },
    ".prettierrc": { useTabs: true },
  });
  const spec = { variant: "eager", name: "Atlas", tests: false };
  const { files, notes } = await plan(spec, { cwd });

  expect(files[0].content).toContain("\t");
  expect(notes).toEqual(["TypeScript project, ES modules"]);
  expect((await plan({ ...spec, format: false }, { cwd })).notes.join("\n")).toContain("Could not understand");
});

it.each([
  ["eslint", { "eslint.config.js": "export default [];" }],
  ["xo", {}],
])("prints the command of %s for the new files", async (tool, files) => {
  const cwd = scratch({ "package.json": { devDependencies: { [tool]: "*" } }, ...files });

  expect((await generate({ variant: "eager", name: "Atlas" }, { cwd })).next).toEqual([
    { kind: "format", command: `npx ${tool} --fix src/atlas.ts`, cwd: "." },
  ]);
});
