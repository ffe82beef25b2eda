import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { packagesOf } from "../toolchains/npm.js";
import { tsc, typescriptProject } from "../toolchains/typescript.js";
import { attempt, spread, withAndWithout } from "./attempt.js";

const PER_PACKAGE = 12;

/** No class can implement a function's type, and no code can import what a package keeps to itself. */
const IMPOSSIBLE = /can be called or constructed|under no public name/;

/** The declarations of each package at the top of node_modules. Those nested deeper are mostly older copies. */
function declarationFiles(home) {
  const { packages } = JSON.parse(readFileSync(join(home, "package-lock.json"), "utf8"));
  return Object.keys(packages)
    .filter((folder) => /^node_modules(?!.*node_modules)/.test(folder) && existsSync(join(home, folder)))
    .map((folder) =>
      readdirSync(join(home, folder), { recursive: true })
        .filter((name) => /\.d\.[cm]?ts$/.test(name) && !name.includes("node_modules"))
        .sort()
        .map((name) => ({ path: join(folder, name), text: readFileSync(join(home, folder, name), "utf8") })),
    );
}

export async function typescriptCorpus() {
  const installed = await packagesOf("corpus");
  const packages = declarationFiles(dirname(installed));
  const named = (pattern) =>
    packages.flatMap((files) =>
      spread(
        files.flatMap(({ path, text }) => Array.from(text.matchAll(pattern), ([, name]) => `${path}#${name}`)),
        PER_PACKAGE,
      ),
    );

  const run = (label, specs) => {
    // Bundler resolution reads every package's declarations, whichever module system they were written for.
    const options = {
      module: "preserve",
      moduleResolution: "bundler",
      lib: ["esnext", "dom"],
      customConditions: ["node"],
      // The packages are links here, and a file must be one module by either of its paths.
      preserveSymlinks: true,
      noEmit: true,
      declaration: false,
    };
    const cwd = typescriptProject({ options, packages: installed });
    const compile = async () => (await tsc(cwd)).output.split("\n").filter((line) => /error TS/.test(line));
    return attempt(label, specs, cwd, (name) => ({ out: `src/${name}`, testFramework: "vitest" }), compile);
  };
  const implementing = named(/^export (?:declare |default )?interface (\w+)/gm).map((source, at) => ({
    variant: ["di", "lazy", "factory"][at % 3],
    name: "Corpus",
    implements: source,
  }));
  const wrapping = named(
    /^export (?:declare |default |abstract )*class (\w+)[^\n]*\{\n(?:[ \t].*\n|\n)*?\s+static \w+[(<]/gm,
  ).map((wrap) => ({ wrap }));

  return [
    ...withAndWithout(await run("TypeScript --implements, interfaces", implementing), IMPOSSIBLE),
    ...withAndWithout(await run("TypeScript wrap, classes with a static method", wrapping), IMPOSSIBLE),
  ];
}
