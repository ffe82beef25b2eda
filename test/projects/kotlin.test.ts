import { join } from "node:path";
import { describe, expect, inject, it } from "vitest";
import { filesOf, plan, refusal } from "../support/library.js";
import { cli } from "../support/process.js";
import { fixture, scratch, writeTree } from "../support/scratch.js";

const GRADLE = `plugins { kotlin("jvm") version "2.2.21" }
dependencies { testImplementation(kotlin("test")) }
tasks.test { useJUnitPlatform() }`;
const ANDROID = `plugins { id("com.android.application") }
android { namespace = "com.acme"; defaultConfig { minSdk = 21 } }
dependencies { testImplementation("junit:junit:4.13.2") }`;
const maven = (
  plugins = "",
) => `<project><groupId>demo</groupId><properties><kotlin.version>1.8.22</kotlin.version></properties>
<dependencies><dependency><groupId>org.jetbrains.kotlin</groupId><artifactId>kotlin-test-junit</artifactId><scope>test</scope></dependency></dependencies>
<build><plugins><plugin><groupId>org.jetbrains.kotlin</groupId><artifactId>kotlin-maven-plugin</artifactId><version>\${kotlin.version}</version></plugin>${plugins}</plugins></build></project>`;

const ONLY = { "build.gradle.kts": GRADLE, "src/main/kotlin/demo/App.kt": "package demo\n\nfun main() = Unit\n" };
const MIXED = {
  ...ONLY,
  "src/main/kotlin/demo/Other.kt": "package demo\n",
  "src/main/java/demo/old/Store.java": "package demo.old; public interface Store { String load(); }",
};
const CACHE = { variant: "lazy", name: "Cache" };

const report = async (files, args = "lazy Cache") => (await cli(scratch(files), args)).output;
const pathsIn = async (files, spec = {}, folder = "") =>
  Object.keys(await filesOf({ ...CACHE, ...spec }, join(scratch(files), folder)));

