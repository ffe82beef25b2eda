import { chmodSync, existsSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { cli } from "../support/process.js";
import { scratch } from "../support/scratch.js";
import { typescriptProject } from "../toolchains/typescript.js";

/** A Maven project whose wrapper says what it was asked, and exits with `code`. */
function project(code) {
  const junit = "<dependency><groupId>org.junit.jupiter</groupId><artifactId>junit-jupiter</artifactId></dependency>";
  const cwd = scratch({
    "app/pom.xml": `<project><groupId>a</groupId><dependencies>${junit}</dependencies></project>`,
    "app/mvnw": `#!/bin/sh\necho "asked for $*"\nexit ${code}`,
    "specs.json": ["One", "Two"].map((name) => ({ variant: "eager", name, cwd: "app" })),
  });
  chmodSync(join(cwd, "app/mvnw"), 0o755);
  return cwd;
}

it("runs one command for a whole batch, in its folder, and keeps standard output for the JSON", async () => {
  const { code, stdout, stderr } = await cli(project(0), "apply specs.json --verify --json");

  expect([code, JSON.parse(stdout).next]).toEqual([
    0,
    [
      { kind: "check", command: "./mvnw test-compile", cwd: "app" },
      { kind: "test", command: "./mvnw test -Dtest=OneTest,TwoTest", cwd: "app" },
    ],
  ]);
  expect(stderr).toBe("asked for test -Dtest=OneTest,TwoTest\n");
});

it("exits with 5 when a command fails, and keeps the files", async () => {
  const cwd = project(1);
  const { code, stdout } = await cli(cwd, "apply specs.json --verify --json");

  expect([code, JSON.parse(stdout).error.code]).toEqual([5, "verify"]);
  expect(existsSync(join(cwd, "app/src/main/java/a/One.java"))).toBe(true);
});

it("runs the project's type check, where an old error is not ours and a new one is", async () => {
  const cwd = typescriptProject({
    files: {
      "package.json": { type: "module", devDependencies: { typescript: "*" } },
      "src/old.ts": 'export const wrong: number = "";',
      "src/cache.ts": "export const size = 1;",
      "src/user.ts": 'export { size } from "./cache.js";',
    },
  });

  const passed = await cli(cwd, "lazy Clock --no-tests --verify");
  const failed = await cli(cwd, "lazy Cache --no-tests --verify --force");

  expect([passed.code, passed.stdout]).toEqual([0, expect.stringContaining("Check it: npx tsc --noEmit\n")]);
  expect([failed.code, failed.stderr.match(/\S+: TS\d+/g)]).toEqual([5, ["src/user.ts:1: TS2305"]]);
});
