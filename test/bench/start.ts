// One generation on each supported Node, against other generators and the project's formatter.
import { join } from "node:path";
import { installed, installedWithNode, NODE_MAJORS, packed } from "../package/packing.js";
import { filesOf } from "../support/library.js";
import { mustRun } from "../support/process.js";
import { ROOT, scratch, writeTree } from "../support/scratch.js";
import { BIOME, copyOf, ESLINT, MAVEN, PRETTIER, SPEC, TYPESCRIPT } from "./projects.js";
import { printTable, row } from "./table.js";
import { interleaved, writing } from "./timing.js";

/** hygen is close, so it takes more rounds to tell. */
const [ROUNDS, CLOSE_ROUNDS] = [8, 40];
const METHOD = "String get(String key)";

/** None of these starts a tool of the project's. */
const PROJECTS = {
  maven: ["Maven", MAVEN],
  typescript: ["TypeScript", TYPESCRIPT],
  eslint: ["TypeScript with an ESLint config", ESLINT],
};
const FORMATTERS = {
  Prettier: [PRETTIER, "prettier/bin/prettier.cjs", "--write"],
  Biome: [BIOME, "@biomejs/biome/bin/biome", "check", "--write", "--linter-enabled=false"],
};
/** How many times as long each must take, and its arguments. */
const PEERS = {
  hygen: [1, "lazy", "new", "--name", SPEC.name],
  plop: [2, "lazy", SPEC.name],
};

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

async function casesFor(home, peers) {
  const bin = (folder, name) => join(folder, "node_modules/.bin", name);
  const ours = async (project, ...flags) => {
    const cwd = copyOf(project);
    const paths = Object.keys(await filesOf(SPEC, cwd));
    return writing([bin(home, "singleton-gen"), SPEC.variant, SPEC.name, ...flags], cwd, paths);
  };
  const cases = { empty: { args: [join(scratch({ "empty.cjs": "" }), "empty.cjs")] } };

  cases.method = await ours(MAVEN, "--method", METHOD);
  for (const [name, [project, script, ...args]] of Object.entries(FORMATTERS)) {
    const cwd = copyOf(project);
    const unformatted = await filesOf({ ...SPEC, format: false }, cwd);
    writeTree(cwd, unformatted);
    const given = Object.fromEntries(Object.entries(unformatted).map(([path, text]) => [join(cwd, path), text]));
    cases[`with ${name}`] = await ours(project);
    cases[name] = { args: [join(ROOT, "node_modules", script), ...args, ...Object.keys(unformatted)], cwd, given };
  }
  for (const [id, [, project]] of Object.entries(PROJECTS)) {
    cases[id] = await ours(project);
    const output = await filesOf(SPEC, copyOf(project));
    for (const [name, [, ...args]] of Object.entries(PEERS)) {
      const cwd = copyOf(project, peerTemplates(output));
      cases[`${name} ${id}`] = writing([bin(peers, name), ...args], cwd, Object.keys(output));
    }
  }
  return cases;
}

export async function benchStart() {
  const [{ path }, peers] = [await packed(), await installed("plop@4", "hygen@6")];
  const [versions, results, closeResults] = [[], [], []];
  for (const major of NODE_MAJORS) {
    const { home, node } = await installedWithNode(major, path);
    versions.push(`Node ${(await mustRun(node, ["--version"])).stdout.trim().slice(1)}`);
    const cases = await casesFor(home, peers);
    const close = Object.entries(cases).filter(([name]) => name.replace("hygen ", "") in PROJECTS);
    results.push(interleaved(cases, ROUNDS, node));
    closeResults.push(interleaved(Object.fromEntries(close), CLOSE_ROUNDS, node));
  }

  const ratios = (one, other) =>
    (one.startsWith("hygen") ? closeResults : results).map(({ ratio, milliseconds }) => ({
      value: ratio(one, other),
      unit: "×",
      detail: `${milliseconds(one).toFixed(0)} ms`,
    }));
  const times = (name) =>
    (name in PROJECTS ? closeResults : results).map(({ milliseconds }) => ({ value: milliseconds(name), unit: " ms" }));
  printTable(versions, [
    row("An empty Node process", times("empty")),
    ...Object.entries(PROJECTS).flatMap(([id, [label]]) => [
      row(label, times(id)),
      ...Object.entries(PEERS).map(([name, [atLeast]]) =>
        row(`${name}, against that`, ratios(`${name} ${id}`, id), { atLeast }),
      ),
    ]),
    row("Maven, with `--method`", times("method")),
    ...Object.keys(FORMATTERS).map((name) =>
      row(`With ${name} configured, against ${name} alone`, ratios(`with ${name}`, name)),
    ),
  ]);
}
