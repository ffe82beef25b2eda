import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { filesOf, generate, plan, refusal } from "../support/library.js";
import { scratch } from "../support/scratch.js";
import { withPackages } from "../toolchains/typescript.js";
import { LAYOUTS, MAVEN_MODULES, VITEST_ESM } from "./layouts.js";

const SPEC = { variant: "holder", name: "app-cache" };
const SUPPORT = /singleton-?checks/i;

it.each(LAYOUTS)(
  "fits $name, and finds the same the second time",
  async ({ files, from = "", summary, paths, contains, note }) => {
    const cwd = join(scratch(files), from);
    const planned = await plan(SPEC, { cwd });

    expect(planned.files.map(({ path }) => path).filter((path) => !SUPPORT.test(path))).toEqual(paths);
    if (summary) expect(planned.notes).toEqual([summary]);
    if (contains) expect(planned.files.map(({ content }) => content).join("")).toContain(contains);
    if (note) expect(planned.notes.join("\n")).toContain(note);

    await generate(SPEC, { cwd });
    expect((await plan(SPEC, { cwd })).files).toEqual(planned.files);
  },
);

it("does not write Java into a TypeScript project, nor the reverse, unless told to", async () => {
  expect((await refusal({ variant: "enum", name: "A" }, scratch(VITEST_ESM))).message).toContain(
    'The nearest there is "eager". For enum itself, pass --lang java or kotlin.',
  );
  expect((await refusal({ variant: "async", name: "A" }, scratch(MAVEN_MODULES))).message).toContain('"lazy"');
});

it("says which dependency a container needs, unless the project has it", async () => {
  const notesFor = async (framework, files) =>
    (await plan({ variant: "di", name: "A", framework }, { cwd: scratch(files) })).notes.join("\n");

  expect(await notesFor("guice", MAVEN_MODULES)).toContain("Add com.google.inject:guice");
  expect(await notesFor("tsyringe", { "package.json": { dependencies: { tsyringe: "*" } } })).toContain(
    "npm install reflect-metadata",
  );
});

describe("Prettier", () => {
  const project = (files) => withPackages(scratch({ "package.json": {}, ...files }));
  const source = async (cwd, more = {}) => (await filesOf({ ...SPEC, ...more }, cwd))["src/app-cache.ts"];

  it("formats with the project's settings, unless --no-format", async () => {
    const cwd = project({ ".prettierrc": { singleQuote: true, semi: false } });

    expect(await source(cwd)).toContain("Symbol.for('app/AppCache')\n");
    expect(await source(cwd, { format: false })).toContain('Symbol.for("app/AppCache");\n');
  });

  it("stays out when it is not configured, not installed, or told to ignore the file", async () => {
    const plain = await source(scratch({ "package.json": {} }));

    expect(await source(project({}))).toBe(plain);
    expect(await source(scratch({ "package.json": {}, ".prettierrc": { semi: false } }))).toBe(plain);
    expect(await source(project({ ".prettierrc": { semi: false }, ".prettierignore": "src" }))).toBe(plain);
  });

  it("only leaves a note when it fails", async () => {
    const { files, notes } = await plan(SPEC, { cwd: project({ ".prettierrc": { plugins: ["not-installed"] } }) });

    expect(files).toHaveLength(3);
    expect(notes.at(-1)).toMatch(/^Prettier failed.*not-installed/);
  });
});
