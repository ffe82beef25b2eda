#!/usr/bin/env node
const { main, exit } = require("../dist/entry.cjs");

main(process.argv.slice(2)).then(exit);
