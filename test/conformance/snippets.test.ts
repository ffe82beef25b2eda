import { describe, expect, inject, it } from "vitest";
import { filesOf, generate, refusal } from "../support/library.js";
import { cli, mustRun } from "../support/process.js";
import { readTree, scratch, writeTree } from "../support/scratch.js";
import { testJava } from "../toolchains/java.js";
import { compileTypeScript, javascriptProject, runTests, typescriptProject } from "../toolchains/typescript.js";
import { expectAllPassed } from "./results.js";

// Snippets in the forms that libraries' docs have, against look-alikes that only record what is done to them.

const VENDOR = {
  "src/node_modules/broker/package.json": { name: "broker", main: "index.js", types: "index.d.ts" },
  "src/node_modules/broker/index.js": `const log = (globalThis.brokerLog ??= []);
    class Broker {
      constructor(options) { this.options = options; this.$wire = { end: async () => log.push("wire") }; }
      producer() { return { connect: async () => { log.push("connect"); }, async follow() {}, on() {}, disconnect: async () => log.push("disconnect") }; }
    }
    const connect = (url) => new Broker({ url });
    module.exports = connect; module.exports.Broker = Broker; module.exports.log = log;
    module.exports.closeAll = async () => log.push("all");`,
  "src/node_modules/broker/index.d.ts": `declare function connect(url: string): connect.Broker;
    declare namespace connect {
      class Broker { constructor(options: object); options: object; $wire: { end(): Promise<unknown> };
        producer(): { connect(): Promise<void>; follow(): Promise<void>; on(event: string, listener: () => void): void; disconnect(): Promise<unknown> } }
      const log: string[];
      function closeAll(): Promise<unknown>;
    }
    export = connect;`,
  "src/node_modules/broker/setup.js": '(globalThis.brokerLog ??= []).push("setup");',
  "src/node_modules/broker/setup.d.ts": "export {};",
};

const SCRIPTS = [
  { name: "ByDefault", create: 'import open from "broker"\nexport default open("a")', close: "$wire.end" },
  {
    name: "Required",
    create: `const { Broker: Client } = require('broker')
require("broker/setup.js")

// Shared by all.
const client = new Client({
    text: \`two
lines\`, // as it is
})
module.exports = client`,
  },
  { name: "Inline", create: 'require("broker")("b")', close: 'import broker from "broker"; broker.closeAll()' },
  { name: "Chained", create: 'const client = broker("d"); client.producer();', close: "disconnect" },
  {
    name: "Logged",
    variant: "async",
    create: 'Promise.resolve(broker("e"))\n  .then(() => { console.error("up"); })',
    close: "producer",
  },
  { name: "Literal", create: "{ retries: 3 }" },
  {
    name: "Producer",
    variant: "async",
    create: `import broker from "broker";
      import * as schema from "./schema.js";
      const producer = new broker.Broker({ schema }).producer();
      producer.on("lost", () => { void Producer.dispose(); });
      await producer.connect();
      await producer.follow()`,
    close: "disconnect",
  },
  {
    name: "Keyed",
    variant: "multiton",
    async: true,
    create: "{ const made = broker(key); return made; }",
    close: "$wire.end",
  },
].map((spec) => ({ variant: "lazy", ...spec }));

const USE = `const load = async (name) => Object.values(await import(\`./out/\${name}.js\`)).find((each) => each.getInstance);
  const [byDefault, required, inline, literal, producer, keyed] = await Promise.all("by-default required inline literal producer keyed".split(" ").map(load));
  const made = [byDefault.getInstance().options, required.getInstance().options, inline.getInstance().options, literal.getInstance(), (await keyed.getInstance("c")).options];
  await producer.getInstance();
  for (const each of [byDefault, byDefault, inline, producer]) await each.dispose();
  await keyed.disposeAll();
  console.log(JSON.stringify([made, globalThis.brokerLog]));`;

it.concurrent.each([
  ["TypeScript", typescriptProject, false],
  ["JavaScript", javascriptProject, true],
])("snippets work in %s", async (language, project, commonJs) => {
  const manifest = { type: commonJs ? "commonjs" : "module", dependencies: { broker: "*" } };
  const schema = commonJs ? { "src/schema.js": "exports.users = 1;" } : { "src/schema.ts": "export const users = 1;" };
  const cwd = project({ commonJs, files: { ...VENDOR, ...schema, "package.json": manifest, "use.mjs": USE } });

  const { notes } = await generate(
    { defaults: { lang: language.toLowerCase(), testFramework: "node" }, generate: SCRIPTS },
    { cwd },
  );
  await compileTypeScript(cwd);
  writeTree(cwd, Object.fromEntries(Object.entries(VENDOR).map(([path, text]) => [path.replace("src", "out"), text])));

  expect(notes.join()).not.toMatch(/not compiled|Found no/);
  expect(JSON.parse((await mustRun(process.execPath, ["use.mjs"], { cwd })).stdout)).toEqual([
    [{ url: "a" }, { text: "two\nlines" }, { url: "b" }, { retries: 3 }, { url: "c" }],
    ["setup", "connect", "wire", "all", "disconnect", "wire"],
  ]);
  expect(readTree(`${cwd}/src`)[`required.${commonJs ? "js" : "ts"}`]).toMatch(
    / {2}\/\/ Shared by all\.\n.*\{\n {4}text: .*, \/\/ as it is\n {2}\}\);\n/,
  );
  expectAllPassed(await runTests(cwd, "node"), 23);
});

