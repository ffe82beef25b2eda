import { join } from "node:path";
import { expect, it } from "vitest";
import { CachedDisk } from "../../src/project/disk.js";
import { editorconfigFor } from "../../src/project/editorconfig.js";
import { scratch } from "../support/scratch.js";

const indentOf = (files) => editorconfigFor(join(scratch(files), "src/a.ts"), new CachedDisk())?.indent_size;
const THREE = "root = true\n[*]\nindent_size = 3\n";

it.each([
  ["a byte-order mark", `\ufeff${THREE}`],
  ["UTF-16", Buffer.from(`\ufeff${THREE}`, "utf16le")],
  ["old line ends", THREE.replaceAll("\n", "\r")],
  ["a line that is no pair", `${THREE}<<<<<<< HEAD\n`],
  ["a heading that is never closed", `${THREE}[*.ts\nindent_size = 5\n`],
])("reads an .editorconfig with %s", (_, content) => {
  expect(indentOf({ ".editorconfig": content })).toBe(3);
});

it("lets the nearer file win, and looks no further than a root", () => {
  expect(indentOf({ ".editorconfig": THREE, "src/.editorconfig": "[*.ts]\nindent_size = 5" })).toBe(5);
  expect(indentOf({ ".editorconfig": THREE, "src/.editorconfig": "root = true" })).toBeUndefined();
});
