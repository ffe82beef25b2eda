// Large projects, large batches and the install, on the Node that runs the benchmark.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { installed, packed } from "../package/packing.js";
import { filesOf } from "../support/library.js";
import { scratch } from "../support/scratch.js";
import { copyOf, MAVEN, manySources, SPEC, TYPESCRIPT } from "./projects.js";
import { printTable, row } from "./table.js";
import { interleaved, node, writing } from "./timing.js";

const PEAK = 'process.on("exit", () => console.error(process.resourceUsage().maxRSS));';

async function measure(project, bin) {
  const one = async (more) => {
    const cwd = copyOf(project, more);
    return writing([bin, SPEC.variant, SPEC.name], cwd, Object.keys(await filesOf(SPEC, cwd)));
  };
  // The variants that every project has use for, in turn, each with its test.
  const batch = async (count) => {
    const specs = Array.from({ length: count }, (_, at) => ({
      variant: ["eager", "lazy", "holder"][at % 3],
      name: `Cache${at}`,
    }));
    const cwd = copyOf(project, { "specs.json": specs });
    return writing([bin, "apply", "specs.json"], cwd, Object.keys(await filesOf(specs, cwd)));
  };
  const sizes = interleaved({ small: await one(), large: await one(manySources(project)) }, 30);
  const cases = { one: await one(), thousand: await batch(1000), tenThousand: await batch(10_000) };
  const { milliseconds, ratio } = interleaved(cases, 3);
  const probe = join(scratch({ "peak.cjs": PEAK }), "peak.cjs");
  const { stderr } = node(["--require", probe, ...cases.tenThousand.args], { cwd: cases.tenThousand.cwd });

  const seconds = (name) => `${(milliseconds(name) / 1000).toFixed(2)} s`;
  return {
    large: { value: sizes.ratio("large", "small"), unit: "×" },
    thousand: { value: ratio("thousand", "one"), unit: "×", detail: seconds("thousand") },
    tenThousand: { value: ratio("tenThousand", "thousand"), unit: "×", detail: seconds("tenThousand") },
    memory: { value: (Number(/(\d+)\s*$/.exec(stderr)[1]) * 1024) / 1e6, unit: " MB" },
  };
}

export async function benchScale() {
  const { path, unpackedSize } = await packed();
  const modules = join(await installed(path), "node_modules");
  const bin = join(modules, ".bin/singleton-gen");
  const results = [await measure(MAVEN, bin), await measure(TYPESCRIPT, bin)];
  const figures = (name) => results.map((result) => result[name]);

  printTable(
    ["Maven", "TypeScript"],
    [
      row("In a project of 50,000 files, against the small one", figures("large"), { atMost: 1.2 }),
      row("`apply` of 1,000 specs, against one generation", figures("thousand"), { atMost: 15 }),
      row("`apply` of 10,000 specs, against 1,000", figures("tenThousand"), { atMost: 11 }),
      row("Peak memory for 10,000 specs", figures("memory"), { atMost: 400 }),
    ],
  );
  printTable(
    ["The install"],
    [
      row("Packages", [{ value: readdirSync(modules).filter((name) => !name.startsWith(".")).length }], { atMost: 1 }),
      row("Unpacked", [{ value: unpackedSize / 1e6, unit: " MB" }], { atMost: 4 }),
    ],
  );
}
