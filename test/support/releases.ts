import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import { expect } from "vitest";
import { compileTypeScript, typescriptProject } from "../toolchains/typescript.js";
import { cli } from "./process.js";
import { ROOT, readTree } from "./scratch.js";

// What the suites of the releases, in test/release-*, share. To loosen a check here is to loosen it for each of them.

export async function json(cwd, args, options = {}) {
  const { code, stdout } = await cli(cwd, `${args} --json`, options);
  return { exit: code, ...JSON.parse(stdout) };
}

export const failure = (exit, code) => ({ exit, ok: false, error: { code, message: expect.any(String) } });

/** What a command wrote or changed. */
export async function written(cwd, args) {
  const before = readTree(cwd);
  const { code, stderr } = await cli(cwd, args);
  expect(code, stderr).toBe(0);
  return Object.fromEntries(Object.entries(readTree(cwd)).filter(([path, content]) => before[path] !== content));
}

export async function expectWritten(cwd, args, patterns) {
  const { code, stderr } = await cli(cwd, args);
  expect(code, stderr).toBe(0);
  const tree = readTree(cwd);
  expect(Object.keys(tree)).toEqual(expect.arrayContaining(Object.keys(patterns)));
  for (const [path, each] of Object.entries(patterns))
    for (const pattern of [each].flat()) expect(tree[path], path).toMatch(pattern);
}

export function expectSchemaAccepts(name, document) {
  const validate = new Ajv({ strict: false }).compile(
    JSON.parse(readFileSync(join(ROOT, "dist/schema", name), "utf8")),
  );

  expect(validate(document), JSON.stringify(validate.errors)).toBe(true);
}

/** Matches a catalogue that has at least these variants. A row has the id, the languages and the options. */
export function catalogueOf(rows) {
  const having = (words) => expect.arrayContaining(words.split(" "));
  const texts = expect.arrayContaining([expect.any(String)]);
  return expect.arrayContaining(
    rows.map(([id, languages, options]) =>
      expect.objectContaining({
        id,
        summary: expect.any(String),
        useWhen: expect.any(String),
        languages: having(languages),
        api: texts,
        guarantees: texts,
        limits: texts,
        options: having(options),
      }),
    ),
  );
}

/** Compiles a typed client of the library into `out/import.mjs` and `out/require.cjs`. Returns the project's folder. */
export async function compileLibraryClient(client) {
  // The extension decides whether the compiler emits `import` or `require`, and which declarations it reads.
  const files = { "src/import.mts": client, "src/require.cts": client };
  const cwd = typescriptProject({ files, options: { verbatimModuleSyntax: false } });
  symlinkSync(ROOT, join(cwd, "node_modules/singleton-gen"), "junction");
  await compileTypeScript(cwd);
  return cwd;
}

/** Template text that names each of these values, and renders as nothing. */
export const mentions = (names) => names.replace(/\S+/g, "{{#if $&}}{{/if}}").replace(/\}\s+/g, "}");

/** An ejected template, edited to sign its output, which shows that it was used. */
export const signed = (path, template) => `${template}// Ejected: ${path}\n`;

export function signaturesIn(files) {
  const signatures = files.flatMap(({ content }) => /^\/\/ Ejected: (\S+)$/m.exec(content)?.[1] ?? []);
  return [...new Set(signatures)].sort();
}

/** No test failed, and each copy ran at least one test for each spec. */
export function expectTested(results, copies, specs) {
  expect(results.filter(({ status }) => status !== "passed")).toEqual([]);
  const suites = [...new Set(results.map(({ suite }) => suite.toLowerCase()))];
  for (const copy of copies)
    for (const { name = "Rates" } of specs)
      expect(suites).toContainEqual(expect.stringMatching(`^${copy}[./]${name.toLowerCase()}`));
}
