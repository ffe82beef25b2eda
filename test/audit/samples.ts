import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fixture, ROOT } from "../support/scratch.js";

const JVM_IMPORTS = ["probe", "java.util.concurrent", "java.util.concurrent.atomic", "java.util.concurrent.locks"];

const SOURCES = {
  java: (id, code) =>
    `package ${id};\n${[...JVM_IMPORTS, "java.util"].map((name) => `import ${name}.*;\n`).join("")}${code}`,
  kt: (id, code) =>
    `package ${id}\n${[...JVM_IMPORTS, "kotlin.concurrent"].map((name) => `import ${name}.*\n`).join("")}${code}`,
  ts: (_id, code) => `import { connect, Res } from "../probe.js";\n${code}`,
  js: (_id, code) => `import { connect, Res } from "../probe.js";\n${code}`,
};

export const EXTENSIONS = Object.keys(SOURCES);

/** The types that the samples share. */
export const PROBES = {
  ...Object.fromEntries(Object.entries(fixture("audit/jvm")).map(([name, text]) => [`probe/${name}`, text])),
  "probe.ts": fixture("audit")["probe.ts"],
};

/**
 * A sample starts with `=== title | expected | call`. A broken one expects rules, each with `!` if it has no fix; a
 * sound one expects a variant, or no singleton. `id` names its folder and package.
 */
export function samplesOf(kind, extension, prefix = kind) {
  const text = readFileSync(join(ROOT, `test/fixtures/audit/${kind}.${extension}.txt`), "utf8");
  return text
    .split(/^=== /m)
    .slice(1)
    .map((section, at) => {
      const [title, expected = "", call] = section.slice(0, section.indexOf("\n")).split(" | ");
      const id = `${prefix}_${extension}${at}`;
      return {
        id,
        title,
        expected: expected.split(" ").filter(Boolean),
        call: call ?? (/s$/.test(extension) ? "get()" : "Sample.get()"),
        path: `${id}/Sample.${extension}`,
        source: SOURCES[extension](id, section.slice(section.indexOf("\n") + 1)),
      };
    });
}

export const filesOf = (samples) => Object.fromEntries(samples.map(({ path, source }) => [path, source]));
