import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { mustRun } from "../support/process.js";
import { fixture, ROOT, scratch } from "../support/scratch.js";
import { compileTypeScript, typescriptProject } from "../toolchains/typescript.js";
import { CATALOGUE } from "./catalogue.js";

let cwd = "";

beforeAll(async () => {
  // The extension decides whether the compiler emits `import` or `require`, and which declarations it reads.
  const client = fixture("release-1/typescript")["library.ts"];
  const files = { "src/import.mts": client, "src/require.cts": client };
  cwd = typescriptProject({ files, options: { verbatimModuleSyntax: false } });
  symlinkSync(ROOT, join(cwd, "node_modules/singleton-gen"), "junction");
  await compileTypeScript(cwd);
});

it.each(["import.mjs", "require.cjs"])("a typed client of the library runs as %s", async (file) => {
  const { stdout } = await mustRun(process.execPath, [join(cwd, "out", file)], { cwd: scratch({ "inner/": "" }) });

  expect(JSON.parse(stdout)).toEqual(CATALOGUE);
});

it.each(["schema/spec.json", "schema/config.json", "package.json"])("the package exports %s", async (path) => {
  await mustRun(process.execPath, ["-e", `require("singleton-gen/${path}")`], { cwd });
});
