import { expect } from "vitest";

/** Every test passed, and there were at least so many. */
export function expectAllPassed(results, atLeast) {
  expect(results.filter(({ status }) => status !== "passed")).toEqual([]);
  expect(results.length).toBeGreaterThanOrEqual(atLeast);
}
