// --verify with real linters.
import { expect, it } from "vitest";
import { generate } from "../support/library.js";
import { cli, mustRun } from "../support/process.js";
import { readTree } from "../support/scratch.js";
import { flatConfig, projectWith } from "../toolchains/linters.js";

const lint = (script, others = {}) => ({ "package.json": { scripts: { lint: script, ...others } } });
const ATLAS = ["lazy", "Atlas", "--lang", "javascript", "--no-tests", "--verify", "--json"];

const AWKWARD = `{{!-- singleton-gen template format 2 --}}
/**
 * TODO: in a doc comment.
 */
export function first(value: number): string {
  return \`one
    \${value == 1} two\`;
}

// lint-allow: no-await
export async function second(value: number, isTwo = value == 2): Promise<boolean> {
  return isTwo;
}
`;

it("suppresses for three linters at once, in comments and templates too, and leaves no comment unused", async () => {
  const rules = {
    eqeqeq: "warn",
    "require-await": "error",
    "no-warning-comments": ["error", { location: "anywhere" }],
  };
  const cwd = projectWith(["eslint", "@biomejs/biome", "oxlint"], {
    ...lint("eslint --max-warnings 0 src && biome lint --error-on-warnings src && oxlint --deny-warnings src"),
    ...flatConfig({ rules }),
    "biome.json": { formatter: { enabled: false } },
    ".oxlintrc.json": { rules: { "no-magic-numbers": "warn" } },
    "team/typescript/lazy/class.hbs": AWKWARD,
  });

  const { code, stdout, output } = await cli(cwd, [...ATLAS, "--templates", "team"]);

  expect(code, output).toBe(0);
  expect(JSON.parse(stdout).notes.join("\n")).toMatch(
    /Suppressed no-warning-comments, eqeqeq, suspicious\/noDoubleEquals and no-magic-numbers in src\/atlas.js/,
  );
  await mustRun("npm", ["run", "lint"], { cwd });
  const script = 'import("./src/atlas.js").then(({ first }) => console.log(first(1)))';
  expect((await mustRun(process.execPath, ["-e", script], { cwd })).stdout).toBe("one\n    true two\n");
});

it.each([
  ["an error", "error", "eslint .", 5],
  ["a warning", "warn", "eslint .", 0],
  ["a warning that the script fails on", "warn", "eslint . --max-warnings 0", 5],
])("never suppresses %s in the user's own code", async (_, level, script, exit) => {
  const cwd = projectWith(["eslint8"], { ...lint(script), ...flatConfig({ rules: { eqeqeq: level } }) });

  const { code, stdout } = await cli(cwd, [...ATLAS, "--of", "Set", "--create", "new Set([Date.now() == 1])"]);

  expect([code, readTree(cwd)["src/atlas.js"].includes("eslint-")]).toEqual([exit, false]);
  expect(stdout).toMatch(/src\/atlas.js:\d+: eqeqeq: .*\(in your own code\)/);
});

it("passes where the linters leave the new files out", async () => {
  const cwd = projectWith(["eslint", "oxlint"], {
    ...lint("eslint --max-warnings 0 && oxlint"),
    ...flatConfig({ ignores: ["src"] }),
    ".oxlintrc.json": { ignorePatterns: ["src"] },
  });

  const { code, output } = await cli(cwd, ATLAS);

  expect(code, output).toBe(0);
});

it.each([
  [
    "its flags, but not those that fix or report",
    lint("cross-env MODE=ci eslint --fix --cache -f stylish -c ci.config.js --max-warnings 0 'src/**/*.{js,ts}'"),
    [
      "format MODE=ci npx eslint --fix -c ci.config.js --max-warnings=0 src/atlas.ts",
      "check MODE=ci npx eslint -c ci.config.js --max-warnings=0 src/atlas.ts",
    ],
  ],
  ["nothing for files that it does not lint", lint("eslint tools"), []],
  [
    "Biome's verb",
    lint("biome ci --error-on-warnings ."),
    [
      "format npx biome check --write --no-errors-on-unmatched --error-on-warnings src/atlas.ts",
      "check npx biome ci --no-errors-on-unmatched --error-on-warnings src/atlas.ts",
    ],
  ],
  [
    "the script itself for a tool that we do not know",
    lint("standard"),
    ["format npx standard --fix src/atlas.ts", "check npm run lint"],
  ],
  ["nothing that rewrites other files", lint("standard --fix"), ["format npx standard --fix src/atlas.ts"]],
  ["nothing that may rewrite in other packages", lint("turbo run lint"), []],
  [
    "the parts that do not rewrite",
    lint("run-s lint:*", { "lint:js": "oxlint --fix", "lint:style": "prettier --check ." }),
    [
      "format npx oxlint --fix src/atlas.ts",
      "format npx prettier --write src/atlas.ts",
      "check npx oxlint src/atlas.ts",
      "check npx prettier --check .",
    ],
  ],
])("takes from the lint script %s", async (_, files, commands) => {
  const used = ["eslint", "@biomejs/biome", "oxlint", "prettier"].filter((name) =>
    JSON.stringify(files).includes(name.replace(/.*\/|\d/g, "")),
  );
  const cwd = projectWith(used, { ...files, "ci.config.js": "export default [];" });

  const { next } = await generate({ variant: "eager", name: "Atlas", tests: false }, { cwd });

  expect(next.map(({ kind, command }) => `${kind} ${command}`)).toEqual(commands);
});
