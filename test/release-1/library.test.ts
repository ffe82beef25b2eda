import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { mustRun } from "../support/process.js";
import { compileLibraryClient } from "../support/releases.js";
import { fixture, scratch } from "../support/scratch.js";
import { CATALOGUE } from "./catalogue.js";

let cwd = "";

beforeAll(async () => {
  cwd = await compileLibraryClient(fixture("release-1/typescript")["library.ts"]);
});

it.each(["import.mjs", "require.cjs"])("a typed client of the library runs as %s", async (file) => {
  const { stdout } = await mustRun(process.execPath, [join(cwd, "out", file)], { cwd: scratch({ "inner/": "" }) });

  expect(JSON.parse(stdout)).toEqual(CATALOGUE);
});

it.each(["schema/spec.json", "schema/config.json", "package.json"])("the package exports %s", async (path) => {
  await mustRun(process.execPath, ["-e", `require("singleton-gen/${path}")`], { cwd });
});
