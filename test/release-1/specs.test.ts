import { expect, it } from "vitest";
import { stringify } from "yaml";
import { cli } from "../support/process.js";
import { expectSchemaAccepts, expectWritten } from "../support/releases.js";
import { readTree, scratch } from "../support/scratch.js";

const PROJECT = {
  "store.ts": "export interface Store { load(): string }",
  "old.ts": "export class Old { static count(): number { return 1; } }",
  "team/typescript/holder/class.hbs": "export const ours = '{{name}}';",
  "src/forced.ts": "// mine",
  "src/kept.ts": "// mine",
  "inner/": "",
};

const BATCH = {
  $schema: "./node_modules/singleton-gen/dist/schema/spec.json",
  version: 1,
  defaults: { lang: "ts", header: "Acme", tests: false, format: false, dryRun: false },
  generate: [
    { variant: "lazy", name: "Audit", lang: "java", package: "com.acme", locking: "lock", description: "Ours" },
    {
      variant: "eager",
      name: "Board",
      lang: "java",
      package: "b",
      guard: true,
      serializable: true,
      state: ["hits:long"],
    },
    { variant: "factory", name: "Codec", lang: "java", package: "c", products: ["Web"], reflective: true },
    { variant: "configured", name: "Depot", params: ["url:string"], interface: "Stock", methods: ["run(): void"] },
    { variant: "multiton", name: "Edge", keyType: "number", implements: "store.ts", out: "lib", fileCase: "pascal" },
    { variant: "di", name: "Feed", framework: "nest", tests: true, testFramework: "jest", testOut: "checks" },
    { variant: "holder", name: "Gate", templates: "team" },
    { variant: "eager", name: "Hub", cwd: "inner" },
    { variant: "eager", name: "Forced", force: true },
    { variant: "eager", name: "Kept", skipExisting: true },
    { wrap: "old.ts", out: "src" },
  ],
};

const CONFIG = {
  $schema: "./node_modules/singleton-gen/dist/schema/config.json",
  variant: "lazy",
  lang: "java",
  description: "Ours",
  header: "Acme",
  interface: true,
  methods: ["void run()"],
  params: ["url:String"],
  products: ["Web"],
  keyType: "long",
  locking: "lock",
  guard: true,
  serializable: true,
  state: ["hits:long"],
  reflective: true,
  framework: "guice",
  out: "main",
  testOut: "checks",
  package: "p",
  testFramework: "junit4",
  tests: true,
  format: false,
};
// Apart, because these keys exclude the others or are TypeScript's.
const OTHER_CONFIG = { variant: "holder", implements: "store.ts", fileCase: "pascal", templates: "team" };

it.each([
  ["specs.json", JSON.stringify],
  ["specs.yaml", stringify],
])("%s may use every key", async (file, print) => {
  await expectWritten(scratch({ ...PROJECT, [file]: print(BATCH) }), `apply ${file}`, {
    "src/main/java/com/acme/Audit.java": ["Acme", "package com.acme;", "Ours", "ReentrantLock"],
    "src/main/java/b/Board.java": ["Serializable", "long getHits()", "throw new IllegalStateException"],
    "src/main/java/c/CodecFactory.java": ["WebCodec", "forClassName"],
    "src/depot.ts": ["init(url: string): Stock", "run(): void"],
    "lib/Edge.ts": ["getInstance(key: number)", "implements Store"],
    "src/feed.module.ts": "@nestjs/common",
    "checks/feed.module.test.ts": "@jest/globals",
    "src/gate.ts": "ours = 'Gate'",
    "inner/src/hub.ts": "class Hub",
    "src/forced.ts": "class Forced",
    "src/kept.ts": /^\/\/ mine$/,
    "src/old-adapter.ts": "Old.count()",
  });
});

it("a list, loosely spelled, with dryRun in one entry, writes nothing", async () => {
  const cwd = scratch();
  const input = `[{ "Variant": "EAGER", "name": "Audit", "test-framework": "node", "methods": "run(): void" }, // one
    { "variant": "lazy", "name": "Board", "dry_run": "yes", },]`;

  const { code, stdout } = await cli(cwd, "apply - --json", { input });

  expect([code, readTree(cwd)]).toEqual([0, {}]);
  expect(JSON.parse(stdout).files.map(({ path }) => path)).toEqual(
    expect.arrayContaining(["src/audit.test.ts", "src/board.ts"]),
  );
});

it.each([
  ["singleton-gen.config.json", (config) => config],
  ["package.json", (config) => ({ "singleton-gen": config })],
])("a config in %s may use every key", async (file, holding) => {
  const specs = [
    { name: "Audit" },
    { variant: "configured", name: "Board" },
    { variant: "multiton", name: "Codec" },
    { variant: "factory", name: "Depot" },
    { variant: "di", name: "Edge" },
  ];
  await expectWritten(scratch({ [file]: holding(CONFIG), "specs.json": specs }), "apply specs.json", {
    "main/p/Audit.java": ["Acme", "Ours", "AuditApi getInstance()", "void run()", "ReentrantLock", "long getHits()"],
    "checks/p/AuditTest.java": "org.junit.Test",
    "main/p/Board.java": "init(String url)",
    "main/p/Codec.java": /getInstance\(long key\)/i,
    "main/p/DepotFactory.java": ["WebDepot", "forClassName"],
    "main/p/EdgeModule.java": "AbstractModule",
  });

  const cwd = scratch({ ...PROJECT, [file]: holding(OTHER_CONFIG) });
  await expectWritten(cwd, "--name AppCache", { "src/AppCache.ts": "ours = 'AppCache'" });
  await expectWritten(cwd, "eager Shop", { "src/Shop.ts": "implements Store" });
});

it.each([
  ["spec.json", BATCH],
  ["config.json", { ...CONFIG, ...OTHER_CONFIG }],
])("the schema %s accepts every key", expectSchemaAccepts);
