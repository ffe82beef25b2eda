// The notes on what a project lacks for the emitted code.
import type { Spec } from "../../../model/spec.js";
import { listed } from "../../../text/wording.js";
import type { Runner } from "../runners/runner.js";
import type { TypeScriptProject } from "./detect.js";

const CONTAINER_PACKAGES: Record<string, { always: string[]; forTests: string[] }> = {
  nest: { always: ["@nestjs/common", "@nestjs/core", "reflect-metadata"], forTests: ["@nestjs/testing"] },
  tsyringe: { always: ["tsyringe", "reflect-metadata"], forTests: [] },
};

const isTypes = (name: string) => name.startsWith("@types/");

/** JavaScript has no use for packages of types. */
function usedBy({ language }: Spec, packages: string[]): string[] {
  return language.id === "typescript" ? packages : packages.filter((name) => !isTypes(name));
}

export function runnerNotes(
  spec: Spec,
  project: TypeScriptProject,
  runner: Runner,
  runsTests: boolean,
  usesGlobals: boolean,
): string[] {
  const { root, tests, has, manager } = project;
  if (!spec.tests) return [];
  const types = usedBy(spec, runner.needs?.(usesGlobals) ?? []);
  if (tests.runner === runner) {
    const missing = types.filter((name) => !has(name) && (runner.package || project.compilerOptions));
    return missing.length > 0
      ? [
          `Add ${missing.every(isTypes) ? "the types that" : "what"} the test needs: ${manager.addForDevelopment} ${missing.join(" ")}`,
        ]
      : [];
  }
  if (spec.testFramework) {
    const missing = root && runner.package ? [runner.package, ...types].filter((name) => !has(name)) : [];
    return missing.length > 0 ? [`To run the tests, add ${missing.join(" and ")} as a dev dependency.`] : [];
  }
  const found = tests.unsupported ? `${tests.unsupported} is not supported` : "Found no test runner";
  // Vitest 5 does not install beside the types of Node 20, which starters still have.
  const add = `${manager.addForDevelopment} ${root ? "vitest@4" : "vitest"}`;
  return [
    runsTests
      ? `${found}, so assumed Vitest: run "${add}", or pass --test-framework or --no-tests.`
      : `${found}, so wrote no test. For tests, run "${add}" and generate again, or pass --test-framework.`,
  ];
}

export function dependencyNotes(spec: Spec, project: TypeScriptProject, tests: boolean, hasNode: boolean): string[] {
  const { has, root, manager } = project;
  const { always = [], forTests = [] } = CONTAINER_PACKAGES[spec.framework ?? ""] ?? {};
  const own = (root && hasNode && spec.variant.needs?.(spec).typescript) || [];
  const missing = usedBy(spec, [...always, ...(tests ? forTests : []), ...own]).filter((name) => !has(name));
  const isForDevelopment = (name: string) => isTypes(name) || forTests.includes(name);
  const command = (start: string, names: string[]) => (names.length > 0 ? [[start, ...names].join(" ")] : []);
  const atRunTime = missing.filter((name) => !isForDevelopment(name));
  const commands = [
    ...command(manager.add, atRunTime),
    ...command(manager.addForDevelopment, missing.filter(isForDevelopment)),
  ];
  return commands.length > 0 ? [`Add what the emitted code needs: ${commands.join(" && ")}`] : [];
}

/** For sources that import what their platform lacks. */
export function platformNotes(sources: string[], { name, wayOut }: { name: string; wayOut?: string }): string[] {
  const modules = new Set(sources.flatMap((text) => text.match(/(?<=(from |require\()["'])node:[\w/]+/g) ?? []));
  const otherwise =
    "use it only in code that runs on a server, or choose a variant that needs none, such as lazy or async";
  return modules.size > 0
    ? [`${name} lacks ${listed([...modules], "and")}, which this code imports: ${wayOut ?? otherwise}.`]
    : [];
}
