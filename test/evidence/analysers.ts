import { basename, join } from "node:path";
import { textOf } from "../docs/pages.js";
import { filesOf, variants } from "../support/library.js";
import { mustRun, run } from "../support/process.js";
import { fixture, ROOT, scratch } from "../support/scratch.js";
import { classPath, compileJava, javac, javaFiles } from "../toolchains/java.js";

/** Each analyser must object to this, or its silence about the rest would mean nothing. */
const CANARIES = {
  java: {
    "src/main/java/com/acme/Canary.java":
      'package com.acme; public class Canary { boolean sing(String s) { s.trim(); String unused = null; return s == "x"; } }',
  },
  typescript: { "src/canary.ts": "debugger;" },
};

async function emitted(lang) {
  const generate = variants
    .filter(({ languages }) => languages.includes(lang))
    .map(({ id }) => ({ variant: id, name: `My ${id}` }));
  return scratch({
    ...(await filesOf({ defaults: { lang, package: "com.acme", tests: false }, generate })),
    ...CANARIES[lang],
  });
}

const matches = (output, pattern) =>
  Array.from(output.matchAll(pattern), ({ groups }) => ({ rule: groups.rule, where: basename(groups.where) }));

async function spotBugs(folder) {
  const args = [
    "-cp",
    await classPath("spotbugs"),
    "edu.umd.cs.findbugs.LaunchAppropriateUI",
    "-textui",
    "-effort:max",
    "-low",
    "-longBugCodes",
  ];
  const { stdout } = await mustRun("java", [...args, join(folder, "target/classes")]);
  return matches(stdout, /^\w \w (?<rule>\w+).*\b(?<where>\w+\.java)/gm);
}

async function errorProne(folder) {
  const internals = "api code comp file main model parser processing tree util".split(" ");
  const { output } = await javac(javaFiles(join(folder, "src/main/java")), [
    ...internals.map((name) => `-J--add-opens=jdk.compiler/com.sun.tools.javac.${name}=ALL-UNNAMED`),
    ...["-XDcompilePolicy=simple", "--should-stop=ifError=FLOW", "-processorpath", await classPath("errorprone")],
    ...["-Xplugin:ErrorProne -XepAllErrorsAsWarnings", "--release", "8", "-d", scratch()],
  ]);
  return matches(output, /^(?<where>\S+:\d+): \w+: \[(?<rule>\w+)\]/gm);
}

async function pmd(folder) {
  const driver = join(scratch(fixture("pmd")), "RunPmd.java");
  const classes = join(folder, "target/classes");
  const { stdout } = await mustRun("java", [
    "-cp",
    await classPath("pmd"),
    driver,
    join(folder, "src/main/java"),
    classes,
  ]);
  return matches(stdout, /^(?<rule>\w+) (?<where>\S+)$/gm);
}

async function biome(folder) {
  const args = [
    join(ROOT, "node_modules/@biomejs/biome/bin/biome"),
    "lint",
    "--reporter=github",
    "--max-diagnostics=none",
    "src",
  ];
  return matches(
    (await run(process.execPath, args, { cwd: folder })).stdout,
    /title=\S*\/(?<rule>\w+),file=(?<where>[^,]+)/g,
  );
}

/** Passes when the findings are exactly those whose reasons docs/evidence.md gives. */
export async function runAnalysers() {
  const [java, typescript] = [await emitted("java"), await emitted("typescript")];
  await compileJava(java);
  const explained = Array.from(
    textOf("docs/evidence.md").matchAll(/^\| (SpotBugs|Error Prone|PMD|Biome) \| `(\w+)`/gm),
  );
  const analysers = {
    SpotBugs: () => spotBugs(java),
    "Error Prone": () => errorProne(java),
    PMD: () => pmd(java),
    Biome: () => biome(typescript),
  };

  let passed = true;
  for (const [name, analyse] of Object.entries(analysers)) {
    const all = await analyse();
    const findings = all.filter(({ where }) => !/^canary/i.test(where));
    const accepted = explained.filter(([, analyser]) => analyser === name).map(([, , rule]) => rule);
    const unexplained = findings.filter(({ rule }) => !accepted.includes(rule));
    const stale = accepted.filter((rule) => !findings.some((found) => found.rule === rule));
    const isAwake = all.length > findings.length;

    console.log(
      `${name}: ${findings.length} findings, ${unexplained.length} unexplained${isAwake ? "" : "; it missed the canary"}`,
    );
    for (const { rule, where } of unexplained) console.log(`  ${rule} in ${where}`);
    for (const rule of stale) console.log(`  ${rule} is explained, and no longer found`);
    passed &&= isAwake && unexplained.length + stale.length === 0;
  }
  return passed;
}
