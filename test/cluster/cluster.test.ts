import { describe, expect, inject, it } from "vitest";
import { lacks } from "../toolchains/servers.js";
import { catchesTwoLeaders, FAULTS, MIXED, ON_THE_JVM, runTrial } from "./trial.js";

describe.skipIf(inject("noJava") || lacks("postgres", "pgbouncer")).concurrent("cluster, on real servers", () => {
  it.each([
    ["pgbouncer", MIXED],
    ["zookeeper", ON_THE_JVM.slice(0, 3)],
  ])("has one leader at a time on %s, whatever befalls it", async (server, languages) => {
    const { terms, problems } = await runTrial({ server, languages, faults: FAULTS, leaseMs: 2000 });

    expect(problems).toEqual([]);
    expect(terms.length).toBeGreaterThan(5);
  });

  it("has two leaders without its expiry check, as the trial finds", async () => {
    expect(await catchesTwoLeaders("postgres", "typescript", 2000)).toBe(true);
  });
});
