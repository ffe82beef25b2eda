// npm run runtimes: the installed package, on each supported Node, on Bun and on Deno.
import assert from "node:assert/strict";
import { join } from "node:path";
import { installed, installedWithNode, NODE_MAJORS, packed } from "../package/packing.js";
import { audit, filesOf, variants } from "../support/library.js";
import { mustRun, run } from "../support/process.js";
import { readTree, scratch, writeTree } from "../support/scratch.js";

// Between them, these load every library that is loaded on demand, bar the prompts.
const generate = [
  { variant: "lazy", name: "A", lang: "ts", methods: ["run(): void"] },
  { variant: "enum", name: "B", lang: "java", methods: ["void run()"] },
  { variant: "holder", name: "C", lang: "kotlin", methods: ["fun run()"] },
  { variant: "async", name: "D", lang: "js" },
];
const project = { "specs.yaml": generate, ".editorconfig": "[*]\nindent_style = tab" };
const expected = await filesOf(generate, scratch(project));
const { path } = await packed();

/** The native package of another runtime, and its program. Their own installers would download it. */
async function installedWith(name, program, ...lead) {
  const home = await installed(path, name);
  return { home, node: join(home, "node_modules", name, program), lead };
}

const { platform, arch } = process;
const RUNTIMES = [
  ...NODE_MAJORS.map((major) => () => installedWithNode(major, path)),
  () => installedWith(`@oven/bun-${platform}-${arch.replace("arm64", "aarch64")}`, "bin/bun"),
  () => installedWith(`@deno/${platform}-${arch}${platform === "linux" ? "-glibc" : ""}`, "deno", "run", "-A"),
];

for (const install of RUNTIMES) {
  const { home, node, lead = [] } = await install();
  const env = { FORCE_COLOR: "1", DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" };
  const bin = [...lead, join(home, "node_modules/singleton-gen/bin/singleton-gen.cjs")];
  const command = (cwd, ...args) => mustRun(node, [...bin, ...args], { cwd, env });

  for (const templates of [[], ["--templates", "team"]]) {
    const cwd = scratch(project);
    await command(cwd, "eject", "team");
    await command(cwd, "apply", "specs.yaml", "--diff");
    assert.equal((await command(cwd, "apply", "specs.yaml", ...templates, "--quiet")).stderr, "");
    const written = readTree(cwd);
    for (const [file, content] of Object.entries(expected)) assert.equal(written[file], content);
    assert.deepEqual(JSON.parse((await command(cwd, "audit", "--json")).stdout), await audit([], { cwd }));
  }
  assert.equal((await run(node, [...bin, "lazzy", "A"], { cwd: scratch(), env })).code, 2);

  writeTree(home, { "use.mjs": 'import { variants } from "singleton-gen"; console.log(String(variants.length));' });
  assert.equal((await mustRun(node, [...lead, "use.mjs"], { cwd: home, env })).output, `${variants.length}\n`);
  const [version] = (await mustRun(node, ["--version"], { env })).stdout.split("\n");
  console.log(`${version}: the command and the library work`);
}
