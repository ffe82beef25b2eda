// The notes on what a project lacks for the emitted code.
import { join } from "node:path";
import type { Disk } from "../../../model/disk.js";
import type { PlacedFile } from "../../../model/layout.js";
import type { Spec } from "../../../model/spec.js";
import { loadGlobs } from "../../../project/globs.js";
import { shownPath } from "../../../project/paths.js";
import { strings } from "../../../text/data.js";
import type { TypeScriptProject } from "./detect.js";
import type { Runner } from "./test-script.js";

const CONTAINER_PACKAGES: Record<string, { always: string[]; forTests: string[] }> = {
  nest: { always: ["@nestjs/common", "@nestjs/core", "reflect-metadata"], forTests: ["@nestjs/testing"] },
  tsyringe: { always: ["tsyringe", "reflect-metadata"], forTests: [] },
};
const RUNNER_TYPES: Partial<Record<Runner, string[]>> = {
  mocha: ["@types/mocha", "@types/node"],
  jasmine: ["@types/jasmine"],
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
  const types = usedBy(spec, runner === "jest" && !usesGlobals ? ["@jest/globals"] : (RUNNER_TYPES[runner] ?? []));
  if (tests.runner === runner) {
    const missing = types.filter((name) => !has(name));
    return missing.length > 0
      ? [
          `Add ${runner === "jest" ? "what" : "the types that"} the test needs: ${manager.addForDevelopment} ${missing.join(" ")}`,
        ]
      : [];
  }
  if (spec.testFramework) {
    const missing = root && runner !== "node" ? [runner, ...types].filter((name) => !has(name)) : [];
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

export function dependencyNotes(spec: Spec, { has, root, manager }: TypeScriptProject, tests: boolean): string[] {
  const { always = [], forTests = [] } = CONTAINER_PACKAGES[spec.framework ?? ""] ?? {};
  const own = (root && spec.variant.needs?.(spec).typescript) || [];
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

/** Nest builds all that its tsconfig.build.json does not exclude. Returns the note for a file that only tests use. */
export async function nestBuildCheck(root: string, disk: Disk): Promise<(file: PlacedFile) => string[]> {
  const config = disk.isFile(join(root, "nest-cli.json")) ? disk.json(join(root, "tsconfig.build.json")) : undefined;
  if (!config) return () => [];
  const matches = await loadGlobs();
  const covers = (path: string, globs: unknown) =>
    matches(
      path,
      strings(globs).flatMap((glob) => [glob, `${glob}/**`]),
    );
  return ({ path }) => {
    const shown = shownPath(root, path);
    const isBuilt = covers(shown, config.include ?? "**") && !covers(shown, config.exclude);
    return isBuilt
      ? [`nest build would ship ${shown}, which is for tests: add it to "exclude" in tsconfig.build.json.`]
      : [];
  };
}
