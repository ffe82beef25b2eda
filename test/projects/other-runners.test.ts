import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { EJECTED } from "../release-1/ejected.js";
import { cli, run } from "../support/process.js";
import { edited, readTree, scratch, writeTree } from "../support/scratch.js";
import { otherRunners, withRuntimes } from "../toolchains/other-runners.js";

const [packages, env] = [await otherRunners(), await withRuntimes()];

const methods = ["total(items: string[]): Promise<number>"];
const SPECS = [
  ...["eager", "lazy", "holder", "async", "scoped", "registry"].map((variant) => ({ variant })),
  { variant: "lazy", plain: true, create: "new Map<string, number>()", close: "clear" },
  { variant: "configured", params: ["url:string"], close: true, guard: true },
  { variant: "multiton", async: true, close: true, global: true },
  { variant: "factory", products: ["Cash", "Card"], methods },
  { variant: "di", methods, close: true },
].map((spec, at) => ({ name: `Till${at}`, ...spec }));

const STRICT = { strict: true, skipLibCheck: true, target: "es2022", lib: ["esnext"] };
const PROJECTS = {
  AVA: {
    command: "npm test",
    files: {
      "package.json": {
        type: "module",
        scripts: { test: "tsc && ava" },
        ava: { files: ["out/test/*.test.js"] },
        devDependencies: { ava: "*", typescript: "*", "@types/node": "*" },
      },
      "tsconfig.json": {
        compilerOptions: { ...STRICT, module: "nodenext", rootDir: ".", outDir: "out" },
        include: ["src", "test"],
      },
      "src/sum.ts": "export const sum = 2;\n",
      "test/sum.test.ts": 'import test from "ava";\n\ntest("sums", (t) => t.pass());\n',
    },
  },
  Bun: {
    command: "bun test",
    files: {
      "package.json": {
        scripts: { test: "bun test" },
        devDependencies: { "@types/bun": "*", "@types/node": "*", typescript: "*" },
      },
      "tsconfig.json": { compilerOptions: { ...STRICT, module: "preserve", noEmit: true } },
      "src/sum.ts": "export const sum = 2;\n",
    },
  },
  "Deno.test": {
    command: "deno check . && deno lint && deno fmt --check && deno test",
    files: {
      "deno.json": '{ "fmt": { "singleQuote": true, "exclude": ["*.json"] } }\n',
      "sum.ts": "export const sum = 2;\n",
    },
  },
};

function project(files) {
  const cwd = scratch(files);
  if (files["package.json"]) symlinkSync(packages, join(cwd, "node_modules"), "junction");
  return { cwd, sh: (command) => run("sh", ["-c", command], { cwd, env }) };
}

describe.each(Object.entries(PROJECTS))("a project on %s", (label, { command, files }) => {
  it("stays green with every variant, whose tests its own command runs", async () => {
    const { cwd, sh } = project({ ...files, "specs.json": SPECS });

    const generated = await cli(cwd, "apply specs.json --verify", { env });
    expect(generated).toMatchObject({ code: 0, stderr: expect.stringContaining(`, ${label}\n`) });
    expect(generated.stderr).not.toMatch(/^note: (?!The test builds the real)/m);
    expect(await sh(command)).toMatchObject({ code: 0 });

    const [lazy] = Object.keys(readTree(cwd)).filter((path) => /(^|src\/)till1\.ts$/.test(path));
    writeTree(cwd, { [lazy]: edited(readFileSync(join(cwd, lazy), "utf8"), "was called while", "was asked while") });
    expect(await sh(command)).toMatchObject({ code: 1, output: expect.stringContaining("asks for the instance") });
  });

  it("gets tests that run from templates of format 1", async () => {
    const { cwd, sh } = project(files);

    const { code } = await cli(cwd, ["di", "Till", "--templates", scratch(EJECTED)], { env });

    expect(code).toBe(0);
    expect(await sh(command.replace(/deno check.*&& /, ""))).toMatchObject({
      code: 0,
      output: expect.stringMatching(/\d+ (tests )?pass/),
    });
  });
});

it("refuses code that Deno does not accept", async () => {
  const { cwd } = project(PROJECTS["Deno.test"].files);

  const { code, stderr } = await cli(cwd, ["lazy", "Today", "--create", "new Date().nope()"], { env });

  expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringContaining("'nope' does not exist") });
});

it("keeps AVA green beside a fake, though it takes every file in test/ for a test", async () => {
  const { cwd, sh } = project({
    "package.json": { type: "module", scripts: { test: "ava" }, devDependencies: { ava: "*" } },
    "src/sum.js": "export const sum = 2;\n",
    "test/sum.test.js": PROJECTS.AVA.files["test/sum.test.ts"],
  });

  const { stdout } = await cli(cwd, ["di", "Till", "--method", "total(): number"], { env });

  expect(stdout).toContain("test/helpers/fake-till.js");
  expect(await sh("npm test")).toMatchObject({ code: 0, output: expect.stringContaining("till-provider") });
});

it.each([
  ["test/sum.test.js", "test/helpers/singleton-checks.js"],
  ["lib/sum.test.js", "lib/__tests__/singleton-checks.js"],
])("leaves full coverage full, with tests such as %s", async (test, support) => {
  const { cwd, sh } = project({
    "package.json": { scripts: { test: "c8 --100 node --test" } },
    "lib/sum.js": "module.exports = 2;\n",
    [test]: 'require("node:test")("sums", () => {});\n',
  });

  expect((await cli(cwd, "lazy Till", { env })).stdout).toContain(support);
  expect(await sh("npm test")).toMatchObject({ code: 0, output: expect.stringContaining("till.js") });
});
