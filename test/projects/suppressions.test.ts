// The markers in templates, against what real linters say that they have on.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { filesOf, generate, plan } from "../support/library.js";
import { cli, mustRun } from "../support/process.js";
import { readTree, writeTree } from "../support/scratch.js";
import { flatConfig, projectWith } from "../toolchains/linters.js";

const TEMPLATE = `{{!-- singleton-gen template format 2 --}}
// lint-allow: empty-interface
export interface Bare {}

// lint-allow: static-only-class
// lint-allow: static-accessors
export class {{name}} {
  private constructor() {}

  // lint-allow: no-await unused-parameters
  static async load(_path: string): Promise<void> {
    throw new Error("not yet");
  }

  // lint-allow: unused-parameters
  static save(_path: string, _content: string, _encoding: string, _mode: number): void {
    throw new Error("not yet");
  }
}

// lint-allow: pascal-constant
export const Maker = {};
`;
const SPEC = { variant: "eager", name: "Atlas", templates: "team", tests: false };
const JS = { ...SPEC, lang: "javascript" };

const project = (packages, files) => projectWith(packages, { "team/typescript/eager/class.hbs": TEMPLATE, ...files });
const commentsOf = (text) =>
  (text.match(/(?<=\/[/*] )\w*(lint|biome).*?(?= --|: | \*\/|$)/gm) ?? []).map((comment) =>
    comment.replaceAll("@typescript-eslint/", ""),
  );
const commentsIn = async (cwd, spec = SPEC) => commentsOf(Object.values(await filesOf(spec, cwd))[0]);

const next = (rules) => `eslint-disable-next-line ${rules}`;
const AWAITS = { rules: { "require-await": "error" } };
const lint = (script) => ({ "package.json": { scripts: { lint: script } } });

describe("ESLint is asked", () => {
  it.each([
    ["8, for a package below a root config", "eslint8", { ".eslintrc.json": AWAITS, "src/.eslintrc.json": {} }, 1],
    ["8, with a flat config", "eslint8", flatConfig(AWAITS), 1],
    ["9, with an .eslintrc", "eslint", { ".eslintrc.json": AWAITS }, 1],
    ["10", "eslint10", flatConfig(AWAITS), 1],
    ["about a file that it ignores", "eslint", flatConfig(AWAITS, { ignores: ["src"] }), 0],
    ["about a rule for other files", "eslint", flatConfig({ ...AWAITS, files: ["tools/**"] }), 0],
    ["with the script's config", "eslint8", { ...lint("eslint -c ci.json src"), "ci.json": AWAITS }, 1],
    ["only about what the script lints", "eslint", { ...lint("eslint tools"), ...flatConfig(AWAITS) }, 0],
  ])("%s", async (_, eslint, files, count) => {
    expect(await commentsIn(project([eslint], files), JS)).toEqual(Array(count).fill(next("require-await")));
  });

  it("about a preset, and then finds nothing to report and no comment unused", async () => {
    const cwd = project(["eslint", "typescript-eslint"], {
      "eslint.config.js": 'import ts from "typescript-eslint";\nexport default ts.configs.strict;',
    });
    await generate(SPEC, { cwd });

    expect(commentsOf(readTree(cwd)["src/atlas.ts"])).toEqual([
      next("no-empty-object-type"),
      next("no-extraneous-class"),
      next("no-unused-vars"),
      "eslint-disable no-unused-vars",
      "eslint-enable no-unused-vars",
    ]);
    await mustRun("node_modules/.bin/eslint", ["--max-warnings=0", "src"], { cwd });
  });

  it("in one process for a batch, whatever its config prints, and not at all under --no-format", async () => {
    const cwd = project(["eslint"], {
      "eslint.config.js": `import fs from "node:fs";
        fs.appendFileSync("loads", "x");
        process.stdout.write("Loading…");
        export default [${JSON.stringify(AWAITS)}];`,
    });
    const specs = ["One", "Two", "Three"].map((name) => ({ ...JS, name, out: name }));

    expect(await commentsIn(cwd, { ...JS, format: false })).toEqual([]);
    expect(Object.values(await filesOf(specs, cwd)).flatMap(commentsOf)).toHaveLength(3);
    expect(readFileSync(join(cwd, "loads"), "utf8")).toBe("x");
  });

  it("through Yarn's loader", async () => {
    const store = join(projectWith(["eslint"], {}), "node_modules");
    const cwd = project([], {
      ...flatConfig(AWAITS),
      "package.json": { devDependencies: { eslint: "*" } },
      // Stands in for Yarn's loader: the packages are where Node alone would never look.
      ".pnp.cjs": `process.env.NODE_PATH = ${JSON.stringify(store)}; require("module")._initPaths();`,
    });

    expect(await commentsIn(cwd, JS)).toEqual([next("require-await")]);
  });

  it.each([
    ["is not installed", [], "export default [];", "it is not installed"],
    ["fails", ["eslint"], 'throw new Error("no such plugin");', "no such plugin"],
    ["exits", ["eslint"], "process.exit(3);", "it ended with no answer"],
    ["hangs", ["eslint"], "for (;;);", "it was stopped after 1 seconds"],
  ])("and one that %s gets one note", async (what, packages, config, reason) => {
    const cwd = project(packages, { "eslint.config.js": config });
    const input = JSON.stringify(["One", "Two"].map((name) => ({ ...JS, name })));
    const env = what === "hangs" ? { SINGLETON_GEN_TIMEOUT: "1" } : {};
    const { code, stdout } = await cli(cwd, "apply - --json", { input, env });

    expect([code, commentsOf(readTree(cwd)["src/one.js"])]).toEqual([0, []]);
    expect(JSON.parse(stdout).notes.filter((note) => note.startsWith("ESLint"))).toEqual([
      expect.stringContaining(reason),
    ]);
  });

  it("how long a comment may be, and whether it knows Jest's globals", async () => {
    const rules = { "max-len": ["error", 70], "no-undef": "error", "class-methods-use-this": "error" };
    const cwd = projectWith(["eslint"], {
      ...flatConfig({ rules }),
      "package.json": { scripts: { test: "jest" }, devDependencies: { eslint: "*", jest: "*" } },
    });
    const files = await filesOf({ variant: "async", name: "Atlas", lang: "javascript" }, cwd);

    expect(files["src/atlas.js"].match(/^ *(\/\/|\/?\*).*/gm).filter(({ length }) => length > 70)).toEqual([]);
    expect(files["src/atlas.js"]).toContain(`// ${next("class-methods-use-this")}\n`);
    expect(files["src/atlas.test.js"]).toMatch(/^\/\* global afterEach, beforeEach, describe, expect, it \*\//);
    expect(files["src/atlas.test.js"]).not.toContain("@jest/globals");
  });
});

