import { chmodSync, readlinkSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { filesOf } from "../support/library.js";
import { BIN, cli, run } from "../support/process.js";
import { ROOT, readTree, scratch, writeTree } from "../support/scratch.js";

const statuses = ({ stdout }) => JSON.parse(stdout).files.map(({ status }) => status);

describe("a file that is already there", () => {
  it("is unchanged, and untouched, when it is the same", async () => {
    const cwd = scratch(await filesOf({ variant: "eager", name: "A" }));
    const { ino } = statSync(join(cwd, "src/a.ts"));

    expect(statuses(await cli(cwd, "eager A --json --force"))).toEqual(["unchanged", "unchanged", "unchanged"]);
    expect(statSync(join(cwd, "src/a.ts")).ino).toBe(ino);
  });

  it("stops the whole run when it differs", async () => {
    const cwd = scratch({ "src/a.ts": "mine" });
    const result = await cli(cwd, "eager A");

    expect(result).toMatchObject({ code: 3, stdout: "  conflict  src/a.ts\n" });
    expect(result.stderr).toContain("--force or --skip-existing");
    expect(statuses(await cli(cwd, "eager A --json"))).toEqual(["conflict", "created", "created"]);
    expect(readTree(cwd)).toEqual({ "src/a.ts": "mine" });
  });

  it("is kept by --skip-existing, and replaced by --force with its permissions", async () => {
    const cwd = scratch({ "src/a.ts": "mine" });
    chmodSync(join(cwd, "src/a.ts"), 0o640);

    expect(statuses(await cli(cwd, "eager A --json --skip-existing"))).toEqual(["skipped", "created", "created"]);
    expect(statuses(await cli(cwd, "eager A --json --force --dry-run"))).toEqual([
      "overwritten",
      "unchanged",
      "unchanged",
    ]);
    expect(readTree(cwd)["src/a.ts"]).toBe("mine");

    await cli(cwd, "eager A --force");
    expect(readTree(cwd)).toEqual(await filesOf({ variant: "eager", name: "A" }));
    expect(statSync(join(cwd, "src/a.ts")).mode & 0o777).toBe(0o640);
  });
});

describe("a support file", () => {
  it.each([
    [
      "java",
      "--package a.b",
      "--package c",
      "src/test/java/a/b/SingletonChecks.java",
      "static a.b.SingletonChecks.real",
    ],
    ["ts", "--out src/a", "--out src/b", "src/a/singleton-checks.ts", "../a/singleton-checks.js"],
  ])("stands once in %s, and later runs use it as it is", async (lang, here, there, path, imported) => {
    const cwd = scratch();
    await cli(cwd, `lazy A --lang ${lang} ${here}`);
    writeTree(cwd, { [path]: "mine" });

    const { files } = JSON.parse((await cli(cwd, `lazy B --lang ${lang} ${there} --force --json`)).stdout);

    expect(files[2]).toEqual({ path, role: "test", status: "skipped" });
    expect(readTree(cwd)[files[1].path]).toContain(imported);
    expect(readTree(cwd)[path]).toBe("mine");
    expect((await cli(cwd, `lazy B --lang ${lang} ${there} --check`)).code).toBe(0);
  });
});

describe("writing is all or nothing", () => {
  const before = { "src/a.ts": "mine" };
  const args = "lazy A --interface --test-out deep/er --force";
  const written = () => filesOf({ variant: "lazy", name: "A", interface: true, testOut: "deep/er" });

  /** Runs once for each change to the disk, with the fault at that change. */
  async function atEveryMoment(what, env = {}) {
    const outcomes = [];
    for (let at = 1; ; at++) {
      const cwd = scratch(before);
      const preload = `--require ${JSON.stringify(join(ROOT, "test/support/faulty-disk.cjs"))}`;
      const { code, stderr } = await cli(cwd, args, { env: { ...env, FAULT: `${what}@${at}`, NODE_OPTIONS: preload } });
      if (!stderr.includes("(fault)")) break;
      outcomes.push({ code, stderr, tree: readTree(cwd) });
    }
    expect(outcomes.length).toBeGreaterThan(7);
    return outcomes;
  }

  it("when the disk fills up, on a file system without hard links", async () => {
    for (const { code, stderr, tree } of await atEveryMoment("ENOSPC", { NO_LINKS: "1" })) {
      expect([code, tree]).toEqual([1, before]);
      expect(stderr).toContain("because the disk is full.\nFree some space");
    }
  });

  it("when permission is denied", async () => {
    // A link that fails is made up for by a copy or a rename, and then the run succeeds.
    for (const { code, tree } of await atEveryMoment("EACCES"))
      expect([code, tree]).toEqual(code === 0 ? [0, await written()] : [1, before]);
  });

  it.each(["SIGINT", "SIGTERM"])("on %s", async (signal) => {
    for (const { code, tree } of await atEveryMoment(signal)) expect([code, tree]).toEqual([130, before]);
  });

  it("and a kill leaves each file wholly old or wholly new", async () => {
    const wanted = await written();
    for (const { tree } of await atEveryMoment("SIGKILL")) {
      for (const path of Object.keys(wanted)) expect([before[path], wanted[path]]).toContain(tree[path]);
    }
  });

  it("when a real write fails midway", async () => {
    const cwd = scratch(before);
    const { code, stderr } = await run(
      "bash",
      ["-c", `ulimit -f 1; exec "$0" "$1" eager A --test-out deep/er --force`, process.execPath, BIN],
      {
        cwd,
      },
    );

    expect(stderr).toContain("could not write deep/er/singleton-checks.ts");
    expect([code, readTree(cwd)]).toEqual([1, before]);
  });

  it.each([
    [{ deep: "a file" }, "a file stands where a folder should be"],
    [{ "src/a-api.ts/": "" }, "it is a folder"],
  ])("when %j is in the way", async (obstacle, cause) => {
    const cwd = scratch({ ...before, ...obstacle });
    const { code, stderr } = await cli(cwd, args);

    expect(stderr).toContain(cause);
    expect([code, readTree(cwd)]).toEqual([1, { ...before, ...obstacle }]);
  });
});

describe("symbolic links", () => {
  it.each([
    ["src/main/java/com/A.java", "outside/A.java"],
    ["src/main/java/com/A.java", "outside/missing.java"],
    ["src/main/java/com/acme", "outside"],
  ])("%s to %s leads no write out of the output folder", async (link, target) => {
    const cwd = scratch({ "outside/A.java": "precious", "src/main/java/com/": "" });
    symlinkSync(join(cwd, target), join(cwd, link));
    const tree = readTree(cwd);
    const { code, stderr } = await cli(cwd, `eager A --force --package ${link.endsWith("acme") ? "com.acme" : "com"}`);

    expect(stderr).toContain("symbolic link");
    expect([code, readTree(cwd)]).toEqual([1, tree]);
  });

  it.each(["src", "checks"])("among the folders of a name, below %s, lead no write out either", async (folder) => {
    const cwd = scratch({ "outside/": "", [`${folder}/`]: "" });
    symlinkSync(join(cwd, "outside"), join(cwd, folder, "services"));
    const { code, stderr } = await cli(cwd, "lazy services/A --test-out checks");

    expect(stderr).toContain("symbolic link");
    expect([code, readTree(join(cwd, "outside"))]).toEqual([1, {}]);
  });

  it("are written through, and kept, inside the output folder", async () => {
    const cwd = scratch({ "real/kept.ts": "old" });
    symlinkSync("real", join(cwd, "src"));
    symlinkSync("kept.ts", join(cwd, "real/a.ts"));

    await cli(cwd, "eager A --force");

    expect(readlinkSync(join(cwd, "real/a.ts"))).toBe("kept.ts");
    expect(readTree(cwd)["real/kept.ts"]).toContain("export class A");
  });
});
