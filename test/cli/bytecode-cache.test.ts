import { chmodSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { cli } from "../support/process.js";
import { readTree, scratch } from "../support/scratch.js";

function setUp(env = {}) {
  const [cwd, temporary] = [scratch(), scratch()];
  const cache = join(temporary, `singleton-gen-cache-${process.getuid?.() ?? "user"}`);
  const run = () =>
    cli(cwd, "lazy Cache --stdout", {
      env: { TMPDIR: temporary, NODE_COMPILE_CACHE: "", NODE_DISABLE_COMPILE_CACHE: "", ...env },
    });
  const entries = () => readdirSync(cache).map((name) => join(cache, name));
  return { cwd, temporary, cache, run, entries };
}

describe("the bytecode cache", () => {
  it("is written once, by the second run, outside the project, and changes no output", async () => {
    const { cwd, run, entries } = setUp();
    const stamps = () => entries().map((entry) => statSync(entry).mtimeMs);
    const first = await run();

    expect(first.stdout).toContain("class Cache");
    expect(entries()).toEqual([]);
    expect(await run()).toEqual(first);
    const saved = stamps();
    expect(saved).not.toEqual([]);
    expect(await run()).toEqual(first);
    expect(stamps()).toEqual(saved);
    expect(readTree(cwd)).toEqual({});
  });

  it.each([
    ["cut short", (bytes) => bytes.subarray(0, -100)],
    ["made from another source", (bytes) => Buffer.concat([Buffer.from("#"), bytes.subarray(1)])],
  ])("replaces an entry that is %s", async (_, spoil) => {
    const { run, entries } = setUp();
    const first = await run();
    await run();
    const [entry] = entries();
    const spoiled = spoil(readFileSync(entry));
    writeFileSync(entry, spoiled);

    expect(await run()).toEqual(first);
    expect(readFileSync(entry).equals(spoiled)).toBe(false);
  });

  it.skipIf(process.platform === "win32")("keeps out of a folder that others can write to", async () => {
    const { cache, run, entries } = setUp();
    mkdirSync(cache);
    chmodSync(cache, 0o777);

    expect((await run()).code).toBe(0);
    expect(entries()).toEqual([]);
  });

  it.each([{ NODE_DISABLE_COMPILE_CACHE: "1" }, { TMPDIR: "/no/such/folder" }, { TMPDIR: "." }])(
    "is done without, given %j",
    async (env) => {
      const { cwd, temporary, run } = setUp(env);

      expect(await run()).toMatchObject({ code: 0, stdout: expect.stringContaining("class Cache") });
      expect([readTree(temporary), readTree(cwd)]).toEqual([{}, {}]);
    },
  );
});
