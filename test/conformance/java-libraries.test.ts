import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, inject, it } from "vitest";
import { filesOf, generate, plan, refusal } from "../support/library.js";
import { cli, mustRun } from "../support/process.js";
import { readTree, scratch } from "../support/scratch.js";
import { compileWithProcessors, javac, javaFiles, testJava } from "../toolchains/java.js";
import { expectAllPassed } from "./results.js";

const APP = "src/main/java/app";
const sources = (texts) =>
  Object.fromEntries(Object.entries(texts).map(([name, text]) => [`${APP}/${name}.java`, `package app;\n${text}`]));
const named = (name, version = "") =>
  `<groupId>acme</groupId><artifactId>${name}</artifactId>${version && `<version>${version}</version>`}`;
const needs = (...items) =>
  `<dependencies>${items.map((item) => `<dependency>${item}</dependency>`).join("")}</dependencies>`;
const manages = (...items) => `<dependencyManagement>${needs(...items)}</dependencyManagement>`;
const pom = (...parts) => `<project>${parts.join("")}</project>`;

const LIBRARY = {
  "acme/Finder.java": "package acme; public interface Finder<T, K> extends Switch { T find(K code); class Page {} }",
  "acme/Switch.java": "package acme; public interface Switch { void start(); default int phase() { return 7; } }",
  "acme/Handle.java": "package acme; public class Handle { public Handle(int size) {} public void release() {} }",
};

const SHELF = sources({
  Shelf: "import acme.*; public interface Shelf extends Finder<String, Long> { Page first(); }",
});
const shelf = { variant: "di", name: "Books", implements: `${APP}/Shelf.java`, testFramework: "junit5" };

