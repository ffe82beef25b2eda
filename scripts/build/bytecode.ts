import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { transformSync } from "esbuild";

/** Makes the command start from saved bytecode. Nothing is cached at run time, so a run writes only its output. */
export function addBytecode(): void {
  const entry = readFileSync("dist/cli.cjs", "utf8");
  const [call, chunk] = /require\("\.\/(cli-chunk[^"]+)"\);/.exec(entry) ?? [];
  if (!call || !chunk) throw new Error("dist/cli.cjs loads no start-up chunk");
  const loader = readFileSync("scripts/build/cached-start.cjs", "utf8").replace("START_UP_CHUNK", chunk);
  writeFileSync(
    "dist/cli.cjs",
    transformSync(
      entry.replace(call, () => `\n${loader}`),
      { minify: true },
    ).code,
  );
  writeFileSync(`dist/${chunk}`, `(function(module,require,__dirname){${readFileSync(`dist/${chunk}`, "utf8")}})`);
  // V8 refuses bytecode that was made under other flags.
  execFileSync(process.execPath, ["scripts/build/save-bytecode.cjs"], {
    env: { ...process.env, NODE_OPTIONS: "" },
    stdio: "pipe",
  });
}
