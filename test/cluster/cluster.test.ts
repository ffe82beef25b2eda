import { describe, expect, inject, it } from "vitest";
import { refusal } from "../support/library.js";
import { freePort, lacks } from "../toolchains/servers.js";
import { buildMembers, listenTo } from "./members.js";
import { catchesTwoLeaders, FAULTS, MIXED, ON_THE_JVM, runTrial } from "./trial.js";

it.each([
  ["java", "int close()"],
  ["kotlin", "fun close(): Int"],
])("refuses a close() that AutoCloseable forbids, in %s", async (lang, method) => {
  const { message } = await refusal({ variant: "cluster", name: "Scheduler", lang, methods: [method] });

  expect(message).toContain("close() cannot return a value");
});

describe.skipIf(inject("noJava") || lacks("postgres", "pgbouncer")).concurrent("cluster, on real servers", () => {
  it.each([
    ["pgbouncer", MIXED],
    ["zookeeper", ON_THE_JVM.slice(0, 3)],
  ])("has one leader at a time on %s, whatever befalls it", async (server, languages) => {
    const { terms, problems } = await runTrial({ server, languages, faults: FAULTS, leaseMs: 2000 });

    expect(problems).toEqual([]);
    expect(terms.length).toBeGreaterThan(5);
  });

  it("leads no longer once its ZooKeeper client is closed", async () => {
    const [{ java }, port] = [await buildMembers("zookeeper", ["java", "kotlin"]), String(await freePort())];
    const server = java("rig.Ensemble", port);
    const { next, ended } = listenTo(server);
    const lines = [];
    try {
      await next("started");
      for (const place of ["injava", "inkotlin"])
        await listenTo(java("rig.ClosedClient", place, port), (line) => lines.push(line)).ended;
    } finally {
      server.stdin.end();
      await ended;
    }

    expect(lines).toEqual(["leads false", "leads false"]);
  });

  it("has two leaders without its expiry check, as the trial finds", async () => {
    expect(await catchesTwoLeaders("postgres", "typescript", 2000)).toBe(true);
  });
});

it("refuses a close() that needs an argument, in TypeScript", async () => {
  const { message } = await refusal({ variant: "cluster", name: "Job", methods: ["close(force: boolean): void"] });

  expect(message).toContain("close clashes with one that the cluster class has");
});