describe.skipIf(inject("noJava"))("Java that leans on libraries", () => {
  let classes = "";
  let jar = Buffer.alloc(0);
  beforeAll(async () => {
    classes = scratch();
    const compiled = await javac(javaFiles(scratch(LIBRARY)), ["--release", "8", "-parameters", "-d", classes]);
    expect(compiled.code).toBe(0);
    const file = join(scratch(), "core.jar");
    await mustRun("jar", ["cf", file, "-C", classes, "."]);
    jar = readFileSync(file);
  });

  /** The jar's version comes from a BOM that a published parent imports, and only a starter asks for it. */
  const maven = (files) =>
    scratch({
      ".mvn/maven.config": "-Dmaven.repo.local=repository",
      "pom.xml": pom(`<parent>${named("parent", "1")}</parent><artifactId>app</artifactId>`, needs(named("starter"))),
      "repository/acme/parent/1/parent-1.pom": pom(
        named("parent", "1"),
        "<properties><bom>3</bom></properties>",
        manages(`${named("bom", `\${bom}`)}<scope>import</scope>`),
      ),
      "repository/acme/bom/3/bom-3.pom": pom(named("bom", "3"), manages(named("starter", "1"), named("core", "2"))),
      "repository/acme/starter/1/starter-1.pom": pom(named("starter", "1"), needs(named("core", "9"))),
      "repository/acme/core/2/core-2.jar": jar,
      "repository/acme/core/9/core-9.jar": "not the one",
      ...files,
    });

  it("reads supertypes from the build's jars, and the output compiles and works", async () => {
    const cwd = maven({
      ...SHELF,
      ...sources({
        Fan: `public class Fan implements acme.Switch {
          private static final Fan ONE = new Fan();
          public static acme.Switch getInstance() { return ONE; }
          @Override public void start() {}
          public int blades() { return 3; } }`,
        Cache: `public class Cache {
          public static final int LOW = 1, HIGH = 2;
          private static final java.util.Map<String, Cache> ALL = new java.util.HashMap<>();
          private final String region;
          private Cache(String region) { this.region = region; }
          public static Cache getInstance(String region, short size) { return ALL.computeIfAbsent(region + size, Cache::new); }
          public static Cache getInstance(String region, short size, boolean fresh) { return getInstance(region, size); }
          public String key(String region) { return this.region + region; } }`,
        Doors: `public class Doors {
          public static final Doors FRONT = new Doors(), BACK = new Doors();
          public boolean isFront() { return this == FRONT; }
          public void open() {}
          public void open(int width) {}
          public void paint() {} }`,
        Hooks: `public interface Hooks {
          default String before(String result) { return result + "!"; }
          default void after(int code, String text) throws java.io.IOException { throw new java.io.IOException(text); } }`,
      }),
      "src/test/java/app/UseTest.java": `package app;
        import static org.junit.jupiter.api.Assertions.*;
        class UseTest {
          @org.junit.jupiter.api.Test void adapters() {
            assertEquals("eu2x", new CacheAdapter("eu", (short) 2).key("x"));
            assertFalse(new DoorsAdapter().isFront());
          }
          @org.junit.jupiter.api.Test void defaultsRunUntilStubbed() throws Exception {
            FakeAudit fake = new FakeAudit();
            assertEquals("a!", fake.before("a"));
            assertThrows(java.io.IOException.class, () -> fake.after(1, "x"));
            fake.beforeStub.answers(text -> text + "?");
            fake.afterStub.returns(null);
            fake.after(2, "y");
            assertEquals("b?", fake.before("b"));
            assertEquals(2, fake.beforeStub.calls().size());
            assertEquals(7, new FakeBooks().phase());
          }
        }`,
    });
    const { notes } = await generate(
      {
        defaults: { testFramework: "junit5" },
        generate: [
          shelf,
          { variant: "di", name: "Audit", implements: `${APP}/Hooks.java` },
          { wrap: `${APP}/Fan.java` },
          { wrap: `${APP}/Cache.java` },
          { wrap: `${APP}/Doors.java`, accessor: "BACK", only: ["isFront", "open(int)"] },
        ],
      },
      { cwd },
    );
    const tree = readTree(cwd);
    cpSync(classes, join(cwd, "target/classes"), { recursive: true });

    expectAllPassed(await testJava(cwd), 10);
    expect(tree[`${APP}/DefaultBooks.java`]).toContain("public String find(Long code)");
    expect(tree[`${APP}/DoorsApi.java`].match(/\w+\(.*\);/g)).toEqual(["isFront();", "open(int width);"]);
    expect(notes.filter((note) => note.startsWith("Left out"))).toEqual([
      "Left out blades(): the accessor's type does not have it.",
      "Left out LOW and HIGH: each is a field.",
      "Left out getInstance(String, short, boolean): it hands out an instance, as the accessor does.",
    ]);
  });

  it("checks --of and --close against the jar, and trusts a type that is in none", async () => {
    const cwd = maven({});
    const held = { variant: "lazy", name: "Shared", of: "acme.Handle", create: "new Handle(1)" };

    expect((await refusal({ ...held, create: undefined }, cwd)).message).toContain("no public constructor of 0");
    expect((await refusal({ ...held, close: "relase" }, cwd)).message).toContain("release");
    expect(await filesOf({ ...held, close: "release" }, cwd)).not.toEqual({});
    expect(await filesOf({ ...held, of: "other.Handle", close: "stop" }, cwd)).not.toEqual({});
  });

  it("finds a jar in Gradle's cache, through the catalog", async () => {
    const GRADLE_USER_HOME = scratch({ "caches/modules-2/files-2.1/acme/core/2/0af3/core-2.jar": jar });
    const cwd = scratch({
      ...SHELF,
      "settings.gradle": "",
      "build.gradle": "plugins { id 'java' }\ndependencies { implementation libs.core }",
      "gradle/libs.versions.toml": '[libraries]\ncore = { module = "acme:core", version = "2" }',
    });
    const { stdout } = await cli(cwd, `lazy Books --implements ${shelf.implements} --stdout`, {
      env: { GRADLE_USER_HOME },
    });

    expect(stdout).toContain("public void start()");
  });

  it("names a type that it cannot find, and --classpath is a way out", async () => {
    const fan = sources({
      Fan: "public class Fan implements acme.Switch { public static acme.Switch get() { return null; } }",
    });
    const cwd = scratch({ ...SHELF, ...fan, "pom.xml": pom(named("app", "1")), "lib/core.jar": jar });

    expect((await refusal(shelf, cwd)).message).toMatch(/extends Finder, which cannot be found.\n.*--classpath/);
    expect((await refusal({ wrap: `${APP}/Fan.java` }, cwd)).message).toMatch(
      /acme.Switch, which cannot.*--classpath/s,
    );
    expect((await refusal({ ...shelf, classpath: "pom.xml" }, cwd)).message).toContain("is not a jar");
    expect((await refusal({ ...shelf, classpath: "lib/none.jar" }, cwd)).message).toContain("does not exist");
    for (const classpath of ["lib/core.jar", "lib/*", ["lib"], classes])
      expect(Object.values(await filesOf({ ...shelf, classpath }, cwd)).join()).toContain("find(Long code)");
  });

  it("takes the class path from the config file, whose paths start there", async () => {
    const top = scratch({
      ...SHELF,
      "singleton-gen.config.json": { classpath: ["lib/core.jar"] },
      "lib/core.jar": jar,
    });
    const files = await filesOf({ ...shelf, implements: "Shelf.java" }, join(top, APP));

    expect(Object.values(files).join()).toContain("find(Long code)");
  });

  it("wraps what Lombok generates, as Lombok itself compiles it", async () => {
    const cwd = scratch({
      "lombok.config": "lombok.accessors.chain = true",
      ...sources({
        Look: `import lombok.*; @Data public class Look {
          @Getter private static final Look shared = new Look();
          private boolean isDark;
          private final int width = 1;
          @Getter(AccessLevel.NONE) private String secret;
          @Setter(AccessLevel.PRIVATE) private Boolean wide;
          @lombok.experimental.Accessors(fluent = true, prefix = "m") private long mDelay; }`,
        Sums: "@lombok.experimental.UtilityClass public class Sums { public int twice(int n) { return 2 * n; } }",
      }),
    });
    await generate(
      ["Look", "Sums"].map((name) => ({ wrap: `${APP}/${name}.java`, tests: false })),
      { cwd },
    );

    await compileWithProcessors(cwd, "lombok");
    expect(readTree(cwd)[`${APP}/LookApi.java`].match(/\w+ \w+\(.*\)(?=;)/g)).toEqual([
      "boolean isDark()",
      "Look setDark(boolean isDark)",
      "int getWidth()",
      "Look setSecret(String secret)",
      "Boolean getWide()",
      "long delay()",
      "Look delay(long mDelay)",
    ]);
  });
});

