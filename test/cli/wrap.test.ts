import { describe, expect, it } from "vitest";
import { filesOf, plan, refusal } from "../support/library.js";
import { cli } from "../support/process.js";
import { readTree, scratch } from "../support/scratch.js";
import { inTerminal, KEY } from "../support/terminal.js";

const FILES = {
  "tools.ts": "export class Tools { static size = 1; static cut(): void {} static drill(): void {} }",
  "Zone.java": `public class Zone {
    public int size;
    private static Zone last;
    public static Zone getInstance(String id) { return null; }
    public static int count() { return 0; }
    public void open() {} }`,
};

describe("--only and --accessor", () => {
  it.each([
    [{ wrap: "tools.ts", only: ["dril"] }, 'is no member of Tools. Did you mean "drill"?'],
    [{ wrap: "tools.ts", only: ["size"] }, "cannot be wrapped: it is a static field"],
    [{ wrap: "Zone.java", only: ["open(int)"] }, "Use open()."],
    [{ wrap: "Zone.java", accessor: "instance" }, "Use getInstance(String)."],
    [{ wrap: "tools.ts", accessor: "shared" }, "is nothing in tools.ts that hands out an instance"],
    [{ variant: "lazy", name: "A", only: ["a"] }, "use it with wrap"],
    [{ wrap: "tools.ts", classpath: "lib" }, "is for Java"],
  ])("refuse %o", async (spec, message) => {
    expect(await refusal(spec, scratch(FILES))).toMatchObject({
      code: "bad-input",
      message: expect.stringContaining(message),
    });
  });

  it.each([
    [30, false],
    [31, true],
  ])("are advised for %i members: %s", async (count, isAdvised) => {
    const methods = Array.from({ length: count }, (_, at) => `m${at}() {}`);
    const cwd = scratch({ "big.ts": `export const big = { ${methods.join(", ")} };` });
    const advises = async (more) =>
      (await plan({ wrap: "big.ts", ...more }, { cwd })).notes.some((note) => note.includes("--only"));

    expect([await advises({}), await advises({ only: ["m1"] })]).toEqual([isAdvised, false]);
  });

  it("work with templates of format 1, which refuse an accessor's arguments", async () => {
    const cwd = scratch({
      ...FILES,
      "team/java/wrap/adapter.hbs": "class {{self}} { {{#each members}}{{delegate}}{{/each}} }",
    });
    const spec = { wrap: "Zone.java", templates: "team" };

    expect((await refusal(spec, cwd)).message).toMatch(/format 1, where wrap has no constructor for the accessor's/);
    expect(Object.values(await filesOf({ ...spec, only: ["count"] }, cwd)).join()).toContain("return Zone.count();");
  });
});

describe("the checklist", () => {
  it("is not shown when the file is given", async () => {
    expect(await inTerminal(scratch(FILES), ["wrap", "tools.ts"]).exited).toBe(0);
  });

  it.each([[["wrap"]], [["wrap", "tools.ts", "--only"]]])("is shown for %j", async (args) => {
    const cwd = scratch(FILES);
    const terminal = inTerminal(cwd, args);
    if (args.length === 1) await terminal.answer("File to wrap", "tools.ts");
    await terminal.see("drill");
    terminal.type(KEY.down + KEY.space + KEY.enter);

    expect(await terminal.exited).toBe(0);
    expect(terminal.text()).toContain("singleton-gen wrap tools.ts --only drill");
    expect(
      Object.entries(readTree(cwd))
        .find(([path]) => /\/tools-api/.test(path))[1]
        .match(/\w+\(\)/g),
    ).toEqual(["drill()"]);
  });

  it("completes the file's path on Tab, as far as it is certain", async () => {
    const cwd = scratch({ "src/a/b/tools.ts": FILES["tools.ts"], "src/a/b/toys.ts": "", "src/.hidden": "" });
    const terminal = inTerminal(cwd, ["wrap"]);
    await terminal.see("? File to wrap");

    for (const [keys, shown] of [
      [KEY.enter, "Give the path of a source file."],
      ["s", "› s"],
      ["\t", "› src/a/b/to"],
      ["\t", "› src/a/b/to"],
      ["o", "› src/a/b/too"],
      ["\t", "› src/a/b/tools.ts"],
    ]) {
      terminal.type(keys);
      await terminal.see(shown);
    }
    await terminal.answer("File to wrap");
    await terminal.answer("Members that callers need");

    expect(await terminal.exited).toBe(0);
    expect(terminal.text()).toMatch(/^✔ File to wrap/);
    expect(terminal.text()).toMatch(/singleton-gen wrap src\/a\/b\/tools.ts$/);
  });

  it.each([
    ["wrap", "missing required argument"],
    ["wrap tools.ts --only", "--only needs a method's name"],
  ])("needs a terminal: %s", async (args, message) => {
    expect(await cli(scratch(FILES), args)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
  });
});

it.each([
  ["java", "void a(Foo foo, Bar bar)"],
  ["ts", "a(foo: Foo, bar: Bar): void"],
])("gives one note for all the unknown types in %s", async (lang, method) => {
  const { notes } = await plan({ variant: "di", name: "A", lang, methods: [method] }, { cwd: scratch() });

  expect(notes.filter((note) => note.startsWith("Found no type"))).toEqual([expect.stringContaining("Foo and Bar")]);
});
