import { expect, it } from "vitest";
import { cli } from "../support/process.js";
import { scratch } from "../support/scratch.js";

const firstFile = async (args, files = {}) =>
  JSON.parse((await cli(scratch(files), `${args} --dry-run --json`)).stdout).files[0];

it.each([
  ["lazy com.acme.Cache", "src/main/java/com/acme/Cache.java"],
  ["lazy services/cache", "src/services/cache.ts"],
  ["lazy a/b/user-cache --out lib", "lib/a/b/user-cache.ts"],
  ["lazy services/cache --package com.acme", "src/main/java/com/acme/services/Cache.java"],
])("%s writes %s", async (args, path) => {
  expect((await firstFile(args)).path).toBe(path);
});

it.each([
  ["double-checked", "lazy"],
  ["DCL", "lazy"],
  ["bill-pugh", "holder"],
  ["di-friendly", "di"],
  ["ThreadLocal", "scoped"],
])("%s is %s", async (word, variant) => {
  expect(await firstFile(`${word} A --lang java`)).toEqual(await firstFile(`${variant} A --lang java`));
});

it("takes a word that is no variant for the name", async () => {
  const config = { "singleton-gen.config.json": { variant: "holder" } };

  expect(await firstFile("AppConfig", config)).toEqual(await firstFile("holder AppConfig"));
});

it("drops a default that another default leaves no use for", async () => {
  const defaults = { lang: "java", testFramework: "junit4", tests: false };
  const specs = { "a.json": { defaults, generate: [{ variant: "lazy", name: "Pool" }] } };

  expect((await firstFile("apply a.json", specs)).path).toBe("src/main/java/Pool.java");
});
