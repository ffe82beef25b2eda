import { describe, expect, it } from "vitest";
import { filesOf, refusal } from "../support/library.js";

describe.each([
  ["java", "java"],
  ["kotlin", "kt"],
])("a type that a %s template imports", (lang, extension) => {
  const election = async (name) => {
    const files = await filesOf({ variant: "cluster", name, lang, package: "shop" });
    return files[Object.keys(files).find((path) => path.endsWith(`${name}Election.${extension}`))];
  };

  it("goes by its simple name", async () => {
    expect(await election("Sweeper")).toMatch(/^import java\.util\.logging\.Logger\b.* Logger\.getLogger\(/ms);
  });

  it("is written in full where the new class has its name, and only in code", async () => {
    const code = await election("Logger");

    expect(code).not.toContain("import java.util.logging.Logger");
    expect(code).toMatch(/ java\.util\.logging\.Logger\s*\.getLogger\(LoggerElection/);
    expect(code).toContain('"Logger is still closing"');
  });
});

it.each([
  ["java", "Thread"],
  ["java", "SingletonChecks"],
  ["kotlin", "Thread"],
  ["kotlin", "KotlinSingletonChecks"],
])("refuses a %s class named %s, which the support file needs for itself", async (lang, name) => {
  expect((await refusal({ variant: "lazy", name, lang })).message).toContain(`uses another ${name}`);
});
