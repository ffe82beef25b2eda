import { expect, it } from "vitest";
import { plan } from "../support/library.js";
import { scratch } from "../support/scratch.js";

const POM = "<project><groupId>demo</groupId></project>";

it.each([
  ["typescript", "vitest", { "package.json": {}, "src/clock.ts": "export interface Clock { now(): Date }" }],
  ["java", "junit5", { "pom.xml": POM, "src/main/java/demo/Clock.java": "package demo; public interface Clock {}" }],
  ["kotlin", "junit5", { "pom.xml": POM, "src/main/kotlin/demo/Clock.kt": "package demo\n\ninterface Clock" }],
])("in %s, asks for a test's values only where it writes a test", async (lang, testFramework, files) => {
  const spec = { variant: "configured", name: "Greeter", lang, params: ["clock:Clock"] };
  const notesOf = async (more) => (await plan({ ...spec, ...more }, { cwd: scratch(files) })).notes.join("\n");

  expect(await notesOf({ testFramework })).toContain("no real value for clock");
  expect(await notesOf({})).not.toContain("no real value");
});
