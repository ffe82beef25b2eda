import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, inject, it } from "vitest";
import { expectAllPassed } from "../conformance/results.js";
import { BIN, mustRun } from "../support/process.js";
import { fixture, scratch, writeTree } from "../support/scratch.js";
import { testJava } from "../toolchains/java.js";
import { packagesOf } from "../toolchains/npm.js";
import { lacks, startPostgres, startRedis } from "../toolchains/servers.js";
import { runTests, tsc, typescriptProject } from "../toolchains/typescript.js";
import { jobCommands } from "./pages.js";

// Each job of the recipes is run as it is shown, compiled against the real library, and used for real.

function generateJobs(cwd, section) {
  const shell = `singleton-gen() { "${process.execPath}" "${BIN}" "$@"; }; set -e\n`;
  return mustRun("bash", ["-c", shell + jobCommands(section)], { cwd });
}

describe.skipIf(lacks("postgres", "redis-server"))("the recipes' jobs", () => {
  const servers = [];

  beforeAll(async () => {
    servers.push(await startPostgres(), await startRedis());
    const [postgres, redis] = servers.map(({ port }) => port);
    Object.assign(process.env, {
      PGHOST: "127.0.0.1",
      PGPORT: postgres,
      PGUSER: "test",
      DATABASE_URL: `postgres://test@127.0.0.1:${postgres}/postgres`,
      REDIS_URL: `redis://127.0.0.1:${redis}`,
    });
  });
  afterAll(() => Promise.all(servers.map((server) => server.stop())));

  it("work in TypeScript", async () => {
    const dependencies = { "@prisma/adapter-pg": "*", pg: "*", redis: "*", "@types/node": "*", vitest: "*" };
    const cwd = typescriptProject({
      packages: await packagesOf("jobs"),
      options: { declaration: false },
      files: { "package.json": { name: "jobs", type: "module", dependencies }, ...fixture("jobs-typescript") },
    });
    // Generating needs no engine, and this keeps Prisma from fetching one or reporting home.
    const env = { PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: "1" };
    await mustRun(process.execPath, ["node_modules/prisma/build/index.js", "generate"], { cwd, env });

    await generateJobs(cwd, "TypeScript");

    expect((await tsc(cwd, "--noEmit")).output).toBe("");
    const results = await runTests(cwd, "vitest");
    expectAllPassed(results, 44);
    expect(results.filter(({ suite }) => suite === "use.test")).toHaveLength(6);
  });

  it.skipIf(inject("noJava"))("work in Java", async () => {
    const junit = "<dependency><groupId>org.junit.jupiter</groupId><artifactId>junit-jupiter</artifactId></dependency>";
    const cwd = scratch({
      "pom.xml": `<project><groupId>jobs</groupId><dependencies>${junit}</dependencies></project>`,
    });

    await generateJobs(cwd, "Java");
    writeTree(cwd, fixture("jobs-java"));
    process.env.APP_SETTINGS = join(cwd, "app.properties");

    const results = await testJava(cwd, { release: 17, libraries: "tests,jobs" });
    expectAllPassed(results, 50);
    expect(results.filter(({ suite }) => suite === "jobs.UseTest")).toHaveLength(6);
  });
});
