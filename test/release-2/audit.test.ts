import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { cli } from "../support/process.js";
import { failure, json } from "../support/releases.js";
import { edited, fixture, readTree, scratch } from "../support/scratch.js";

const FILES = fixture("release-2/audit");
const text = expect.stringMatching(/\S/);

const ERROR = { path: "Pool.java", line: 2, rule: "missing-volatile", severity: "error", fixable: true };
const WARNING = { path: "Cache.kt", line: 8, rule: "unsynchronized-lazy", severity: "warning", fixable: true };
const NOTE = { path: "clock.ts", line: 1, rule: "open-constructor", severity: "note", fixable: false };

const RULES = {
  error: "missing-volatile missing-second-check published-early",
  warning: "unsynchronized-lazy check-then-put await-race kept-rejection",
  note: "missing-read-resolve open-constructor ignored-arguments",
};

/** Matches a list that has at least these, each with at least these keys. */
const having = (...items) => expect.arrayContaining(items.map((item) => expect.objectContaining(item)));
const findings = (...items) => having(...items.map((item) => ({ ...item, message: text })));

describe.concurrent("audit", () => {
  it("prints its result as JSON, exits with 4 and findings, and writes nothing", async () => {
    const cwd = scratch(FILES);

    expect(await json(cwd, "audit")).toMatchObject({
      ...failure(4, "findings"),
      singletons: having(
        { path: "Pool.java", line: 1, name: "Pool", variant: "lazy" },
        { path: "Cache.kt", line: 1, name: "Cache", variant: "lazy" },
        { path: "clock.ts", line: 1, name: "Clock", variant: "lazy" },
      ),
      findings: findings(ERROR, WARNING, NOTE),
      skipped: [{ path: "broken.js", reason: text }],
    });
    expect(readTree(cwd)).toEqual(FILES);
  });

  it.each([
    ["Cache.kt clock.ts", 0],
    ["Pool.java --fail-on error", 4],
    ["Cache.kt --fail-on error", 0],
    ["Cache.kt --fail-on warning", 4],
    ["clock.ts --fail-on warning", 0],
    ["clock.ts --fail-on note", 4],
    ["--fail-on never -y -C .", 0],
  ])("%s exits with %i", async (args, exit) => {
    expect(await json(scratch(FILES), `audit ${args}`)).toMatchObject({ exit, ok: exit === 0 });
  });

  it("--diff shows the fixes, and --fix makes them", async () => {
    const cwd = scratch(FILES);
    const line = "private static volatile Pool instance;";

    expect(await json(cwd, "audit --diff")).toMatchObject({ diff: expect.stringContaining(`+    ${line}`) });
    expect(readTree(cwd)).toEqual(FILES);
    expect(await json(cwd, "audit --fix")).toMatchObject({
      exit: 0,
      ok: true,
      fixed: findings(ERROR, WARNING),
      findings: findings(NOTE),
    });
    expect(readTree(cwd)["Pool.java"]).toBe(edited(FILES["Pool.java"], "private static Pool instance;", line));
  });

  it("--quiet prints the findings", async () => {
    const { code, stdout } = await cli(scratch(FILES), "audit --quiet");

    expect([code, stdout]).toEqual([4, expect.stringContaining("Pool.java:2: error missing-volatile")]);
  });

  it("is silenced by a comment on the line above", async () => {
    const comment = "    // singleton-gen-ignore missing-volatile: one thread only\n$&";
    const cwd = scratch({ "Pool.java": edited(FILES["Pool.java"], "    private static Pool", comment) });

    expect(await json(cwd, "audit")).toMatchObject({ exit: 0, findings: [] });
  });

  it("--sarif prints a log with every rule", async () => {
    const cwd = scratch(FILES);
    const at = (uri, more) => [{ physicalLocation: { artifactLocation: { uri, uriBaseId: "SRCROOT" }, ...more } }];

    const { code, stdout } = await cli(cwd, "audit --sarif");

    const log = JSON.parse(stdout);
    expect([code, log]).toMatchObject([4, { $schema: expect.stringContaining("sarif-2.1.0"), version: "2.1.0" }]);
    expect(log.runs).toMatchObject([
      {
        tool: { driver: { name: "singleton-gen", version: expect.stringMatching(/^\d+\.\d+\.\d+/) } },
        originalUriBaseIds: { SRCROOT: { uri: `${pathToFileURL(cwd)}/` } },
        invocations: [
          {
            executionSuccessful: true,
            toolExecutionNotifications: [{ level: "note", message: { text }, locations: at("broken.js") }],
          },
        ],
      },
    ]);
    const [{ tool, results }] = log.runs;
    const indexOf = (rule) => tool.driver.rules.findIndex(({ id }) => id === rule);
    for (const [level, ids] of Object.entries(RULES))
      for (const id of ids.split(" "))
        expect(tool.driver.rules[indexOf(id)], id).toMatchObject({
          shortDescription: { text },
          defaultConfiguration: { level },
        });
    for (const { path, line, rule, severity, fixable } of [ERROR, WARNING, NOTE])
      expect(results.find(({ ruleId }) => ruleId === rule)).toMatchObject({
        ruleIndex: indexOf(rule),
        level: severity,
        message: { text },
        locations: at(path, { region: { startLine: line } }),
        properties: { fixable },
      });
  });
});
