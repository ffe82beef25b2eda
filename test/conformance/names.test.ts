import { expect, inject, it } from "vitest";
import { filesOf, variants } from "../support/library.js";
import { scratch, writeTree } from "../support/scratch.js";
import { compileJava } from "../toolchains/java.js";
import { compileTypeScript, typescriptProject } from "../toolchains/typescript.js";

const COMMON = [
  "Cache",
  "Clock",
  "Config",
  "Context",
  "Entry",
  "Lock",
  "Logger",
  "Registry",
  "HTTPClient",
  "Größe",
  "設定",
  "सेवा",
];

/** Tries, as the name, every capitalised word of each variant's own output, and some names that must work. */
async function writeAcceptedNames(lang, cwd, place) {
  let written = 0;
  for (const { id } of variants.filter(({ languages }) => languages.includes(lang))) {
    const defaults = { lang, format: false, guard: true, serializable: true, reflective: true };
    const plan = (name) => filesOf({ defaults, generate: [{ variant: id, name, ...place(`case${written}`) }] }, cwd);
    const code = Object.values(await plan("Widget"))
      .join("")
      .replace(/\/\*.*?\*\/|\/\/[^\n]*/gs, "");
    const words = new Set(code.match(/\b[A-Z]\w*/g).filter((word) => !/widget/i.test(word)));
    const common = id === "lazy" || id === "di" ? COMMON : COMMON.slice(-1);

    for (const name of new Set([...words, ...common, "Map", "Holder", "Test", "Object", "Promise"])) {
      const files = await plan(name).catch((error) => {
        expect([name, error.code, COMMON.includes(name)]).toEqual([name, "bad-input", false]);
      });
      if (!files) continue;
      writeTree(cwd, files);
      written++;
    }
  }
  expect(written).toBeGreaterThan(40);
}

it.skipIf(inject("noJava"))("a Java name that the emitted code also uses compiles or is refused", async () => {
  const cwd = scratch();
  await writeAcceptedNames("java", cwd, (name) => ({ package: name }));
  await compileJava(cwd);
});

it("a TypeScript name that the emitted code also uses compiles or is refused", async () => {
  const cwd = typescriptProject();
  await writeAcceptedNames("typescript", cwd, (name) => ({ out: `src/${name}` }));
  await compileTypeScript(cwd);
});
