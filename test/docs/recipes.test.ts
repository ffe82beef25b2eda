import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { parse } from "yaml";
import { filesOf } from "../support/library.js";
import { BIN, mustRun, run } from "../support/process.js";
import { ROOT, readTree, scratch, writeTree } from "../support/scratch.js";
import { packagesOf } from "../toolchains/npm.js";
import { shownFile } from "./pages.js";

const GENERATORS = await packagesOf("generators");

/** A project that has the recipe, this package and the generators installed. */
function projectWith(path, files = {}) {
  const cwd = scratch({
    [path]: shownFile("docs/recipes.md", path),
    "package.json": {},
    "node_modules/.bin/": "",
    ...files,
  });
  symlinkSync(ROOT, join(cwd, "node_modules/singleton-gen"));
  symlinkSync(BIN, join(cwd, "node_modules/.bin/singleton-gen"));
  for (const name of ["yeoman-generator", "yeoman-environment"])
    symlinkSync(join(GENERATORS, name), join(cwd, "node_modules", name));
  return cwd;
}

it("the plop action runs in plop", async () => {
  const cwd = projectWith("plopfile.mjs");

  const { output } = await mustRun(process.execPath, [join(GENERATORS, "plop/bin/plop.js"), "service", "mail sender"], {
    cwd,
  });

  expect(output).toContain("src/mail-sender-provider.ts");
  expect(readTree(cwd)).toMatchObject(
    await filesOf({ variant: "di", name: "MailSender" }, scratch({ "package.json": {} })),
  );
});

it("the Yeoman generator writes through the in-memory file system", async () => {
  const cwd = projectWith("generator.mjs", {
    "run.mjs": `import { existsSync } from "node:fs";
      import { createEnv } from "yeoman-environment";
      import Recipe from "./generator.mjs";
      const env = createEnv();
      env.sharedFs.on("change", (path) => path.endsWith("AppConfig.java") && console.log("on disk:", existsSync(path)));
      env.register(Recipe, { namespace: "recipe:app" });
      await env.run("recipe:app", { skipInstall: true });`,
  });

  const { stdout } = await mustRun(process.execPath, ["run.mjs"], { cwd });

  expect(stdout).toMatch(/^on disk: false/);
  expect(readTree(cwd)).toMatchObject(
    await filesOf({ variant: "holder", name: "AppConfig", lang: "java", package: "com.acme" }),
  );
});

it.each([
  [".github/workflows/singletons.yml", ({ jobs }) => jobs.singletons.steps.flatMap((step) => step.run ?? [])],
  [".gitlab-ci.yml", ({ singletons }) => singletons.script],
])("the steps of %s fail on missing files, and pass once they are there", async (path, stepsOf) => {
  const spec = { variant: "lazy", name: "Cache" };
  const cwd = projectWith(path, { "singletons.yaml": spec });
  const script = stepsOf(parse(shownFile("docs/recipes.md", path)))
    .filter((step) => step !== "npm ci")
    .join("\n");

  expect((await run("sh", ["-ec", script], { cwd })).code).toBe(3);
  writeTree(cwd, await filesOf(spec, cwd));
  await mustRun("sh", ["-ec", script], { cwd });

  expect(Object.keys(readTree(cwd))).toEqual(
    expect.arrayContaining(["src/clock.ts", "src/main/java/com/acme/BuildInfo.java"]),
  );
});