describe("a Kotlin project", () => {
  it.each([
    ["with Gradle", ONLY, "src/main/kotlin/demo/Cache.kt", "src/test/kotlin/demo/CacheTest.kt"],
    [
      "with no source yet",
      { "build.gradle.kts": `${GRADLE}\ngroup = "demo"` },
      "src/main/kotlin/demo/Cache.kt",
      "src/test/kotlin/demo/CacheTest.kt",
    ],
    [
      "on Android, in Java's folders",
      {
        "settings.gradle.kts": 'include(":app")',
        "app/build.gradle.kts": ANDROID,
        "app/src/main/java/com/acme/Main.kt": "package com.acme",
      },
      "app/src/main/java/com/acme/Cache.kt",
      "app/src/test/java/com/acme/CacheTest.kt",
    ],
    [
      "whose folders leave out the root package",
      { "pom.xml": maven(), "src/main/kotlin/App.kt": "/* package no */\npackage com.acme.shop" },
      "src/main/kotlin/Cache.kt",
      "src/test/kotlin/CacheTest.kt",
    ],
  ])("is found %s", async (_, files, source, test) => {
    expect((await pathsIn(files)).slice(0, 2)).toEqual([source, test]);
  });

  it("takes the package from the sources, and quotes a keyword in it", async () => {
    const cwd = scratch({ "pom.xml": maven(), "src/main/kotlin/App.kt": "package `in`.acme" });

    expect((await filesOf(CACHE, cwd))["src/main/kotlin/Cache.kt"]).toMatch(/^package `in`\.acme\n/);
  });

  it("says what it found, with the JUnit that kotlin-test brings", async () => {
    expect(await report(ONLY)).toMatch(/^Gradle project, Kotlin 2\.2, JUnit 5\n(?!note)/m);
    expect(await report({ ...ONLY, "build.gradle.kts": GRADLE.replace(/tasks.*/, "") })).toContain("JUnit 4");
    expect(await report({ "pom.xml": maven() })).toContain("Maven project, Kotlin 1.8, JUnit 4");
  });

  it("names coroutines only where the build lacks them", async () => {
    const withThem = `${GRADLE}\ndependencies { implementation("org.jetbrains.kotlinx:kotlinx-coroutines-core:1.10.2") }`;

    expect(await report(ONLY, "async Db")).toContain("Add org.jetbrains.kotlinx:kotlinx-coroutines-core");
    expect(await report({ ...ONLY, "build.gradle.kts": withThem }, "async Db")).not.toContain("coroutines");
  });

  it.each([
    ['plugins { id("org.jlleitschuh.gradle.ktlint") }', "gradle ktlintFormat"],
    ['plugins { id("org.jmailen.kotlinter") }', "gradle formatKotlin"],
    ["spotless { kotlin { ktfmt() } }", "gradle spotlessApply"],
  ])("prints the formatter of %s", async (setUp, command) => {
    expect(await report({ ...ONLY, "build.gradle.kts": `${GRADLE}\n${setUp}` })).toContain(command);
  });

  it("says `public` in explicit API mode, and follows ktlint's other styles", async () => {
    const cwd = scratch({
      ...ONLY,
      "build.gradle.kts": `${GRADLE}\nkotlin { explicitApi() }`,
      ".editorconfig": "[*.kt]\nktlint_code_style = intellij_idea\n",
    });

    const files = await filesOf({ ...CACHE, params: ["a:Int", "b:Int"] }, cwd);

    expect(files["src/main/kotlin/demo/Cache.kt"]).toContain("public fun getInstance(a: Int, b: Int): Cache =");
    expect(files["src/main/kotlin/demo/Cache.kt"]).toContain(
      "internal fun getOrBuild(build: () -> Cache): Cache = synchronized(lock) {",
    );
    expect(files["src/main/kotlin/demo/Cache.kt"]).toContain("(public val a: Int, public val b: Int)");
  });

  it("finds its own types under a name or package like Kotlin's", async () => {
    const model = "package kotlinshop\n\nsealed class Result<T, E>\n\nenum class Zone { EU, US }\n";
    const cwd = scratch({ ...ONLY, "src/main/kotlin/kotlinshop/Model.kt": model });
    const methods = ["load(): Result<Int, String>"];

    const files = await filesOf({ ...CACHE, variant: "multiton", package: "demo", keyType: "Zone", methods }, cwd);

    expect(files["src/main/kotlin/demo/Cache.kt"]).toContain("import kotlinshop.Result\n");
    expect(files["src/test/kotlin/demo/CacheTest.kt"]).toContain("= Zone.US");
  });

  it("needs no desugaring on old Android", async () => {
    const files = { "build.gradle.kts": ANDROID, "src/main/java/com/acme/Main.kt": "package com.acme" };

    for (const variant of ["multiton", "registry", "factory", "di", "scoped"]) {
      expect(await report(files, `${variant} Cache`)).not.toContain("minSdk");
    }
  });
});

describe("a module with Java and Kotlin", () => {
  it("follows the current folder, then the majority, and says so", async () => {
    expect(await report(MIXED)).toMatch(
      /demo\/Cache\.kt[\s\S]*Kotlin leads in the module|Kotlin leads in the module[\s\S]*demo\/Cache\.kt/,
    );
    const inJava = await report(MIXED, "-C src/main/java/demo/old lazy Cache");
    expect(inJava).toContain("Cache.java");
    expect(inJava).toContain("Java leads in this folder");
    expect(await report(MIXED, "lazy Cache --lang kotlin")).not.toContain("leads in");
  });

  it("gives what only Kotlin has to Kotlin, where Java leads", async () => {
    expect(await pathsIn(MIXED, { variant: "async" }, "src/main/java/demo/old")).toContain("Cache.kt");
  });

  it("implements a Java interface in the language that leads, and wraps Java in Java", async () => {
    const store = "src/main/java/demo/old/Store.java";
    const legacy = { "src/main/java/demo/Old.java": "package demo; public class Old { public static void run() {} }" };

    expect((await pathsIn(MIXED, { implements: store }))[0]).toBe("src/main/kotlin/demo/old/Cache.kt");
    expect((await pathsIn(MIXED, { implements: store, lang: "java" }))[0]).toMatch(/\.java$/);
    expect(await report({ ...MIXED, ...legacy }, "wrap src/main/java/demo/Old.java")).toContain("OldAdapter.java");
  });

  it("keeps a support file for each language, and finds it again", async () => {
    const cwd = scratch(MIXED);
    writeTree(
      cwd,
      await filesOf(
        [
          { ...CACHE, lang: "java", package: "demo" },
          { ...CACHE, name: "First" },
        ],
        cwd,
      ),
    );

    const { files } = await plan({ ...CACHE, name: "Second", package: "other" }, { cwd });

    expect(files[1].content).toContain("import demo.KotlinSingletonChecks.real");
    expect((await refusal(CACHE, cwd)).message).toMatch(/Cache\.java declares Cache already/);
  });
});