it.each([
  [
    "Maven",
    {
      "pom.xml": pom("<modules><module>a</module></modules>"),
      "a/pom.xml": pom("<modules><module>b/api</module><module>impl</module></modules>"),
      "a/b/api/pom.xml": pom(),
      "a/impl/pom.xml": pom(),
    },
  ],
  ["Gradle", { "settings.gradle": "include 'a:b:api', 'a:impl'", "a/impl/build.gradle": "" }],
])("finds a supertype in a %s module at any depth", async (_, build) => {
  const cwd = scratch({
    ...build,
    "a/b/api/src/main/java/api/Titled.java": "package api; public interface Titled { String title(); }",
    [`a/impl/${APP}/Film.java`]: "package app; public interface Film extends api.Titled {}",
  });
  const files = await filesOf({ variant: "lazy", implements: `a/impl/${APP}/Film.java`, name: "Clip" }, cwd);

  expect(files[`a/impl/${APP}/Clip.java`]).toContain("public String title()");
});

it.each([
  ["default void a() {} Wire ONE = Copper.getInstance();", true],
  ["void a(); Wire ONE = Copper.getInstance();", false],
  ["default void a() {} int LIMIT = 1;", false],
])("warns of a deadlock for an interface with %s: %s", async (body, warns) => {
  const cwd = scratch({ "Wire.java": `public interface Wire { ${body} }` });
  const { notes } = await plan({ variant: "eager", name: "Copper", implements: "Wire.java" }, { cwd });

  expect(notes.some((note) => /Wire\.ONE.*deadlock/.test(note))).toBe(warns);
});

it("leaves out a method whose type may be nested in a superclass that cannot be found", async () => {
  const source =
    "public class Order extends lib.Sort { public static void by(Way way) {} public static void none() {} }";
  const { notes } = await plan({ wrap: "Order.java" }, { cwd: scratch({ "Order.java": source }) });

  expect(notes).toContain("Left out by(Way): its signature uses a type that cannot be found.");
  expect(notes).toContainEqual(expect.stringMatching(/inherits from lib.Sort: it cannot be found.*--classpath/));
});

it.each([
  ["public static Hash getInstance(String kind) { Hash made = new Hash(); return made; }", false],
  ["private static Hash one; public static Hash getInstance(String kind) { return one; }", true],
  ["public static Hash getInstance(lib.Project project) { return project.getService(Hash.class); }", true],
])("takes %s for an accessor: %s", async (members, isAccessor) => {
  const cwd = scratch({ "Hash.java": `public class Hash { ${members} public void update() {} }` });
  const { files, notes } = await plan({ wrap: "Hash.java" }, { cwd });

  expect(files[0].content.includes("void update();")).toBe(isAccessor);
  expect(notes.some((note) => note.includes("--accessor getInstance"))).toBe(!isAccessor);
});
