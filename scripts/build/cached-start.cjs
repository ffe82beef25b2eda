// Goes into dist/cli.cjs in place of a `require` of the start-up chunk, to load that with the bytecode which the
// build saved. Bytecode fits only the Node that made it; any other compiles the chunk as usual.
(() => {
  const { readFileSync } = require("node:fs");
  const { Script } = require("node:vm");
  const filename = `${__dirname}${require("node:path").sep}START_UP_CHUNK`;
  const bytecodeFile = `${filename}.${process.version}-${process.platform}-${process.arch}.bin`;
  let cachedData;
  try {
    cachedData = readFileSync(bytecodeFile);
  } catch {}
  const script = new Script(readFileSync(filename).toString(), { filename, cachedData });
  // The lazy chunks find it here.
  const chunk = { id: filename, filename, exports: {}, loaded: true, script, bytecodeFile };
  require.cache[filename] = chunk;
  script.runInThisContext()(chunk, require, __dirname);
  return chunk.exports;
})();
