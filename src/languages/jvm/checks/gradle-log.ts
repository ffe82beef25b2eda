import type { Log } from "./log.js";

const FAILURE = /^Execution failed for task '(?:.*:)?(.+?)'.*\n(?:> )?(.*)/gm;

/** Gradle goes on with every task that does not need a failed one. Their output is spread over both streams. */
export const gradleLog: Log = {
  flags: "--continue --console=plain",
  parts: (output) => Array.from(output.matchAll(FAILURE), ([, name = "", failure = ""]) => ({ name, output, failure })),
  passes: ({ name }) => (/^(compile|kapt|ksp|process|generate)/.test(name) ? [] : undefined),
};
