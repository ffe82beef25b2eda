import { describe, expect, it } from "vitest";
import manifest from "../../package.json";
import { FLAG_OPTIONS, flagOf } from "../../src/input/options.js";
import { filesOf, variants } from "../support/library.js";
import { BIN, cli, run } from "../support/process.js";
import { readTree, scratch, writeTree } from "../support/scratch.js";

describe("generating", () => {
  it("writes TypeScript into src when there is no project, and says how to go on", async () => {
    const cwd = scratch();
    const { code, stdout, stderr } = await cli(cwd, "lazy HTTPClient");

    expect(code).toBe(0);
    expect(stdout).toBe(
      "  created  src/http-client.ts\n  created  src/http-client.test.ts\n  created  src/singleton-checks.ts\nUse it:   HTTPClient.getInstance()\nTest it:  npx vitest run src/http-client.test.ts\n",
    );
    expect(stderr).toMatch(/^No project found, TypeScript, Vitest\nnote: .*--test-framework/);
    expect(readTree(cwd)).toEqual(await filesOf({ variant: "lazy", name: "HTTPClient" }));
  });

  it.each([
    ["enum Mode", ["src/main/java/Mode.java", "src/test/java/ModeTest.java", "src/test/java/SingletonChecks.java"]],
    ["lazy A --locking LOCK --no-tests", ["src/main/java/A.java"]],
    [
      "LAZY a --lang JAVA --package x.y --out core/src/main/java",
      [
        "core/src/main/java/x/y/A.java",
        "core/src/test/java/x/y/ATest.java",
        "core/src/test/java/x/y/SingletonChecks.java",
      ],
    ],
    ["eager A --lang java --out gen", ["gen/A.java", "gen/ATest.java", "gen/SingletonChecks.java"]],
    [
      "--variant eager --name my-db --lang ts --out lib --test-out spec --file-case pascal",
      ["lib/MyDb.ts", "spec/MyDb.test.ts", "spec/SingletonChecks.ts"],
    ],
    [
      "--variant eager my-db --file-case camel --interface",
      ["src/myDb.test.ts", "src/myDb.ts", "src/myDbApi.ts", "src/singletonChecks.ts"],
    ],
    ["di Clock --no-tests", ["src/clock-provider.ts", "src/clock.ts", "src/default-clock.ts"]],
    [
      "factory Sink --no-tests --product FileSink --product default",
      ["src/default-sink.ts", "src/file-sink.ts", "src/sink-factory.ts", "src/sink.ts"],
    ],
  ])("%s", async (args, paths) => {
    const cwd = scratch();
    await cli(cwd, args);

    expect(Object.keys(readTree(cwd))).toEqual(paths);
  });

  it("works from the folder that -C names", async () => {
    const cwd = scratch({ "app/": "" });
    const { stdout } = await cli(cwd, "-C app eager A --json --no-tests");

    expect(JSON.parse(stdout).files).toEqual([{ path: "src/a.ts", role: "source", status: "created" }]);
    expect(Object.keys(readTree(cwd))).toEqual(["app/src/a.ts"]);
  });

  it("takes an empty list of paths", async () => {
    const input = "{ variant: eager, name: A, classpath: [] }";

    expect(await cli(scratch(), "apply - --quiet", { input })).toMatchObject({ code: 0, output: "" });
  });

  it("says nothing with --quiet", async () => {
    expect(await cli(scratch(), "eager A --quiet")).toMatchObject({ code: 0, output: "" });
  });

  it("colours by FORCE_COLOR, and not into a pipe", async () => {
    expect((await cli(scratch(), "eager A", { env: { FORCE_COLOR: "1" } })).stdout).toContain("\x1b[32mcreated");
    expect((await cli(scratch(), "eager A")).output).not.toContain("\x1b");
  });
});

