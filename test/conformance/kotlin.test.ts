import { describe, expect, inject, it } from "vitest";
import { filesOf, plan } from "../support/library.js";
import { edited, fixture, scratch, writeTree } from "../support/scratch.js";
import { testKotlin } from "../toolchains/kotlin.js";
import { everyCombination, onTestNg, pairwise } from "./combinations.js";
import { KOTLIN_BREAKS } from "./kotlin-breaks.js";
import { checkKotlin, KOTLIN_CONTRACTS, KOTLIN_SOURCES } from "./kotlin-combinations.js";
import { everyPlain } from "./plain-combinations.js";
import { expectAllPassed } from "./results.js";

/** Puts code where the comments say that the user's goes. */
function filledIn(files) {
  const fill = (content) => {
    const key = content.includes("val key:") ? "key" : "null";
    return content
      .replace("// Set up the instance here. It may suspend.", `Hook.setUp(${key})`)
      .replace("// Set up the instance here.", `Hook.build(${key})`)
      .replace(/\/\/ Release what .*/, "Hook.closes.incrementAndGet()")
      .replace("object Saved : Serializable {", "$& val thread = Thread()\n");
  };
  return Object.fromEntries(Object.entries(files).map(([path, content]) => [path, fill(content)]));
}

describe.skipIf(inject("noJava"))("emitted Kotlin", { timeout: 480_000 }, () => {
  it("compiles without a warning, passes its tests, ktlint and detekt, for every pair of options and kind of type", async () => {
    const pairs = [everyCombination, everyPlain].flatMap((every) => pairwise(every("kotlin")));

    const { problems } = await checkKotlin([...pairs, ...KOTLIN_SOURCES, ...onTestNg("kotlin")]);

    expect(problems).toEqual([]);
  });

  it("keeps every guarantee with a slow, throwing or re-entrant constructor, for Kotlin and for Java", async () => {
    const generate = [
      { variant: "eager", name: "Eager" },
      { variant: "eager", name: "JavaEager" },
      { variant: "eager", name: "Saved", serializable: true },
      { variant: "holder", name: "Held" },
      { variant: "holder", name: "Doomed" },
      { variant: "enum", name: "Constant" },
      { variant: "lazy", name: "Checked", close: true },
      { variant: "async", name: "Pool" },
      { variant: "configured", name: "Settings", params: ["url:String"] },
      { variant: "configured", name: "Broker", params: ["url:String"], async: true, close: true },
      { variant: "multiton", name: "PerKey", close: true },
      { variant: "multiton", name: "Tenant", async: true, close: true },
      { variant: "scoped", name: "PerThread" },
      { variant: "di", name: "Polite", implements: "src/main/java/probe/Greeter.java" },
      { variant: "registry", name: "Services" },
      { variant: "cluster", name: "Sweeper" },
      { variant: "factory", name: "Shape", products: ["Round", "Square"] },
      {
        variant: "di",
        name: "Clock",
        methods: ["suspend fun send(to: String, copy: String? = null): Boolean", "fun zone(): java.time.ZoneId"],
      },
      {
        variant: "lazy",
        name: "Databases",
        of: "com.acme.AppDatabase",
        params: ["context:android.content.Context"],
        create: 'Room.databaseBuilder(context, AppDatabase::class.java, "app.db").build()',
      },
    ];
    const cwd = scratch(fixture("kotlin-probes"));
    const files = await filesOf({ defaults: { lang: "kotlin", package: "probe" }, generate }, cwd);
    // The other emitted tests would be the first to use what the probes must find untouched.
    const kept = Object.entries(files).filter(([path]) => !/(?<!Databases)Test\.kt/.test(path));
    writeTree(cwd, filledIn(Object.fromEntries(kept)));

    expectAllPassed(await testKotlin(cwd), 26);
  });

  it(`has tests that catch ${KOTLIN_BREAKS.length} breaks`, async () => {
    const cwd = scratch(KOTLIN_CONTRACTS);
    for (const [at, [what, spec, , ...edits]] of KOTLIN_BREAKS.entries()) {
      const { files } = await plan({ ...spec, name: "Widget", lang: "kotlin", package: `case${at}` }, { cwd });
      const target = files.find(({ role, content }) => role === "source" && content.replace(edits[0], "") !== content);
      if (!target) throw new Error(`"${what}" no longer applies to the emitted code`);
      for (let edit = 0; edit < edits.length; edit += 2)
        target.content = edited(target.content, edits[edit], edits[edit + 1]);
      writeTree(cwd, Object.fromEntries(files.map(({ path, content }) => [path, content])));
    }

    const results = await testKotlin(cwd, { parallelClasses: 4 });

    const isCaught = ([, , test], at) =>
      results.some(
        ({ suite, name, status }) => status === "failed" && suite.startsWith(`case${at}.`) && name.includes(test),
      );
    expect(KOTLIN_BREAKS.filter((each, at) => !isCaught(each, at)).map(([what]) => what)).toEqual([]);
  });
});
