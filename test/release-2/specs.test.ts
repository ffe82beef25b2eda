import { expect, inject, it } from "vitest";
import { stringify } from "yaml";
import { filesOf } from "../support/library.js";
import { expectSchemaAccepts, expectWritten } from "../support/releases.js";
import { scratch, writeTree } from "../support/scratch.js";
import { SOURCES, withJavaLibrary } from "./sources.js";

const CLIENT = "./client.ts#Client";

const BATCH = {
  version: 1,
  defaults: { header: "Acme", global: true, tests: false },
  generate: [
    { variant: "lazy", name: "Audit", of: CLIENT, create: "new Client(url + 1)", params: ["url:string"], close: "end" },
    { variant: "multiton", name: "Board", lang: "js", async: true, close: true, header: false, global: false },
    { variant: "dcl", name: "Codec", lang: "java", throws: ["java.io.IOException"] },
    { variant: "leader", name: "Depot", lang: "kt", engine: "zookeeper" },
    { variant: "cluster", name: "Edge", lang: "kotlin", engine: "postgres" },
    { variant: "eager", name: "Feed", implements: "store.ts", encoding: "windows-1251" },
    { variant: "eager", name: "Gate", lang: "javascript", tests: true, testFramework: "mocha" },
    { variant: "eager", name: "Hub", lang: "ts", tests: true, testFramework: "jasmine" },
    { wrap: "old.ts", out: "src", accessor: "second", only: ["b"] },
  ],
};

const CONFIG = {
  of: CLIENT,
  create: "new Client('ours')",
  close: "end",
  async: true,
  global: true,
  header: false,
  testFramework: "mocha",
};
// Apart, because these keys exclude the others or are Java's.
const OTHER_CONFIG = { encoding: "windows-1251", throws: ["java.io.IOException"], engine: "zookeeper", close: true };

it.each([
  ["lazy", "double-checked double-checked-locking dcl"],
  ["holder", "bill-pugh lazy-holder"],
  ["scoped", "thread-local"],
  ["di", "di-friendly dependency-injection"],
  ["cluster", "leader leader-election"],
])("%s is also called %s", async (id, aliases) => {
  const files = (variant) => filesOf({ variant, name: "Cache", lang: "java", tests: false });

  for (const alias of aliases.split(" ")) expect(await files(alias), alias).toEqual(await files(id));
});

it("a spec file may use every key", async () => {
  await expectWritten(scratch({ ...SOURCES, "specs.yaml": stringify(BATCH) }), "apply specs.yaml", {
    "src/audit.ts": ["Acme", "getInstance(url: string): Client", "new Client(url + 1)", ".end()", "globalThis"],
    "src/board.js": [/^(?!.*(Acme|globalThis))/s, "async getInstance(key)", "disposeAll()"],
    "src/main/java/Codec.java": "getInstance() throws IOException",
    "src/main/kotlin/Depot.kt": "CuratorFramework",
    "src/main/kotlin/Edge.kt": "DataSource",
    "src/feed.ts": "Мир(): string",
    "src/gate.test.js": "node:assert",
    "src/hub.test.ts": ".toBe(",
    "src/old-adapter.ts": ["Old.second().b()", /^(?!.*\.a\(\))/s],
  });
});

it("a config may use every key", async () => {
  const file = "singleton-gen.config.json";
  await expectWritten(scratch({ ...SOURCES, [file]: CONFIG }), "multiton Audit --lang ts", {
    "src/audit.ts": ["Promise<Client>", /new Client\(.ours.\)/, ".end()", "globalThis"],
    "src/audit.test.ts": "node:assert",
  });

  const specs = [
    { variant: "lazy", name: "Board", lang: "java" },
    { variant: "cluster", name: "Codec", lang: "java" },
    { variant: "eager", name: "Depot", implements: "store.ts" },
  ];
  await expectWritten(scratch({ ...SOURCES, [file]: OTHER_CONFIG, "specs.json": specs }), "apply specs.json", {
    "src/main/java/Board.java": ["getInstance() throws IOException", "dispose()"],
    "src/main/java/Codec.java": "CuratorFramework",
    "src/depot.ts": "Мир(): string",
  });
});

it.skipIf(inject("noJava"))("a spec and a config may have a classpath", async () => {
  const cwd = await withJavaLibrary(scratch());
  const spec = { variant: "eager", name: "app.Cache", implements: "src/main/java/app/Shop.java" };
  const code = async (own) => (await filesOf({ ...spec, ...own }, cwd))["src/main/java/app/Cache.java"];

  expect(await code({ classpath: "vendored" })).toContain("int left()");
  writeTree(cwd, { "singleton-gen.config.json": { classpath: ["vendored"] } });
  expect(await code({})).toContain("int left()");
});

it.each([
  ["spec.json", { ...BATCH, defaults: { ...BATCH.defaults, classpath: ["vendored"] } }],
  ["config.json", CONFIG],
  ["config.json", { ...OTHER_CONFIG, classpath: ["vendored"] }],
])("the schema %s accepts every key", expectSchemaAccepts);