describe("without writing", () => {
  it("--stdout prints one file bare, and several under their paths", async () => {
    const cwd = scratch();
    const files = await filesOf({ variant: "eager", name: "A" });

    expect((await cli(cwd, "eager A --stdout --no-tests")).stdout).toBe(files["src/a.ts"]);
    expect((await cli(cwd, "eager A --stdout")).stdout).toBe(
      ["src/a.ts", "src/a.test.ts", "src/singleton-checks.ts"].map((path) => `// ${path}\n${files[path]}`).join("\n"),
    );
    expect(readTree(cwd)).toEqual({});
  });

  it("--dry-run --json gives each file's content", async () => {
    const cwd = scratch();
    const { ok, files } = JSON.parse((await cli(cwd, "di A --dry-run --json")).stdout);

    expect(ok).toBe(true);
    expect(files.map(({ role }) => role)).toEqual(["interface", "source", "source", "fake", "test", "test", "fake"]);
    expect(Object.fromEntries(files.map(({ path, content }) => [path, content]))).toEqual(
      await filesOf({ variant: "di", name: "A" }),
    );
    expect(readTree(cwd)).toEqual({});
  });

  it("--check passes only when every file is there and the same", async () => {
    const cwd = scratch();
    const missing = await cli(cwd, "eager A --check");
    expect([missing.code, missing.stdout, readTree(cwd)]).toEqual([
      3,
      "  missing  src/a.ts\n  missing  src/a.test.ts\n  missing  src/singleton-checks.ts\n",
      {},
    ]);

    await cli(cwd, "eager A");
    expect((await cli(cwd, "eager A --check")).code).toBe(0);

    writeTree(cwd, { "src/a.ts": "mine" });
    expect(JSON.parse((await cli(cwd, "eager A --check --json")).stdout)).toMatchObject({
      ok: false,
      error: { code: "out-of-date" },
      files: [{ status: "conflict" }, { status: "unchanged" }, { status: "unchanged" }],
    });
    expect((await cli(cwd, "eager A --check --skip-existing")).code).toBe(0);
  });

  it("--diff prints a patch that leads to what would be written", async () => {
    const wanted = await filesOf({ variant: "eager", name: "A" });
    const before = { "src/a.ts": wanted["src/a.ts"].replace("private constructor", "constructor") };
    const cwd = scratch(before);
    const { code, stdout } = await cli(cwd, "eager A --diff");
    expect([code, readTree(cwd)]).toEqual([3, before]);

    await run("git", ["apply"], { cwd, input: stdout });

    expect(readTree(cwd)).toEqual(wanted);
  });

  it("survives a reader that stops early", async () => {
    const specs = JSON.stringify(Array.from({ length: 100 }, (_, at) => ({ variant: "registry", name: `R${at}` })));
    const script = 'set -o pipefail; "$0" "$1" apply - --stdout --quiet | head -1';

    expect(await run("bash", ["-c", script, process.execPath, BIN], { cwd: scratch(), input: specs })).toMatchObject({
      code: 0,
      output: "// src/r0.ts\n",
    });
  });
});

describe("list, help and version", () => {
  it("lists every variant, in 80 columns", async () => {
    const { stdout } = await cli(scratch(), "list");

    expect(stdout.match(/^[a-z]+(?= {2})/gm)).toEqual(variants.map(({ id }) => id));
    expect(stdout.split("\n").filter((line) => line.length > 80)).toEqual([]);
  });

  it("explains one variant, with the options of its language", async () => {
    expect((await cli(scratch(), "list LAZY")).stdout).toMatch(/Guarantees.*Limits.*Options.*--locking/s);
    expect((await cli(scratch(), "list lazy --lang ts")).stdout).not.toContain("--locking <kind>");
    expect(JSON.parse((await cli(scratch(), "list --json")).stdout)).toEqual({ ok: true, variants });
  });

  it.each([
    ["holder --lang kt", /- Built once, on first use, with no lock/, /- TypeScript|instanceof/],
    ["scoped --lang js", /- Name.run\(fn\)/, /remove|class loader/],
    ["scoped", /- Java, Kotlin: Name.remove\(\)\n {2}- TypeScript, JavaScript: Name.run/, /Java: /],
    ["di --lang java", /--framework <name> .*none, spring or guice/, /\bnest\b|tsyringe/],
    ["cluster", /nobody\s+leads/, /has its own/],
  ])("list %s gives the facts of its languages alone", async (args, wanted, unwanted) => {
    const { stdout } = await cli(scratch(), `list ${args}`);

    expect(stdout).toMatch(wanted);
    expect(stdout).not.toMatch(unwanted);
    expect(stdout.split("\n").filter((line) => line.length > 80)).toEqual([]);
  });

  it("has every flag and some examples in its help, in 80 columns", async () => {
    const { code, stdout } = await cli(scratch(), "--help");

    expect(code).toBe(0);
    const shown = FLAG_OPTIONS.filter(({ group }) => group !== "Auditing");
    for (const word of [...shown.map(flagOf), "Examples:", "Exit codes:"]) expect(stdout).toContain(word);
    expect(stdout.split("\n").filter((line) => line.length > 80)).toEqual([]);
    expect((await cli(scratch(), "wrap --help")).stdout).toMatch(/wrap <source-file>.*--interface/s);
  });

  it("prints the package's version", async () => {
    expect(await cli(scratch(), "--version")).toMatchObject({ code: 0, output: `${manifest.version}\n` });
  });
});

