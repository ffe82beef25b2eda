import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { installed, packed } from "../package/packing.js";
import { MAVEN_MODULES, VITEST_ESM } from "../projects/layouts.js";
import { filesOf } from "../support/library.js";
import { scratch, writeTree } from "../support/scratch.js";
import { interleaved, node, report } from "./timing.js";

const SPEC = { variant: "lazy", name: "Cache" };
const PROJECTS = {
  Maven: { files: MAVEN_MODULES, from: "core", sources: "src/main/java/com/acme/core", extension: "java" },
  TypeScript: { files: VITEST_ESM, from: "", sources: "src", extension: "ts" },
};

/** A run that must write exactly these files, which are removed again. */
const writing = (args, cwd, paths) => ({ args, cwd, writes: paths.map((path) => join(cwd, path)) });

/** Templates that give the peers the same output, with the name filled in. */
function peerTemplates(output) {
  const files = Object.entries(output);
  const actions = files.map(([path], at) => ({ type: "add", path, templateFile: `${at}.hbs` }));
  return Object.fromEntries([
    [
      "plopfile.mjs",
      `export default (plop) => plop.setGenerator("lazy", { prompts: [{ type: "input", name: "name" }], actions: ${JSON.stringify(actions)} });`,
    ],
    ...files.map(([, content], at) => [`${at}.hbs`, content.replaceAll("Cache", "{{name}}")]),
    ...files.map(([path, content], at) => [
      `_templates/lazy/new/${at}.ejs.t`,
      `---\nto: ${path}\n---\n${content.replaceAll("Cache", "<%= name %>")}`,
    ]),
  ]);
}

function manySources({ sources, extension }) {
  const path = (at) => `${sources}/part${at % 50}/unit${Math.floor(at / 50) % 20}/file${at}.${extension}`;
  return Object.fromEntries(Array.from({ length: 50_000 }, (_, at) => [path(at), "\n"]));
}

async function benchProject(label, project, bins) {
  const folder = (files = {}) => {
    const cwd = join(scratch(project.files), project.from);
    writeTree(cwd, files);
    return cwd;
  };
  const output = await filesOf(SPEC, folder());
  const paths = Object.keys(output);
  const ours = (cwd) => writing([bins.ours, "lazy", "Cache"], cwd, paths);
  const { milliseconds, ratio } = interleaved(
    {
      empty: { args: [join(scratch({ "empty.cjs": "" }), "empty.cjs")] },
      ours: ours(folder()),
      editorconfig: ours(folder({ ".editorconfig": "root = true\n[*]\nend_of_line = lf\n" })),
      large: ours(folder(manySources(project))),
      uncached: writing([bins.uncached, "lazy", "Cache"], folder(), paths),
      plop: writing([bins.plop, "lazy", "Cache"], folder(peerTemplates(output)), paths),
      hygen: writing([bins.hygen, "lazy", "new", "--name", "Cache"], folder(peerTemplates(output)), paths),
    },
    100,
  );
  const pair = (one, other) => `${milliseconds(one).toFixed(1)} ms and ${milliseconds(other).toFixed(1)} ms`;
  report(`${label}: one generation / empty Node`, ratio("ours", "empty"), "×", { atMost: 1.7 }, pair("ours", "empty"));
  report(
    `${label}: with an .editorconfig / empty Node`,
    ratio("editorconfig", "empty"),
    "×",
    {},
    pair("editorconfig", "empty"),
  );
  report(
    `${label}: without saved bytecode / empty Node`,
    ratio("uncached", "empty"),
    "×",
    {},
    pair("uncached", "empty"),
  );
  report(`${label}: plop / one generation`, ratio("plop", "ours"), "×", { atLeast: 4 }, pair("plop", "ours"));
  report(`${label}: hygen / one generation`, ratio("hygen", "ours"), "×", { atLeast: 2 }, pair("hygen", "ours"));
  report(
    `${label}: 50,000 files / the small project`,
    ratio("large", "ours"),
    "×",
    { atMost: 1.2 },
    pair("large", "ours"),
  );
}

/** Batches of the variants that every project has use for, in turn, each with its test. */
async function benchBatches(label, project, bin) {
  const batch = async (count) => {
    const specs = Array.from({ length: count }, (_, at) => ({
      variant: ["eager", "lazy", "holder"][at % 3],
      name: `Cache${at}`,
    }));
    const cwd = join(scratch(project.files), project.from);
    writeTree(cwd, { "specs.json": specs });
    return writing([bin, "apply", "specs.json"], cwd, Object.keys(await filesOf(specs, cwd)));
  };
  const cwd = join(scratch(project.files), project.from);
  const cases = {
    one: writing([bin, "lazy", "Cache"], cwd, Object.keys(await filesOf(SPEC, cwd))),
    thousand: await batch(1000),
    tenThousand: await batch(10_000),
  };
  const { milliseconds, ratio } = interleaved(cases, 7);
  report(
    `${label}: apply 1,000 / one generation`,
    ratio("thousand", "one"),
    "×",
    { atMost: 15 },
    `${milliseconds("thousand").toFixed(0)} ms`,
  );
  report(
    `${label}: apply 10,000 / 1,000`,
    ratio("tenThousand", "thousand"),
    "×",
    { atMost: 11 },
    `${milliseconds("tenThousand").toFixed(0)} ms`,
  );

  const probe = join(
    scratch({ "peak.cjs": 'process.on("exit", () => console.error(process.resourceUsage().maxRSS));' }),
    "peak.cjs",
  );
  const { stderr } = node(["--require", probe, ...cases.tenThousand.args], { cwd: cases.tenThousand.cwd });
  report(`${label}: apply 10,000, peak memory`, (Number(/(\d+)\s*$/.exec(stderr)[1]) * 1024) / 1e6, " MB", {
    atMost: 400,
  });
}

export async function benchCommand() {
  const tarball = await packed();
  const [home, peers] = [await installed(tarball.path), await installed("plop@4", "hygen@6")];
  const bin = (folder, name) => join(folder, "node_modules/.bin", name);
  // As it runs on any Node but the one that built it.
  const other = await installed(tarball.path);
  const dist = join(other, "node_modules/singleton-gen/dist");
  for (const name of readdirSync(dist)) if (name.endsWith(".bin")) rmSync(join(dist, name));
  const bins = {
    ours: bin(home, "singleton-gen"),
    uncached: bin(other, "singleton-gen"),
    plop: bin(peers, "plop"),
    hygen: bin(peers, "hygen"),
  };

  for (const [label, project] of Object.entries(PROJECTS)) {
    await benchProject(label, project, bins);
    await benchBatches(label, project, bins.ours);
  }
  report(
    "Install: packages",
    readdirSync(join(home, "node_modules")).filter((name) => !name.startsWith(".")).length,
    "",
    { atMost: 1 },
  );
  report("Install: unpacked", tarball.unpackedSize / 1e6, " MB", { atMost: 3 });
}
