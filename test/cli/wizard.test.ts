import { describe, expect, inject, it } from "vitest";
import { QUESTIONS } from "../../src/variants/chooser.js";
import { filesOf, variants } from "../support/library.js";
import { BIN, run } from "../support/process.js";
import { readTree, scratch } from "../support/scratch.js";
import { inTerminal, KEY } from "../support/terminal.js";
import { tsc, typescriptProject } from "../toolchains/typescript.js";

const VARIANT = "Variant (use it when…)";
const MAVEN = {
  "pom.xml": `<project><groupId>com.acme</groupId><dependencies><dependency>
    <groupId>junit</groupId><artifactId>junit</artifactId></dependency></dependencies></project>`,
};
const NO_RUNNER = { "package.json": {}, "tsconfig.json": {} };

const questionsOf = (terminal) => terminal.text().match(/(?<=^✔ )[^›(]+?(?= [›(])/gm);

describe("the wizard", () => {
  it("asks only what applies, previews, and ends with a command that gives the same files", async () => {
    const cwd = scratch();
    const terminal = inTerminal(cwd);

    await terminal.choose("Language", "Java");
    await terminal.answer("What is it");
    await terminal.see("building it is costly, or can fail");
    expect(terminal.text()).not.toContain("async");
    await terminal.choose(VARIANT, "lazy");
    await terminal.answer("Name", "app config");
    await terminal.answer("Extras", [" ", "", " ", "", " ", " ", "", "", "", " "].join(KEY.down));
    await terminal.answer("Interface name");
    await terminal.answer("Method signature", "List<String> find(String name)");
    await terminal.answer("Method signature");
    await terminal.answer("Description", `It's "$HOME" */`);
    await terminal.choose("Locking", "lock");
    await terminal.answer("Field that deserializing restores", "count:long");
    await terminal.answer("Field that deserializing restores");
    await terminal.answer("Package", "com.acme");
    await terminal.choose("Tests", "junit4");
    await terminal.answer("Write these files?", "s");
    await terminal.see("ReentrantLock LOCK");
    expect(readTree(cwd)).toEqual({});
    await terminal.answer("Write these files?", "y");
    expect(await terminal.exited).toBe(0);

    const command = terminal.text().split("\n").at(-1).trim();
    const again = scratch();
    await run("bash", ["-c", `singleton-gen() { "${process.execPath}" "${BIN}" "$@"; }; ${command}`], { cwd: again });
    expect(command).toMatch(
      /^singleton-gen lazy 'app config' --lang java .*--locking lock --serializable --state count:long/,
    );
    expect(Object.keys(readTree(cwd))).toHaveLength(4);
    expect(readTree(again)).toEqual(readTree(cwd));
  });

  it("judges a name as it is typed, and a signature when it is given", async () => {
    const terminal = inTerminal(scratch(), ["di", "--lang", "ts"]);

    await terminal.answer("What is it");
    await terminal.see("? Name");
    terminal.type("4");
    await terminal.see("starts with a digit");
    await terminal.answer("Name", `${KEY.backspace}Clock`);
    expect(terminal.text()).not.toContain("starts with a digit");
    await terminal.choose("Container", "none");
    await terminal.answer("Extras", `${KEY.down} `);
    await terminal.see("? Method signature");
    terminal.type(`now(${KEY.enter}`);
    await terminal.see("is not one method's signature");
    terminal.type(KEY.ctrlC);
    expect(await terminal.exited).toBe(130);
  });

  it.each([
    [["One for the whole", "No", "Nothing much", "No"], "eager, because it is the simplest"],
    [["One for the whole", "Yes", "Nothing much", "No"], "di, because"],
    [["One for the whole", "No", "Work that must be awaited", "No"], "async, because"],
  ])("helps to choose: %j", async (answers, recommendation) => {
    const cwd = scratch();
    const terminal = inTerminal(cwd, ["--lang", "ts", "--name", "A"]);

    await terminal.answer("What is it");
    await terminal.choose(VARIANT, "Help me choose");
    for (const [at, answer] of answers.entries()) await terminal.choose(QUESTIONS[at].ask, answer);
    await terminal.see(`Recommended: ${recommendation}`);
    await terminal.answer(VARIANT);
    if (recommendation.startsWith("di")) await terminal.answer("Container");
    for (const question of [
      "Extras",
      "Tests",
      ...(recommendation.startsWith("di") ? [] : ["Form"]),
      "Write these files?",
    ])
      await terminal.answer(question);

    expect(await terminal.exited).toBe(0);
    expect(readTree(cwd)).toEqual(await filesOf({ variant: recommendation.split(",")[0], name: "A" }));
  });

  it("leads from a pasted client to code that compiles, in six questions that cite no flag", async () => {
    const client = `export class Client { constructor(options: { url: string }) { void options; }
      async $disconnect(): Promise<void> {} $extends(): Omit<Client, "$extends"> { return this; } }`;
    const cwd = typescriptProject({ files: { "src/generated/client.ts": client } });
    const terminal = inTerminal(cwd);

    await terminal.see("? What is it");
    terminal.type(`Client${KEY.enter}`);
    await terminal.see("Say how to make it.");
    const snippet = [
      'import { Client } from "./generated/client.js";',
      "",
      "const client = new Client({",
      '  url: "here",',
      "}).$extends();",
    ];
    await terminal.answer("What is it", snippet.join(KEY.enter));
    await terminal.answer(VARIANT);
    await terminal.answer("Name", "Db");
    await terminal.see("with $disconnect()");
    await terminal.answer("Extras", `${KEY.down.repeat(3)} `);
    for (const question of ["Form", "Write these files?"]) await terminal.answer(question);

    expect(await terminal.exited).toBe(0);
    const [questions, command] = terminal.text().split("The same, without the questions:");
    expect([questionsOf(terminal).length, questions.match(/ --[a-z]+/g)]).toEqual([6, null]);
    expect(command).toMatch(/lazy Db .* --close '\$disconnect' --plain --global/s);
    expect((await tsc(cwd, "--noEmit")).output).toBe("");
  });

  it.skipIf(inject("noJava"))("takes a simple type name, and asks only for what the code leaves open", async () => {
    const mapper = inTerminal(
      scratch({ ...MAVEN, "src/main/java/com/acme/Mapper.java": "package com.acme; public class Mapper {}" }),
    );
    const reader = inTerminal(scratch(MAVEN), ["--name", "Keys", "--dry-run"]);

    await mapper.answer("What is it", "Mapper");
    await mapper.see("it is costly, and cannot fail");
    await mapper.answer(VARIANT);
    await mapper.answer("Name", "Json");
    for (const question of ["Extras", "Form", "Write these files?"]) await mapper.answer(question);
    await reader.answer("What is it", "new java.io.FileReader(path)");
    for (const question of ["Type of path", VARIANT, "Extras", "Form"]) await reader.answer(question);

    expect([await mapper.exited, await reader.exited]).toEqual([0, 0]);
    expect(mapper.text()).toMatch(/singleton-gen holder Json --lang java --of Mapper --plain$/);
    expect(reader.text()).toMatch(
      /configured Keys .* --close --throws FileNotFoundException --plain --param path:String/,
    );
  });

  it("keeps to the variants that can await what the code awaits", async () => {
    const terminal = inTerminal(scratch(), ["--lang", "ts", "--name", "Pools", "--dry-run"]);

    await terminal.answer("What is it", "new Map([[key, await Promise.resolve(2)]])");
    for (const question of ["Key type", "Extras", "Tests", "Form"]) await terminal.answer(question);

    expect(await terminal.exited).toBe(0);
    expect(terminal.text()).toMatch(/multiton Pools --lang typescript --create .* --async/);
  });

  it("asks nothing that the project has answered, and can leave out the tests", async () => {
    const cwd = scratch(MAVEN);
    const terminal = inTerminal(cwd, ["lazy"]);

    await terminal.answer("What is it");
    await terminal.answer("Name", "A");
    await terminal.answer("Extras", `${KEY.up} `);
    for (const question of ["Package", "Form", "Write these files?"]) await terminal.answer(question);

    expect(await terminal.exited).toBe(0);
    expect(questionsOf(terminal)).toEqual(["What is it", "Name", "Extras", "Package", "Form", "Write these files?"]);
    expect(terminal.text()).toMatch(/singleton-gen lazy A --lang java --no-tests$/);
  });

  it("asks for the language where a project has two, and refuses a variant that its one lacks", async () => {
    const mixed = inTerminal(scratch({ ...MAVEN, ...NO_RUNNER }));
    await mixed.see("? Language");
    mixed.type(KEY.ctrlC);
    const plain = inTerminal(scratch(MAVEN), ["async"]);

    expect([await mixed.exited, await plain.exited]).toEqual([130, 2]);
    expect(plain.text()).toContain("async has no meaning in Java");
  });

  it.each([
    ["no tests", false],
    ["vitest", true],
  ])("does what is chosen in a project with no runner: %s", async (choice, hasTest) => {
    const cwd = scratch(NO_RUNNER);
    const terminal = inTerminal(cwd, ["registry"]);

    await terminal.answer("Name", "A");
    await terminal.answer("Extras");
    await terminal.see("❯   no tests");
    await terminal.choose("Tests", choice);
    await terminal.answer("Write these files?");

    expect(await terminal.exited).toBe(0);
    expect(Object.keys(readTree(cwd)).some((path) => path.endsWith("a.test.ts"))).toBe(hasTest);
  });

  it("asks for a cluster's engine on the JVM", async () => {
    const terminal = inTerminal(scratch(MAVEN), ["cluster"]);

    await terminal.answer("Name", "Job");
    await terminal.choose("What elects it", "zookeeper");
    for (const question of ["Extras", "Package", "Write these files?"]) await terminal.answer(question);

    expect(await terminal.exited).toBe(0);
    expect(terminal.text()).toMatch(/--engine zookeeper$/);
  });

  it("recommends only a variant that takes the flags", async () => {
    const terminal = inTerminal(scratch(), ["--lang", "ts", "--param", "url:string", "--guard"]);

    await terminal.choose(VARIANT, "Help me choose");
    for (const { ask } of QUESTIONS.slice(2)) await terminal.answer(ask);
    await terminal.see("Recommended: lazy");
    terminal.type(KEY.ctrlC);

    expect(await terminal.exited).toBe(130);
  });

  it("can recommend every variant, within four questions", () => {
    const recommended = QUESTIONS.flatMap(({ answers }) =>
      answers.flatMap(({ recommend }) => recommend?.variant ?? []),
    );

    expect(new Set(["eager", ...recommended])).toEqual(new Set(variants.map(({ id }) => id)));
    expect(QUESTIONS.length).toBeLessThanOrEqual(4);
  });

  it.each([
    ["Ctrl-C", [], "Language", KEY.ctrlC],
    ["the end of input", [], "Language", KEY.ctrlD],
    ["the end of input at a text", ["registry", "--lang", "ts"], "Name", KEY.ctrlD],
    ["Ctrl-C at a text", ["registry", "--lang", "ts"], "Name", KEY.ctrlC],
    ["Ctrl-C at the variants", ["--name", "A", "--lang", "ts", "--guard"], VARIANT, KEY.ctrlC],
  ])("exits 130 on %s, with nothing written", async (_, args, question, key) => {
    const cwd = scratch();
    const terminal = inTerminal(cwd, args);
    await terminal.see(`? ${question}`);

    terminal.type(key);

    expect([await terminal.exited, readTree(cwd)]).toEqual([130, {}]);
  });

  it("redraws a fault in place, edits a line as a shell does, and takes no for an answer", async () => {
    const cwd = scratch({ "pom.xml": "<project><groupId>com.acme</groupId></project>" });
    const terminal = inTerminal(cwd, ["eager", "--no-tests", "--guard"]);
    await terminal.see("? Name");

    terminal.type(`404${KEY.enter}`);
    await terminal.see("Error404");
    terminal.type("x".repeat(90));
    await terminal.see(`› 404${"x".repeat(90)}`);
    await terminal.answer("Name", `${KEY.ctrlU}Cache`);
    await terminal.answer("Extras");
    await terminal.answer("Package", ".sub");
    await terminal.answer("Write these files?", "n");

    expect(await terminal.exited).toBe(130);
    expect(
      terminal
        .text()
        .split("\n")
        .slice(0, 4)
        .map((line) => line.trim()),
    ).toEqual(["Writing Java.", "✔ Name › Cache", "✔ Extras ›", "✔ Package › com.acme.sub"]);
    expect(terminal.text()).not.toContain("Error404");
    expect(Object.keys(readTree(cwd))).toEqual(["pom.xml"]);
  });

  it("has no colour under NO_COLOR", async () => {
    const terminal = inTerminal(scratch(), [], { NO_COLOR: "1" });
    await terminal.see("? Language");
    terminal.kill("SIGINT");

    expect(await terminal.exited).toBe(130);
    expect(terminal.raw().replaceAll("\x1b", "^")).not.toMatch(/\^\[\d+m/);
  });
});

describe("on a terminal", () => {
  it("nothing is asked once variant and name are given, and never with --yes", async () => {
    expect(await inTerminal(scratch(), ["lazy", "A"]).exited).toBe(0);
    expect(await inTerminal(scratch(), ["lazy", "--yes"]).exited).toBe(2);
    expect(await inTerminal(scratch({ "src/a.ts": "mine" }), ["lazy", "A", "--json"]).exited).toBe(3);
  });

  it("a conflict shows its diff, and is settled file by file", async () => {
    const cwd = scratch({ "src/a.ts": "my source\n", "src/a.test.ts": "my test\n" });
    const terminal = inTerminal(cwd, ["eager", "A"]);

    await terminal.see("-my source");
    await terminal.choose("src/a.ts differs", "Overwrite it");
    await terminal.choose("src/a.test.ts differs", "Keep mine");

    expect(await terminal.exited).toBe(0);
    expect(readTree(cwd)).toEqual({
      ...(await filesOf({ variant: "eager", name: "A" })),
      "src/a.test.ts": "my test\n",
    });
  });

  it("cancelling at the second conflict leaves the first alone too", async () => {
    const before = { "src/a.ts": "mine", "src/a.test.ts": "mine" };
    const cwd = scratch(before);
    const terminal = inTerminal(cwd, ["eager", "A"]);

    await terminal.choose("src/a.ts differs", "Overwrite it");
    await terminal.choose("src/a.test.ts differs", "Cancel");

    expect([await terminal.exited, readTree(cwd)]).toEqual([130, readTree(scratch(before))]);
  });

  it("a long batch shows its progress, and clears it", async () => {
    const specs = Array.from({ length: 250 }, (_, at) => ({ variant: "eager", name: `A${at}`, tests: false }));
    const terminal = inTerminal(scratch({ "specs.json": specs }), ["apply", "specs.json"]);

    expect(await terminal.exited).toBe(0);
    expect(terminal.raw()).toContain("Planning 200 of 250");
    expect(terminal.text()).not.toContain("Planning");
  });
});
