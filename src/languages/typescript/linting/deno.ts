import { fileURLToPath } from "node:url";
import { DENO_CONFIGS } from "../project/deno.js";
import { jsonIn, type Tool } from "./tool.js";

interface Report {
  diagnostics?: { filename: string; range: { start: { line: number; col: number } }; message: string; code: string }[];
}

/** It breaks each rule that a scaffold may have to be let off. */
const SAMPLE = "export interface A {}\nexport async function a() {\n  return 1;\n}\n";

const diagnosticsIn = (stdout: string) => ((jsonIn(stdout) ?? {}) as Report).diagnostics ?? [];

export const denoLint: Tool = {
  id: "deno",
  label: "deno lint",
  voice: "deno",
  configIn: (folders, disk) => disk.find(folders, DENO_CONFIGS),
  verbs: ["lint"],
  withValue: /^(-c|--config)$/,
  fixing: () => ["lint", "--fix"],
  reporting: "--json",
  complaints: (stdout) =>
    diagnosticsIn(stdout).map(({ filename, range: { start }, message, code }) => ({
      path: filename.startsWith("file:") ? fileURLToPath(filename) : filename,
      line: start.line,
      column: start.col + 1,
      rule: code,
      message,
    })),
  leavesOut: /No target files found/,
  // Its list of rules does not heed the config.
  ask: (_file, { folder }, disk) =>
    disk.remember(`deno-lint:${folder}`, async () => {
      const { runTool } = await import("../../../project/tools.js");
      const { failure, stdout } = await runTool("deno", ["lint", "--json", "-"], { cwd: folder, input: SAMPLE });
      if (failure) throw new Error(failure);
      return { rules: Object.fromEntries(diagnosticsIn(stdout).map(({ code }) => [code, []])) };
    }),
};
