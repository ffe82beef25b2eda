#!/usr/bin/env node
// Loads the command's bundles, and keeps V8's bytecode for them in the temporary folder. Node's own compile cache
// is saved before the code has run, so it lacks the functions, which are most of the work; and Node 20 has none.
const fs = require("node:fs");
const { basename, dirname, isAbsolute, join, sep } = require("node:path");
const { Script } = require("node:vm");

const Module = module.constructor;
const { env } = process;
const user = process.getuid?.();
const temporary = env.NODE_COMPILE_CACHE || env.TMPDIR || env.TMP || env.TEMP || "/tmp";
const cache = join(temporary, `singleton-gen-cache-${user ?? "user"}`);
const mayCache = isAbsolute(temporary) && !env.NODE_DISABLE_COMPILE_CACHE && !env.NODE_V8_COVERAGE;
const canRead = mayCache && attempt(isPrivate);
const bundles = new Map();
let isStale = false;

/** A cache that cannot be used only costs time. */
function attempt(action) {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** Bytecode is run as it is, so nobody else may be able to put it there. */
function isPrivate() {
  const stats = fs.lstatSync(cache, { throwIfNoEntry: false });
  return stats?.isDirectory() && (user === undefined || (stats.uid === user && (stats.mode & 0o077) === 0));
}

/** `node:module` takes milliseconds to load, and is at hand already. */
function builtIn(id) {
  return id.replace("node:", "") === "module" ? { __proto__: Module, createRequire } : require(id);
}

/** What is loaded from the project, such as its Prettier, goes through Node's own cache, where there is one. */
function createRequire(from) {
  if (mayCache) Module.enableCompileCache?.();
  return Module.createRequire(from);
}

function load(filename) {
  if (bundles.has(filename)) return bundles.get(filename).module.exports;
  const source = fs.readFileSync(filename);
  const entry = `${cache}${sep}${process.version}-${process.arch}-${basename(filename, ".cjs")}-${source.length}.bin`;
  // V8 compares only the length of the source, so an entry starts with the source that it was made from.
  const saved = canRead && attempt(() => fs.readFileSync(entry));
  const cachedData =
    saved && source.equals(saved.subarray(0, source.length)) ? saved.subarray(source.length) : undefined;
  const script = new Script(`(function(module,exports,require,__dirname,__filename){${source}\n})`, {
    filename,
    cachedData,
  });
  if (!cachedData || script.cachedDataRejected) isStale = true;

  const module = { exports: {} };
  const folder = dirname(filename);
  bundles.set(filename, { module, script, source, entry });
  const requireFrom = (id) => (id.startsWith("./") ? load(folder + sep + id.slice(2)) : builtIn(id));
  script.runInThisContext()(module, module.exports, requireFrom, folder, filename);
  return module.exports;
}

/** A run that needed a new bundle has also run new parts of the others, so all are saved. */
function save() {
  // In a fresh container the first run is often the only one, so it leaves the cost of saving to the second.
  if (!canRead) return fs.mkdirSync(cache, { mode: 0o700 });
  const staged = join(cache, `${process.pid}.tmp`);
  try {
    for (const { script, source, entry } of bundles.values()) {
      fs.writeFileSync(staged, Buffer.concat([source, script.createCachedData()]));
      fs.renameSync(staged, entry);
    }
  } finally {
    fs.rmSync(staged, { force: true });
  }
}

const { main, exit } = load(join(__dirname, "..", "dist", "entry.cjs"));
main(process.argv.slice(2)).then(() => {
  if (mayCache && isStale) attempt(save);
  // On later Nodes, process.exit() can wait for ever on a compiler thread that is itself waiting for a collection.
  // So they end by themselves, unless something, such as a formatter's plugin, holds the process open.
  if (process.version.startsWith("v20.")) exit();
  else setTimeout(exit, 200).unref();
});
