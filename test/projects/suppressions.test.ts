import { expect, it } from "vitest";
import { filesOf } from "../support/library.js";
import { scratch } from "../support/scratch.js";

const TEMPLATE = `{{!-- singleton-gen template format 2 --}}
// lint-allow: empty-interface
export interface Bare {}

// lint-allow: static-only-class
// lint-allow: static-accessors
export class {{name}} {
  private constructor() {}

  // lint-allow: no-await unused-parameters
  static async load(_path: string): Promise<void> {
    throw new Error("not yet");
  }

  // lint-allow: unused-parameters
  static save(_path: string, _content: string, _encoding: string, _mode: number): void {
    throw new Error("not yet");
  }
}

// lint-allow: pascal-constant
export const Maker = {};
`;

async function commentsIn(files) {
  const cwd = scratch({ "package.json": {}, "team/typescript/eager/class.hbs": TEMPLATE, ...files });
  const emitted = await filesOf({ variant: "eager", name: "Atlas", templates: "team", tests: false }, cwd);
  return (emitted["src/atlas.ts"].match(/(?<=\/[/*] )\w*(lint|biome).*?(?= --|: | \*\/|$)/gm) ?? []).map((comment) =>
    comment.replaceAll("@typescript-eslint/", ""),
  );
}

const flat = (entries) => ({
  "eslint.config.mjs": `import ts from "typescript-eslint";\nexport default ts.config(${entries});`,
});
const next = (rules) => `eslint-disable-next-line ${rules}`;
const LONG = ["eslint-disable no-unused-vars", "eslint-enable no-unused-vars"];
const RECOMMENDED = [next("no-empty-object-type"), next("no-unused-vars"), ...LONG];

it.each([
  ["no linter", {}, []],
  ["the recommended set", flat("...ts.configs.recommended"), RECOMMENDED],
  [
    "the strict type-checked set",
    flat("{ extends: [ts.configs.strictTypeChecked] }"),
    [next("no-empty-object-type"), next("no-extraneous-class"), next("require-await, no-unused-vars"), ...LONG],
  ],
  ["a set for other files", flat('{ files: ["tools/**"], extends: [ts.configs.strict] }'), []],
  [
    "rules that are off or let it pass",
    flat(`ts.configs.recommended, { rules: { "@typescript-eslint/no-empty-object-type": "off",
      "@typescript-eslint/no-unused-vars": ["warn", { argsIgnorePattern: "^_" }] } }`),
    [],
  ],
  [
    "a config that another file holds",
    {
      "eslint.config.js": 'import { base } from "./tools/base.js";\nexport default [...base];',
      "tools/base.js": 'import next from "eslint-config-next/typescript";\nexport const base = [...next];',
    },
    RECOMMENDED,
  ],
  ["an .eslintrc", { ".eslintrc.yml": "extends:\n  - plugin:@typescript-eslint/recommended" }, RECOMMENDED],
  [
    "xo",
    { "package.json": { devDependencies: { xo: "*" } } },
    [
      next("no-empty-object-type"),
      "eslint-disable unicorn/consistent-class-member-order",
      next("no-extraneous-class"),
      "eslint-enable unicorn/consistent-class-member-order",
      next("naming-convention"),
    ],
  ],
  ["Biome", { "biome.json": {} }, ["biome-ignore lint/suspicious/noEmptyInterface"]],
  [
    "ESLint and Biome, whose comment must be the one on the line above",
    { ...flat("...ts.configs.recommended"), "biome.json": {} },
    [
      "eslint-disable no-empty-object-type",
      "biome-ignore lint/suspicious/noEmptyInterface",
      "eslint-enable no-empty-object-type",
      ...RECOMMENDED.slice(1),
    ],
  ],
  [
    "oxlint and Biome",
    { ".oxlintrc.json": { categories: { style: "warn" } }, "biome.json": {} },
    [
      "oxlint-disable typescript/no-empty-interface",
      "biome-ignore lint/suspicious/noEmptyInterface",
      "oxlint-enable typescript/no-empty-interface",
    ],
  ],
  ["Biome as a formatter alone", { "biome.json": { linter: { enabled: false } } }, []],
  ["oxlint", { ".oxlintrc.json": { categories: { pedantic: "warn" } } }, ["oxlint-disable-next-line require-await"]],
])("suppresses only what would be reported under %s", async (_, files, comments) => {
  expect(await commentsIn(files)).toEqual(comments);
});
