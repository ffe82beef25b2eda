import { describe, expect, inject, it } from "vitest";
import { plan } from "../support/library.js";
import { mustRun } from "../support/process.js";
import { expectTested, signaturesIn } from "../support/releases.js";
import { fixture, scratch, writeTree } from "../support/scratch.js";
import { testJava } from "../toolchains/java.js";
import { compileTypeScript, runTests, typescriptProject } from "../toolchains/typescript.js";
import { KEPT, signedTemplates } from "./ejected.js";

// Everything is generated four times: from the built-in templates, and from release 1's, kept whole, for the classes
// only and for the tests only. The clients in test/fixtures/release-1 then use each copy.

const JAVA = [
  { variant: "eager", name: "Eager", guard: true, serializable: true, state: ["count:long", "open:boolean"] },
  { variant: "lazy", name: "Lazy", interface: true, methods: ["int size()"] },
  { variant: "lazy", name: "Locked", locking: "lock", guard: true, serializable: true, state: ["label:String"] },
  { variant: "lazy", name: "Plain", locking: "synchronized", testFramework: "junit4" },
  { variant: "holder", name: "Held", implements: "src/main/java/old/Store.java#Store<String>" },
  { variant: "enum", name: "Single" },
  { variant: "configured", name: "Settings", params: ["url:String", "retries:int"] },
  { variant: "multiton", name: "Tenant" },
  { variant: "multiton", name: "Shard", keyType: "int", guard: true },
  { variant: "scoped", name: "Session" },
  { variant: "registry", name: "Services", interface: true },
  { variant: "factory", name: "Notifier", products: ["Email", "push message"], reflective: true },
  {
    variant: "di",
    name: "Mailer",
    methods: ["String send(String to) throws IOException", "int send(String[] all)", "void flush()"],
  },
  { variant: "di", name: "Billing", framework: "spring" },
  { variant: "di", name: "Search", framework: "guice" },
  { wrap: "src/main/java/old/Rates.java" },
];

const TYPESCRIPT = [
  { variant: "eager", name: "Eager", guard: true },
  { variant: "lazy", name: "Lazy", interface: true, methods: ["size(): number"], guard: true },
  { variant: "holder", name: "Held", implements: "src/old.ts#Store<string>" },
  { variant: "async", name: "Pool" },
  { variant: "configured", name: "Settings", params: ["url:string", "retries:number"] },
  { variant: "multiton", name: "Tenant" },
  { variant: "multiton", name: "Shard", keyType: "number", guard: true },
  { variant: "scoped", name: "Session" },
  { variant: "registry", name: "Services", interface: true },
  { variant: "factory", name: "Notifier", products: ["Email", "push message"] },
  { variant: "di", name: "Mailer", methods: ["send(to: string): Promise<string>", "count(): number"] },
  { variant: "di", name: "Billing", framework: "nest" },
  { variant: "di", name: "Search", framework: "tsyringe" },
  { wrap: "src/old.ts#Rates" },
];

const COPIES = Object.keys(KEPT);

/** Writes one copy. Returns the ejected templates that were used. */
async function emit(cwd, copy, defaults, specs) {
  const templates = copy === "builtin" ? {} : { templates: scratch(signedTemplates(KEPT[copy])) };
  const { files } = await plan({ defaults: { ...defaults, ...templates }, generate: specs }, { cwd });
  writeTree(cwd, Object.fromEntries(files.map(({ path, content }) => [path, content])));
  return signaturesIn(files);
}

const keptFor = (copy, language) => KEPT[copy].filter((path) => path.startsWith(`${language}/`));

describe.concurrent("release 1's clients and ejected templates", () => {
  it.skipIf(inject("noJava"))("compile and run in Java", async () => {
    const { "Rates.java": rates, "Store.java": store, ...clients } = fixture("release-1/java");
    const cwd = scratch({ "src/main/java/old/Rates.java": rates, "src/main/java/old/Store.java": store });
    for (const copy of COPIES) {
      const defaults = { lang: "java", package: copy, testFramework: "junit5" };
      expect(await emit(cwd, copy, defaults, JAVA)).toEqual(keptFor(copy, "java"));
      for (const [path, code] of Object.entries(clients))
        writeTree(cwd, { [`src/test/java/${copy}/${path}`]: code.replaceAll("COPY", copy) });
    }

    const results = await testJava(cwd);

    expectTested(results, COPIES, [...JAVA, { name: "client.ClientTest" }, { name: "SeamsTest" }]);
  });

  it("compile and run in TypeScript", async () => {
    const { "old.ts": old, "client.ts": client } = fixture("release-1/typescript");
    const cwd = typescriptProject({ files: { "src/old.ts": old } });
    for (const copy of COPIES) {
      const defaults = { lang: "typescript", out: `src/${copy}`, testFramework: "vitest" };
      expect(await emit(cwd, copy, defaults, TYPESCRIPT)).toEqual(keptFor(copy, "typescript"));
      writeTree(cwd, { [`src/${copy}/client.ts`]: client });
    }

    await compileTypeScript(cwd);

    for (const copy of COPIES)
      expect((await mustRun(process.execPath, [`out/${copy}/client.js`], { cwd })).stdout).toBe("done\n");
    expectTested(await runTests(cwd, "vitest"), COPIES, TYPESCRIPT);
  });

  it.each(["jest", "node"])("compile and run in CommonJS on %s", async (testFramework) => {
    // Between them, these use every partial that depends on the runner.
    const specs = TYPESCRIPT.filter(({ name }) => name === "Lazy" || name === "Mailer");
    const cwd = typescriptProject({ commonJs: true });
    for (const copy of COPIES) await emit(cwd, copy, { out: `src/${copy}`, testFramework }, specs);

    await compileTypeScript(cwd);

    expectTested(await runTests(cwd, testFramework), COPIES, specs);
  });
});
