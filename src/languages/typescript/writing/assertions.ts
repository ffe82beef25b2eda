// Templates assert with Jest's `expect`, one statement a line. They are rewritten for the runners that lack it.
// There is no `not.toBe`: Vitest would compare the two deeply, and so call members that are yet to be implemented.
import type { Runner } from "../project/test-script.js";

type Matchers = Record<string, (actual: string, expected: string) => string>;

/** `toThrow("text")` looks for the text anywhere in the message. */
function asPattern(literal: string): string {
  if (!/^"[^"]*"$/.test(literal)) return `new RegExp(${literal})`;
  return `/${literal.slice(1, -1).replace(/[.*+?^${}()|[\]/]/g, "\\$&")}/`;
}

const NODE: Matchers = {
  toBe: (actual, expected) => `assert.equal(${actual}, ${expected})`,
  toEqual: (actual, expected) => `assert.deepEqual(${actual}, ${expected})`,
  toBeDefined: (actual) => `assert.notEqual(${actual}, undefined)`,
  toBeInstanceOf: (actual, expected) => `assert.ok(${actual} instanceof ${expected})`,
  toThrow: (actual, expected) => `assert.throws(${actual}, ${asPattern(expected)})`,
  "rejects.toThrow": (actual, expected) => `assert.rejects(${actual}, ${asPattern(expected)})`,
};

/** For a linter that wants a flag on each pattern, which the compiler's target may not have. */
const hasText = (literal: string) => `(error: unknown) => String(error).includes(${literal})`;
const NODE_WITHOUT_PATTERNS: Matchers = {
  ...NODE,
  toThrow: (actual, expected) => `assert.throws(${actual}, ${hasText(expected)})`,
  "rejects.toThrow": (actual, expected) => `assert.rejects(${actual}, ${hasText(expected)})`,
};

/** Jasmine may run in a browser, where there is no node:assert. Its types want both sides of a matcher alike. */
const JASMINE: Matchers = {
  toEqual: (actual, expected) => `expect<unknown>(${actual}).toEqual(${expected})`,
  toBe: (actual, expected) => `expect<unknown>(${actual}).toBe(${expected})`,
  toThrow: (actual, expected) => `expect(${actual}).toThrowError(${asPattern(expected)})`,
  "rejects.toThrow": (actual, expected) => `expectAsync(${actual}).toBeRejectedWithError(${asPattern(expected)})`,
};

const MATCHERS: Partial<Record<Runner, Matchers>> = { node: NODE, mocha: NODE, jasmine: JASMINE };

const STATEMENT = new RegExp(
  String.raw`^( *(?:await )?)expect\((.*)\)\.(${Object.keys(NODE).join("|")})\((.*)\);$`,
  "gm",
);

/** Templates of format 1 know three runners, and take any other for Jest, but load a module afresh as for node:test. */
const IN_PLACE_OF_JEST: Partial<Record<Runner, string[]>> = {
  mocha: ['{ strict as assert } from "node:assert"', '{ afterEach, beforeEach, describe, it } from "mocha"'],
  jasmine: [],
};
const FOR_A_FRESH_COPY = ['{ randomUUID } from "node:crypto"', '{ extname } from "node:path"'];

/** A test in the words of its runner. */
export function forRunner(code: string, runner: Runner, avoidsPatterns: boolean): string {
  const matchers = avoidsPatterns && MATCHERS[runner] === NODE ? NODE_WITHOUT_PATTERNS : MATCHERS[runner];
  const imports = IN_PLACE_OF_JEST[runner]?.concat(FOR_A_FRESH_COPY).map((declaration) => `import ${declaration};`);
  return code
    .replace(/^import .* from "@jest\/globals";$/m, (line) => imports?.join("\n") ?? line)
    .replace(STATEMENT, (line, lead: string, actual: string, matcher: string, expected: string) => {
      const rewrite = matchers?.[matcher];
      return rewrite ? `${lead}${rewrite(actual, expected)};` : line;
    });
}

/** node:test's `describe` and `it` return promises, which the runner itself waits for. */
export function withPromisesDiscarded(code: string): string {
  return code.replace(/^( *)(?=(describe|it)\()/gm, "$1void ");
}

/** Of Jest's globals, ES modules lack this one. The import is dropped again unless the test uses it. */
export function withJestObject(code: string): string {
  return `import { jest } from "@jest/globals";\n${code}`;
}

/** Names the runner's globals that a test uses, for an ESLint that has not been told of them. */
export function withGlobalsDeclared(code: string): string {
  const used = ["afterEach", "beforeEach", "describe", "expect", "expectAsync", "it", "jest"].filter((name) =>
    new RegExp(`(^ *(await )?|=> )${name}[(<.]`, "m").test(code),
  );
  return used.length > 0 ? `/* global ${used.join(", ")} */\n${code}` : code;
}
