import { describe, expect, inject, it } from "vitest";
import { generate } from "../support/library.js";
import { fixture, readTree, scratch } from "../support/scratch.js";
import { testJava } from "../toolchains/java.js";
import { compileTypeScript, runTests, typescriptProject } from "../toolchains/typescript.js";
import { expectAllPassed } from "./results.js";

const leftOut = (notes) => notes.filter((note) => note.startsWith("Left out")).sort();

describe.skipIf(inject("noJava"))("Java made from the user's code", () => {
  const shop = (name) => `src/main/java/shop/${name}`;
  const implementing = (file, variants, more = {}) =>
    variants.map((variant) => ({
      variant,
      name: "Thing",
      implements: shop(file),
      package: `${/\w+/.exec(file)[0].toLowerCase()}.${variant.replace("enum", "constant")}`,
      ...more,
    }));

  it("compiles without a warning and passes its tests", async () => {
    const sources = fixture("java-sources");
    const cwd = scratch(sources);
    const { notes } = await generate(
      [
        ...implementing("Catalog.java", [
          "eager",
          "lazy",
          "holder",
          "enum",
          "configured",
          "multiton",
          "scoped",
          "registry",
          "factory",
          "di",
        ]),
        ...implementing("Library.java", ["lazy", "di"]),
        ...implementing("Ranking.java", ["holder", "enum", "factory", "di"]),
        ...implementing("Ranking.java#Ranking<Integer, Long, List<Long>>", ["lazy"], { serializable: true }),
        ...implementing("Tenant.java", ["multiton"]),
        ...implementing("Tenant.java", ["configured"], { params: ["key:String"] }),
        ...implementing("Fluent.java", ["eager"]),
        ...implementing("Directory.java", ["di"]),
        { variant: "eager", name: "Nested", implements: shop("Catalog.java#Listener") },
        { variant: "di", name: "Hidden", implements: shop("Hidden.java") },
        {
          variant: "multiton",
          name: "ByOrder",
          lang: "java",
          package: "other",
          keyType: "Catalog.Order",
          methods: ["Book best(List<? extends Item> items, ByOrder peer)", "String toString()"],
        },
        ...["Mailer", "Prefs", "Ids", "Texts", "Ticker", "Locator", "Counters"].map((name) => ({
          wrap: `src/main/java/old/${name}.java`,
        })),
        { wrap: "src/main/java/old/Mailer.java", package: "fresh", interface: "Post", testFramework: "junit4" },
      ],
      { cwd },
    );
    const tree = readTree(cwd);

    expectAllPassed(await testJava(cwd), 150);
    expect(tree).toMatchObject(sources);
    expect(tree["src/main/java/library/lazy/Thing.java"].match(/(?<=@Override\n\s+public ).*(?= \{)/g).sort()).toEqual([
      "<R> R map(Function<? super Item, R> mapper)",
      "Book load(String title) throws FileNotFoundException",
      "Iterator<Book> iterator()",
      "List<Book> loadAll()",
      "Source.Page page(int number)",
      "int compareTo(Library value)",
      "void close() throws IOException",
      "void warm()",
    ]);
    expect(leftOut(notes)).toEqual([
      "Left out main(String[]): it is the program's entry point.",
      "Left out packageOnly() and internal(): each is not public.",
      "Left out secret(): its signature uses a type that is not visible.",
      "Left out sent: it is a field.",
      "Left out toString(): every object has it.",
      "Left out unreachable(): the accessor's type does not have it.",
    ]);
    expect(notes.join("\n")).toContain("assumed Ranking<String, Number, List<Number>>");
  });
});

describe("TypeScript made from the user's code", () => {
  const implementing = (file, variants) =>
    variants.map((variant) => ({
      variant,
      name: "Thing",
      implements: `src/${file}`,
      out: `src/${file.replace(/\.ts(#(\w+))?.*/, "$2")}-${variant}`,
    }));

  it("compiles strictly and passes its tests", async () => {
    const sources = fixture("typescript-sources");
    const cwd = typescriptProject({ files: sources, options: { erasableSyntaxOnly: false } });
    const generated = [
      ...implementing("catalog.ts", [
        "eager",
        "lazy",
        "holder",
        "async",
        "configured",
        "multiton",
        "scoped",
        "registry",
        "factory",
        "di",
      ]),
      ...implementing("store.ts", ["lazy", "di"]),
      ...implementing('model/source.ts#Source<Money | null, "a" | "b">', ["di"]),
      ...implementing("tenant.ts", ["multiton"]),
      {
        variant: "configured",
        name: "Site",
        implements: "src/tenant.ts",
        params: ["key:string", "region:Region", "order:Order"],
      },
      { variant: "multiton", name: "ByRegion", keyType: "Region" },
      ...implementing("several.ts#Reader", ["di"]),
      ...implementing("several.ts#Writer", ["di"]),
      {
        variant: "di",
        name: "Shop",
        methods: [
          "price(item: Item, order?: Order): Promise<Money>",
          "price(id: number): Promise<Money>",
          "async open()",
          "self(): Shop",
        ],
      },
      ...["mailer", "database", "logger", "texts", "queue", "settings", "counter", "session", "client"].map((name) => ({
        wrap: `src/old/${name}.ts`,
      })),
    ];
    const { notes } = await generate(
      { defaults: { testFramework: "vitest", format: false }, generate: generated },
      { cwd },
    );
    const tree = readTree(cwd);

    await compileTypeScript(cwd);
    expectAllPassed(await runTests(cwd, "vitest"), 100);
    expect(tree).toMatchObject(sources);
    expect(tree["src/by-region.test.ts"]).toContain("const second: Region = Region.us;");
    expect(tree["src/store-lazy/thing.ts"]).toContain("async load(_key: number): Promise<Item | undefined> {");
    expect(leftOut(notes)).toEqual([
      "Left out built: it is a static field.",
      "Left out size: it is synchronous, and the instance has to be awaited.",
      "Left out token: it is protected.",
    ]);
  });
});
