import { posix, win32 } from "node:path";
import { expect, it } from "vitest";
import { specifierOf } from "../../src/languages/typescript/specifier.js";
import { ancestors, isInside, shownPath } from "../../src/project/paths.js";

it.each([
  [posix, "/app", "/app/src/a.ts", "src/a.ts", true],
  [posix, "/app", "/app", ".", true],
  [posix, "/app", "/application/a.ts", "../application/a.ts", false],
  [posix, "/app", "/app/..hidden/a.ts", "..hidden/a.ts", true],
  [posix, "/", "/a.ts", "a.ts", true],
  [win32, "C:\\app", "C:\\app\\src\\a.ts", "src/a.ts", true],
  [win32, "C:\\App", "c:\\app\\a.ts", "a.ts", true],
  [win32, "C:\\app\\src", "C:\\app", "..", false],
  [win32, "C:\\app", "D:\\app\\a.ts", "D:/app/a.ts", false],
  [win32, "\\\\server\\share\\app", "\\\\server\\share\\app\\a.ts", "a.ts", true],
])("%#: a path is shown with forward slashes, and known to be inside or not", (path, from, to, shown, inside) => {
  expect([shownPath(from, to, path), isInside(from, to, path)]).toEqual([shown, inside]);
});

it("walks up to a drive or a share, and stops", () => {
  expect(ancestors("C:\\a\\b", win32)).toEqual(["C:\\a\\b", "C:\\a", "C:\\"]);
  expect(ancestors("\\\\server\\share\\a", win32)).toEqual(["\\\\server\\share\\a", "\\\\server\\share\\"]);
});

it.each([
  ["C:\\app\\src\\a.ts", ".js", "../src/a.js"],
  ["C:\\app\\test\\a.ts", "", "./a"],
  ["C:\\app\\test\\deep\\a.tsx", ".ts", "./deep/a.tsx"],
  ["C:\\app\\test\\a.d.ts", ".ts", "./a.js"],
  ["C:\\app\\test\\a.mts", "", "./a.mjs"],
])("imports %s with the suffix %j as %s", (to, suffix, specifier) => {
  expect(specifierOf("C:\\app\\test\\a.test.ts", to, suffix, win32)).toBe(specifier);
});
