// Runs the built command in two small projects, so that the functions of a usual run are compiled, and saves them.
const { mkdirSync, mkdtempSync, rmSync, writeFileSync } = require("node:fs");
const { tmpdir } = require("node:os");
const { dirname, join } = require("node:path");
const { main, script, bytecode } = require("../../bin/singleton-gen.cjs");

const PROJECTS = [
  {
    "pom.xml": "<project><parent><groupId>a</groupId></parent><dependencies><dependency/></dependencies></project>",
    "src/main/java/a/A.java": "",
  },
  {
    "package.json": '{ "type": "module", "scripts": { "test": "vitest" } }',
    "tsconfig.json": '// A comment\n{ "extends": "./base.json", "include": ["src"], }',
    "base.json": "{}",
    "vitest.config.ts": 'include: ["test/*.test.ts"]',
    "src/a.ts": 'import {} from "./b.js";',
  },
];

async function saveBytecode() {
  for (const files of PROJECTS) {
    const folder = mkdtempSync(join(tmpdir(), "singleton-gen-build-"));
    for (const [path, content] of Object.entries({ ...files, ".git": "" })) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), content);
    }
    await main(["lazy", "AppConfig", "--cwd", folder]);
    rmSync(folder, { recursive: true });
  }
  writeFileSync(bytecode, script.createCachedData());
}

saveBytecode();
