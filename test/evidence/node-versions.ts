// npm run node-versions: the installed package, on each supported Node.
import assert from "node:assert/strict";
import { join } from "node:path";
import { installedWithNode, NODE_MAJORS, packed } from "../package/packing.js";
import { filesOf, variants } from "../support/library.js";
import { mustRun } from "../support/process.js";
import { readTree, scratch } from "../support/scratch.js";

// Between them, these load every library that is loaded on demand, bar the prompts.
const generate = [
  { variant: "lazy", name: "A", lang: "ts", methods: ["run(): void"] },
  { variant: "enum", name: "B", methods: ["void run()"] },
];
const project = { "specs.yaml": generate, ".editorconfig": "[*]\nindent_style = tab" };
const { path } = await packed();

for (const major of NODE_MAJORS) {
  const { home, node } = await installedWithNode(major, path);
  const cwd = scratch(project);
  const command = (...args) =>
    mustRun(node, [join(home, "node_modules/.bin/singleton-gen"), ...args], { cwd, env: { FORCE_COLOR: "1" } });

  await command("eject", "team");
  await command("apply", "specs.yaml", "--diff");
  const { stderr } = await command("apply", "specs.yaml", "--templates", "team", "--quiet");
  const written = readTree(cwd);
  for (const [file, content] of Object.entries(await filesOf(generate, scratch(project))))
    assert.equal(written[file], content);
  assert.equal(stderr, "");

  const library = await mustRun(
    node,
    [
      "--input-type=module",
      "-e",
      'import { variants } from "singleton-gen"; console.log(process.version, variants.length)',
    ],
    { cwd: home },
  );
  assert.match(library.output, new RegExp(`^v${major}\\.\\S+ ${variants.length}\n$`));
  console.log(`Node ${library.output.split(" ")[0]}: the command and the library work`);
}
