import { join } from "node:path";
import { expect, inject, it } from "vitest";
import { cli, mustRun } from "../support/process.js";
import { scratch } from "../support/scratch.js";
import { withPackages } from "../toolchains/typescript.js";
import { JEST_COMMONJS, MAVEN_MODULES, NODE_TEST, VITEST_ESM } from "./layouts.js";

// Generated with no flags, and then judged by the project's own build.

async function generateIn(cwd) {
  await cli(cwd, "di Clock");
  const { stdout } = await cli(cwd, "holder Cache");
  return /^Test it: +(.*)/m.exec(stdout)[1];
}

it.skipIf(inject("noJava"))("a Maven module that inherits JUnit passes mvn test", async () => {
  const root = scratch(MAVEN_MODULES);
  const suggested = await generateIn(join(root, "core"));

  expect((await mustRun("mvn", ["-B", "test"], { cwd: root })).stdout).toContain(
    "Tests run: 13, Failures: 0, Errors: 0",
  );
  expect((await mustRun("sh", ["-c", `${suggested} -B`], { cwd: join(root, "core") })).stdout).toContain(
    "Tests run: 3, Failures: 0",
  );
});

it.each([
  ["ES modules with Vitest", VITEST_ESM, /Tests +13 passed/],
  ["CommonJS with Jest", JEST_COMMONJS, /Tests: +14 passed/],
  ["node:test", NODE_TEST, /pass 13\b/],
])("%s passes npm test", async (_, files, passed) => {
  const cwd = withPackages(scratch(files));
  const suggested = await generateIn(cwd);
  const env = { NO_COLOR: "1" };

  expect((await mustRun("npm", ["test"], { cwd, env })).output).toMatch(passed);
  expect((await mustRun("sh", ["-c", suggested], { cwd, env })).output).toMatch(/ 6 passed|pass 13/);
});

it.each([
  ["its globals", {}],
  ["no globals", { injectGlobals: false }],
])("Jest with %s passes npm test where the compiler loads no types by itself", async (_, settings) => {
  const { "package.json": manifest, "tsconfig.json": tsconfig, "transform.js": transform } = JEST_COMMONJS;
  const cwd = withPackages(
    scratch({
      "package.json": { ...manifest, jest: { ...manifest.jest, ...settings } },
      "tsconfig.json": { ...tsconfig, compilerOptions: { ...tsconfig.compilerOptions, types: undefined } },
      "transform.js": transform,
    }),
  );
  await cli(cwd, "scoped Visit");

  expect((await mustRun("npm", ["test"], { cwd, env: { NO_COLOR: "1" } })).output).toMatch(/Tests: +\d+ passed/);
});
