import { readFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import { describe, expect, it } from "vitest";
import { filesOf, refusal } from "../support/library.js";
import { cli } from "../support/process.js";
import { ROOT, readTree, scratch } from "../support/scratch.js";

const BATCH = {
  version: 1,
  defaults: { lang: "java", package: "com.acme", guard: true, testFramework: "junit4" },
  generate: [
    { variant: "lazy", name: "Café", description: "“Costs” €5" },
    { variant: "factory", name: "Sink", products: ["File", "Mail"], tests: false },
    { variant: "async", name: "Pool" },
  ],
};
const JSON_TEXT = JSON.stringify(BATCH, null, 2);
const YAML_TEXT = `# Shared by the team
version: 1
defaults: &shared { lang: java, package: com.acme, guard: true, testFramework: junit4 }
generate:
  - variant: lazy
    name: Café
    description: “Costs” €5
  - { variant: factory, name: Sink, products: [File, Mail], tests: false }
  - { variant: async, name: Pool }
`;

const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");
const windows1252 = (text) =>
  Buffer.from(text.replace("“", "\x93").replace("”", "\x94").replace("€", "\x80"), "latin1");

async function applied(name, content, flags = []) {
  const cwd = scratch(name === "-" ? {} : { [name]: content });
  const result = await cli(cwd, ["apply", name, ...flags], { input: name === "-" ? content : "" });
  const { [name]: _, ...written } = readTree(cwd);
  return { ...result, written };
}

describe("apply", () => {
  it("gives each spec the defaults that fit it", async () => {
    const { written } = await applied("specs.json", JSON_TEXT);

    expect(written).toEqual({
      ...(await filesOf({ ...BATCH.defaults, ...BATCH.generate[0] })),
      ...(await filesOf({ lang: "java", package: "com.acme", ...BATCH.generate[1] })),
      ...(await filesOf({ guard: true, ...BATCH.generate[2] })),
    });
  });

  it.each([
    ["YAML", "specs.yaml", YAML_TEXT],
    ["JSON on standard input", "-", JSON_TEXT],
    ["YAML on standard input", "-", YAML_TEXT],
    ["a byte-order mark", "specs.json", `\ufeff${JSON_TEXT}`],
    ["UTF-16 on standard input", "-", utf16(YAML_TEXT.replaceAll("\n", "\r\n"))],
    ["big-endian UTF-16", "specs.json", utf16(JSON_TEXT).swap16()],
    ["UTF-16 with no mark", "specs.json", utf16(JSON_TEXT).subarray(2)],
    ["Windows-1252", "specs.yml", windows1252(YAML_TEXT)],
    ["no-break spaces", "specs.yml", YAML_TEXT.replace(/^ +/gm, (indent) => "\u00a0".repeat(indent.length))],
    [
      "comments and trailing commas",
      "specs.txt",
      `// ours\n${JSON_TEXT.replace('"Mail"', '"Mail", /* more later */').replace('"Pool"', '"Pool",')}`,
    ],
    [
      "other spellings",
      "specs.json",
      JSON_TEXT.replace("testFramework", " Test-Framework")
        .replace('"tests": false', '"no_tests": "TRUE"')
        .replace("true", '"true"')
        .replace('"lazy"', '" Lazy "')
        .replace("generate", "Generate")
        .replace("products", "product")
        .replace("junit4", "JUnit 4"),
    ],
  ])("reads %s like the clean file", async (_, name, content) => {
    const { stderr, written } = await applied(name, content);

    expect(written, stderr).toEqual(await filesOf(BATCH));
  });

  it("lets flags beat a spec, a spec its defaults, and those the config", async () => {
    const cwd = scratch({
      "singleton-gen.config.json": {
        header: "config",
        description: "config",
        out: "config",
        fileCase: "pascal",
        guard: true,
      },
      "app/specs.json": {
        defaults: { header: "defaults", description: "defaults" },
        generate: [{ variant: "eager", name: "A", header: "spec", tests: true }],
      },
    });
    const { stdout } = await cli(join(cwd, "app"), "apply specs.json --no-tests --no-guard --dry-run --json");
    const { files } = JSON.parse(stdout);

    expect(files.map(({ path }) => path)).toEqual(["../config/A.ts"]);
    expect(files[0].content).toMatch(/^\/\*\n \* spec\n.* \* defaults\n/s);
    expect(files[0].content).not.toContain("PERMIT");
  });

  it("reads an unquoted name: type in YAML, and a path from Windows", async () => {
    const { written } = await applied("-", "variant: configured\nname: A\nout: src\\deep\nparams:\n  - url: string\n");

    expect(written).toEqual(
      await filesOf({ variant: "configured", name: "A", out: "src/deep", params: ["url:string"] }),
    );
  });

  it("takes dry-run, force and cwd from a spec", async () => {
    expect((await applied("-", "variant: eager\nname: A\ndry-run: true")).written).toEqual({});

    const cwd = scratch({ "web/src/a.ts": "mine" });
    await cli(cwd, "apply -", { input: "{variant: eager, name: A, cwd: web, force: yes}" });
    expect(readTree(cwd)["web/src/a.ts"]).toContain("class A");
  });

  it.each([
    [
      "specs.yaml",
      "- {variant: lazy, name: Good}\n- variant: lazy\n  name: 404\n- variant: eager\n  name: B\n  gaurd: true\n- {variant: eager, name: GOOD}\n",
    ],
    [
      "specs.json",
      '[{"variant": "lazy", "name": "Good"},\n{"variant": "lazy",\n"name": 404},\n{"variant": "eager",\n"name": "B",\n"gaurd": true},\n{"variant": "eager", "name": "GOOD"}]',
    ],
  ])("reports every fault in %s with its entry and line, and writes nothing", async (name, content) => {
    const { code, stderr, written } = await applied(name, content, ["--lang", "java"]);

    expect(stderr).toContain(`${name}:3: entry 2: "404" cannot be`);
    expect(stderr).toContain(`${name}:6: entry 3: unknown key "gaurd". Did you mean "guard"?`);
    expect(stderr).toContain(`${name}:7: entry 4: src/main/java/GOOD.java is also written by entry 1`);
    expect([code, written]).toEqual([2, {}]);
  });

  const bomb = `a0: &a0 [x, x, x, x, x, x, x, x, x]\n${Array.from({ length: 12 }, (_, at) => `a${at + 1}: &a${at + 1} [${Array(9).fill(`*a${at}`)}]`).join("\n")}`;
  it.each(
    [
      ["a.json", "", "found nothing"],
      ["a.json", '{\n"variant" "lazy"}', "a.json:2: not valid JSON at column 11: colon expected"],
      ["a.json", '{"name": "A",\n"name": "B"}', 'a.json:2: "name" is given twice'],
      ["a.json", '{"__proto__": {"variant": "lazy"}, "name": "A"}', 'unknown key "__proto__"'],
      ["a.json", '{"version": 2, "generate": []}', "unknown format version 2"],
      ["a.json", '{"genrate": []}', 'Did you mean "generate"?'],
      ["a.json", '{"variant": "lazy", "name": "A", "json": true}', "Pass --json on the command line"],
      ["a.yaml", "variant: lazy\nname: [A\n", "not valid YAML"],
      ["a.yaml", "variant: di\nname: A\nmethods:\n  - [run]\n", 'a.yaml:3: "methods" has an item that is no text'],
      ["a.json", JSON.stringify({ ...Array(200_000).fill(1) }), "more than 1,000 keys"],
      ["a.json", JSON.stringify(Array(50_000).fill({ nmae: 1 })), "1000 or more problems"],
      ["a.yaml", "name: A\n---\nname: B\n", "a second YAML document"],
      ["a.yaml", "- &a [*a]", "expected keys and values"],
      ["a.yaml", bomb, "aliases expand more than"],
      ["a.yaml", "[".repeat(100_000), "deeper than 32 levels"],
      ["a.json", "[".repeat(100_000), "deeper than 32 levels"],
      ["a.yaml", "- {}\n".repeat(50_001), "more than 50,000 entries"],
      ["a.json", `[${"{},".repeat(50_001)}]`, "more than 50,000 entries"],
      ["a.json", " ".repeat(16 * 1024 * 1024 + 1), "limit of 16 MiB"],
      ["-", " ".repeat(16 * 1024 * 1024 + 1), "limit of 16 MiB"],
    ].map(([name, content, message]) => ({ name, content, message })),
  )("refuses $name: $message", async ({ name, content, message }) => {
    const { code, stderr, written } = await applied(name, content);

    expect(stderr).toContain(message);
    expect([code, written]).toEqual([2, {}]);
  });

  it("exits 1 when the file cannot be read", async () => {
    expect(await cli(scratch(), "apply nowhere.json")).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("could not read nowhere.json"),
    });
  });
});

