import { chmodSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import { describe, expect, it } from "vitest";
import { audit } from "../support/library.js";
import { cli, mustRun } from "../support/process.js";
import { edited, ROOT, readTree, scratch } from "../support/scratch.js";
import { inTerminal } from "../support/terminal.js";
import { packagesOf } from "../toolchains/npm.js";

const ERROR = `class Pool {
    private static Pool instance;
    private int size;
    private Pool() {}
    static Pool get() {
        if (instance == null) {
            synchronized (Pool.class) {
                if (instance == null) instance = new Pool();
            }
        }
        return instance;
    }
}
`;
const FIXED = edited(ERROR, "static Pool instance", "static volatile Pool instance");
const WARNING = `let db;
export async function getDb() {
  if (!db) {
    db = await connect();
  }
  return db;
}
`;
const NOTE = "class Open { static final Open INSTANCE = new Open(); static Open getInstance() { return INSTANCE; } }";

const audited = async (files, paths = []) =>
  (await audit(paths, { cwd: scratch(files) })).findings.map(({ path }) => path);

describe("the report", () => {
  it("is JSON with the contract's keys", async () => {
    const { code, stdout } = await cli(scratch({ "src/Pool.java": ERROR }), "audit --json");

    expect(code).toBe(4);
    expect(JSON.parse(stdout)).toEqual({
      ok: false,
      singletons: [{ path: "src/Pool.java", line: 1, name: "Pool", variant: "lazy" }],
      findings: [
        {
          path: "src/Pool.java",
          line: 2,
          rule: "missing-volatile",
          severity: "error",
          message: expect.stringMatching(/not volatile.*Declare it volatile\.$/),
          fixable: true,
        },
      ],
      skipped: [],
      error: { code: "findings", message: '1 finding at or above "error".' },
    });
  });

  it.each([
    ["Pool.java", ERROR, [4, 4, 4, 0]],
    ["db.js", WARNING, [0, 4, 4, 0]],
    ["Open.java", NOTE, [0, 0, 4, 0]],
  ])("fails on %s at or above --fail-on", async (name, text, codes) => {
    const cwd = scratch({ [name]: text });
    const runs = ["audit", "audit --fail-on warning", "audit --fail-on=note", "audit --fail-on never"];

    expect(await Promise.all(runs.map(async (args) => (await cli(cwd, args)).code))).toEqual(codes);
  });

  it("is SARIF that fits the 2.1.0 schema", async () => {
    const path = join(await packagesOf("sarif"), "@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json");
    // The schema declares an older draft, of which it uses nothing that has changed.
    const { $schema: _draft, id: _id, ...schema } = JSON.parse(readFileSync(path, "utf8"));
    const isUri = (text) => !/[^!-~]/.test(text) && URL.canParse(text, "file:///");
    const formats = { uri: isUri, "uri-reference": isUri, "date-time": true };
    const validate = new Ajv({ strict: false, unicodeRegExp: false, formats }).compile(schema);
    const cwd = scratch({ "a b#é/Pool.java": ERROR, "db.js": WARNING, "Open.java": NOTE, "bad.ts": "let = = ;" });

    const { code, stdout } = await cli(cwd, "audit --sarif");

    const log = JSON.parse(stdout);
    expect([code, validate(log), validate.errors]).toEqual([4, true, null]);
    expect(log.runs[0].results.map(({ level }) => level)).toEqual(["note", "error", "warning"]);
    expect(log.runs[0].results[1].locations[0].physicalLocation.artifactLocation.uri).toBe("a%20b%23%C3%A9/Pool.java");
    expect(validate({ ...log, runs: [{ ...log.runs[0], results: [{ level: "grave" }] }] })).toBe(false);
  });

  it("points to wrap for a singleton that is sound", async () => {
    const cwd = scratch({ "Pool.java": FIXED.replace(/\}\s*$/, "public int size() { return 0; } }") });

    expect((await cli(cwd, "audit")).stdout).toContain("singleton-gen wrap Pool.java");
    expect((await cli(cwd, "wrap Pool.java")).code).toBe(0);
  });

  it("does not point to wrap where there is no method to wrap", async () => {
    expect((await cli(scratch({ "Pool.java": FIXED }), "audit")).stdout).not.toContain("wrap");
  });

  it("does not point to wrap for Kotlin, which wrap cannot read", async () => {
    const { stdout } = await cli(scratch({ "Clock.kt": "object Clock {\n  fun now() = 1\n}" }), "audit");

    expect(stdout).toMatch(/1 singleton in 1 file: no findings\.\n$/);
  });

  it("says so when there is nothing to read", async () => {
    expect(await cli(scratch({ "a.py": "" }), "audit")).toMatchObject({
      code: 0,
      stdout: "Found no Java, Kotlin, TypeScript or JavaScript file to audit.\n",
    });
  });

  it.each([
    ["fun get(): Db?", 'Make get() @Synchronized, or build it with "by lazy".'],
    ["val shared: Db? get()", "Make shared's getter @Synchronized"],
    ["suspend fun get(): Db?", "Check and build inside a Mutex's withLock. --fix leaves it"],
  ])("gives advice that holds for Kotlin's %s", async (head, advice) => {
    const source = `object Dbs {\n  private var db: Db? = null\n  ${head} {\n    if (db == null) db = Db()\n    return db\n  }\n}`;

    const { findings } = await audit([], { cwd: scratch({ "Dbs.kt": source }) });

    expect(findings).toMatchObject([{ message: expect.stringContaining(advice) }]);
  });

  it.each([[[]], [["--fix"]]])("cuts no path or word at the edge of a terminal, with %j", async (flags) => {
    const folder = "src/main/java/com/example/shop/storage/jdbc/pool";
    const cwd = scratch({ [`${folder}/Pool.java`]: ERROR, [`${folder}/Bad.java`]: "class {" });
    const terminal = inTerminal(cwd, ["audit", "--fail-on=never", ...flags]);

    await terminal.exited;

    const lines = terminal.text().split("\n");
    expect(terminal.text()).toContain("missing-volatile");
    expect(lines.filter((line) => line.length > 80)).toEqual([]);
  });

  it("only warns of double-checking a class that has no field yet", async () => {
    const { findings } = await audit([], { cwd: scratch({ "Pool.java": edited(ERROR, "private int size;", "") }) });

    expect(findings).toMatchObject([{ rule: "missing-volatile", severity: "warning", fixable: true }]);
  });

  it("is silenced only for the rule that the comment names", async () => {
    const silenced = (rule) =>
      edited(ERROR, "    private static", `// singleton-gen-ignore ${rule}\n    private static`);

    expect(await audited({ "A.java": silenced("missing-volatile"), "B.java": silenced("await-race") })).toEqual([
      "B.java",
    ]);
  });

  it("shows progress on a terminal, and hears an interrupt", async () => {
    const slow = `${"export const a = () => { let b; b ??= new Map(); };\n".repeat(400)}`;
    const terminal = inTerminal(
      scratch(Object.fromEntries(Array.from({ length: 1500 }, (_, at) => [`${at}.js`, slow]))),
      ["audit"],
    );

    await terminal.see("of 1500 files");
    terminal.kill("SIGINT");

    expect(await terminal.exited).toBe(130);
  });
});

