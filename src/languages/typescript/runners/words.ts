// Templates are written with `describe`, `it` and Jest's `expect`, one statement a line. These rewrite them.
// There is no `not.toBe`: Vitest would compare the two deeply, and so call members that are yet to be implemented.

type Matcher = "toBe" | "toEqual" | "toBeDefined" | "toBeInstanceOf" | "toThrow" | "rejects.toThrow";
export type Matchers = Partial<Record<Matcher, (actual: string, expected: string) => string>>;

export const ASSERT_IMPORT = '{ strict as assert } from "node:assert"';
export const SUITE = "afterEach, beforeEach, describe";

/** `toThrow("text")` looks for the text anywhere in the message. This gives a pattern for that, or else a function. */
export function finding(literal: string, avoidsPatterns = false, parameter = "error: unknown"): string {
  if (avoidsPatterns) return `(${parameter}) => String(${parameter.split(":")[0]}).includes(${literal})`;
  if (!/^"[^"]*"$/.test(literal)) return `new RegExp(${literal})`;
  return `/${literal.slice(1, -1).replace(/[.*+?^${}()|[\]/]/g, "\\$&")}/`;
}

const STATEMENT =
  /^( *(?:await )?)expect\((.*)\)\.(to(?:Be|Equal|BeDefined|BeInstanceOf)|(?:rejects\.)?toThrow)\((.*)\);$/gm;

export function withMatchers(code: string, matchers: Matchers): string {
  return code.replace(STATEMENT, (line, lead: string, actual: string, matcher: Matcher, expected: string) => {
    const rewrite = matchers[matcher];
    return rewrite ? `${lead}${rewrite(actual, expected)};` : line;
  });
}

export function withNodesAssert(code: string, { avoidsPatterns }: { avoidsPatterns: boolean }): string {
  return withMatchers(code, {
    toBe: (actual, expected) => `assert.equal(${actual}, ${expected})`,
    toEqual: (actual, expected) => `assert.deepEqual(${actual}, ${expected})`,
    toBeDefined: (actual) => `assert.notEqual(${actual}, undefined)`,
    toBeInstanceOf: (actual, expected) => `assert.ok(${actual} instanceof ${expected})`,
    toThrow: (actual, expected) => `assert.throws(${actual}, ${finding(expected, avoidsPatterns)})`,
    "rejects.toThrow": (actual, expected) => `assert.rejects(${actual}, ${finding(expected, avoidsPatterns)})`,
  });
}

/** For a runner that has no suites: their contents move to the top level, and call these names. */
export function withoutSuites(code: string, names: Record<"it" | "beforeEach" | "afterEach", string>): string {
  return code
    .replace(/^describe\(.*\{\n+([\s\S]*?)^\}\);\n?/gm, (_, body: string) => body.replace(/^ {2}/gm, ""))
    .replace(/^(it|beforeEach|afterEach)(?=\()/gm, (name) => names[name as keyof typeof names]);
}

const FOR_A_FRESH_COPY = ['{ randomUUID } from "node:crypto"', '{ extname } from "node:path"'];

const lines = (imports: string[]) => imports.map((declaration) => `import ${declaration};\n`).join("");

/** Templates of format 1 take a runner that they do not know for Jest, but load a module afresh as for node:test. */
export function inPlaceOfJest(code: string, imports: string[]): string {
  return code.replace(/^import .* from "@jest\/globals";\n/m, () => lines([...imports, ...FOR_A_FRESH_COPY]));
}

/** For a runner that templates which were ejected before it give no imports. */
export function importing(code: string, imports: string[]): string {
  const rest = inPlaceOfJest(code, []);
  return lines(imports.filter((declaration) => !rest.includes(declaration))) + rest;
}

/** node:test's `describe` and `it` return promises, which the runner itself waits for. */
export function withPromisesDiscarded(code: string): string {
  return code.replace(/^( *)(?=(describe|it)\()/gm, "$1void ");
}

/** Names the runner's globals that a test uses, for an ESLint that has not been told of them. */
export function withGlobalsDeclared(code: string): string {
  const used = ["afterEach", "beforeEach", "describe", "expect", "expectAsync", "it", "jest"].filter((name) =>
    new RegExp(`(^ *(await )?|=> )${name}[(<.]`, "m").test(code),
  );
  return used.length > 0 ? `/* global ${used.join(", ")} */\n${code}` : code;
}