describe("bad input", () => {
  it.each([
    ["lazzy A", 'unknown variant "lazzy". Did you mean "lazy"?\nRun "singleton-gen list"'],
    ["Cache lazy", 'The variant comes first, as in "singleton-gen lazy AppConfig".'],
    ["lsit", 'Did you mean "list"?'],
    ["lazy A --dry-rn", 'unknown option "--dry-rn". Did you mean "--dry-run"?'],
    ["lazy A --guard=yes", "--guard takes no value"],
    ["lazy A --header --check", "--header needs a value, and --check is a flag"],
    ["lazy A --name B", "both as a word and as a flag"],
    ["lazy A --out ~/x", 'no "~"'],
    ["lazy A --classpath lib --classpath ~/x.jar", 'no "~"'],
    ["di A --lang java --method=void\tnotify()", "clashes with Object's own"],
    ["lazy A --out", "--out needs a value.\nGive it one, as in --out <dir>."],
    ["lazy", "the name is missing.\nGive it with --name"],
    ["--yes", "the variant is missing.\nGive it with --variant"],
    ["lazy app config", '"config" is one word too many'],
    [
      "lazy 404 --lang java",
      '"404" cannot be a Java class name, because it starts with a digit.\nTry a name such as "Error404".',
    ],
    ["lazy class", "because it is a keyword"],
    ["lazy ../evil", "because it is a path"],
    ["lazy com.acme.A --lang ts", "because it has a dot"],
    ["lazy A.java --lang java", "because it has a dot"],
    ["lazy a/../../b", "because it is a path"],
    ["lazy /etc/b", "because it is a path"],
    ["lazy com.acme.A --package org.b", "Give the package once"],
    ["lazzy", 'Did you mean "lazy"?'],
    ["AppConfig", "the variant is missing"],
    ["lazy A --encoding klingon", "such as windows-1251"],
    ["lazy A --verify --dry-run", "cannot go with --dry-run"],
    [`lazy ${"a".repeat(300)}`, "too long for a file name"],
    [`lazy ${"Ab".repeat(90)}`, "too long for a file name"],
    ["lazy nul", "Windows allows no file"],
    ["lazy A --lang jav", 'Did you mean "java"?\nUse java, javascript, kotlin or typescript.'],
    ["lazy A --package ../x", "cannot be a Java package"],
    ["lazy A --package a.new", '"new" is a keyword'],
    ["lazy A --interface A", "two of the emitted types"],
    ["eager A --locking lock", "--locking does not apply to eager.\nLeave it out, or use it with lazy."],
    ["lazy A --lang ts --package a", "--package is for Java"],
    ["lazy A --lang java --test-framework jest", "Use junit5, junit4 or testng"],
    ["enum A --lang ts", 'The nearest there is "eager"'],
    ["async A --lang java", '"lazy". For async itself, pass --lang javascript, kotlin or typescript.'],
    ["lazy A --lang java --async", "--async is for JavaScript, Kotlin and TypeScript, and this is Java."],
    ["enum A --state n:int", "serialized by name alone"],
    ["configured A --serializable", "until init() is called"],
    ["registry A --guard", "create() makes further registries"],
    ["lazy A --state n:int", "Add --serializable."],
    ["lazy A --serializable --state n:Optional<String>", "is not serializable"],
    ["configured A --param url", "is not name:type"],
    ["configured A --param a:int --param a:long", "repeats a name"],
    ["configured A --lang java --param instance:int", "the class uses itself"],
    ["multiton A --lang java --key-type int[]", "cannot be a key"],
    ["factory A --product x --product X", "two of the emitted types"],
    ["lazy A --no-tests --test-out t", "has no use with --no-tests"],
    ["lazy A --force --skip-existing", "cannot go with"],
    ["lazy A --stdout --json", "cannot go with"],
    ["list --force", '--force does not apply to "list"'],
    ["wrap A.java --guard", '--guard does not apply to "wrap"'],
    ["wrap notes.txt", "is not a source file"],
    ["completion zhs", 'Did you mean "zsh"?'],
    ["-C nowhere lazy A", "is not a folder"],
  ])("%s", async (args, message) => {
    const cwd = scratch();
    const { code, stdout, stderr } = await cli(cwd, args);

    expect(stdout ? `error: ${JSON.parse(stdout).error.message}` : stderr).toMatch(/^error: .+\n.+/);
    expect(stderr || stdout).toContain(message);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect([code, readTree(cwd)]).toEqual([2, {}]);
  });

  it("is one JSON object with --json, even when the flags cannot be parsed", async () => {
    const { code, stdout, stderr } = await cli(scratch(), "--json --nope");

    expect([code, stderr]).toEqual([2, ""]);
    expect(JSON.parse(stdout)).toEqual({
      ok: false,
      error: { code: "bad-input", message: expect.stringContaining("--nope") },
    });
  });
});