describe("bad input", () => {
  it.each([
    ["audit missing", 'no file or folder "missing"'],
    ["audit --fail-on eror", 'Did you mean "error"'],
    ["audit --diff --sarif", "--sarif cannot go with --diff"],
    ["audit --force", '--force does not apply to "audit"'],
    ["lazy Cache --fix", '--fix applies only to "audit"'],
    ["list --sarif", '--sarif does not apply to "list"'],
  ])("%s is refused", async (args, message) => {
    expect(await cli(scratch(), args)).toMatchObject({ code: 2, stdout: "", stderr: expect.stringContaining(message) });
  });

  it.each([[[1]], [[], { fixx: true }], [[], { fix: "no" }], [[], null]])(
    "the library refuses %j, %j",
    async (...args) => {
      await expect(audit(...args)).rejects.toMatchObject({ code: "bad-input" });
    },
  );

  it("has its flags in its own help alone", async () => {
    expect((await cli(scratch(), "audit --help")).stdout).toMatch(/--fix.*--fail-on.*--sarif/s);
    expect((await cli(scratch(), "--help")).stdout).not.toContain("--sarif");
  });
});

describe("which files", () => {
  const LEFT_OUT = {
    ".git/": "",
    ".gitignore": "legacy/\n*.old.js\n",
    "package.json": {},
    "legacy/db.js": WARNING,
    "lib/a.old.js": WARNING,
    "lib/db.test.js": WARNING,
    "dist/db.js": WARNING,
    "node_modules/x/db.js": WARNING,
    "src/test/java/PoolTest.java": ERROR,
    "src/androidTest/Pool.java": ERROR,
    "src/main/db.spec.js": WARNING,
    "src/main/webapp/__tests__/db.js": WARNING,
    "src/Made.java": `// Generated by a tool. DO NOT EDIT.\n${ERROR}`,
  };

  it("leaves out ignored, generated and test code", async () => {
    const kept = {
      "lib/.gitignore": "!b.old.js",
      "lib/b.old.js": WARNING,
      "src/main/java/build/test/Pool.java": ERROR,
    };

    expect(await audited({ ...LEFT_OUT, ...kept })).toEqual(["lib/b.old.js", "src/main/java/build/test/Pool.java"]);
    expect(await audited(LEFT_OUT, ["lib"])).toEqual([]);
  });

  it("reads them when they are named, each once", async () => {
    const paths = ["legacy", "legacy/db.js", "lib/db.test.js", "dist", "src/test", "src/Made.java"];

    expect(await audited(LEFT_OUT, paths)).toEqual([
      "legacy/db.js",
      "lib/db.test.js",
      "dist/db.js",
      "src/test/java/PoolTest.java",
      "src/Made.java",
    ]);
  });

  it("lists what it cannot read, and goes on", async () => {
    const cwd = scratch({
      "Bad.java": "class Bad {\n int x = ;\n}",
      "Bad.kt": "class Bad { fun a( {",
      "Big.java": `// ${"x".repeat(3_000_000)}`,
      "Pool.java": ERROR,
      "deep.js": `let a = ${"[".repeat(50_000).replace(/.{100}/g, "$&\n")}`,
    });

    const { skipped, findings } = await audit([], { cwd });

    expect(findings).toHaveLength(1);
    expect(skipped).toEqual([
      { path: "Bad.java", reason: "it has a syntax error at line 2" },
      { path: "Bad.kt", reason: "it has a syntax error at line 1" },
      { path: "Big.java", reason: "it is larger than the limit of 2 MiB" },
      { path: "deep.js", reason: "it is nested too deeply" },
    ]);
  });

  it("is not led out of the tree, or round in circles, by links", async () => {
    const [cwd, outside] = [scratch({ "a/": "" }), scratch({ "Pool.java": ERROR })];
    symlinkSync(outside, join(cwd, "folder"));
    symlinkSync(join(outside, "Pool.java"), join(cwd, "Pool.java"));
    symlinkSync(cwd, join(cwd, "a/loop"));

    const { findings, skipped } = await audit([], { cwd, fix: true });

    expect([findings, skipped.map(({ path }) => path)]).toEqual([[], ["Pool.java", "folder"]]);
    expect(readTree(outside)).toEqual({ "Pool.java": ERROR });
  });
});

