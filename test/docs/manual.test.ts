import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import { FLAG_OPTIONS, flagOf, oppositeFlagOf, optionFor } from "../../src/input/options.js";
import { KNOWN_VALUES } from "../../src/render/known-values.js";
import { variants } from "../support/library.js";
import { BIN, cli, mustRun, run } from "../support/process.js";
import { ROOT, scratch, writeTree } from "../support/scratch.js";
import { inTerminal, KEY } from "../support/terminal.js";
import { packagesOf } from "../toolchains/npm.js";
import { blocksOf, PAGES, shownFile, textOf } from "./pages.js";

/**
 * Follows a page from top to bottom in an empty folder. A block with a path is saved there; a `console` block is run,
 * and must print what it shows; a block marked `emitted` must be what is then in that file.
 */
async function follow(page) {
  const cwd = scratch({ "node_modules/@types/": "" });
  symlinkSync(ROOT, join(cwd, "node_modules/singleton-gen"));
  symlinkSync(join(await packagesOf("jobs"), "@types/pg"), join(cwd, "node_modules/@types/pg"));
  const shell = `singleton-gen() { "${process.execPath}" "${BIN}" "$@"; }; exec 2>&1;`;
  for (const { language, path, code } of blocksOf(page)) {
    if (language === "console") {
      for (const [, command, shown] of code.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
        expect((await run("bash", ["-c", shell + command], { cwd })).stdout, command).toBe(shown);
      }
    } else if (path.startsWith("emitted ")) {
      expect(readFileSync(join(cwd, path.slice("emitted ".length)), "utf8")).toBe(code);
    } else if (path) {
      writeTree(cwd, { [path]: code });
    }
  }
  return cwd;
}

it("the examples of the README and the help have no quotes that cmd or PowerShell would read otherwise", async () => {
  const help = (await cli(scratch(), "--help")).stdout;
  const examples = [textOf("README.md"), help].flatMap((text) => text.match(/^(\$ |npx | {2})singleton-gen .*/gm));

  expect(examples.length).toBeGreaterThan(5);
  expect(examples.filter((line) => /['$`]/.test(line.slice(2).replace(/"[^"$`%\\]*"/g, "")))).toEqual([]);
});

describe("the manual", () => {
  const withCommands = PAGES.filter((page) => blocksOf(page).some(({ language }) => language === "console"));

  it.each(withCommands)("%s shows what its commands print and emit", async (page) => {
    await follow(page);
  });

  it("has an example test that passes", async () => {
    const cwd = await follow("docs/testing.md");
    symlinkSync(join(ROOT, "node_modules/vitest"), join(cwd, "node_modules/vitest"));

    const { stdout } = await mustRun(process.execPath, ["node_modules/vitest/vitest.mjs", "run", "src/welcome"], {
      cwd,
      env: { NO_COLOR: "1" },
    });

    expect(stdout).toMatch(/Tests +1 passed/);
  });

  it("shows a real run of the wizard", async () => {
    const terminal = inTerminal(scratch({ "pom.xml": shownFile("docs/detection.md", "pom.xml") }));
    await terminal.answer("What is it");
    await terminal.choose("Variant (use it when…)", "lazy");
    await terminal.answer("Name", "clock");
    await terminal.answer("Extras", `${KEY.down.repeat(2)} `);
    await terminal.answer("Method signature", "Instant now()");
    for (const question of ["Method signature", "Package", "Write these files?"]) await terminal.answer(question);
    await terminal.exited;

    expect(`$ npx singleton-gen\n${terminal.text().replace(/ +$/gm, "")}\n`).toBe(
      shownFile("docs/command.md", "wizard"),
    );
  });

  it("gives each variant's facts as the catalogue does", () => {
    const sections = textOf("docs/variants.md")
      .replace(/\n {2}/g, " ")
      .replaceAll("`", "")
      .split("\n## ");
    for (const { id, useWhen, guarantees, limits, options } of variants) {
      const section = sections.find((text) => text.startsWith(`${id}\n`));
      for (const fact of [...guarantees, ...limits, ...options.map((key) => flagOf(optionFor(key)))])
        expect(section).toContain(fact);
      expect(textOf("README.md")).toContain(`| \`${id}\` | ${useWhen} |`);
    }
  });

  it("names every flag and every template value", () => {
    const values = Object.entries(KNOWN_VALUES).flatMap(([name, fields]) => [name, ...Object.keys(fields)]);
    const flags = FLAG_OPTIONS.flatMap((option) => [flagOf(option), oppositeFlagOf(option) ?? []].flat());

    expect(flags.filter((flag) => !textOf("docs/command.md").includes(`\`${flag}`))).toEqual([]);
    expect(values.filter((name) => !textOf("docs/templates.md").includes(`\`${name}\``))).toEqual([]);
  });

  it.each(PAGES)("%s has no broken link", (page) => {
    for (const [link, file, anchor] of textOf(page).matchAll(/\]\(([\w./-]+)(?:#([\w-]+))?\)/g)) {
      const target = join(dirname(page), file);
      expect(existsSync(join(ROOT, target)), link).toBe(true);
      const headings = textOf(target).match(/^#+ .*/gm);
      if (anchor)
        expect(
          headings.map((line) =>
            line
              .toLowerCase()
              .replace(/^#+ |[^\w -]/g, "")
              .replaceAll(" ", "-"),
          ),
        ).toContain(anchor);
    }
  });
});
