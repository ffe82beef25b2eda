// One generation on each supported Node, against an empty process, the project's formatter and other generators.
import { join } from "node:path";
import { installed, installedWithNode, NODE_MAJORS, packed } from "../package/packing.js";
import { filesOf } from "../support/library.js";
import { mustRun } from "../support/process.js";
import { ROOT, scratch, writeTree } from "../support/scratch.js";
import { BIOME, copyOf, ESLINT, MAVEN, PRETTIER, SPEC, TYPESCRIPT } from "./projects.js";
import { printTable, row } from "./table.js";
import { interleaved, writing } from "./timing.js";

const ROUNDS = 20;
const METHOD = "String get(String key)";

/** Each with its project, and the most that it may take, in empty processes. */
const AGAINST_EMPTY = {
  maven: ["Maven", MAVEN, 2],
  typescript: ["TypeScript, with Prettier installed but not configured", TYPESCRIPT, 2],
  eslint: ["TypeScript, with an ESLint config", ESLINT, 2],
  method: ["Maven, with `--method`", MAVEN, 4],
};
const FORMATTERS = {
  Prettier: [PRETTIER, "prettier/bin/prettier.cjs", "--write"],
  Biome: [BIOME, "@biomejs/biome/bin/biome", "check", "--write", "--linter-enabled=false"],
};
const PEERS = {
  hygen: [2, "lazy", "new", "--name", SPEC.name],
  plop: [4, "lazy", SPEC.name],
};
const WITH_PEERS = { maven: "Maven", typescript: "TypeScript" };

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

/** The run with no cache, or with the empty one that a first run leaves. */
function withoutBytecode(run, isSecond) {
  const temporary = scratch();
  const cache = join(temporary, `singleton-gen-cache-${process.getuid()}`);
  return { ...run, env: { TMPDIR: temporary }, folders: isSecond ? [cache] : [], writes: [...run.writes, cache] };
}

async function casesFor(home, peers) {
  const bin = (folder, name) => join(folder, "node_modules/.bin", name);
  const ours = async (project, ...flags) => {
    const cwd = copyOf(project);
    const paths = Object.keys(await filesOf(SPEC, cwd));
    return writing([bin(home, "singleton-gen"), SPEC.variant, SPEC.name, ...flags], cwd, paths);
  };
  const cases = { empty: { args: [join(scratch({ "empty.cjs": "" }), "empty.cjs")] } };

  for (const [id, [, project]] of Object.entries(AGAINST_EMPTY)) {
    const run = await ours(project, ...(id === "method" ? ["--method", METHOD] : []));
    cases[id] = run;
    cases[`first ${id}`] = withoutBytecode(run, false);
    if (id === "maven") cases.saving = withoutBytecode(run, true);
  }
  for (const [name, [project, script, ...args]] of Object.entries(FORMATTERS)) {
    const cwd = copyOf(project);
    const unformatted = await filesOf({ ...SPEC, format: false }, cwd);
    writeTree(cwd, unformatted);
    const given = Object.fromEntries(Object.entries(unformatted).map(([path, text]) => [join(cwd, path), text]));
    cases[`with ${name}`] = await ours(project);
    cases[name] = { args: [join(ROOT, "node_modules", script), ...args, ...Object.keys(unformatted)], cwd, given };
  }
  for (const id of Object.keys(WITH_PEERS)) {
    const [, project] = AGAINST_EMPTY[id];
    const output = await filesOf(SPEC, copyOf(project));
    for (const [name, [, ...args]] of Object.entries(PEERS)) {
      const cwd = copyOf(project, peerTemplates(output));
      cases[`${name} ${id}`] = writing([bin(peers, name), ...args], cwd, Object.keys(output));
    }
  }
  // Each starts with no cache, and has only what its own earlier runs left.
  for (const run of Object.values(cases)) run.env ??= { TMPDIR: scratch() };
  return cases;
}

export async function benchStart() {
  const [{ path }, peers] = [await packed(), await installed("plop@4", "hygen@6")];
  const [versions, results] = [[], []];
  for (const major of NODE_MAJORS) {
    const { home, node } = await installedWithNode(major, path);
    versions.push(`Node ${(await mustRun(node, ["--version"])).stdout.trim().slice(1)}`);
    results.push(interleaved(await casesFor(home, peers), ROUNDS, node));
  }

  const ratios = (one, other) =>
    results.map(({ ratio, milliseconds }) => ({
      value: ratio(one, other),
      unit: "×",
      detail: `${milliseconds(one).toFixed(0)} ms`,
    }));
  const generations = Object.entries(AGAINST_EMPTY);
  printTable(versions, [
    row(
      "An empty Node process",
      results.map(({ milliseconds }) => ({ value: milliseconds("empty"), unit: " ms" })),
    ),
    ...generations.flatMap(([id, [label, , atMost]]) => [
      row(`${label}: with no bytecode`, ratios(`first ${id}`, "empty"), { atMost }),
      row("The same, once it is cached", ratios(id, "empty"), { atMost }),
    ]),
    row("Maven: the run that fills the cache", ratios("saving", "empty")),
    ...Object.keys(FORMATTERS).map((name) =>
      row(`With ${name} configured, against ${name} alone`, ratios(`with ${name}`, name), { atMost: 1.2 }),
    ),
    ...Object.entries(PEERS).flatMap(([name, [atLeast]]) =>
      Object.entries(WITH_PEERS).map(([id, label]) =>
        row(`${name}, against this in the ${label} project`, ratios(`${name} ${id}`, id), { atLeast }),
      ),
    ),
  ]);
}