describe("--fix", () => {
  const utf16 = (text) => Buffer.from(`\ufeff// é 😀\n${text}`, "utf16le");

  it.each([
    ["UTF-8 with a mark", (text) => Buffer.from(`\ufeff// é 😀\n${text}`)],
    ["CRLF", (text) => Buffer.from(text.replaceAll("\n", "\r\n"))],
    ["CR", (text) => Buffer.from(`// a\n${text}`.replaceAll("\n", "\r"))],
    ["UTF-16LE", utf16],
    ["UTF-16BE", (text) => utf16(text).swap16()],
    ["Latin-1 and stray bytes", (text) => Buffer.from(`// \xe9\x81\xff\n${text}`, "latin1")],
    ["Shift JIS", (text) => Buffer.from(`${text}class B { String s = "\x95\\"; }`, "latin1")],
  ])("keeps every other byte of %s", async (_name, encode) => {
    const locked = edited(FIXED, "if (instance == null) instance", "instance");
    const [inner, line] = [" ".repeat(16), "instance = new Pool();"];
    const checked = edited(locked, line, `if (instance == null) {\n${inner}    ${line}\n${inner}}`);
    const cwd = scratch({ "Pool.java": encode(edited(locked, "volatile ", "")) });
    chmodSync(join(cwd, "Pool.java"), 0o750);

    const result = await audit([], { cwd, fix: true });

    expect(result).toMatchObject({ ok: true, findings: [], fixed: [{ fixable: true }, { fixable: true }] });
    expect(readFileSync(join(cwd, "Pool.java"))).toEqual(encode(checked));
    expect(statSync(join(cwd, "Pool.java")).mode & 0o777).toBe(0o750);
  });

  it("makes what --diff shows, which writes nothing", async () => {
    const files = { "Pool.java": ERROR, "src/db.js": WARNING };
    const [previewed, fixed] = [scratch(files), scratch(files)];

    const { code, stdout } = await cli(previewed, "audit --fix --diff");

    expect([code, readTree(previewed)]).toEqual([4, files]);
    expect(await cli(fixed, "audit --fix")).toMatchObject({
      code: 0,
      stdout: expect.stringContaining("fixed  Pool.java:2"),
    });
    await mustRun("git", ["apply"], { cwd: previewed, input: stdout });
    expect(readTree(previewed)).toEqual(readTree(fixed));
  });

  it("writes all of the files or none", async () => {
    const files = { "A.java": ERROR, "B.java": ERROR };
    const cwd = scratch(files);
    const env = {
      FAULT: "ENOSPC@2",
      NODE_OPTIONS: `--require ${JSON.stringify(join(ROOT, "test/support/faulty-disk.cjs"))}`,
    };

    expect(await cli(cwd, "audit --fix", { env })).toMatchObject({ code: 1 });
    expect(readTree(cwd)).toEqual(files);
  });
});
