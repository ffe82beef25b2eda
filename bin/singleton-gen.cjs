#!/usr/bin/env node
const { main, exit } = require("../dist/cli.cjs");

main(process.argv.slice(2)).then(exit);