it("xo has TypeScript's rules on for TypeScript alone, and gets its parameter properties", async () => {
  const cwd = project(["xo"], {});
  const configured = { variant: "configured", name: "Tuning", params: ["url:string"], tests: false };
  const files = await filesOf([SPEC, JS, configured], cwd);

  expect(commentsOf(files["src/atlas.ts"])).toContain(next("naming-convention"));
  expect(commentsOf(files["src/atlas.js"])).toEqual([]);
  expect(files["src/tuning.ts"]).toContain("private constructor(readonly url: string) {\n    // Set up");
});

describe("Biome and oxlint are asked", () => {
  const BIOME = "@biomejs/biome";
  const EMPTY = "biome-ignore lint/suspicious/noEmptyInterface";
  const off = { linter: { rules: { suspicious: { noEmptyInterface: "off" } } } };
  const pedantic = { categories: { pedantic: "warn" } };

  it.each([
    ["Biome's defaults", [BIOME], { "biome.json": {} }, [EMPTY]],
    ["Biome as a formatter alone", [BIOME], { "biome.json": { linter: { enabled: false } } }, []],
    ["a folder that Biome does not lint", [BIOME], { "biome.json": { linter: { includes: ["**", "!src"] } } }, []],
    ["oxlint's category", ["oxlint"], { ".oxlintrc.json": pedantic }, ["oxlint-disable-next-line require-await"]],
    ["oxlint's flag", ["oxlint"], lint("oxlint -D require-await"), ["oxlint-disable-next-line require-await"]],
    [
      "oxlint's override",
      ["oxlint"],
      { ".oxlintrc.json": { ...pedantic, overrides: [{ files: ["atlas.*"], rules: { "require-await": "off" } }] } },
      [],
    ],
    [
      "both, of which Biome's comment must be the one on the line above",
      [BIOME, "oxlint"],
      { ".oxlintrc.json": { rules: { "typescript/no-empty-interface": "warn" } }, "biome.json": {} },
      ["oxlint-disable typescript/no-empty-interface", EMPTY, "oxlint-enable typescript/no-empty-interface"],
    ],
  ])("about %s", async (_, packages, files, comments) => {
    expect(await commentsIn(project(packages, files))).toEqual(comments);
  });

  it("about a package that Biome extends, and an override for one file", async () => {
    const cwd = project([BIOME], { "biome.json": { extends: ["@acme/rules"] } });
    writeTree(join(cwd, "node_modules/@acme/rules"), {
      "package.json": { name: "@acme/rules", exports: { ".": "./base.json" } },
      "base.json": { overrides: [{ includes: ["**/atlas.ts"], ...off }] },
    });
    const { files } = await plan([SPEC, { ...SPEC, name: "Globe" }], { cwd });

    expect(files.map(({ content }) => commentsOf(content))).toEqual([[], [EMPTY]]);
  });
});
