// Templates assert with `expect`, one statement a line. node:test has only node:assert, so they are rewritten for it.
// There is no `not.toBe`: Vitest would compare the two deeply, and so call members that are yet to be implemented.

/** `toThrow("text")` looks for the text anywhere in the message. */
function asPattern(literal: string): string {
  return `/${literal.slice(1, -1).replace(/[.*+?^${}()|[\]/]/g, "\\$&")}/`;
}

const MATCHERS: Record<string, (actual: string, expected: string) => string> = {
  toBe: (actual, expected) => `assert.equal(${actual}, ${expected})`,
  toEqual: (actual, expected) => `assert.deepEqual(${actual}, ${expected})`,
  toBeInstanceOf: (actual, expected) => `assert.ok(${actual} instanceof ${expected})`,
  toThrow: (actual, expected) => `assert.throws(${actual}, ${asPattern(expected)})`,
  "rejects.toThrow": (actual, expected) => `assert.rejects(${actual}, ${asPattern(expected)})`,
};

const STATEMENT = new RegExp(
  String.raw`^( *(?:await )?)expect\((.*)\)\.(${Object.keys(MATCHERS).join("|")})\((.*)\);$`,
  "gm",
);

export function withNodeAssertions(code: string): string {
  return code.replace(
    STATEMENT,
    (_, lead: string, actual: string, matcher: string, expected: string) =>
      `${lead}${MATCHERS[matcher]?.(actual, expected)};`,
  );
}
