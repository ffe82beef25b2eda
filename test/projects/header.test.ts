import { expect, it } from "vitest";
import { filesOf } from "../support/library.js";
import { cli } from "../support/process.js";
import { scratch } from "../support/scratch.js";

const BLOCK = "/*\n * Copyright 2021 Acme Ltd.\n *\n *     https://example.com/licence\n */\n";
const LINES = "// Copyright Acme Ltd.\n// SPDX-License-Identifier: MIT\n\n";

const project = (...starts) =>
  scratch({
    "package.json": {},
    "tsconfig.json": {},
    ...Object.fromEntries(starts.map((start, at) => [`src/m${at}.ts`, `${start}export const a = {\n\tb: 1 };\n`])),
  });
const SPEC = { variant: "lazy", name: "Cache", testFramework: "vitest" };
const startsOf = async (cwd, more = {}) => [
  ...new Set(
    Object.values(await filesOf({ ...SPEC, ...more }, cwd)).map(
      (text) => /^(\/\* ?\n[\s\S]*?\*\/\n+|(\/\/ (Copy|SPDX).*\n+)*)/.exec(text)[0],
    ),
  ),
];

it.each([
  ["a block, whatever the indentation", [BLOCK, BLOCK], BLOCK],
  ["line comments", [LINES, `#!/usr/bin/env node\n${LINES}`], LINES],
  [
    "the latest of several years",
    [BLOCK, BLOCK.replace("2021", "2019-2024"), BLOCK],
    BLOCK.replace("2021", "2019-2024"),
  ],
  ["the majority's", [LINES, BLOCK, BLOCK, ""], BLOCK],
  ["none, where one vendored file has its own", [BLOCK, "", "", ""], ""],
  ["none, where they disagree", [BLOCK, LINES], ""],
  ["none that is no licence", ["/*\n * eslint-disable\n */\n", "/*\n * eslint-disable\n */\n"], ""],
])("every file gets the neighbours' header: %s", async (_, starts, header) => {
  expect(await startsOf(project(...starts))).toEqual([header]);
});

it("gives way to --header and --no-header", async () => {
  const cwd = project(BLOCK, BLOCK);

  expect(await startsOf(cwd, { header: "Mine" })).toEqual(["/*\n * Mine\n */\n\n"]);
  expect(await startsOf(cwd, { header: false })).toEqual([""]);
  expect((await cli(cwd, "lazy Cache --stdout")).stdout).toContain("Acme");
  expect((await cli(cwd, "lazy Cache --stdout --no-header")).stdout).not.toContain("Acme");
});
