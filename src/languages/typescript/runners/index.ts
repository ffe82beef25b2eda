import { ava } from "./ava.js";
import { bun } from "./bun.js";
import { deno } from "./deno.js";
import { jasmine } from "./jasmine.js";
import { jest } from "./jest.js";
import { mocha } from "./mocha.js";
import { node } from "./node.js";
import type { Runner } from "./runner.js";
import { vitest } from "./vitest.js";

/** In the order in which they are believed, where a project has several. The first is the default. */
export const RUNNERS: readonly [Runner, ...Runner[]] = [vitest, jest, node, mocha, jasmine, ava, bun, deno];

export function runnerFor(id: string | undefined): Runner | undefined {
  return RUNNERS.find((runner) => runner.id === id);
}