describe.skipIf(inject("noJava"))("a Java interface, in Kotlin", () => {
  const implementing = (rest) => [
    { ...CACHE, implements: "src/main/java/demo/Shelf.java" },
    scratch({ ...MIXED, "src/main/java/demo/Shelf.java": `package demo; public interface Shelf ${rest}` }),
  ];

  it.each(["java.util.List<String>", "java.util.Map.Entry<String, String>", "CharSequence"])(
    "is refused where it extends %s",
    async (supertype) => {
      expect((await refusal(...implementing(`extends ${supertype} {}`))).message).toContain("Kotlin renames");
    },
  );

  it("may have a method of the same name as a collection's", async () => {
    const files = await filesOf(...implementing("{ int entrySet(); }"));

    expect(files["src/main/kotlin/demo/Cache.kt"]).toContain("override fun entrySet(): Int");
  });
});

describe("in Kotlin, it refuses", () => {
  const cwd = () =>
    scratch({
      ...ONLY,
      ...fixture("kotlin-sources"),
      "src/main/kotlin/demo/More.kt": "",
      "src/main/kotlin/demo/Most.kt": "",
    });

  it.each([
    [{ guard: true }, /--guard is for .*, and this is Kotlin/],
    [{ throws: ["IOException"] }, /--throws is for Java, and this is Kotlin/],
    [{ locking: "lock" }, /--locking is for Java/],
    [{ variant: "di", framework: "spring", async: true }, /--async .* Spring cannot await/],
    [{ implements: "src/main/kotlin/demo/App.kt" }, /App\.kt is Kotlin, and --implements cannot read Kotlin/],
    [{ variant: undefined, name: undefined, wrap: "src/main/kotlin/demo/App.kt" }, /wrap cannot read Kotlin/],
    [{ methods: ["boolean send(String to)"] }, /is not one function's signature in Kotlin/],
    [{ methods: ["String name(): Int"] }, /is not one function's signature in Kotlin/],
    [{ methods: ["fun a() = 1"] }, /with no body/],
    [{ methods: ["fun a()\nfun b()"] }, /is not one function's signature/],
    [{ methods: ["private fun a()"] }, /is private/],
    [{ methods: ["fun String.a()"] }, /is an extension/],
    [{ methods: ["fun a(x: List<Int>)", "fun a(x: List<String>)"] }, /given twice/],
    [{ methods: ["fun getInstance(): Int"] }, /clashes/],
    [{ methods: ["fun getUrl(): String"], params: ["url:String"] }, /clashes/],
    [{ methods: ["suspend fun close()"], close: true }, /close\(\) suspends/],
    [{ params: ["size:int"] }, /Write Int/],
    [{ params: ["all:List"] }, /needs 1 type argument/],
    [{ params: ["size:Int = 1"] }, /is not a type/],
    [{ variant: "multiton", keyType: "String?" }, /is nullable/],
    [{ variant: "multiton", keyType: "ByteArray" }, /cannot be a key/],
    [{ of: "Missing" }, /names no type/],
    [{ of: "java.time.Clock" }, /it is abstract/],
    [{ of: "Account" }, /no public constructor of 0 arguments/],
    [{ of: "Account", create: "new Account(1)" }, /without "new"/],
    [{ of: "Account", create: "Account(" }, /does not parse/],
    [{ of: "Account", create: "Account(id)" }, /uses id, which is not declared/],
    [{ of: "Account", create: "Account(1)", close: true }, /has no method close/],
    [{ of: "Wire", create: "Wire(Account(1))", close: "hangUp" }, /hangUp\(\) suspends/],
    [{ name: "Volatile" }, /cannot be the name here/],
    [{ name: "Account", package: "library" }, /Model\.kt declares Account already/],
  ])("%j", async (spec, message) => {
    expect((await refusal({ ...CACHE, ...spec }, cwd())).message).toMatch(message);
  });
});
