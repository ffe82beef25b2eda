import { cpSync } from "node:fs";
import { join } from "node:path";
import { jdkSources } from "../audit/jdk-sources.js";
import { BIN, run } from "../support/process.js";
import { scratch } from "../support/scratch.js";
import { classPath, javaFiles } from "../toolchains/java.js";
import { printTable, row } from "./table.js";
import { median } from "./timing.js";

const ROUNDS = 3;

const PMD_RULES = [
  "multithreading.xml/DoubleCheckedLocking",
  "multithreading.xml/NonThreadSafeSingleton",
  "errorprone.xml/SingleMethodSingleton",
  "errorprone.xml/SingletonClassReturningNewInstance",
];

const PMD = `import net.sourceforge.pmd.*;
public class Singletons {
  public static void main(String[] args) {
    PMDConfiguration config = new PMDConfiguration();
    config.addInputPath(java.nio.file.Paths.get(args[0]));
    config.setIgnoreIncrementalAnalysis(true);
    for (int at = 1; at < args.length; at++) config.addRuleSet("category/java/" + args[at]);
    try (PmdAnalysis pmd = PmdAnalysis.create(config)) {
      if (pmd.performAnalysisAndCollectReport().getViolations().isEmpty()) System.exit(1);
    }
  }
}`;

const PEAK = 'process.on("exit", () => require("fs").writeSync(2, "peak " + process.resourceUsage().maxRSS + "\\n"));';

/** User and system time of all threads, which other work on the machine disturbs less than it does the clock. */
async function measured(command, args) {
  const { code, stderr } = await run(
    "bash",
    ["-c", 'TIMEFORMAT="cpu %U %S"; time "$@" > /dev/null', "-", command, ...args],
    {
      env: { LC_ALL: "C", NODE_EXTRA_CA_CERTS: "" },
    },
  );
  if (code !== 0) throw new Error(stderr.slice(-4000));
  const [, user, system] = /^cpu (\S+) (\S+)$/m.exec(stderr);
  return { seconds: Number(user) + Number(system), megabytes: /^peak (\d+)/m.exec(stderr)?.[1] / 1024 };
}

export async function benchAudit() {
  const { root } = await jdkSources();
  const tools = scratch({ "Singletons.java": PMD, "peak.cjs": PEAK });
  const twice = scratch();
  for (const copy of ["a", "b"]) cpSync(root, join(twice, copy), { recursive: true });
  const audit = (folder) =>
    measured(process.execPath, [
      "-r",
      join(tools, "peak.cjs"),
      BIN,
      "audit",
      "--json",
      "--fail-on=never",
      "-C",
      folder,
    ]);

  const pmdArguments = ["-cp", await classPath("pmd"), join(tools, "Singletons.java"), root, ...PMD_RULES];
  const [runs, doubledRuns, pmdRuns] = [[], [], []];
  for (let round = 0; round < ROUNDS; round++) {
    runs.push(await audit(root));
    doubledRuns.push(await audit(twice));
    pmdRuns.push(await measured("java", pmdArguments));
  }
  const [seconds, doubled, pmd] = [runs, doubledRuns, pmdRuns].map((all) => median(all.map((each) => each.seconds)));
  printTable(
    [`${javaFiles(root).length} files`],
    [
      row("CPU time", [{ value: seconds, unit: " s" }]),
      row("Less than PMD's by", [{ value: pmd / seconds, unit: "×", detail: `${pmd.toFixed(0)} s` }], {
        atLeast: 8,
      }),
      row("Twice the files, against once", [{ value: doubled / seconds, unit: "×" }], { atMost: 2.2 }),
      row("Peak memory", [{ value: Math.max(...runs.map((each) => each.megabytes)), unit: " MB" }], { atMost: 500 }),
    ],
  );
}
