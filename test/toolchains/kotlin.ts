import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { run } from "../support/process.js";
import { scratch } from "../support/scratch.js";
import { classPath, javac, javaFiles, runJUnit } from "./java.js";

/** These runs are short, and the optimising compiler would take a core to no gain. */
const QUICK_JVM = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xms512m", "-Xmx4g", "-Xss8m"];
const UTF8 = { LC_ALL: "C.UTF-8" };

const kotlinFiles = (folder) =>
  readdirSync(folder, { recursive: true }).flatMap((name) => (name.endsWith(".kt") ? join(folder, name) : []));

/** Compiles all of `src` in one batch, then its Java against that. Any warning throws. Returns the class path. */
export async function compileKotlin(folder, { libraries = "tests", options = [] } = {}) {
  const jars = [await classPath(libraries), await classPath("kotlin")].join(delimiter);
  const out = join(folder, "target/test-classes");
  const java = javaFiles(join(folder, "src"));
  const list = join(scratch(), "arguments");
  const args = ["-Werror", "-no-stdlib", "-no-reflect", "-jvm-target", "17", ...options, "-cp", jars, "-d", out];
  mkdirSync(out, { recursive: true });
  writeFileSync(
    list,
    [...args, ...kotlinFiles(join(folder, "src")), ...java].map((each) => JSON.stringify(each)).join("\n"),
  );

  const main = "org.jetbrains.kotlin.cli.jvm.K2JVMCompiler";
  const steps = [
    async () => run("java", [...QUICK_JVM, "-cp", await classPath("kotlinc"), main, `@${list}`], { env: UTF8 }),
    ...(java.length > 0 ? [() => javac(java, ["-proc:none", "-cp", [out, jars].join(delimiter), "-d", out])] : []),
  ];
  for (const step of steps) {
    const { code, output } = await step();
    if (code !== 0) throw new Error(output.slice(0, 12_000));
  }
  return [out, jars].join(delimiter);
}

/** Compiles, then runs every test in a shuffled order. Returns one result for each test function. */
export async function testKotlin(folder, options = {}) {
  return runJUnit(folder, await compileKotlin(folder, options), options);
}

/** What ktlint and detekt find below `src` with their defaults, one finding a line. */
export async function lintKotlin(folder) {
  const linters = [
    ["ktlint", "com.pinterest.ktlint.Main", "--relative", "--log-level=error", "src/**/*.kt"],
    ["detekt", "io.gitlab.arturbosch.detekt.cli.Main", "--input", "src"],
  ];
  const findings = [];
  for (const [profile, ...args] of linters) {
    const { code, output } = await run("java", [...QUICK_JVM, "-cp", await classPath(profile), ...args], {
      cwd: folder,
      env: UTF8,
    });
    if (code !== 0) findings.push(`${profile} exited with ${code}`, ...output.trim().split("\n"));
  }
  return findings;
}
