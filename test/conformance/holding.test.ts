import { join } from "node:path";
import { describe, expect, inject, it } from "vitest";
import { filesOf, generate, plan, refusal, variants } from "../support/library.js";
import { mustRun } from "../support/process.js";
import { edited, fixture, scratch, writeTree } from "../support/scratch.js";
import { testJava } from "../toolchains/java.js";
import { compileTypeScript, runTests, typescriptProject } from "../toolchains/typescript.js";
import { expectAllPassed } from "./results.js";

const PLACES = /\/\/ (Set up the instance|Await what the instance needs) here.*/;

/** Every variant that has a constructor to fill in, each in a folder or package of its own. */
const eachVariant = (lang, place) =>
  variants
    .filter(({ id, languages }) => languages.includes(lang) && id !== "registry")
    .map(({ id }) => ({ variant: id, name: "Widget", lang, ...place(`in${id}`) }));

function filledIn(files, statement, constructorOf) {
  const fill = (content) =>
    content
      .replace(PLACES, statement)
      .replace(/\/\/ (Implement the methods|Add fields) here.*/, `${constructorOf(content)} { ${statement} }`);
  return Object.fromEntries(Object.entries(files).map(([path, content]) => [path, fill(content)]));
}

function expectOneExplainedFailureEach(results, specs) {
  const failed = results.filter(({ status }) => status !== "passed");

  expect(failed.map(({ suite }) => /in[a-z]+/.exec(suite)[0]).sort()).toEqual(
    specs.map(({ variant }) => `in${variant}`).sort(),
  );
  for (const { detail } of failed) expect(detail).toMatch(/constructor failed with .*no network.* or delete it/);
}

describe.skipIf(inject("noJava"))("Java", () => {
  const specs = eachVariant("java", (name) => ({ package: name }));
  const run = async (statement) => {
    const named = (content) => `${/(?:class|enum) (\w+) .*\{/.exec(content)?.[1]}()`;
    const files = filledIn(await filesOf(specs), statement, named);
    return testJava(scratch(files));
  };

  it("emitted tests run the constructor once", async () => {
    const once = 'if (System.setProperty(getClass().getName(), "") != null) throw new Error("twice");';

    expectAllPassed(await run(once), 50);
  });

  it("only one of them fails where it cannot run", async () => {
    expectOneExplainedFailureEach(
      await run('if (hashCode() != -1) throw new IllegalStateException("no network");'),
      specs,
    );
  });

  it.each([
    ["eager", 40],
    ["holder", 40],
    ["enum", 40],
    ["lazy", 100],
  ])("the test of %s has at most %i lines", async (variant, most) => {
    const files = await filesOf({ variant, name: "Widget", lang: "java", package: "com.acme" });

    expect(files["src/test/java/com/acme/WidgetTest.java"].split("\n").length).toBeLessThanOrEqual(most);
  });

  it("keeps the promises of closing, throwing and typed stubs", async () => {
    const cwd = scratch(fixture("java-holding"));
    const held = { of: "held.Port", close: "shutdown" };
    await generate(
      {
        defaults: { lang: "java", package: "held", throws: ["IOException"] },
        generate: [
          { variant: "lazy", name: "One", ...held },
          { variant: "multiton", name: "Many", ...held },
          { variant: "di", name: "Given", ...held },
          { variant: "holder", name: "Wrapped", of: "held.Port", create: 'new Port("fails")' },
          {
            variant: "lazy",
            name: "App",
            of: "String",
            params: ["context:android.content.Context"],
            create: "context.name",
          },
          { variant: "di", name: "Mailer", methods: ["int send(String to, int times)", "int size(String text)"] },
        ],
      },
      { cwd },
    );

    const results = await testJava(cwd);

    expectAllPassed(results, 50);
    expect(results.filter(({ suite }) => suite === "held.ProbesTest")).toHaveLength(7);
  });
});

