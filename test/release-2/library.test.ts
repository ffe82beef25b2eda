import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { mustRun } from "../support/process.js";
import { compileLibraryClient } from "../support/releases.js";
import { fixture, scratch } from "../support/scratch.js";
import { CATALOGUE } from "./catalogue.js";

let project = "";

beforeAll(async () => {
  project = await compileLibraryClient(fixture("release-2/script")["library.ts"]);
});

it.each(["import.mjs", "require.cjs"])("a typed client of the library runs as %s", async (file) => {
  const cwd = scratch({
    "inner/Pool.java": fixture("release-2/audit")["Pool.java"],
    "app/package.json": { devDependencies: { vitest: "*" } },
  });

  const { stdout } = await mustRun(process.execPath, [join(project, "out", file)], { cwd });

  expect(JSON.parse(stdout)).toEqual(CATALOGUE);
});