describe("the config", () => {
  it("may stand in package.json, and applies only where it fits", async () => {
    const cwd = scratch({
      "package.json": { "singleton-gen": { lang: "ts", locking: "lock", guard: true, testFramework: "jest" } },
    });

    expect((await filesOf({ variant: "lazy", name: "A" }, cwd))["src/a.test.ts"]).toMatch(
      /@jest\/globals.*from outside/s,
    );
    expect(Object.keys(await filesOf({ variant: "enum", name: "A" }, cwd))).toContain("src/main/java/A.java");
  });

  it("gives way to what is asked for, and is named when one of its values is at fault", async () => {
    const cwd = scratch({ "singleton-gen.config.json": { tests: false, framework: "nest", package: "1.a" } });
    const files = await filesOf({ variant: "di", name: "A", framework: "none", testFramework: "jest" }, cwd);

    expect(Object.keys(files)).toContain("src/a-provider.test.ts");
    expect((await refusal({ variant: "enum", name: "A" }, cwd)).message).toMatch(
      /^from the config file: "1.a" cannot be/,
    );
  });

  it("names its own mistakes, with their line", async () => {
    const cwd = scratch({ "singleton-gen.config.json": '{\n  "$schema": "x",\n  "pakage": "a"\n}' });

    expect((await refusal({ variant: "lazy", name: "A" }, cwd)).message).toContain(
      'singleton-gen.config.json:3: unknown key "pakage". Did you mean "package"?',
    );
  });
});

it("ships JSON Schemas that accept each form of file, and no unknown key or value", () => {
  const [spec, config] = ["spec", "config"].map((name) =>
    new Ajv().compile(JSON.parse(readFileSync(join(ROOT, `dist/schema/${name}.json`), "utf8"))),
  );

  expect([BATCH, BATCH.generate, { $schema: "x", wrap: "A.java" }].map((data) => spec(data))).toEqual([
    true,
    true,
    true,
  ]);
  expect([{ variant: "lazzy" }, [{ gaurd: true }], { version: 2, generate: [] }].map((data) => spec(data))).toEqual([
    false,
    false,
    false,
  ]);
  expect([BATCH.defaults, { name: "A" }].map((data) => config(data))).toEqual([true, false]);
});
