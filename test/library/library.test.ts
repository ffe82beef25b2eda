import { describe, expect, it } from "vitest";
import { filesOf, generate, plan, SingletonGenError, variants } from "../support/library.js";
import { cli, mustRun } from "../support/process.js";
import { ROOT, readTree, scratch } from "../support/scratch.js";

const SPEC = { variant: "eager", name: "A" };

describe("the library", () => {
  it("plans without writing, and gives the same bytes each time", async () => {
    const cwd = scratch();
    const planned = await plan(SPEC, { cwd });

    expect(planned.files.map(({ path, role }) => [path, role])).toEqual([
      ["src/a.ts", "source"],
      ["src/a.test.ts", "test"],
      ["src/singleton-checks.ts", "test"],
    ]);
    expect(await plan([SPEC], { cwd: scratch() })).toEqual(planned);
    expect(readTree(cwd)).toEqual({});
  });

  it("resolves to what --json prints", async () => {
    expect(await generate(SPEC, { cwd: scratch() })).toEqual(
      JSON.parse((await cli(scratch(), "eager A --json")).stdout),
    );
    expect(await generate(SPEC, { cwd: scratch(), dryRun: true })).toEqual(
      JSON.parse((await cli(scratch(), "eager A --json --dry-run")).stdout),
    );
  });

  it("rejects a conflict with its code and files, unless told what to do", async () => {
    const cwd = scratch({ "src/a.ts": "mine" });
    const error = await generate(SPEC, { cwd }).catch((thrown) => thrown);

    expect(error).toBeInstanceOf(SingletonGenError);
    expect(error).toMatchObject({
      code: "conflict",
      files: [{ status: "conflict" }, { status: "created" }, { status: "created" }],
    });
    expect((await generate(SPEC, { cwd, skipExisting: true })).files[0].status).toBe("skipped");
    expect((await generate(SPEC, { cwd, force: true })).files[0].status).toBe("overwritten");
  });

  it.each([undefined, null, "lazy", 4, [null], { variant: "lazy", name: {} }, { ...SPEC, out: "a\0b" }])(
    "rejects %j as bad input",
    async (specs) => {
      await expect(plan(specs, { cwd: scratch() })).rejects.toMatchObject({
        name: "SingletonGenError",
        code: "bad-input",
      });
    },
  );

  it.each([null, "src", { dryrun: true }, { force: "perhaps" }, { cwd: {} }, { cwd: "no/such/folder" }])(
    "rejects the options %j",
    async (options) => {
      await expect(generate({ ...SPEC, dryRun: true }, options)).rejects.toMatchObject({ code: "bad-input" });
    },
  );

  it("has the catalogue as plain data", () => {
    expect(variants.map(({ id }) => id).join(" ")).toBe(
      "eager lazy holder enum async configured multiton scoped registry factory di cluster",
    );
    expect(JSON.parse(JSON.stringify(variants))).toEqual(variants);
  });

  it("never prints, exits, changes directory or listens for signals", async () => {
    const script = `const { generate } = require("./dist/index.cjs");
      const cwd = process.argv[1];
      Promise.allSettled([generate({ variant: "di", name: "A", lang: "java", methods: ["int n()"] }, { cwd }), generate({}, { cwd })])
        .then((results) => console.log(results.map(({ status }) => status).join(), process.cwd(), process.exitCode, process.listenerCount("SIGINT")));`;

    expect((await mustRun(process.execPath, ["-e", script, scratch()])).output).toBe(
      `fulfilled,rejected ${ROOT} undefined 0\n`,
    );
  });

  it("keeps a description and a header as comment text", async () => {
    const text = "{{name}} */ C:\\users\n\x01import x;";
    const files = await filesOf({
      ...SPEC,
      lang: "java",
      description: text,
      header: `// ${text.replace("\n", "\n// ")}`,
    });

    expect(files["src/main/java/A.java"]).toContain(
      "/*\n * {{name}} * / C:\\\\users\n * import x;\n */\n\n/**\n * {{name}} *&#47; C:\\\\users\n * import x;\n *\n",
    );
  });
});
