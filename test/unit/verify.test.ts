import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { compare } from "../../src/output/compare.js";
import { Verification } from "../../src/run/verify.js";
import { readTree, scratch, writeTree } from "../support/scratch.js";

/**
 * Verifies new.ts under a checker that objects to each word in capitals, unless its line ends in "// allow". It does
 * not honour that for STUBBORN. Returns the error's message or the notes, the file, and the commands that were run.
 */
async function verify(code, { old = "", oldAfterwards = old, usersText = {}, reader = {}, breaks = false } = {}) {
  const cwd = scratch({ "old.ts": old });
  const complaints = () =>
    Object.entries(readTree(cwd)).flatMap(([name, text]) =>
      text.split("\n").flatMap((line, at) =>
        Array.from(line.matchAll(/[A-Z]{3,}/g))
          .filter(([rule]) => rule === "STUBBORN" || !line.endsWith("// allow"))
          .map(({ 0: rule, index }) => ({
            path: join(cwd, name),
            line: at + 1,
            column: index + 1,
            rule,
            message: "no",
          })),
      ),
    );
  const suppress = (text, found) =>
    text
      .split("\n")
      .map((line, at) => (found.some((each) => each.line === at + 1) ? `${line} // allow` : line))
      .join("\n");
  const ran = [];
  const shell = {
    async run(line) {
      ran.push(line);
      const fails = line !== "test" && (breaks || complaints().length > 0);
      return { failure: fails ? "ended with exit code 1" : undefined, stdout: "", stderr: "" };
    },
    show() {},
  };
  const commands = ["format", "check", "test"].map((kind) => ({
    line: kind,
    step: { kind, id: "lint", folder: cwd, reader: reader && { complaints, suppress, ...reader } },
  }));
  const file = { path: join(cwd, "new.ts"), root: cwd, role: "source", content: Buffer.from(code) };
  const specs = [{ files: [file], usersText: { statements: [], signatures: [], ...usersText } }];
  const verification = new Verification({ specs }, compare([file], cwd, undefined), commands, shell, cwd);

  await verification.takeBaseline();
  writeTree(cwd, { "new.ts": code, "old.ts": oldAfterwards });
  const said = await verification.run().then(
    () => verification.notes.join("\n"),
    (error) => `${error.code}: ${error.message}`,
  );
  return { said, text: readFileSync(file.path, "utf8"), ran };
}

it("suppresses what is left in our lines, says so, and checks again before the tests", async () => {
  const { said, text, ran } = await verify("fine\nours LOUD");

  expect([said, text]).toEqual(["Suppressed LOUD in new.ts.", "fine\nours LOUD // allow"]);
  expect(ran.slice(-3)).toEqual(["format", "check", "test"]);
});

it.each([
  ["statement", "  return make(LOUD);", { statements: ["make(\n  LOUD)"] }],
  ["signature", "send(_to: LOUD): void {", { signatures: ["send(to: LOUD): void;"] }],
])("never suppresses in the user's own %s", async (_, line, usersText) => {
  const { said, text, ran } = await verify(`ours SHRILL\n${line}`, { usersText });

  expect(said).toMatch(/^verify: .*\n {2}new.ts:2: LOUD: no \(in your own code\)\n[^:]*: correct/);
  expect([text, ran.includes("test")]).toEqual([`ours SHRILL // allow\n${line}`, false]);
});

it("takes back a suppression that the tool ignores, and names the rule and the line", async () => {
  const { said, text } = await verify("ours LOUD\nours STUBBORN");

  expect([said, text]).toEqual([expect.stringContaining("new.ts:2: STUBBORN"), "ours LOUD // allow\nours STUBBORN"]);
});

it("passes over what was wrong before, wherever it has moved, but not what has gone wrong since", async () => {
  expect((await verify("fine", { old: "LOUD", oldAfterwards: "\nLOUD" })).said).toBe("");
  expect((await verify("fine", { old: "LOUD", oldAfterwards: "LOUD\nLOUD" })).said).toContain("old.ts:2: LOUD");
});

it("does not take a check that fails without a word for a pass", async () => {
  expect((await verify("fine", { breaks: true })).said).toMatch(/^verify: the check command .* as it did before/);
});

it("judges a check that it cannot read by whether that passed before", async () => {
  expect((await verify("LOUD", { reader: null })).said).toMatch(/^verify: the check command ended/);
  expect((await verify("fine", { reader: null, old: "LOUD" })).said).toContain("failed before too");
});

it("passes over a check that the project may never run, where that could not run before either", async () => {
  const { said, ran } = await verify("fine", { breaks: true, reader: { mayBeUnused: true } });

  expect([said, ran.at(-1)]).toEqual(['"check" failed before too, over its settings, so it checked nothing.', "test"]);
});