it.skipIf(inject("noJava")).concurrent("snippets work in Java", async () => {
  const cwd = scratch({
    "src/main/java/vendor/Client.java": `package vendor; public class Client {
      public static final StringBuffer LOG = new StringBuffer();
      public static class Builder { public Builder say(String word) { LOG.append(word); return this; } public Client build() { return new Client(); } }
      public Builder pool() { return new Builder(); }
      public void setName(String name) { LOG.append(name); }
      public enum Mode { FAST } public void tune(Mode mode) {}
      public void quit() { LOG.append("quit"); } }`,
    "src/test/java/app/UseTest.java": `package app; class UseTest { @org.junit.jupiter.api.Test void uses() {
      vendor.Client[] all = {Built.getInstance(), Field.getInstance(), Drivers.getInstance()};
      Built.dispose(); Built.dispose(); Field.dispose(); Drivers.remove(); Drivers.remove();
      java.util.Map<String, Integer> sizes = Sizes.getInstance();
      org.junit.jupiter.api.Assertions.assertEquals("aField1bcdquit", vendor.Client.LOG.toString());
      org.junit.jupiter.api.Assertions.assertEquals(3, all.length + sizes.size()); } }`,
  });
  const specs = [
    {
      name: "Built",
      create: 'import vendor.*;\nnew Client.Builder()\n    .say("a") // why\n    .build()',
      close: 'instance.pool().say("b")',
    },
    {
      name: "Field",
      create: `import static java.lang.Math.abs;
        private static final Client CLIENT = new Client();
        CLIENT.setName(Field.class.getSimpleName() + abs(-1));`,
      close: 'instance.setName("c"); instance.setName("d");',
    },
    {
      name: "Drivers",
      variant: "scoped",
      create: "Client client = new Client(); client.tune(Mode.FAST);",
      close: "quit",
    },
    { name: "Sizes", variant: "holder", create: "import java.util.*; Map<String, Integer> sizes = new HashMap<>();" },
  ];

  const files = await filesOf({ defaults: { variant: "lazy", lang: "java", package: "app" }, generate: specs }, cwd);
  writeTree(cwd, files);

  expect(files["src/main/java/app/Built.java"]).toContain(
    'return new Client.Builder()\n            .say("a") // why\n            .build();',
  );
  expectAllPassed(await testJava(cwd), 20);
});

describe("a snippet is refused with its line", () => {
  it.each([
    ["ts", 'import a from "a";\nconst b = a({\n  ...\n});', /does not parse .* at line 4/],
    ["ts", 'import a from "a";\nif (a) a();', /leaves no instance, at line 2: "if \(a\) a\(\);"/],
    ["ts", 'import a from "a";', /leaves no instance, at line 1/],
    ["ts", "const a = 1;\nreturn;", /leaves no instance, at line 2/],
    ["java", "import a.B;\nB b = new B();\nb.add(...);", /does not parse .* at line 3/],
    ["java", "import a.B;\nfor (;;) {}", /leaves no instance, at line 2/],
    ["kotlin", "import a.B\n\nval b = B(]\nb", /does not parse .* at line 3/],
    ["kotlin", "import a.B\nfun b() = B()", /leaves no instance, at line 2/],
  ])("%s: %j", async (lang, create, message) => {
    expect(await refusal({ variant: "lazy", name: "A", lang, create })).toMatchObject({
      code: "bad-input",
      message: expect.stringMatching(message),
    });
  });
});

it("takes a snippet from a file, as people save one, or from standard input", async () => {
  const create = 'import { Pool } from "pg";\nconst pool = new Pool();';
  const saved = Buffer.from(`\ufeff\`\`\`ts\n${create}\n\`\`\`\n`.replaceAll("\n", "\r\n"), "utf16le");
  const { "src/db.ts": expected } = await filesOf({ variant: "lazy", name: "Db", create });
  const run = (from, input) =>
    cli(scratch({ "pool.txt": saved }), `lazy Db --stdout --no-tests --create-from ${from}`, { input });

  expect([(await run("pool.txt")).stdout, (await run("-", create)).stdout]).toEqual([expected, expected]);
  expect([(await run("none.txt")).code, (await run("pool.txt --create 1")).code]).toEqual([1, 2]);
});

it("lets no default turn a new class into a held one", async () => {
  const spec = { variant: "lazy", name: "A" };

  expect(await filesOf({ defaults: { create: "new Date()" }, generate: [spec] })).toEqual(await filesOf(spec));
});

it("refuses closing code that a team's template would drop", async () => {
  const old =
    "{{!-- singleton-gen template format 2 --}}\n    public static void dispose() { disposeWith(built -> built.{{close}}()); }\n";
  const spec = {
    variant: "lazy",
    name: "A",
    lang: "java",
    create: "new StringBuilder()",
    close: "instance.setLength(0)",
    templates: "team",
  };

  expect((await refusal(spec, scratch({ "team/java/partials/dispose.hbs": old }))).message).toContain(
    'dispose.hbs does not use "closeBody"',
  );
});

it.each([
  ["angular", "@Injectable"],
  ["Koin", "single<"],
  ["hilt", "@Singleton"],
  ["cdi", "@ApplicationScoped"],
])("says what to write in place of wiring for %s", async (framework, line) => {
  expect((await refusal({ variant: "di", name: "A", framework })).message).toContain(line);
});

it("keeps the variable as the instance after a chain of settings that gives another type", async () => {
  const cwd = scratch({
    "src/main/java/app/Waits.java": "package app; public class Waits { public Waits atMost(int ms) { return this; } }",
    "src/main/java/app/Robot.java": "package app; public class Robot { public Waits manage() { return new Waits(); } }",
  });
  const create = "Robot robot = new Robot();\nrobot.manage().atMost(5);";

  await generate({ variant: "holder", name: "Robots", package: "app", tests: false, compile: false, create }, { cwd });

  expect(readTree(cwd)["src/main/java/app/Robots.java"]).toMatch(
    /static Robot getInstance.*atMost\(5\);\s+return robot;/s,
  );
});
