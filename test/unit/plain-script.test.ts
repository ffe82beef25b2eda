import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { loadParser, scriptValue, valueWith } from "../../src/project/config-script.js";
import { CachedDisk } from "../../src/project/disk.js";
import { NotPlain, plainStatements } from "../../src/project/plain-script.js";
import { scratch } from "../support/scratch.js";

const BESIDE = { "plain.js": "export default { a: [1] }", "rich.js": "export const b = () => ({ c: `d` });" };

const PLAIN = [
  `/// <reference types="vitest" />
  import { defineConfig as define, type Config, configDefaults } from 'vitest/config'
  import * as path from "node:path";
  export default define({ test: { include: ["a/**/*.ts", '// b'], /* c */ exclude: [...configDefaults.exclude,],
    root: path.resolve(import.meta.dirname, "x"), "time-out": 10_000, globals: true, pool: null } })`,
  'import type { Config } from "jest";\nconst roots = ["<rootDir>"]\nconst config: Config = { roots };\nexport default config',
  'const { join, resolve: at } = require("path");\r\nmodule.exports = { a: join(__dirname, "b"), c: at("d"), new: 0 };',
  'import base, { other } from "./plain.js"; export default { ...base, ...other, b: base.a } satisfies Config',
  "const a = f\n(1)\n.b\nexport default a",
  "",
];

const NOT_PLAIN = [
  'import { b } from "./rich.js"; export default b()',
  'const a = "x"\n+ "y"\nexport default a',
  "const a = b\n[0]\nexport default a",
  'export default "it\\"s"',
  "export default [/\"/, 'a']",
  "export default `a`",
  "export default [1.5, 1e3]",
  "export default [1, , 2]",
  "export default { a() {}, get b() {} }",
  "export default async function () { return {} }",
  "export default (() => ({ a: 1 }))",
  "export default new URL('a')",
  "export default f<T>({})",
  "export default { größe: 1 }",
  "const a = 1 const b = 2",
  "export default { a: 'b }",
  "export default {} /* a",
];

describe("a config script has the value that Babel's reading gives", () => {
  const read = async (text) => {
    const [file, disk] = [join(scratch({ ...BESIDE, "config.ts": text }), "config.ts"), new CachedDisk()];
    expect(await scriptValue(file, disk)).toStrictEqual(valueWith(await loadParser(), file, disk));
    return () => valueWith(plainStatements, file, disk);
  };

  it.each(PLAIN)("without Babel: %j", async (text) => expect(await read(text)).not.toThrow());
  it.each(NOT_PLAIN)("with Babel: %j", async (text) => expect(await read(text)).toThrow(NotPlain));
});
