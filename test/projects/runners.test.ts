import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { generate, plan } from "../support/library.js";
import { readTree, scratch } from "../support/scratch.js";

const script = (test, more = {}) => ({ "package.json": { scripts: { test }, ...more }, "src/main.ts": "export {};\n" });
const jest = (config, files = {}) => ({ ...script("jest"), "jest.config.js": `module.exports = ${config};`, ...files });
const vitest = (test, files = {}) => ({
  ...script("vitest run"),
  "vitest.config.ts": `import { configDefaults, defineConfig } from "vitest/config";
    export default defineConfig(() => ({ test: ${test} }));`,
  ...files,
});
const BUILT = { "tsconfig.json": { compilerOptions: { rootDir: "src", outDir: "build" }, include: ["src"] } };
const ANGULAR = (builder) => ({
  ...script("ng test", { devDependencies: { "karma-chrome-launcher": "*", "@types/jasmine": "*" } }),
  "angular.json": { projects: { shop: { root: "", sourceRoot: "src", architect: { test: { builder } } } } },
});

async function planned(files, spec = {}, from = "") {
  const result = await plan({ variant: "lazy", name: "Atlas", ...spec }, { cwd: join(scratch(files), from) });
  const find = (pattern) => result.files.find(({ path }) => pattern.test(path));
  return { ...result, find, test: result.files.find(({ role, path }) => role === "test" && /atlas/i.test(path)) };
}

describe("a test goes where it runs", () => {
  it.each([
    [
      "a testMatch below the sources",
      jest("{ testMatch: ['<rootDir>/src/checks/**/*.test.ts'] }"),
      "src/checks/atlas.test.ts",
    ],
    [
      "roots and a testMatch",
      jest("{ roots: ['<rootDir>/src'], testMatch: ['**/__tests__/*.ts'] }"),
      "src/__tests__/atlas.test.ts",
    ],
    ["roots alone", jest("{ roots: ['<rootDir>/qa'] }"), "qa/atlas.test.ts"],
    ["a testRegex", jest(String.raw`{ testRegex: /\/checks\/.*\.unit\.ts$/ }`), "checks/atlas.unit.ts"],
    ["ignored sources", jest("{ testPathIgnorePatterns: ['<rootDir>/src/'] }"), "test/atlas.test.ts"],
    ["Jest's projects", jest("{ projects: [{ testMatch: ['<rootDir>/unit/*.spec.ts'] }] }"), "unit/atlas.spec.ts"],
    [
      "a config that is named, and builds on another",
      {
        ...script("jest --config tools/unit.js"),
        "tools/base.js": "module.exports = { testMatch: ['**/qa/**/*.spec.ts'] };",
        "tools/unit.js": "const base = require('./base');\nmodule.exports = { ...base, rootDir: '..' };",
      },
      "qa/atlas.spec.ts",
    ],
    ["a second run of the runner", { ...script('mocha "qa/*.cjs" && c8 mocha "qa/*.ts"') }, "qa/atlas.test.ts"],
    ["a script's filter", script("jest test/unit"), "test/unit/atlas.test.ts"],
    ["Vitest's dir", vitest("{ dir: 'qa' }"), "qa/atlas.test.ts"],
    ["Vitest's exclude", vitest("{ exclude: [...configDefaults.exclude, 'src/**'] }"), "test/atlas.test.ts"],
    ["Vitest's coverage, which selects no test", vitest("{ coverage: { include: ['lib/**'] } }"), "src/atlas.test.ts"],
    [
      "Vitest's projects",
      vitest(
        "{ projects: [{ test: { include: ['src/*.dom.test.ts'], exclude: ['src'] } }, { test: { include: ['qa/*.spec.ts'] } }] }",
      ),
      "qa/atlas.spec.ts",
    ],
    [
      "node:test on compiled output",
      { ...script("tsc && node --test build/qa/*.js"), ...BUILT },
      "src/qa/atlas.test.ts",
    ],
    [
      "a glob that the shell expands",
      {
        ...script("tsx --test test/**/*.test.ts"),
        "test/unit/a.test.ts": "",
        "test/b.test.ts": "",
        "test/c.test.ts": "",
      },
      "test/unit/atlas.test.ts",
    ],
    ["a .mocharc", { ...script("mocha"), ".mocharc.yml": "spec: qa/**/*.spec.ts" }, "qa/atlas.spec.ts"],
    ["Mocha's default folder", script("mocha -r tsx --extension ts"), "test/atlas.test.ts"],
    [
      "a jasmine.json",
      { ...script("jasmine"), "spec/support/jasmine.json": { spec_dir: "spec", spec_files: ["**/*Spec.ts"] } },
      "spec/atlasSpec.ts",
    ],
    ["angular.json", ANGULAR("@angular/build:karma"), "src/atlas.spec.ts"],
  ])("with %s", async (_, files, path) => {
    const { test, notes } = await planned(files);

    expect(test.path).toBe(path);
    expect(notes.join("\n")).not.toContain("will not run");
  });

  it("mirrors a new folder below the one that the patterns name", async () => {
    const files = jest("{ testMatch: ['<rootDir>/src/__tests__/**/*.ts'] }", {
      "src/__tests__/a.test.ts": "",
      "src/geo/": "",
    });

    expect((await planned(files, {}, "src/geo")).test.path).toBe("../__tests__/geo/atlas.test.ts");
  });

  it("or a note says that it will not", async () => {
    for (const [files, spec] of [[script("mocha")], [vitest("{ dir: 'qa' }"), { testOut: "elsewhere" }]])
      expect((await planned(files, spec)).notes.join("\n")).toMatch(/patterns do not match \S+atlas.test.ts/);
  });

  it.each([
    ["does not parse", "{ include: [", "Could not understand vitest.config.ts"],
    ["has a glob that does not compile", "{ include: [''] }", "will not run"],
  ])("or a note tells of a config that %s", async (_, test, note) => {
    expect((await planned(vitest(test))).notes.join("\n")).toContain(note);
  });

  it("and a fake where it does not", async () => {
    const files = jest("{ testRegex: '/tests/.*ts$' }", { "tests/a.test.ts": "" });
    const { files: emitted } = await planned(files, { variant: "di" });

    expect(emitted.filter(({ path }) => path.startsWith("tests/")).map(({ path }) => path)).toEqual([
      "tests/atlas-provider.test.ts",
    ]);
    expect(emitted.map(({ path }) => path)).toEqual(
      expect.arrayContaining(["src/__fakes__/fake-atlas.ts", "src/__fakes__/singleton-checks.ts"]),
    );
  });
});

