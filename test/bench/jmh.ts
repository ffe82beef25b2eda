import { readFileSync } from "node:fs";
import { join } from "node:path";
import { filesOf } from "../support/library.js";
import { mustRun } from "../support/process.js";
import { fixture, scratch } from "../support/scratch.js";
import { compileWithProcessors } from "../toolchains/java.js";
import { compileKotlin } from "../toolchains/kotlin.js";
import { median, report } from "./timing.js";

const ROUNDS = 5;
const NAMES = { eager: "Eager", holder: "Held", enum: "Constant", lazy: "Lazy", registry: "Services" };

export async function benchEmitted() {
  const generate = Object.entries(NAMES).map(([variant, name]) => ({ variant, name }));
  const emitted = await filesOf({ defaults: { lang: "java", package: "bench", tests: false }, generate });
  const cwd = scratch({ ...emitted, ...fixture("jmh") });
  const inKotlin = await filesOf({ defaults: { lang: "kotlin", package: "bench.kotlin", tests: false }, generate });
  const kotlin = await compileKotlin(scratch(inKotlin), { libraries: "jmh" });
  const classes = await compileWithProcessors(cwd, "jmh", kotlin);

  for (const threads of [1, 2]) {
    // One fork of each benchmark a round, so that drift falls on all alike.
    const scores = {};
    for (let round = 0; round < ROUNDS; round++) {
      const options = `-t ${threads} -bm avgt -tu ns -f 1 -wi 4 -w 200ms -i 5 -r 200ms -foe true -rf json -rff result.json`;
      await mustRun("java", ["-cp", classes, "org.openjdk.jmh.Main", ...options.split(" ")], { cwd });
      for (const { benchmark, primaryMetric } of JSON.parse(readFileSync(join(cwd, "result.json"), "utf8"))) {
        const name = benchmark.split(".").at(-1);
        scores[name] = [...(scores[name] ?? []), ...primaryMetric.rawData.flat()];
      }
    }
    const compare = (one, other, target) => {
      const [first, second] = [median(scores[one]), median(scores[other])];
      report(
        `JMH, ${threads} thread(s): ${one} / ${other}`,
        first / second,
        "×",
        target,
        `${first.toFixed(2)} ns and ${second.toFixed(2)} ns`,
      );
    };
    for (const name of ["eager", "holder", "enumConstant"]) compare(name, "staticFinal", { atMost: 1.1 });
    compare("lazy", "guava", { atMost: 1 });
    for (const name of ["guice", "spring"]) compare(name, "registry", { atLeast: 2 });
    for (const name of ["kotlinEager", "kotlinHolder", "kotlinEnum"]) compare(name, "staticFinal", { atMost: 1.1 });
    compare("kotlinLazy", "kotlinByLazy", { atMost: 1 });
    for (const name of ["guice", "spring"]) compare(name, "kotlinRegistry", { atLeast: 2 });
  }
}
