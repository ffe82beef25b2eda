import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, it } from "vitest";
import { blocksOf } from "../docs/pages.js";
import { filesOf } from "../support/library.js";
import { mustRun } from "../support/process.js";
import { ROOT, readTree, scratch, writeTree } from "../support/scratch.js";
import { packagesOf } from "../toolchains/npm.js";
import { tsc } from "../toolchains/typescript.js";
import { installed, packed } from "./packing.js";

describe("the packed package", () => {
  let tarball = { path: "", unpackedSize: 0 };
  let cwd = "";

  beforeAll(async () => {
    tarball = await packed();
    cwd = await installed(tarball.path);
  });

  it("is one package of at most 4 MB, with the licences of what it bundles", () => {
    const licences = readFileSync(join(cwd, "node_modules/singleton-gen/dist/THIRD-PARTY-LICENSES.txt"), "utf8");

    expect(readdirSync(join(cwd, "node_modules")).filter((name) => !name.startsWith("."))).toEqual(["singleton-gen"]);
    expect(tarball.unpackedSize).toBeLessThan(4_000_000);
    for (const name of ["commander", "valibot", "handlebars", "tree-sitter-java", "@babel/parser"])
      expect(licences).toMatch(new RegExp(`^${name} \\d`, "m"));
  });

  it("generates through npx, with each library that it loads on demand", async () => {
    const generate = [
      { variant: "lazy", name: "A", methods: ["run(): void"] },
      { variant: "enum", name: "B", methods: ["void run()"] },
    ];
    writeTree(cwd, { "specs.yaml": generate, ".editorconfig": "[*]\nindent_style = tab" });

    await mustRun("npx", ["singleton-gen", "eject"], { cwd });
    await mustRun("npx", ["singleton-gen", "apply", "specs.yaml", "--templates", "singleton-gen-templates"], {
      cwd,
      env: { FORCE_COLOR: "1" },
    });

    expect(readTree(cwd)).toMatchObject(await filesOf(generate, cwd));
  });

  it("is one typed library to import and to require", async () => {
    const use = `async function use(): Promise<string> {
      // @ts-expect-error: not a locking
      const refused = await library.plan({ variant: "lazy", name: "C", locking: "spin" }).catch((error) => error instanceof library.SingletonGenError && error.code);
      const { files }: library.PlanResult = await library.plan({ variant: "eager", name: "C" });
      return [Object.keys(library).sort(), refused, files[0]?.role].join(" ");
    }
    use().then(console.log);`;
    writeTree(cwd, {
      "use/esm.mts": `import * as library from "singleton-gen";\n${use}`,
      "use/cjs.cts": `import library = require("singleton-gen");\n${use}`,
      "use/tsconfig.json": { compilerOptions: { module: "node16", strict: true, types: [] } },
    });

    expect((await tsc(join(cwd, "use"))).output).toBe("");
    for (const file of ["use/esm.mjs", "use/cjs.cjs"]) {
      expect((await mustRun(process.execPath, [file], { cwd })).output).toBe(
        "SingletonGenError,audit,generate,plan,variants bad-input source\n",
      );
    }
  });

  it("satisfies publint and are-the-types-wrong", async () => {
    const bin = join(await packagesOf("packaging"), ".bin");

    expect((await mustRun(join(bin, "publint"), ["run", tarball.path, "--strict"])).stdout).toContain("All good");
    expect((await mustRun(join(bin, "attw"), [tarball.path])).stdout).toContain("No problems found");
  });
});

describe.skipIf(!existsSync(join(ROOT, ".git")))("a fresh clone, which has no build in it", () => {
  let clone = "";

  beforeAll(async () => {
    clone = scratch();
    // The history, which the suites of earlier releases read, under the files as they are now.
    await mustRun("git", ["clone", "--no-checkout", ROOT, clone]);
    const { stdout } = await mustRun("git", ["ls-files", "--cached", "--others", "--exclude-standard"]);
    for (const file of stdout.trim().split("\n"))
      if (existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(clone, file));
    const commit = [
      "-c",
      "user.name=Test",
      "-c",
      "user.email=test@example.com",
      "commit",
      "--no-gpg-sign",
      "--allow-empty",
      "-m",
      "Copy",
    ];
    for (const args of [["add", "."], commit]) await mustRun("git", args, { cwd: clone });
  });

  it("installs by its git URL", async () => {
    const cwd = await installed(`git+${pathToFileURL(clone)}`);

    expect((await mustRun("npx", ["singleton-gen", "eager", "A"], { cwd })).stdout).toContain("created  src/a.ts");
  });

  it("runs the README's first command, and the test command that it suggests", async () => {
    const shell = (command) => mustRun("sh", ["-c", command], { cwd: clone, env: { NO_COLOR: "1" } });
    const { stdout } = await shell(blocksOf("README.md")[0].code);

    expect((await shell(/^Test it: +(.*)/m.exec(stdout)[1])).stdout).toMatch(/Tests +5 passed/);
  });
});