it.each([
  [
    "a named config",
    { ...script("jest --config tools/unit.json"), "tools/unit.json": { rootDir: ".." } },
    "npm test -- src/atlas.test.ts",
  ],
  ["a script that would watch", script("vitest"), "npm test -- --run src/atlas.test.ts"],
  [
    "Jest that would watch",
    script("jest --watchAll --coverage"),
    "npm test -- --watchAll=false --coverage=false src/atlas.test.ts",
  ],
  ["pnpm", { ...script("vitest run"), "pnpm-lock.yaml": "" }, "pnpm test src/atlas.test.ts"],
  [
    "pnpm by devEngines",
    { "package.json": { ...script("vitest run")["package.json"], devEngines: { packageManager: { name: "pnpm" } } } },
    "pnpm test src/atlas.test.ts",
  ],
  ["Bun", { ...script("vitest run"), "bun.lock": "" }, "bun run test src/atlas.test.ts"],
  [
    "Yarn and no script",
    { "package.json": { packageManager: "yarn@4.0.0", devDependencies: { jest: "*" } } },
    "yarn jest src/atlas.test.ts",
  ],
  [
    "a script that goes on",
    script("vitest run -c unit.ts && eslint ."),
    "npx vitest run --config unit.ts src/atlas.test.ts",
  ],
  [
    "a script that runs another",
    { "package.json": { scripts: { test: "npm run unit -- --run", unit: "vitest" } } },
    "npm test -- src/atlas.test.ts",
  ],
  ["Mocha's own list", script("mocha 'src/**/*.test.ts'"), "npm test"],
  [
    "Karma",
    ANGULAR("@angular/build:karma"),
    "npm test -- --watch=false --browsers=ChromeHeadless --include=src/atlas.spec.ts",
  ],
  ["Angular's Vitest", ANGULAR("@angular/build:unit-test"), "npm test -- --watch=false --include=src/atlas.spec.ts"],
])("the test command suits %s", async (_, files, command) => {
  const { next } = await generate({ variant: "lazy", name: "Atlas" }, { cwd: scratch(files) });

  expect(next).toEqual([{ kind: "test", command, cwd: "." }]);
});

it("runs a package's tests from the top of a workspace whose runner is there", async () => {
  const root = scratch({
    "package.json": { workspaces: ["libs/*/*", "!libs/a/old"], scripts: { test: "vitest run" } },
    "vitest.config.ts": "export default { test: { projects: ['libs/*/*'] } };",
    "libs/a/old/package.json": {},
    "libs/geo/maps/package.json": {},
    "libs/geo/maps/vitest.config.ts": "export default { test: { include: ['qa/*.ts'] } };",
    "libs/geo/maps/src/": "",
  });
  const { next, files } = await generate({ variant: "eager", name: "Atlas" }, { cwd: root });

  expect(files[0].path).toBe("libs/geo/maps/src/atlas.ts");
  expect(next.at(-1)).toMatchObject({ command: expect.stringContaining("qa/atlas.test.ts"), cwd: "libs/geo/maps" });
});

