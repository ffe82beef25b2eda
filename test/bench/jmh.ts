// The emitted accessors, in Java and Kotlin, against a field, Guava, Guice and Spring.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { filesOf } from "../support/library.js";
import { mustRun } from "../support/process.js";
import { fixture, scratch } from "../support/scratch.js";
import { compileWithProcessors } from "../toolchains/java.js";
import { compileKotlin } from "../toolchains/kotlin.js";
import { printTable, row } from "./table.js";

const ROUNDS = 3;
// -Xbatch waits for the compiler, so that a busy machine cannot leave a benchmark half warm.
const OPTIONS =
  "-bm avgt -tu ns -f 1 -jvmArgsAppend=-Xbatch -wi 3 -w 150ms -i 20 -r 10ms -foe true -rf json -rff result.json".split(
    " ",
  );
const THREADS = [1, 2];

const of = "java.io.StringWriter";
const throws = ["java.io.IOException"];

/** By the name of its benchmark in Access.java: the spec, and what it is held to. Kotlin has no `throws`. */
const ACCESSORS = {
  eager: [{ variant: "eager", name: "Eager" }, "supplier"],
  eagerOf: [{ variant: "eager", name: "EagerOf", of, throws }, "supplier"],
  holder: [{ variant: "holder", name: "Held" }, "supplier"],
  holderOf: [{ variant: "holder", name: "HeldOf", of, throws }, "supplier"],
  enumConstant: [{ variant: "enum", name: "Constant" }, "supplier"],
  lazy: [{ variant: "lazy", name: "Lazy" }, "supplier"],
  lazyOf: [{ variant: "lazy", name: "LazyOf", of, close: true, throws }, "supplier"],
  lazyParam: [{ variant: "lazy", name: "LazyParam", params: ["url:String"] }, "supplier"],
  registry: [{ variant: "registry", name: "Services" }, "container"],
  multiton: [{ variant: "multiton", name: "Keyed", close: true }, "container"],
  di: [{ variant: "di", name: "Wired", of, close: true }, "container"],
};

const BASES = {
  staticFinal: "A `static final` field",
  guava: "Guava's `Suppliers.memoize`",
  kotlinByLazy: "Kotlin's `lazy`",
  guice: "Guice 7's `getInstance`",
  spring: "Spring 6's `getBean`",
};

const namesOf = (id) => [id, `kotlin${id[0].toUpperCase()}${id.slice(1)}`];

async function compile() {
  const specs = Object.values(ACCESSORS).map(([spec]) => spec);
  const emit = (lang, pkg, generate) => filesOf({ defaults: { lang, package: pkg, tests: false }, generate });
  const cwd = scratch({ ...(await emit("java", "bench", specs)), ...fixture("jmh") });
  const unchecked = specs.map(({ throws: _, ...spec }) => spec);
  const kotlin = await compileKotlin(scratch(await emit("kotlin", "bench.kotlin", unchecked)), { libraries: "jmh" });
  return { cwd, classes: await compileWithProcessors(cwd, "jmh", kotlin) };
}

/** Nanoseconds for a call. One fork of each benchmark a round, so that drift falls on all alike. */
async function measure({ cwd, classes }, threads) {
  const scores = {};
  for (let round = 0; round < ROUNDS; round++) {
    const args = ["-cp", classes, "org.openjdk.jmh.Main", "-t", String(threads), ...OPTIONS];
    await mustRun("java", args, { cwd });
    for (const { benchmark, primaryMetric } of JSON.parse(readFileSync(join(cwd, "result.json"), "utf8"))) {
      const name = benchmark.split(".").at(-1);
      scores[name] = [...(scores[name] ?? []), ...primaryMetric.rawData.flat()];
    }
  }
  // Other work only ever adds time, and some of such short iterations escape it.
  return (name) => scores[name].toSorted((a, b) => a - b)[Math.floor(scores[name].length / 20)];
}

function labelOf({ variant, name: _, ...options }) {
  return `\`${[variant, ...Object.keys(options).map((key) => `--${key.replace("params", "param")}`)].join(" ")}\``;
}

function accessorRow([id, [spec, kind]], timings) {
  const [words, target, ratio] = {
    supplier: [
      "against the faster of the two lazy values",
      { atMost: 1 },
      (time, own) => own / Math.min(time("guava"), time("kotlinByLazy")),
    ],
    container: [
      "faster than the faster container by",
      { atLeast: 2 },
      (time, own) => Math.min(time("guice"), time("spring")) / own,
    ],
  }[kind];
  const figures = namesOf(id).flatMap((name) => timings.map((time) => ({ value: ratio(time, time(name)), unit: "×" })));
  return row(`${labelOf(spec)}, ${words}`, figures, target);
}

export async function benchEmitted() {
  const compiled = await compile();
  const timings = [];
  for (const threads of THREADS) timings.push(await measure(compiled, threads));

  const columns = THREADS.map((threads) => `${threads} thread${threads > 1 ? "s" : ""}`);
  printTable(
    columns,
    Object.entries(BASES).map(([name, label]) =>
      row(
        label,
        timings.map((time) => ({ value: time(name), unit: " ns" })),
      ),
    ),
  );
  printTable(
    ["Java", "Kotlin"].flatMap((language) => columns.map((column) => `${language}, ${column}`)),
    Object.entries(ACCESSORS).map((accessor) => accessorRow(accessor, timings)),
  );
}
