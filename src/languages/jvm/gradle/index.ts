import { basename, join, resolve } from "node:path";
import type { Disk } from "../../../model/disk.js";
import { isInside } from "../../../project/paths.js";
import { type Build, type CheckstyleConfig, checkstyleConfig, releaseNumber, type SourceKind } from "../build.js";
import { hasSourceSet } from "../claim.js";
import { JUPITER, mayBringJUnit } from "../junit.js";
import { classGlobs } from "../test-names.js";
import { androidIn, androidTestTask } from "./android.js";
import { type Configured, gradleCommands } from "./commands.js";
import { dependenciesIn, pluginsIn, readCatalog } from "./dependencies.js";
import { jvmTargets } from "./multiplatform.js";
import { buildScript, type GradleProject, gradleProjects, settingsScript } from "./projects.js";
import { blocks, Scripts, withoutBlocks, withoutFolderVariable } from "./script.js";

const RELEASE =
  /(?:JavaLanguageVersion\.of\(|jvmToolchain\(|release(?:\.set\(|\s*=)|sourceCompatibility\s*=?)\s*(?:JavaVersion\.VERSION_|["'])?([\d._]+)/;
const BOOT_VERSION = /(?:["']org\.springframework\.boot["']\)?\s*version\s*["']|spring-boot-gradle-plugin:)(\d[^"']*)/;
const JUPITER_LINE = `dependencies { testImplementation("org.junit.jupiter:junit-jupiter:${JUPITER}"); testRuntimeOnly("org.junit.platform:junit-platform-launcher") }`;
const ANDROID_JUNIT = 'dependencies { testImplementation("junit:junit:4.13.2") }';
/** What sets up a test suite or task other than `test`. */
const OTHER_TESTS = String.raw`(?:\b(?:regist|creat)\w*[<(][^{}\n]*\b(?:Test|JvmTestSuite)\b[^{}\n]*|\b(?!test\b|withType\b)\w+\s*\((?:JvmTestSuite|type:\s*Test)\b(?!::)[^{}\n]*)`;
const FOR_OTHER_TESTS = /["']?\b(?:\w+Test|testFixtures)(?:Implementation|Api|Compile|Runtime)\w*[^\n;}]*/g;
const FOR_TESTS = /\btest(?:Implementation|Api|Compile)\w*[^\n;}]*/g;
const COMPUTED_TARGETS = /configure\s*\(\s*(?!(?:sub|all)projects\b|rootProject\b)[a-z]\w*(?:\(\))?\s*\)(?=\s*\{)/;
/** Plugins that are known to leave the tests' dependencies and runner alone. */
const PLAIN_PLUGIN =
  /^(java(-library|-test-fixtures)?|application|base|war|groovy|idea|eclipse|jacoco|checkstyle|pmd|signing|distribution|maven(-publish)?|kotlin|org\.jetbrains\.kotlin\..*|com\.android\..*|org\.springframework\.boot|io\.spring\.(dependency-management|javaformat)|com\.diffplug\..*|.*\.(shadow|errorprone|lombok|spotbugs|google-java-format|javafxplugin|ktlint|kotlinter|detekt|ksp)):/;

function sourceFolder(
  code: string,
  set: "main" | "test",
  kind: SourceKind,
  root: string,
  disk: Disk,
): string | undefined {
  const name = String.raw`(?:\b${set}(?: by (?:getting|existing))?|["']${set}["'][\])])`;
  const call = String.raw`(?:set)?[sS]rcDirs?\b[^"'\n]*(?:\n\s*)?["']([^"']+)["']`;
  const inSet = blocks(code, "sourceSets").flatMap((scope) => blocks(scope, `${name}(?:\\.(?:apply|configure))?`));
  const candidates = [
    ...[...inSet, ...blocks(code, String.raw`sourceSets[.[](?:\w+\()?${name}`)].flatMap((body) => [
      new RegExp(String.raw`\b${kind.folder}\.${call}`).exec(body),
      ...blocks(body, String.raw`\b${kind.folder}`).map((block) => new RegExp(call).exec(block)),
    ]),
    ...blocks(code, String.raw`${name}(?:\.get\(\))?\.${kind.folder}`).map((block) => new RegExp(call).exec(block)),
    new RegExp(String.raw`${name}(?:\.get\(\))?\.${kind.folder}\.${call}`).exec(code),
  ];
  const [statement, path] = candidates.find(Boolean) ?? [];
  const folder = path?.replace(/^\$\{?projectDir\}?\//, "");
  if (!folder || folder.includes("$") || /generated|^build\//.test(folder)) return undefined;
  // Only an assignment takes the usual folder away; a call adds one.
  const replaces = /[^+]=|setSrcDirs/.test(statement ?? "");
  return replaces || !disk.isFolder(join(root, "src", set, kind.folder)) ? resolve(root, folder) : undefined;
}

/** Reads the project in `nearest`, or the subproject below it that holds `anchor` and has no usual script. */
export async function readGradle(nearest: string, anchor: string, kind: SourceKind, disk: Disk): Promise<Build> {
  const top = disk.upFrom(nearest).find((folder) => settingsScript(folder, disk)) ?? nearest;
  const scripts = new Scripts(top, disk);
  const { project, subprojects, included } = gradleProjects(nearest, anchor, scripts, disk);
  const catalog = await readCatalog(scripts, disk);
  const root = project.folder;

  const configured = (target: GradleProject, text: string): Configured => {
    const conventions = scripts.conventions([text, ...pluginsIn(text, catalog)].join("\n"), included);
    const code = [text, ...conventions.values()].join("\n");
    const plugins = pluginsIn(code, catalog).filter((plugin) => !conventions.has(plugin.replace(/:.*/, "")));
    return { ...target, code, plugins: plugins.join("\n") };
  };
  const shared = scripts.read(buildScript(top, disk));
  const rootProject = configured({ folder: top, path: "" }, shared);
  const own =
    root === top
      ? rootProject
      : configured(project, `${scripts.read(buildScript(root, disk))}\n${inheritedBy(project, rootProject.code)}`);
  const { code, plugins } = own;
  const properties = disk.text(join(top, "gradle.properties")) ?? "";
  const variables = `${code}\n${shared}\n${properties}`;

  const targets = jvmTargets(`${code.replace(/.*apply\W+false.*/g, "")}\n${plugins}`, root, anchor, disk);
  const [target] = targets ?? [];
  const inSet = (set: string | undefined) => set && join(root, "src", set, kind.folder);
  const forUnitTests = withoutBlocks(code, OTHER_TESTS)
    .replace(/\b(?:common|jvm)Test(?=Implementation)/g, "test")
    .replace(FOR_OTHER_TESTS, "");
  const declared = (text: string) => dependenciesIn(text, variables, catalog);
  const dependencies = declared(forUnitTests);
  const boot = (/^org\.springframework\.boot:([^:\n]+)/m.exec(plugins) ?? BOOT_VERSION.exec(shared))?.[1];
  const hasUnreadParts =
    /\bapply\s*\(?\s*from\b/.test(code) ||
    `${plugins}\n${rootProject.plugins}`.split("\n").some((plugin) => plugin !== "" && !PLAIN_PLUGIN.test(plugin));
  const script = basename(buildScript(root, disk) ?? "build.gradle");
  const usePlatform = `tasks.withType${script.endsWith(".kts") ? "<Test>()" : "(Test)"}.configureEach { useJUnitPlatform() }`;
  const isAndroid =
    target?.isAndroid ??
    (/^com\.android\.(?!lint)/m.test(plugins) ||
      /\bandroid\s*\{/.test(code) ||
      disk.isFile(join(root, "src/main/AndroidManifest.xml")));
  const variant = isAndroid && !target?.task.includes("Host") ? androidTestTask(code, root, disk) : undefined;
  const testTask = variant?.task ?? target?.task ?? "test";
  const sourceRoot = inSet(target?.main) ?? sourceFolder(code, "main", kind, root, disk);
  const runsTestNg = /\buseTestNG\b/.test(forUnitTests);
  const suite = /\bsuite(?:s|XmlFiles)\b[^"'\n{]*["']([^"']+\.xml)/.exec(forUnitTests)?.[1];
  const modules = subprojects.map(({ folder }) => folder).filter((folder) => folder !== root && isInside(root, folder));

  return {
    tool: "Gradle",
    root,
    sourceRoot,
    testRoot: inSet(target?.test) ?? sourceFolder(code, "test", kind, root, disk),
    release: releaseNumber(RELEASE.exec(code)?.[1]),
    group: /(?:^|[{;])\s*(?:group|namespace)\s*=?\s*["']?([\w.-]+)["']?\s*(?:$|[;}])/m.exec(variables)?.[1],
    encoding: encodingIn(code, properties),
    dependencies: [...dependencies, ...(boot ? [`org.springframework.boot:plugin:${boot}`] : [])].join("\n"),
    mainDependencies: declared(forUnitTests.replace(/\b(?:test|runtimeOnly|classpath)\w*[ (].*/g, "")).join("\n"),
    plugins: `${plugins}\n${rootProject.plugins}`,
    mayHideJUnit:
      hasUnreadParts ||
      (root !== top && /junit/i.test(shared)) ||
      mayBringJUnit(
        (forUnitTests.match(FOR_TESTS) ?? []).map((line) => declared(line)[0] ?? line),
        dependencies,
      ),
    jupiterObstacle: platformObstacle(
      forUnitTests,
      hasUnreadParts || (root !== top && /useJUnit[PJ]/.test(shared)),
      `${script}: ${usePlatform}`,
    ),
    runs: runsTestNg ? "testng" : hasUnreadParts ? undefined : "junit",
    testNgObstacle: suite
      ? `The test task runs the suite in ${basename(suite)}: see that it takes in the new test.`
      : runsTestNg || hasUnreadParts || /testng-engine/.test(code) || /useTestNG/.test(shared)
        ? undefined
        : `This build does not run TestNG tests yet. Add useTestNG() to the test task in ${script}.`,
    hasNoJvm: targets?.length === 0,
    assumptions: [
      variant?.isGuess &&
        `Could not read the product flavours, so assumed the task ${testTask}; "gradle tasks" lists the others.`,
      target &&
        !isInside(join(root, "src", target.main), anchor) &&
        `This module is multiplatform and the code is for the JVM, so chose ${target.main}; --out changes it.`,
      root !== top &&
        COMPUTED_TARGETS.test(shared) &&
        "The root script configures projects that it computes, so assumed that this is one; --test-framework changes the framework.",
    ].flatMap((note) => note || []),
    testPatterns: classGlobs(testFilter(forUnitTests, "include"), testFilter(forUnitTests, "exclude")),
    addJUnit: `${script}: ${isAndroid ? ANDROID_JUNIT : `${JUPITER_LINE}; ${usePlatform}`}`,
    android: isAndroid ? androidIn(code, variables, catalog) : undefined,
    hasErrorProne: /errorprone:/.test(plugins),
    spotBugs: /spotbugs:/.test(plugins) ? "all" : undefined,
    spotBugsVersion: /\bspotbugs\s*\{[^}]*toolVersion\D*([\d.]+)/.exec(code)?.[1],
    pmd: /^pmd:/m.test(plugins) ? "all" : undefined,
    cpd: /\bcpd:/.test(`${plugins}\n${rootProject.plugins}`) ? "all" : undefined,
    hasExplicitApi: /\bexplicitApi(Warning)?\(|ExplicitApiMode\.[SW]|-Xexplicit-api=[sw]/.test(code),
    checkstyle: /^checkstyle:/m.test(plugins) ? checkstyleOf(code, [root, top], disk) : undefined,
    checkstyleScope: /^checkstyle:/m.test(plugins) ? "all" : undefined,
    modules,
    onlyAggregates: modules.length > 0 && !(sourceRoot && disk.isFolder(sourceRoot)) && !hasSourceSet(root, disk),
    broken: scripts.broken,
    commands: gradleCommands(
      {
        own,
        root: rootProject,
        hasSubprojects: subprojects.length > 0,
        testTask,
        isMultiplatform: targets !== undefined,
        language: kind.folder,
      },
      disk,
    ),
  };
}

/** What the root's script sets up in a subproject. */
function inheritedBy({ path, folder }: GradleProject, shared: string): string {
  const name = (path ?? `:${basename(folder)}`).replace(/[^\w:-]/g, ".");
  const several = String.raw`configure\s*\((?:sub|all)projects\b.*\)|(?:sub|all)projects|${COMPUTED_TARGETS.source}`;
  return blocks(shared, String.raw`\b(?:${several}|project\(["']${name}["']\))`).join("\n");
}

/** The patterns that the test task always includes or excludes. */
function testFilter(code: string, verb: string): string[] {
  const task = String.raw`(?:\btest|\(["']test["']\)|withType[<(]Test\b[^{}\n]*)`;
  return blocks(withoutBlocks(code, String.raw`\b(?:sourceSets|if\b.*|else)`), task)
    .flatMap((body) => body.match(new RegExp(String.raw`\b${verb}(?:TestsMatching)?\b.*`, "g")) ?? [])
    .flatMap((statement) => Array.from(statement.matchAll(/["']([^"']+)["']/g), ([, pattern = ""]) => pattern));
}

/** Gradle runs JUnit 4 unless it is told otherwise. */
function platformObstacle(code: string, mayBeToldElsewhere: boolean, remedy: string): Build["jupiterObstacle"] {
  if (/\buseJUnit(Platform|Jupiter)\b/.test(code)) return undefined;
  if (mayBeToldElsewhere) return { isCertain: false };
  return {
    isCertain: true,
    note: `This build does not run JUnit 5 tests yet. Add this to ${remedy}`,
  };
}

function encodingIn(code: string, properties: string): string | undefined {
  const compiling = withoutBlocks(code, String.raw`\b(?:[jJ]avadoc|spotless)\b[^{}\n]*`).replace(
    /.*javadoc\.options.*/g,
    "",
  );
  return (/\bencoding\s*=?\s*["']([\w-]+)["']/.exec(compiling) ?? /-Dfile\.encoding=([\w-]+)/.exec(properties))?.[1];
}

function checkstyleOf(code: string, folders: string[], disk: Disk): CheckstyleConfig | undefined {
  const settings = [
    ...blocks(code, String.raw`\b[cC]heckstyle\b[^{}\n]*`),
    ...(code.match(/\bcheckstyle\.config.*/g) ?? []),
  ].join("\n");
  const named = (pattern: RegExp) => withoutFolderVariable(pattern.exec(settings)?.[1] ?? "");
  const folder = named(/\bconfigDir(?:ectory)?\b[^"'\n]*["']([^"']+)/) || "config/checkstyle";
  const file = named(/\bconfig(?:File)?\b.*["']([^"']+\.xml)["']/) || "checkstyle.xml";
  return checkstyleConfig(file, [...folders.map((each) => resolve(each, folder)), ...folders], disk);
}
