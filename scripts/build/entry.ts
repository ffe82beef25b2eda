export * from "../../src/cli/main.js";
export * from "../../src/index.js";
