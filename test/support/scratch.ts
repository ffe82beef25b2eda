import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";

export const ROOT = join(import.meta.dirname, "..", "..");

/** Under vitest the global set-up owns the folder; a script gets its own, removed when it exits. */
function scratchRoot() {
  if (!process.env.SINGLETON_GEN_SCRATCH) {
    const root = realpathSync(mkdtempSync(join(tmpdir(), "singleton-gen-")));
    process.env.SINGLETON_GEN_SCRATCH = root;
    if (!process.env.KEEP_SCRATCH) process.on("exit", () => rmSync(root, { recursive: true, force: true }));
  }
  return process.env.SINGLETON_GEN_SCRATCH;
}

/** A new folder with these files in it. A name that ends in a slash is a folder, and an object is written as JSON. */
export function scratch(files = {}) {
  const folder = mkdtempSync(join(scratchRoot(), "case-"));
  writeTree(folder, files);
  return folder;
}

export function writeTree(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    const isFolder = path.endsWith("/");
    mkdirSync(isFolder ? join(folder, path) : dirname(join(folder, path)), { recursive: true });
    if (isFolder) continue;
    const isData = typeof content !== "string" && !Buffer.isBuffer(content);
    writeFileSync(join(folder, path), isData ? JSON.stringify(content, null, 2) : content);
  }
}

/** Everything below a folder, as `scratch` takes it. Links are not followed. */
export function readTree(folder) {
  const entries = (dir) =>
    readdirSync(dir, { withFileTypes: true }).flatMap((entry) => {
      const path = join(dir, entry.name);
      const name = relative(folder, path).replaceAll("\\", "/");
      if (!entry.isDirectory()) return [[name, entry.isFile() ? readFileSync(path, "utf8") : "(link)"]];
      const inner = entries(path);
      return inner.length > 0 ? inner : [[`${name}/`, ""]];
    });
  return Object.fromEntries(entries(folder).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** The files of a folder in test/fixtures. They end in .txt there, out of the linter's and the runners' sight. */
export function fixture(name) {
  const files = Object.entries(readTree(join(ROOT, "test/fixtures", name)));
  return Object.fromEntries(files.map(([path, content]) => [path.replace(/\.txt$/, ""), content]));
}

/** Replaces text that must be there: an edit that silently missed would prove nothing. */
export function edited(text, from, to) {
  const result = text.replace(from, to);
  if (result === text) throw new Error(`Nothing to replace: ${from}`);
  return result;
}