it("runs them from there too where the package's config builds on the workspace's", async () => {
  const { test, files } = await planned(
    {
      "package.json": { workspaces: ["libs/*"], scripts: { test: "vitest run" } },
      "vitest.config.ts": "export default { test: { projects: ['libs/*', './vitest.slow.config.ts'] } };",
      "vitest.slow.config.ts": "export default { test: { include: ['libs/maps/src/*.test.ts'] } };",
      "libs/maps/package.json": {},
      "libs/maps/vitest.config.ts": `import { mergeConfig } from "vitest/config";
        import top from "../../vitest.config.js";
        export default mergeConfig(top, {});`,
      "libs/maps/src/a.test.ts": "",
    },
    {},
    "libs/maps",
  );

  expect(test.path).toBe("src/atlas.test.ts");
  expect(files.map(({ path }) => path).join()).not.toContain("config");
});

describe("what only tests use", () => {
  const tested = { "lib/sum.js": "module.exports = 2;\n", "test/sum.test.js": "" };
  const onNode = (more) => ({ ...tested, "package.json": { scripts: { test: "node --test" }, ...more } });
  const built = (exclude) => ({
    ...script("vitest run", { scripts: { test: "vitest run", build: "tsc -p tsconfig.build.json" } }),
    "tsconfig.json": {},
    "tsconfig.build.json": { include: ["src"], exclude },
  });

  it.each([
    ["is not published", onNode({ files: ["lib"] }), "test/helpers"],
    ["is not published under an .npmignore", { ...onNode(), ".npmignore": "test\n" }, "test/helpers"],
    ["lies apart where the package leaves that out", onNode({ files: ["lib", "!**/__fakes__"] }), "lib/__fakes__"],
    ["lies apart in a private package", onNode({ files: ["lib"], private: true }), "lib/__fakes__"],
    [
      "does not become all that the shell makes of a script's pattern",
      {
        "package.json": { scripts: { test: "mocha tests/lib/**/*.js" }, files: ["lib"] },
        "lib/sum.js": "",
        "tests/lib/sum.js": "",
      },
      "tests/lib",
    ],
    ["is not built", built(["**/*.test.ts", "**/__tests__"]), "src/__tests__"],
    [
      "stays where an earlier run put it",
      { ...onNode({ files: ["lib"] }), "lib/__fakes__/fake-atlas.js": "" },
      "lib/__fakes__",
    ],
  ])("%s", async (_, files, folder) => {
    const { find, notes } = await planned(files, { variant: "di" });

    expect(find(/fake-atlas/).path.replace(/\/[^/]*$/, "")).toBe(folder);
    expect(notes.join()).not.toContain("would");
  });

  it.each([
    [built(["**/*.test.ts"]), 'add src/fake-atlas.ts, src/singleton-checks.ts and src/singleton-stubs.ts to "exclude"'],
    [script("vitest run", { files: ["src"] }), "npm would publish what is for tests: leave src/fake-atlas.ts"],
  ])("gets a note where no place is left out", async (files, note) => {
    expect((await planned(files, { variant: "di" })).notes.join()).toContain(note);
  });

  it("says that it is not to be measured, and a threshold gets the whole suite run", async () => {
    const cwd = scratch(jest("{ collectCoverage: true, coverageThreshold: { global: { lines: 90 } } }"));

    const { next, notes } = await generate({ variant: "lazy", name: "Atlas" }, { cwd });

    expect(readTree(cwd)["src/singleton-checks.ts"]).toMatch(/^\/\* istanbul ignore file/);
    expect(notes.join()).toContain("Coverage has a threshold");
    expect(next.at(-1).command).toBe("npm test");
  });
});

describe("a platform without Node's modules", () => {
  const app = (name, files = {}) => ({ ...script("vitest run", { dependencies: { [name]: "*" } }), ...files });

  it.each([
    [app("expo"), "React Native lacks node:async_hooks"],
    [app("vite", { "index.html": "" }), "A browser lacks node:async_hooks"],
    [app("wrangler", { "wrangler.toml": '# compatibility_flags = ["nodejs_compat"]' }), 'add "nodejs_compat"'],
  ])("gets a note for a variant that needs them, and for no other", async (files, note) => {
    expect((await planned(files, { variant: "multiton", async: true })).notes.join()).toContain(note);
    expect((await planned(files, { variant: "multiton" })).notes.join()).not.toContain("lacks");
  });

  it("gets none where they are turned on", async () => {
    const files = app("wrangler", { "wrangler.jsonc": { compatibility_flags: ["nodejs_compat"] } });

    expect((await planned(files, { variant: "scoped" })).notes.join()).not.toContain("lacks");
  });
});

