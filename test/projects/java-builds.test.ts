// Look-alikes of Maven and Gradle builds: where `holder Cache` goes, what it says, and what it asks to run next.
import { chmodSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { plan } from "../support/library.js";
import { cli } from "../support/process.js";
import { scratch } from "../support/scratch.js";
import { dependency, pom } from "./java-layouts.js";

const CACHE = { variant: "holder", name: "Cache" };
const JUPITER = "org.junit.jupiter:junit-jupiter:5.11.0";
const needs = (...all) => `<dependencies>${all.map(dependency).join("")}</dependencies>`;
const plugins = (...all) =>
  `<build><plugins>${all.map((each) => `<plugin>${each}</plugin>`).join("")}</plugins></build>`;
const surefire = (version) => plugins(`<artifactId>maven-surefire-plugin</artifactId><version>${version}</version>`);
const maven = (body, more = {}) => ({ "pom.xml": pom(`<groupId>shop</groupId><version>1</version>${body}`), ...more });
const remoteParent = (coordinates) => dependency(coordinates).replaceAll("dependency>", "parent>");
const gradle = (script, more = {}) => ({ "build.gradle.kts": `group = "shop"\n${script}`, ...more });
const PLATFORM = `dependencies { testImplementation("${JUPITER}") }\ntasks.test { useJUnitPlatform() }`;
const JUNIT_4 = 'dependencies { testImplementation("junit:junit:4.13.2") }';
const android = (settings, more = {}) => ({
  "settings.gradle.kts": 'include(":phone")',
  "phone/build.gradle.kts": `plugins { id("com.android.application") }\nandroid {\nnamespace = "shop"\n${settings}\n}\n${JUNIT_4}`,
  ...more,
});
const reactor = (app, more = {}) =>
  maven(
    `<artifactId>top</artifactId><packaging>pom</packaging><modules><module>apps/web</module></modules>${needs(JUPITER)}`,
    {
      "apps/web/pom.xml": pom(`<parent><artifactId>top</artifactId><relativePath>../..</relativePath></parent>${app}`),
      ...more,
    },
  );

async function planned(files, from = "", spec = {}) {
  const { files: written, notes } = await plan({ ...CACHE, ...spec }, { cwd: join(scratch(files), from) });
  return {
    paths: written.map(({ path }) => path),
    code: written.map(({ content }) => content).join(""),
    notes: notes.join("\n"),
  };
}

/** Each as `folder: command`. */
async function commands(files, from = "", specs = [CACHE], kinds = ["format", "test"]) {
  const root = scratch(files);
  for (const script of ["mvnw", "gradlew"]) if (existsSync(join(root, script))) chmodSync(join(root, script), 0o755);
  const { stdout } = await cli(join(root, from), "apply - --json", { input: JSON.stringify(specs) });
  return JSON.parse(stdout)
    .next.filter(({ kind }) => kinds.includes(kind))
    .map(({ cwd, command }) => `${cwd}: ${command}`);
}

const SCANNED = {
  "settings.gradle": "file('libs').eachDir { dir ->\n include dir.name\n project(':' + dir.name).projectDir = dir }",
  "build.gradle": "",
  "libs/text/text.gradle": JUNIT_4,
  "libs/text/src/main/java/shop/text/A.java": "",
};

it.each([
  [
    "Maven 4's subprojects",
    maven("<packaging>pom</packaging><subprojects><subproject>b</subproject></subprojects>", {
      "b/pom.xml": pom("<parent/>"),
    }),
    "",
    "b/src/main/java/shop",
  ],
  [
    "those that Maven 4 finds by itself",
    {
      "pom.xml": pom("<groupId>shop</groupId><packaging>pom</packaging>").replaceAll("4.0.0", "4.1.0"),
      "b/pom.xml": pom("<parent/>"),
    },
    "",
    "b/src/main/java/shop",
  ],
  [
    "Maven 4's sources",
    maven("<build><sources><source><directory>code</directory></source></sources></build>"),
    "",
    "code/shop",
  ],
  [
    "a delegated source set",
    gradle('sourceSets {\n val main by getting { java.setSrcDirs(listOf("code")) } }'),
    "",
    "code/shop",
  ],
  ["a source set's own block", gradle('sourceSets["main"].java { srcDir("code") }'), "", "code/shop"],
  ["a project that the settings find", SCANNED, "libs/text", "src/main/java/shop/text"],
  ["the root above it", SCANNED, "", "libs/text/src/main/java/shop/text"],
  [
    "a base package with no class",
    maven("", {
      "src/main/java/shop/api/A.java": "",
      "src/main/java/shop/till/B.java": "",
      "src/main/java/shop/till/C.java": "",
    }),
    "",
    "src/main/java/shop/till",
  ],
])("finds the folder with %s", async (name, files, from, folder) => {
  const { paths, notes } = await planned(files, from);

  expect(paths[0]).toBe(`${folder}/Cache.java`);
  expect(notes.includes("Assumed the package shop.till")).toBe(name.includes("no class"));
});

describe("JUnit", () => {
  const OLD_TEST = { "src/test/java/shop/ATest.java": "import org.junit.Test;" };
  const BOTH = `${JUNIT_4}\ndependencies { testImplementation("org.springframework.boot:spring-boot-starter-test:2.6.0") }`;

  it.each([
    ["both, and no platform", gradle(BOTH), 4],
    ["both, and the platform", gradle(`${BOTH}\ntasks.test { useJUnitPlatform() }`, OLD_TEST), 5],
    ["both, and a plugin that may turn the platform on", gradle(`plugins { id("corp.base") }\n${BOTH}`), 5],
    ["that plugin, and JUnit 4 tests", gradle(`plugins { id("corp.base") }\n${BOTH}`, OLD_TEST), 4],
    [
      "Jupiter in another suite",
      gradle(
        "testing { suites {\nval test by getting(JvmTestSuite::class) { useJUnit() }\nval e2e by registering(JvmTestSuite::class) { useJUnitJupiter() } } }",
      ),
      4,
    ],
    [
      "that, in Groovy",
      { "build.gradle": "testing { suites {\ntest { useJUnit() }\ne2e(JvmTestSuite) { useJUnitJupiter() } } }" },
      4,
    ],
    [
      "Jupiter in the usual suite",
      gradle("testing { suites { val test by getting(JvmTestSuite::class) { useJUnitJupiter() } } }"),
      5,
    ],
    [
      "Jupiter for device tests only",
      gradle(`${JUNIT_4}\ndependencies { androidTestImplementation("${JUPITER}") }`),
      4,
    ],
    ["an applied script", gradle('apply(from = "gradle/tests.gradle")', { "gradle/tests.gradle": JUNIT_4 }), 4],
    ["both, and an old Surefire", maven(needs(JUPITER, "junit:junit:4.13.2") + surefire("2.19.1")), 4],
    [
      "a profile that is on",
      maven(
        `<profiles><profile><activation><activeByDefault>true</activeByDefault></activation>${needs("junit:junit:4.13")}</profile></profiles>`,
      ),
      4,
    ],
  ])("is the one that runs, with %s", async (_, files, major) => {
    expect((await planned(files)).notes).toMatch(new RegExp(`, JUnit ${major}$`, "m"));
  });

  it("does without assertThrows when JUnit 4's version is unknown", async () => {
    const code = async (version) =>
      (await planned(maven(needs(`junit:junit:${version}`)), "", { variant: "configured" })).code;

    expect(await code("")).toBe(await code("4.12"));
    expect(await code("")).not.toContain("org.junit.Assert.assertThrows");
  });

  it.each([
    ["Maven", maven(""), "pom.xml: <dependencies><dependency><groupId>org.junit.jupiter"],
    [
      "Spring Boot's parent",
      maven(remoteParent("org.springframework.boot:spring-boot-starter-parent:3.4.0") + needs("a:b:2")),
      "the dependencies in pom.xml: <dependency>",
    ],
    ["JUnit 3's company", maven(needs("junit:junit:3.8.1")), "Raise junit:junit to 4.13.2, which runs your tests too"],
    ["Gradle", gradle("plugins { `java-library` }"), "tasks.withType<Test>().configureEach { useJUnitPlatform() }"],
  ])("is missing in %s, which gets a fake and no test", async (_, files, advice) => {
    const { paths, code, notes } = await planned(files, "", { variant: "di" });

    expect(paths).toContain("src/test/java/shop/FakeCache.java");
    expect(code).not.toContain("org.junit");
    expect(notes).toContain(advice);
    expect(await commands(files)).toEqual([]);
    expect((await planned(files, "", { testFramework: "junit4" })).code).toContain("org.junit.Test");
  });

  it.each([
    ["a remote parent", maven(remoteParent("corp:base:1"))],
    ["a library for tests", maven(needs("corp:testkit:2"))],
    ["a profile", maven(`<profiles><profile>${needs(JUPITER)}</profile></profiles>`)],
    ["a plugin", gradle('plugins { id("corp.base") version "1" }')],
    ["a computed dependency", gradle("dependencies { testImplementation(Versions.runner) }")],
    ["a remote script", gradle("apply(from = corpScript)")],
  ])("may come from %s, so the test is written", async (_, files) => {
    expect((await planned(files)).paths).toContain("src/test/java/shop/CacheTest.java");
  });
});

describe("TestNG", () => {
  const TESTNG = "org.testng:testng:7.10.2";
  const testOn = (annotation, body = "") => ({ "src/test/java/shop/ATest.java": `import ${annotation};\n${body}` });
  const onGradle = `dependencies { testImplementation("${TESTNG}") }`;

  it.each([
    ["a parent that may bring JUnit", maven(remoteParent("corp:base:1") + needs(TESTNG))],
    ["JUnit 4, which Surefire then leaves to it", maven(needs(TESTNG, "junit:junit:4.13.2"))],
    ["only its tests to tell", maven(remoteParent("corp:base:1"), testOn("org.testng.annotations.Test"))],
    [
      "a test of ours that rested on a guess",
      maven(needs(TESTNG), testOn("org.junit.jupiter.api.Test", "SingletonChecks")),
    ],
    ["a test task that runs it", gradle(`${JUNIT_4}\n${onGradle}\ntasks.test { useTestNG() }`)],
  ])("gets the test, with %s", async (_, files) => {
    const { code } = await planned(files);

    expect(code).toContain("import org.testng.annotations.Test;");
    expect(code).not.toContain("org.junit");
  });

  it.each([
    [maven(needs(TESTNG)), { testFramework: "junit5" }, "org.junit.support:testng-engine"],
    [maven(needs(JUPITER)), { testFramework: "testng" }, "org.junit.support:testng-engine"],
    [gradle(JUNIT_4), { testFramework: "junit5" }, "org.junit.vintage:junit-vintage-engine"],
    [gradle(onGradle), {}, "Add useTestNG()"],
    [
      maven(
        needs(TESTNG) +
          plugins(
            "<artifactId>maven-surefire-plugin</artifactId><configuration><suiteXmlFiles><suiteXmlFile>src/all.xml</suiteXmlFile></suiteXmlFiles></configuration>",
          ),
      ),
      {},
      "runs the suite in all.xml",
    ],
  ])("gets advice that keeps every test running (%#)", async (files, spec, advice) => {
    expect((await planned(files, "", spec)).notes).toContain(advice);
  });
});

describe("a Gradle build", () => {
  const KOTLIN = [{ ...CACHE, lang: "kotlin" }];
  const COMMON = { "src/commonMain/kotlin/shop/core/A.kt": "package shop.core\n" };
  const tested = 'sourceSets { commonTest.dependencies { implementation(kotlin("test")) } }';
  const catalog = {
    "gradle/libs.versions.toml": '[plugins]\nkmp = { id = "org.jetbrains.kotlin.multiplatform", version = "2.2.0" }',
  };

  it.each([
    ['kotlin("multiplatform")', "jvm()", COMMON, "jvmMain/kotlin/shop/core", "jvmTest"],
    ['id("org.jetbrains.kotlin.multiplatform")', 'jvm("desktop")', {}, "desktopMain/kotlin/shop", "desktopTest"],
    ["alias(libs.plugins.kmp)", "androidTarget()", catalog, "androidMain/kotlin/shop", "testDebugUnitTest"],
    ["alias(libs.plugins.kmp)", "androidLibrary { }", catalog, "androidMain/kotlin/shop", "testAndroidHostTest"],
    ['id("corp.unread")', "", { ...COMMON, "src/jvmMain/": "" }, "jvmMain/kotlin/shop/core", "jvmTest"],
  ])("that is multiplatform by %s, with %s, gets its JVM source set", async (plugin, target, more, folder, task) => {
    const files = gradle(`plugins { ${plugin} }\nkotlin {\n${target}\n${tested}\n}`, more);

    expect((await planned(files, "", KOTLIN[0])).paths[0]).toBe(`src/${folder}/Cache.kt`);
    expect(await commands(files, "", KOTLIN)).toEqual([expect.stringContaining(`gradle ${task} --tests shop.`)]);
  });

  it("that is multiplatform with no such target is refused", async () => {
    const files = gradle('plugins { kotlin("multiplatform") }\nkotlin { js(); iosArm64() }', COMMON);

    await expect(planned(files)).rejects.toThrow("no JVM or Android target");
  });

  const withPluginClass = (flavours, more = {}) => ({
    "settings.gradle.kts": 'pluginManagement { includeBuild("tooling") }\ninclude(":phone")',
    "phone/build.gradle.kts": 'group = "shop"\nplugins { id("shop.phone") }',
    "tooling/build.gradle.kts": `gradlePlugin { plugins {
      register("a") { id = "shop.phone"; implementationClass = "logic.Phone" }
      register("b") { id = "shop.phone.extra"; implementationClass = "Other" } } }`,
    "tooling/src/main/kotlin/logic/Phone.kt": `class Phone : Plugin<Project> { override fun apply(p: Project) {
      p.pluginManager.apply("com.android.library")
      p.setUpTests() } }`,
    "tooling/src/main/kotlin/logic/Parts.kt": `internal fun Project.setUpTests(\n) {
      dependencies.add("testImplementation", "junit:junit:4.13.2")
      productFlavors { ${flavours} } }\nfun unused() { useJUnitPlatform("${JUPITER}") }`,
    ...more,
  });

  it("is read through its plugin classes, and the functions that they call", async () => {
    const files = withPluginClass('create("free"); create("paid")');

    expect((await planned(files)).notes).toMatch(/, JUnit 4$/m);
    expect(await commands(files)).toEqual([".: gradle :phone:testFreeDebugUnitTest --tests shop.CacheTest"]);
  });

  it("goes by the folders where a loop makes the flavours, and says so", async () => {
    const files = withPluginClass("Tier.values().forEach { register(it.name) { } }", {
      "phone/src/demo/": "",
      "phone/src/main/": "",
    });

    expect((await planned(files)).notes).toContain("assumed the task testDemoDebugUnitTest");
  });

  it("is no Android one for its lint plugin, and has no Kotlin version from a library", async () => {
    const files = gradle(
      `plugins { id("com.android.lint") }\ndependencies { api("org.jetbrains.kotlinx:kotlinx-datetime:0.6.1") }\n${JUNIT_4}`,
    );

    expect((await planned(files, "", KOTLIN[0])).notes).toContain("Gradle project, Kotlin, JUnit 4");
    expect(await commands(files)).toEqual([".: gradle test --tests shop.CacheTest"]);
  });

  it("has its modules found though its root has a src of other things", async () => {
    const files = {
      "settings.gradle": 'rootDir.eachDir { include ":$it.name" }',
      "build.gradle": "configure(coded) { apply plugin: 'kotlin' }",
      "src/checkstyle/rules.xml": "",
      "core/src/main/java/shop/A.java": "package shop;",
    };

    expect((await planned(files)).paths[0]).toBe("core/src/main/java/shop/Cache.java");
    expect((await planned(files, "core/src/main/java/shop")).paths[0]).toBe("Cache.java");
  });
});

describe("a test's name", () => {
  const only = (lists) =>
    maven(
      needs(JUPITER) + plugins(`<artifactId>maven-surefire-plugin</artifactId><configuration>${lists}</configuration>`),
    );

  it.each([
    ["CacheTests", only("<includes><include>**/*Tests.java</include></includes>")],
    ["TestCache", only("<includes><include>Test*, *IT</include></includes>")],
    ["CacheTest", only("<includes><include>shop.*Test</include></includes>")],
    [
      "CacheTest",
      only("<includes><include>%regex[.*]</include></includes><excludes><exclude>**/*IT.java</exclude></excludes>"),
    ],
    ["CacheTests", gradle(`${PLATFORM}\ntasks.withType<Test> { include("**/*Tests.class") }`)],
    ["CacheSpec", gradle(`${PLATFORM}\ntasks.test { filter { includeTestsMatching("*Spec") } }`)],
    ["CacheTest", gradle(`${PLATFORM}\ntasks.test { if (slow) { include("**/*Spec.class") } }`)],
  ])("is %s where the build's patterns ask for it (%#)", async (name, files) => {
    const { code, notes } = await planned(files);

    expect(code).toContain(`class ${name} `);
    expect(notes).not.toContain("patterns");
  });

  it("gets a note where none fits", async () => {
    expect((await planned(only("<includes><include>**/AllOfThem.java</include></includes>"))).notes).toContain(
      "test patterns leave out CacheTest",
    );
  });
});

describe("the commands", () => {
  const TWO = [CACHE, { ...CACHE, name: "Pool" }];
  const NO_TESTS = [{ ...CACHE, tests: false }];
  const formatter = (name, more = "") => maven(plugins(`<artifactId>${name}-maven-plugin</artifactId>${more}`));

  it.each([
    [
      maven(
        needs(JUPITER) +
          plugins(
            "<groupId>org.jacoco</groupId><artifactId>jacoco-maven-plugin</artifactId><executions><execution><id>all</id><goals><goal>check</goal></goals></execution></executions>",
          ),
      ),
      "",
      ".: mvn test org.jacoco:jacoco-maven-plugin:check@all",
    ],
    [maven(needs(JUPITER, "com.tngtech.archunit:archunit:1")), "", ".: mvn test"],
    [maven(needs(JUPITER)), "", ".: mvn test -Dtest=CacheTest,PoolTest"],
    [reactor(""), "apps/web", ".: mvn test -Dtest=CacheTest,PoolTest"],
    [reactor("", { mvnw: "" }), "apps/web", "../..: ./mvnw test -pl apps/web -Dtest=CacheTest,PoolTest"],
    [
      reactor(needs("shop:core:1")),
      "apps/web",
      "../..: mvn test -pl apps/web -am -Dtest=CacheTest,PoolTest -Dsurefire.failIfNoSpecifiedTests=false",
    ],
    [gradle(PLATFORM, { gradlew: "" }), "", ".: ./gradlew test --tests shop.CacheTest --tests shop.PoolTest"],
    [
      gradle(PLATFORM, { "settings.gradle": "include 'a'", "a/": "", "src/": "" }),
      "",
      ".: gradle :test --tests shop.CacheTest --tests shop.PoolTest",
    ],
    [SCANNED, "libs/text", "../..: gradle -p libs/text test --tests shop.text.CacheTest --tests shop.text.PoolTest"],
    [android(""), "", ".: gradle :phone:testDebugUnitTest --tests shop.CacheTest --tests shop.PoolTest"],
    [
      android(
        'flavorDimensions += listOf("tier", "store")\nproductFlavors {\ncreate("play") { dimension = "store" }\ncreate("free") { dimension = "tier" }\ncreate("paid") { dimension = "tier" } }',
      ),
      "",
      ".: gradle :phone:testFreePlayDebugUnitTest --tests shop.CacheTest --tests shop.PoolTest",
    ],
  ])("test the new classes (%#)", async (files, from, command) => {
    expect(await commands(files, from, TWO)).toEqual([command]);
  });

  const runs = (artifact, phase = "", goal = "check") =>
    `<artifactId>${artifact}</artifactId><executions><execution><id>ours</id>${phase && `<phase>${phase}</phase>`}
    <goals><goal>${goal}</goal></goals></execution></executions>`;
  const all = (...each) => maven(plugins(each.join("</plugin><plugin>")));

  it.each([
    [maven(needs(JUPITER)), "", "mvn test-compile"],
    [all(runs("maven-checkstyle-plugin", "validate"), runs("maven-source-plugin")), "", "mvn test-compile"],
    [all(runs("maven-checkstyle-plugin", "none")), "", "mvn test-compile"],
    [all(runs("maven-pmd-plugin")), "", "mvn verify -DskipTests"],
    [all(runs("house-rules", "package"), runs("jacoco-maven-plugin")), "", "mvn package -DskipTests -Djacoco.skip"],
    [all("<artifactId>maven-pmd-plugin</artifactId>"), "", "mvn test-compile pmd:check pmd:cpd-check"],
    [all(runs("maven-checkstyle-plugin", "install")), "", "mvn test-compile checkstyle:check@ours"],
    [all(runs("uploader", "deploy", "send")), "", "mvn test-compile"],
    [
      all(runs("spotbugs-maven-plugin"), runs("docker-maven-plugin", "pre-integration-test", "start")),
      "",
      "mvn test-compile spotbugs:check@ours",
    ],
    [maven("<parent><groupId>far</groupId><artifactId>away</artifactId></parent>"), "", "mvn verify -DskipTests"],
    [reactor(needs("shop:core:1")), "apps/web", "mvn test-compile -pl apps/web -am"],
    [gradle(PLATFORM), "", "gradle testClasses check -x test"],
    [android(""), "", "gradle :phone:compileDebugUnitTestSources :phone:check -x test"],
  ])("check as far as the build's checks are bound (%#)", async (files, from, command) => {
    expect((await commands(files, from, [CACHE], ["check"])).map((each) => each.split(": ")[1])).toEqual([command]);
  });

  it("start a wrapper that may not be run through the shell", async () => {
    const { stdout } = await cli(scratch(maven(needs(JUPITER), { mvnw: "#!/bin/sh" })), "holder Cache");

    expect(stdout).toContain("sh ./mvnw test");
  });

  it.each([
    [
      formatter("spotless", "<configuration><java/></configuration>"),
      "mvn spotless:apply -DspotlessFiles='.*src.main.java.shop.Cache.java'",
    ],
    [formatter("spotless", "<configuration><pom/></configuration>"), undefined],
    [formatter("spring-javaformat"), "mvn spring-javaformat:apply -Dspring-javaformat.includes=shop/Cache.java"],
    [formatter("fmt"), "mvn fmt:format -DfilesPathPattern='.*src.main.java.shop.Cache.java'"],
    [gradle("spotless { java { googleJavaFormat() } }"), "gradle spotlessApply"],
    [gradle("spotless { kotlin { ktlint() } }"), undefined],
    [
      gradle("plugins { alias(libs.plugins.tidy) }", {
        "gradle/libs.versions.toml": '[plugins]\ntidy = { id = "io.spring.javaformat", version = "1" }',
      }),
      "gradle format",
    ],
    [
      gradle('plugins { id("com.github.sherter.google-java-format") version "0.9" }'),
      "gradle googleJavaFormat -DgoogleJavaFormat.include=src/main/java/shop/Cache.java",
    ],
  ])("format the new files (%#)", async (files, command) => {
    expect(await commands(files, "", NO_TESTS)).toEqual(command ? [`.: ${command}`] : []);
  });
});

describe("what will bite", () => {
  const wrapper = (version) => ({
    ".mvn/wrapper/maven-wrapper.properties": `distributionUrl=x/apache-maven-${version}-bin.zip`,
  });
  const dated = { variant: "configured", params: ["day:java.time.LocalDate", "rows:java.sql.ResultSet"] };
  const moduleInfo = (body) => maven(needs(JUPITER), { "src/main/java/module-info.java": `module shop { ${body} }` });
  const SDK = { "gradle/libs.versions.toml": '[versions]\nmin-sdk = "21"' };

  it.each([
    [
      /needs Surefire 2.22.*has 2.21.0/,
      {},
      maven(needs(JUPITER) + surefire("2.21.0")),
      maven(needs(JUPITER) + surefire("2.22.2")),
    ],
    [/needs Surefire 2.22/, {}, maven(needs(JUPITER)), maven(needs(JUPITER), wrapper("3.9.9"))],
    [/needs Surefire 2.22/, {}, maven(needs(JUPITER), wrapper("3.6.3")), maven(needs("junit:junit:4.13"))],
    [/does not run JUnit 5/, {}, gradle(`dependencies { testImplementation("${JUPITER}") }`), gradle(PLATFORM)],
    [
      /minSdk is 21.*java.util.function.*desugaring/,
      { methods: ["void each(java.util.function.IntConsumer action)"] },
      android("defaultConfig { minSdk = libs.versions.min.sdk.get().toInt() }", SDK),
      android("defaultConfig { minSdk = 24 }"),
    ],
    [
      /minSdk is 24.*java.time.*to 26/,
      dated,
      android("defaultConfig { minSdkVersion(24) }"),
      android("defaultConfig { minSdk = 21 }\ncompileOptions { isCoreLibraryDesugaringEnabled = true }"),
    ],
    [
      /module-info.java: requires java.sql;/,
      dated,
      moduleInfo("/* requires java.sql; */"),
      moduleInfo("requires transitive java.sql;"),
    ],
    [
      /requires spring.context;/,
      { variant: "di", framework: "spring" },
      moduleInfo(""),
      moduleInfo("requires spring.context;"),
    ],
  ])("is said where it applies, and only there: %s", async (note, spec, bitten, safe) => {
    expect((await planned(bitten, "", spec)).notes).toMatch(note);
    expect((await planned(safe, "", spec)).notes).not.toMatch(note);
  });

  it("is judged from the code, and not from its comments", async () => {
    const spec = { variant: "eager", description: "Not java.time.Clock, nor java.sql.Date." };

    expect((await planned(android("defaultConfig { minSdk = 21 }"), "", spec)).notes).not.toContain("minSdk");
    expect((await planned(moduleInfo(""), "", spec)).notes).not.toContain("java.sql");
  });
});

it.each([
  ["Maven", maven("<properties><project.build.sourceEncoding>ISO-8859-1</project.build.sourceEncoding></properties>")],
  [
    "Gradle",
    gradle(
      'tasks.javadoc { options.encoding = "UTF-8" }\ntasks.withType<JavaCompile> { options.encoding = "ISO-8859-1" }',
    ),
  ],
])("writes in the encoding that %s reads", async (_, files) => {
  const cwd = scratch(files);
  await cli(cwd, "holder Cache --description Größe");

  expect(readFileSync(join(cwd, "src/main/java/shop/Cache.java"), "latin1")).toContain("Größe");
});