describe("TypeScript", () => {
  const specs = eachVariant("typescript", (name) => ({ out: `src/${name}`, testFramework: "vitest" }));
  const run = async (statement) => {
    const cwd = typescriptProject();
    writeTree(
      cwd,
      filledIn(await filesOf(specs, cwd), statement, () => "constructor()"),
    );
    return runTests(cwd, "vitest");
  };

  it("emitted tests run the constructor once", async () => {
    const once = 'if (process.env[import.meta.url]) throw new Error("twice"); process.env[import.meta.url] = "1";';

    expectAllPassed(await run(once), 35);
  });

  it("only one of them fails where it cannot run", async () => {
    expectOneExplainedFailureEach(await run('throw new Error("no network");'), specs);
  });

  it("shares every variant's state between two copies of its module, by default in a framework that reloads", async () => {
    const cwd = typescriptProject({ files: fixture("typescript-copies") });
    writeTree(cwd, { "package.json": { name: "site", type: "module", dependencies: { next: "16" } } });
    const generated = variants
      .filter(({ languages }) => languages.includes("typescript"))
      .map(({ id }) => ({ variant: id, name: `My ${id}`, out: "src", tests: false }));

    const { notes } = await generate(generated, { cwd });
    await compileTypeScript(cwd);

    expect(notes[0]).toContain("--global for Next.js");
    expect((await mustRun(process.execPath, [join(cwd, "probe.mjs")])).stdout).toBe(`${generated.length} shared\n`);
    expect((await plan({ variant: "lazy", name: "Own", global: false }, { cwd })).files[0].content).not.toContain(
      "globalThis",
    );
  });

  it("types a stub by its method", async () => {
    const cwd = typescriptProject({ files: fixture("typescript-stubs") });
    await generate(
      {
        variant: "di",
        name: "Mailer",
        methods: ["send(to: string, times?: number): Promise<number>"],
        testFramework: "node",
      },
      { cwd },
    );

    await compileTypeScript(cwd);

    expect((await runTests(cwd, "node")).filter(({ suite }) => suite === "use.test")).toMatchObject([
      { status: "passed" },
    ]);
  });

  it.each(["nest", "tsyringe"])("has %s give one service another", async (framework) => {
    const cwd = typescriptProject();
    const spec = { variant: "di", framework, testFramework: "vitest" };
    await generate({ ...spec, name: "Clock" }, { cwd });
    const greeter = await filesOf({ ...spec, name: "Greeter", params: ["clock:Clock"] }, cwd);
    const wiring = Object.keys(greeter).find((path) => /greeter.(module|registration)\.ts/.test(path));
    const start = {
      nest: `import { NestFactory } from "@nestjs/core"; import { CLOCK } from "./clock.module.js"; import { GREETER, GreeterModule } from "./greeter.module.js";
        const app = await NestFactory.createApplicationContext(GreeterModule, { logger: false }); const get = (token: any): any => app.get(token);`,
      tsyringe: `import "reflect-metadata"; import { container } from "tsyringe"; import { CLOCK, registerClock } from "./clock-registration.js"; import { GREETER, registerGreeter } from "./greeter-registration.js";
        registerClock(container); registerGreeter(container); const get = (token: any): any => container.resolve(token);`,
    };
    writeTree(cwd, {
      ...greeter,
      "src/main.ts": `${start[framework]}\nconsole.log(get(GREETER).clock === get(CLOCK));`,
    });

    await compileTypeScript(cwd);

    expect(edited(greeter[wiring], /.*(\bCLOCK\b).*/s, "$1")).toBe("CLOCK");
    expect((await mustRun(process.execPath, ["out/main.js"], { cwd })).stdout).toBe("true\n");
  });
});

const PROJECT = {
  "src/main/java/a/Pool.java": "package a; public class Pool { public Pool(int size) {} public void shutdown() {} }",
  "src/main/java/a/Api.java": "package a; public interface Api { void run(); }",
  "src/pool.ts":
    "export class Pool { constructor(size: number) {} end(): void {} }\nexport interface Api { run(): void }\nexport class Box<T> {}",
};
const java = { lang: "java", variant: "lazy", of: "a.Pool", create: "new Pool(1)" };
const typescript = { lang: "ts", variant: "lazy", of: "./src/pool.ts#Pool", create: "new Pool(1)" };

it.each([
  [{ ...java, create: "new Pool(" }, "does not parse"],
  [{ ...java, create: "null; } void more() { return" }, "does not parse"],
  [{ ...java, create: "new Pool(size)" }, "uses size, which is not declared"],
  [{ ...java, create: undefined }, "no public constructor of 0 arguments"],
  [{ ...java, of: "a.Api", create: undefined }, "it is an interface"],
  [
    { ...java, of: "a.Pol" },
    'names no type in the project.\nCheck its spelling, and give it with its package. Did you mean "Pool"?',
  ],
  [{ ...java, of: "int" }, "is no class or interface"],
  [
    { ...java, close: true },
    "Pool has no method close() for dispose() to call.\nName the right one, as in --close shutdown.",
  ],
  [{ ...java, of: undefined, create: undefined, close: "a.b()" }, "is not a method's name"],
  [{ ...java, throws: ["a.Pool"] }, "is not an Exception"],
  [{ ...java, variant: "holder", close: "shutdown" }, "can never be built anew"],
  [{ ...java, variant: "eager", close: "shutdown" }, "can never be built anew"],
  [{ ...java, variant: "di", framework: "guice", close: "shutdown" }, "Guice never closes"],
  [{ ...java, guard: true }, "--of cannot go with --guard"],
  [{ ...java, of: undefined, create: "null" }, "Name that with --of"],
  [{ lang: "java", variant: "di", implements: "src/main/java/a/Api.java", close: true }, "Api has no method close()"],
  [{ ...typescript, create: "new Pool(" }, "does not parse"],
  [{ ...typescript, create: "1; } function more() {" }, "does not parse"],
  [{ ...typescript, create: "new Pool(size)" }, "uses size, which is not declared"],
  [{ ...typescript, create: "await new Pool(1)" }, 'Use the variant "async"'],
  [{ ...typescript, create: undefined }, "no public constructor of 0 arguments"],
  [{ ...typescript, of: "./src/pool.ts#Api", create: undefined }, "it is only a type"],
  [{ ...typescript, of: "./src/pool.ts#Box" }, "takes 1 type argument"],
  [{ ...typescript, of: "./src/pool.ts#Pol" }, 'Did you mean "Pool"?'],
  [{ ...typescript, of: "./src/gone.ts#Pool" }, "is no source file"],
  [{ ...typescript, close: true }, "as in --close end"],
  [{ ...typescript, variant: "holder", global: false }, 'without globalThis, holder is "lazy"'],
  [{ ...typescript, variant: "di", framework: "nest", global: true }, "the container holds the instance"],
  [{ ...typescript, throws: ["Error"] }, "is for Java"],
])("refuses %j", async (spec, message) => {
  expect(await refusal({ name: "Widget", ...spec }, scratch(PROJECT))).toMatchObject({
    code: "bad-input",
    message: expect.stringContaining(message),
  });
});
