import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { everyCombination, pairwise } from "../conformance/combinations.js";
import { filesOf, refusal } from "../support/library.js";
import { cli } from "../support/process.js";
import { ROOT, readTree, scratch, writeTree } from "../support/scratch.js";

const LAZY = { variant: "lazy", name: "A", lang: "java", templates: "team" };

describe("eject", () => {
  it("copies out templates that pass the checks and give what the built-in ones give, even saved with CRLF", async () => {
    const cwd = scratch();
    expect((await cli(cwd, "eject team")).code).toBe(0);
    writeTree(
      cwd,
      Object.fromEntries(
        Object.entries(readTree(cwd)).map(([path, text]) => [path, `\ufeff${text.replaceAll("\n", "\r\n")}`]),
      ),
    );
    const generate = ["java", "typescript"]
      .flatMap((lang) => pairwise(everyCombination(lang).filter((spec) => !spec.implements && !spec.of)))
      .map((spec, at) => ({ ...spec, name: `A${at}` }));

    expect(await filesOf({ defaults: { templates: "team" }, generate }, cwd)).toEqual(await filesOf(generate, cwd));
  });

  it("takes one language, and does not overwrite an edited template", async () => {
    const cwd = scratch();
    await cli(cwd, "eject --lang ts");
    expect(
      Object.keys(readTree(cwd)).filter((path) => !path.startsWith("singleton-gen-templates/typescript/")),
    ).toEqual([]);

    writeTree(cwd, { "singleton-gen-templates/typescript/lazy/class.hbs": "mine" });
    expect((await cli(cwd, "eject --lang ts")).code).toBe(3);
  });
});

describe("--templates", () => {
  it("replaces one template and keeps the rest, with imports sorted and pruned", async () => {
    const cwd = scratch({
      "team/java/lazy/class.hbs":
        "{{!-- singleton-gen template format 2 --}}\nimport org.slf4j.Logger;\nimport java.util.Set;\n{{> class-line}}\n    Logger log;\n{{> ours}}\n}\n",
      "team/java/partials/ours.hbs":
        "{{#each members as |member|}}\n    // {{member.name}} of {{@root.name}}\n{{/each}}\n",
    });
    const spec = { ...LAZY, methods: ["void run()"] };

    expect(await filesOf(spec, cwd)).toEqual({
      ...(await filesOf({ ...spec, templates: undefined })),
      "src/main/java/A.java":
        "import org.slf4j.Logger;\n\npublic final class A {\n    Logger log;\n    // run of A\n}\n",
    });
  });

  it("replaces a partial in every template that uses it", async () => {
    const cwd = scratch({ "team/java/partials/description.hbs": " * Owned by the platform team.\n" });

    expect((await filesOf(LAZY, cwd))["src/main/java/A.java"]).toContain(
      "/**\n * Owned by the platform team.\n * One instance",
    );
  });

  it.each([
    ["\n\n{{nmae}}", ':3: unknown value "nmae". Did you mean "name"?'],
    ["\n{{#if gaurd}}{{/if}}", ':2: unknown value "gaurd". Did you mean "guard"?'],
    ["{{#if reflective}}{{types.clas}}{{/if}}", ':1: unknown value "types.clas"'],
    ["{{#each members}}{{api}}{{/each}}", 'write "@root.api"'],
    ["\n{{> membres}}", ':2: unknown partial "membres". Did you mean "members"?'],
    ["{{upper name}}", ':1: unknown helper "upper"'],
    ["\n{{#if guard}}\n{{/each}}", ":2: not valid Handlebars"],
    ["{{#if guard}}\n", "a block is never closed"],
    ["\n{{name}", ":2: not valid Handlebars"],
  ])("names the file and line of %j, and writes nothing", async (template, message) => {
    const before = { "team/java/lazy/test.hbs": template };
    const cwd = scratch(before);
    const { code, stderr } = await cli(cwd, "lazy A --lang java --templates team");

    expect(stderr).toContain("error: team/java/lazy/test.hbs:");
    expect(stderr).toContain(message);
    expect([code, readTree(cwd)]).toEqual([2, before]);
  });

  it.each([
    [{ "team/java/lazy/clas.hbs": "" }, 'Did you mean "java/lazy/class"?'],
    [{ "team/java/partials/members.hbs": "{{> members}}" }, "includes itself"],
    [{ "team/lazy/class.hbs": "" }, "no templates in a java, kotlin or typescript folder"],
  ])("refuses %j", async (files, message) => {
    expect((await refusal(LAZY, scratch(files))).message).toContain(message);
  });
});

describe("template formats", () => {
  const marked = (format, text) => `{{!-- singleton-gen template format ${format} --}}\n${text}`;

  it("completes a template that has no marker from format 1, and leaves other variants to today's", async () => {
    const cwd = scratch({ "team/java/lazy/class.hbs": "{{> class-line}}\n}\n" });
    const asReleased = { ...LAZY, templates: join(ROOT, "templates/format-1") };
    const eager = { ...LAZY, variant: "eager" };

    expect((await filesOf(LAZY, cwd))["src/test/java/ATest.java"]).toBe(
      (await filesOf(asReleased))["src/test/java/ATest.java"],
    );
    expect(await filesOf(eager, cwd)).toEqual(await filesOf({ ...eager, templates: undefined }));
  });

  it.each([{ close: true }, { of: "java.util.Random" }, { throws: ["IOException"] }, { params: ["size:int"] }])(
    "refuses %j, which a template of format 1 would drop",
    async (option) => {
      const cwd = scratch({ "team/java/lazy/test.hbs": "{{> test-class-line}}\n}\n" });

      expect((await refusal({ ...LAZY, ...option }, cwd)).message).toMatch(/format 1, where lazy has no --/);
    },
  );

  it.each([
    [{ "team/java/lazy/class.hbs": "", "team/java/lazy/test.hbs": marked(2, "") }, "class.hbs is of template format 1"],
    [{ "team/java/eager/class.hbs": marked(3, "") }, "format 3, which this release"],
  ])("refuses %j", async (files, message) => {
    expect(await refusal(LAZY, scratch(files))).toMatchObject({
      code: "bad-template",
      message: expect.stringContaining(message),
    });
  });
});
