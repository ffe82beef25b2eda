import { expect, it } from "vitest";
import { EJECTED } from "../release-1/ejected.js";
import { scratch } from "../support/scratch.js";
import { checkTypeScript, everyCombination, pairwise } from "./combinations.js";

const pairs = pairwise(everyCombination("typescript"));
// Only the tests' way of loading a module afresh depends on the module system, and --guard makes each of them use it.
const guarded = everyCombination("typescript").filter(
  (spec) => Object.values(spec).filter(Boolean).length === (spec.guard ? 3 : 2),
);

it.each([
  ["vitest", "ES modules", pairs],
  ["jest", "CommonJS", pairs],
  ["node", "ES modules", pairs],
  ["vitest", "CommonJS", guarded],
  ["jest", "ES modules", guarded],
  ["node", "CommonJS", guarded],
  ["mocha", "ES modules", guarded],
  ["mocha", "CommonJS", guarded],
  ["jasmine", "ES modules", guarded],
  ["jasmine", "CommonJS", guarded],
])("emitted TypeScript compiles strictly and passes its tests on %s with %s", async (runner, modules, specs) => {
  expect((await checkTypeScript(specs, runner, modules === "CommonJS")).problems).toEqual([]);
});

const scripts = everyCombination("javascript");
const plain = scripts.filter((spec) => Object.values(spec).filter((value) => value !== undefined).length === 2);

it.each([
  ["jest", "CommonJS", pairwise(scripts)],
  ["mocha", "ES modules", pairwise(scripts)],
  ["vitest", "CommonJS", plain],
  ["vitest", "ES modules", plain],
  ["jest", "ES modules", plain],
  ["node", "CommonJS", plain],
  ["jasmine", "CommonJS", plain],
])(
  "emitted JavaScript passes a strict check of its JSDoc, and its tests on %s with %s",
  async (runner, modules, specs) => {
    expect((await checkTypeScript(specs, runner, modules === "CommonJS")).problems).toEqual([]);
  },
);

it.each([
  ["mocha", false],
  ["jasmine", true],
])("templates of format 1 give tests that pass on %s", async (runner, commonJs) => {
  const templates = scratch(EJECTED);
  const specs = ["eager", "async", "di"].map((variant) => ({ variant, templates }));

  expect((await checkTypeScript(specs, runner, commonJs)).problems).toEqual([]);
});
