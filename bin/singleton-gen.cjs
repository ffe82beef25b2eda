#!/usr/bin/env node
// Loads the command with the bytecode that the build saved. That fits only the Node that made it; any other compiles.
const { existsSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const { Script } = require("node:vm");

const dist = join(__dirname, "..", "dist");
const filename = join(dist, "cli.cjs");
const bytecode = join(dist, `cli.${process.version}-${process.platform}-${process.arch}.bin`);
const cachedData = existsSync(bytecode) ? readFileSync(bytecode) : undefined;
const script = new Script(readFileSync(filename).toString(), { filename, cachedData });
const { main, exit } = script.runInThisContext()(require, dist, filename);

if (require.main === module) main(process.argv.slice(2)).then(exit);
else module.exports = { main, script, bytecode };
