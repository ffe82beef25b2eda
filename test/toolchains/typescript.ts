import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { run } from "../support/process.js";
import { ROOT, scratch } from "../support/scratch.js";
import { packagesOf } from "./npm.js";

const RUNNERS = await packagesOf("runners");

const STRICT = {
  strict: true,
  noUncheckedIndexedAccess: true,
  exactOptionalPropertyTypes: true,
  erasableSyntaxOnly: true,
  noUnusedLocals: true,
  noImplicitOverride: true,
  noImplicitReturns: true,
  noUnusedParameters: true,
  experimentalDecorators: true,
  skipLibCheck: true,
  declaration: true,
  target: "es2022",
  lib: ["esnext"],
  module: "nodenext",
  types: ["node"],
  rootDir: "src",
  outDir: "out",
};

/** Gives a folder the packages of a manifest. Each is linked apart, so that what tools cache in node_modules stays here. */
export function withPackages(folder, packages = RUNNERS) {
  mkdirSync(join(folder, "node_modules"));
  for (const entry of readdirSync(packages, { withFileTypes: true }))
    if (entry.isDirectory())
      symlinkSync(join(packages, entry.name), join(folder, "node_modules", entry.name), "junction");
  return folder;
}

/** verbatimModuleSyntax forbids `import` in a CommonJS file, so it is on for ES modules alone. */
export function typescriptProject({ commonJs = false, options = {}, files = {}, packages = RUNNERS } = {}) {
  return withPackages(
    scratch({
      "package.json": { name: "sample", type: commonJs ? "commonjs" : "module" },
      "tsconfig.json": {
        compilerOptions: { ...STRICT, verbatimModuleSyntax: !commonJs, ...options },
        include: ["src"],
      },
      ...files,
    }),
    packages,
  );
}

/** The compiler only checks it. */
export function javascriptProject(settings = {}) {
  const options = { checkJs: true, noEmit: true, declaration: false, verbatimModuleSyntax: false };
  return typescriptProject({ ...settings, options });
}

const node = (folder, args) => run(process.execPath, args, { cwd: folder, env: { NODE_EXTRA_CA_CERTS: "" } });

export function tsc(folder, ...args) {
  return node(folder, [join(RUNNERS, "typescript/bin/tsc"), "--pretty", "false", ...args]);
}

export async function compileTypeScript(folder) {
  const { code, output } = await tsc(folder);
  if (code !== 0) throw new Error(output.slice(0, 8000));
  if (!existsSync(join(folder, "out"))) cpSync(join(folder, "src"), join(folder, "out"), { recursive: true });
}

/**
 * Runs the tests: Vitest the sources, the others what `compileTypeScript` emitted. Returns one result for
 * each test; `suite` is its file's path without the first folder and the extension.
 */
export async function runTests(folder, runner) {
  const report = join(folder, "report.json");
  const suiteOf = (file) => relative(folder, file).replace(/^\w+\/|\.\w+$/g, "");
  const commands = {
    vitest: [
      "node_modules/vitest/vitest.mjs",
      "run",
      "--dir=src",
      "--pool=threads",
      "--no-isolate",
      "--sequence.shuffle.tests",
      "--sequence.seed=1",
      "--reporter=json",
      `--outputFile=${report}`,
    ],
    jest: [
      "--experimental-vm-modules",
      "node_modules/jest/bin/jest.js",
      '--config={"roots":["out"],"transform":{},"testRegex":"test.js$"}',
      "-i",
      "--no-cache",
      "--randomize",
      "--seed=1",
      "--json",
      `--outputFile=${report}`,
    ],
  };
  const reporter = (name) => join(ROOT, `test/toolchains/${name}-reporter.mjs`);
  const compiled = () =>
    readdirSync(join(folder, "out"), { recursive: true })
      .filter((name) => name.endsWith(".test.js"))
      .map((name) => join("out", name));
  if (runner === "mocha") {
    const args = ["node_modules/mocha/bin/mocha.js", "--reporter=json", `--reporter-option=output=${report}`];
    const { output } = await node(folder, [...args, ...compiled()]);
    if (!existsSync(report)) throw new Error(output);
    const { passes, failures } = JSON.parse(readFileSync(report, "utf8"));
    return [...passes, ...failures].map(({ file, title, err }) => ({
      suite: suiteOf(file),
      name: title,
      status: err.message === undefined ? "passed" : "failed",
      detail: err.message,
    }));
  }
  if (runner === "node" || runner === "jasmine") {
    const args =
      runner === "node"
        ? ["--test", `--test-reporter=${reporter("node")}`]
        : ["node_modules/jasmine/bin/jasmine.js", "--seed=1", `--reporter=${reporter("jasmine")}`];
    const { stdout, stderr } = await node(folder, [...args, ...compiled()]);
    if (stdout === "") throw new Error(stderr);
    return stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line))
      .map(({ file, ...result }) => ({ suite: suiteOf(file), ...result }));
  }
  const { output } = await node(folder, commands[runner]);
  if (!existsSync(report)) throw new Error(output);
  return JSON.parse(readFileSync(report, "utf8")).testResults.flatMap(({ name, message, assertionResults }) =>
    (assertionResults.length > 0
      ? assertionResults
      : [{ title: "(loading)", status: "failed", failureMessages: [message] }]
    ).map(({ title, status, failureMessages }) => ({
      suite: suiteOf(name),
      name: title,
      status,
      detail: failureMessages[0]?.slice(0, 600),
    })),
  );
}
