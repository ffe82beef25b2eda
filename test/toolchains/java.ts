import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { filter, parse } from "txml";
import { mustRun, run } from "../support/process.js";
import { ROOT, scratch } from "../support/scratch.js";

const POM = join(ROOT, "test/toolchains/maven/pom.xml");
const CACHE = join(ROOT, "node_modules/.cache/singleton-gen");

/** The jars of one profile in the pom, fetched through Maven on first use. */
export async function classPath(profile) {
  const file = join(CACHE, `${profile}-${createHash("sha1").update(readFileSync(POM)).digest("hex")}`);
  const cached = () => readFileSync(file, "utf8").trim();
  if (!existsSync(file) || !cached().split(delimiter).every(existsSync)) {
    mkdirSync(CACHE, { recursive: true });
    const goal = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath";
    await mustRun("mvn", ["-B", "-q", "-f", POM, `-P${profile}`, goal, `-Dmdep.outputFile=${file}`]);
  }
  return cached();
}

export async function whyNoJava() {
  const { code, output } = await run("javac", ["-version"]);
  if (code !== 0) return "there is no JDK (javac is not on the PATH).";
  if (Number(/javac (\d+)/.exec(output)?.[1]) < 17)
    return `the test libraries need JDK 17 or later, and this is ${output.trim()}.`;
  if ((await run("mvn", ["-version"])).code !== 0) return "there is no Maven (mvn is not on the PATH).";
  try {
    await classPath("tests");
    await classPath("old-junit");
  } catch (error) {
    return `Maven could not fetch JUnit: ${error.message.split("\n")[1]}`;
  }
}

/** The newest JDK from 21 on: NEWER_JAVA_HOME, or one that is installed beside the JDK on the PATH. */
export function newerJdk() {
  if (process.env.NEWER_JAVA_HOME) return process.env.NEWER_JAVA_HOME;
  const javac = process.env.PATH.split(delimiter)
    .map((dir) => join(dir, "javac"))
    .find(existsSync);
  if (!javac) return undefined;
  const jdks = dirname(dirname(dirname(realpathSync(javac))));
  const version = (home) =>
    existsSync(join(home, "release"))
      ? Number(/JAVA_VERSION="(\d+)/.exec(readFileSync(join(home, "release"), "utf8"))?.[1])
      : 0;
  const homes = readdirSync(jdks).map((name) => join(jdks, name));
  return homes.filter((home) => version(home) >= 21).sort((a, b) => version(b) - version(a))[0];
}

export const tool = (name, jdk) => (jdk ? join(jdk, "bin", name) : name);

export function javaFiles(folder) {
  const names = existsSync(folder) ? readdirSync(folder, { recursive: true }) : [];
  return names.filter((name) => name.endsWith(".java")).map((name) => join(folder, name));
}

/** Runs javac on many files, which go in an argument file. */
export function javac(files, args, jdk = undefined) {
  const list = join(scratch(), "files");
  writeFileSync(list, files.map((file) => JSON.stringify(file)).join("\n"));
  return run(tool("javac", jdk), ["-J-XX:TieredStopAtLevel=1", "-encoding", "UTF-8", ...args, `@${list}`], {
    env: { LC_ALL: "C.UTF-8" },
  });
}

/** Compiles a Maven-shaped folder as strictly as javac can, sources apart from tests. Any warning throws. */
export async function compileJava(folder, { jdk = undefined, release = 8, libraries = "tests", lint = "" } = {}) {
  const jars = await classPath(libraries);
  const [main, tests] = [join(folder, "target/classes"), join(folder, "target/test-classes")];
  // -options is the notice that release 8 is obsolete; -classfile and -path are about the libraries' own jars.
  const strict = ["--release", String(release), `-Xlint:all,-options,-classfile,-path${lint}`, "-Werror", "-proc:none"];
  for (const [sources, out] of [
    ["src/main/java", main],
    ["src/test/java", tests],
  ]) {
    const files = javaFiles(join(folder, sources));
    mkdirSync(out, { recursive: true });
    if (files.length === 0) continue;
    const { code, output } = await javac(files, [...strict, "-cp", [main, jars].join(delimiter), "-d", out], jdk);
    if (code !== 0) throw new Error(output.slice(0, 8000));
  }
  return [main, tests, jars].join(delimiter);
}

/** Compiles, then runs every test in a shuffled order. Returns one result for each test method. */
export async function testJava(folder, options = {}) {
  return runJUnit(folder, await compileJava(folder, options), options);
}

/** Runs the tests in `target/test-classes`. */
export async function runJUnit(folder, classes, { seed = 1, parallelClasses = 1, ...options } = {}) {
  const reports = join(folder, "target/reports");
  const settings = {
    "testmethod.order.default": "org.junit.jupiter.api.MethodOrderer$Random",
    "execution.order.random.seed": seed,
    "execution.parallel.enabled": parallelClasses > 1,
    "execution.parallel.mode.classes.default": "concurrent",
    "execution.parallel.config.strategy": "fixed",
    "execution.parallel.config.fixed.parallelism": parallelClasses,
  };
  const { output } = await run(
    tool("java", options.jdk),
    [
      ...["-XX:TieredStopAtLevel=1", "-cp", classes, "org.junit.platform.console.ConsoleLauncher", "execute"],
      ...["--scan-class-path", join(folder, "target/test-classes"), "--details=none", `--reports-dir=${reports}`],
      ...Object.entries(settings).map(([key, value]) => `--config=junit.jupiter.${key}=${value}`),
    ],
    { env: { LC_ALL: "C.UTF-8" } },
  );
  if (!existsSync(reports)) throw new Error(output);
  return readdirSync(reports).flatMap((name) => resultsIn(readFileSync(join(reports, name), "utf8")));
}

function resultsIn(xml) {
  return filter(parse(xml), ({ tagName }) => tagName === "testcase").map(({ attributes, children }) => {
    const outcome = children.find(({ tagName }) => ["failure", "error", "skipped"].includes(tagName));
    return {
      suite: attributes.classname,
      name: attributes.name.replace(/\(.*/, ""),
      status: !outcome ? "passed" : outcome.tagName === "skipped" ? "skipped" : "failed",
      detail: outcome?.children.join("").slice(0, 600),
    };
  });
}

/** Compiles the sources with the annotation processors of a harness such as JMH. Returns the class path. */
export async function compileWithProcessors(folder, profile, ...more) {
  const [out, jars] = [scratch(), [await classPath(profile), ...more].join(delimiter)];
  const { code, output } = await javac(javaFiles(folder), ["-cp", jars, "-processorpath", jars, "-d", out]);
  if (code !== 0) throw new Error(output);
  return [out, jars].join(delimiter);
}