it("takes a package for JavaScript though the tests of its declarations are TypeScript", async () => {
  const files = {
    "package.json": { scripts: { test: "node --test" } },
    "plugin.js": "",
    "types/plugin.tst.ts": "",
    "types/tsconfig.json": {},
  };

  expect((await planned(files)).files[0].path).toBe("atlas.js");
});

it("prints the fixer of a formatter that a script checks with", async () => {
  const cwd = scratch(script("", { scripts: { test: "vitest run", check: "oxfmt --check src" } }));

  const { next } = await generate({ variant: "eager", name: "Atlas", tests: false }, { cwd });

  expect(next).toEqual([{ kind: "format", command: "npx oxfmt src/atlas.ts", cwd: "." }]);
});

it("asks for the type of a snippet where the compiler may not infer it", async () => {
  const files = { ...script("vitest run"), "tsconfig.json": { compilerOptions: { isolatedDeclarations: true } } };

  await expect(planned(files, { create: "new Date()" })).rejects.toThrow("isolatedDeclarations");
  expect((await planned(files, { create: "new Date()", of: "Date" })).test).toBeDefined();
});

describe("with no runner", () => {
  const files = { "package.json": { devDependencies: { uvu: "*" } }, "pnpm-lock.yaml": "" };

  it("there is a fake, no test, and the command that adds one", async () => {
    const { files: emitted, notes } = await planned(files, { variant: "di" });

    expect(emitted.map(({ role }) => role)).toContain("fake");
    expect(emitted.map(({ role }) => role)).not.toContain("test");
    expect(notes.join("\n")).toContain('uvu is not supported, so wrote no test. For tests, run "pnpm add -D vitest@4"');
  });

  it("there is a test when one is asked for, or there is no project", async () => {
    expect((await planned(files, { testFramework: "jest" })).test).toBeDefined();
    expect((await planned({})).test).toBeDefined();
  });
});

describe("global types", () => {
  const project = (typescript, compilerOptions = {}) => ({
    ...script("jest", { devDependencies: { typescript, "@types/jest": "*", "@types/node": "*" } }),
    "tsconfig.json": { compilerOptions },
  });
  const references = async (files) =>
    (await planned(files, { variant: "scoped" })).files.flatMap(
      ({ content }) => content.match(/(?<=reference types=")\w+/g) ?? [],
    );

  it("are named where the compiler does not load them", async () => {
    expect(await references(project("^6.0.0"))).toEqual(["node", "jest"]);
    expect(await references(project("^5.9.0", { types: ["jest"] }))).toEqual(["node"]);
    expect(await references(project("^5.9.0"))).toEqual([]);
  });

  it("give way to imports where Jest injects none", async () => {
    const { test } = await planned({
      ...project("^5"),
      "jest.config.js": "module.exports = { injectGlobals: false };",
    });

    expect(test.content).toContain('from "@jest/globals"');
  });
});

it("imports by real names where Node strips the types, and names the setting that this needs", async () => {
  const files = {
    ...script("node --test", { type: "module" }),
    "tsconfig.json": { compilerOptions: { noEmit: true } },
  };
  const { test, notes } = await planned(files);

  expect(test.content).toContain('"./atlas.ts"');
  expect(notes.join("\n")).toContain('set "allowImportingTsExtensions"');
});

it("says that a fake would ship in a Nest build, unless it is excluded", async () => {
  const notesWith = async (...exclude) =>
    (
      await planned({ ...script("jest"), "nest-cli.json": {}, "tsconfig.build.json": { exclude } }, { variant: "di" })
    ).notes.join("\n");

  expect(await notesWith("test", "**/*.test.ts")).toContain("would ship what is for tests: add src/fake-atlas.ts");
  expect(await notesWith("**/fake-*.ts")).not.toContain("fake-atlas.ts");
});

it.each([
  ["next", "app/", "app", "../lib/atlas.ts"],
  ["next", "src/app/", "", "src/lib/atlas.ts"],
  ["@sveltejs/kit", "src/routes/shop/", "src/routes/shop", "../../lib/atlas.ts"],
  ["@sveltejs/kit", "src/lib/server/", "src/lib/server", "atlas.ts"],
  ["astro", "src/pages/", "", "src/lib/atlas.ts"],
  ["nuxt", "server/api/", "", "shared/atlas.ts"],
  ["@react-router/dev", "app/routes/", "", "app/lib/atlas.ts"],
])("keeps out of the routes of %s with %s", async (framework, folder, from, path) => {
  const files = { "package.json": { dependencies: { [framework]: "*" } }, [folder]: "" };

  expect((await planned(files, {}, from)).files[0].path).toBe(path);
});
