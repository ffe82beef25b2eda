import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";

/**
 * Turns the command's entry point and start-up chunk into the one script that the launcher evaluates, and saves its
 * bytecode. Nothing is cached at run time, so a run writes only its output.
 */
export function addBytecode(): void {
  const entry = readFileSync("dist/cli.cjs", "utf8");
  const [, chunk] = /require\("\.\/(cli-chunk[^"]+)"\)/.exec(entry) ?? [];
  if (!chunk) throw new Error("dist/cli.cjs loads no start-up chunk");

  const script = `(function (load, __dirname, __filename) {
    const chunk = { id: __filename, filename: __filename, exports: {}, loaded: true };
    load.cache[__filename] = chunk;
    (function (module, require) {${readFileSync(`dist/${chunk}`, "utf8")}})(chunk, (id) => load(id[0] === "." ? __dirname + id.slice(1) : id));
    return (function (module, require) {${entry}; return module.exports; })({}, () => chunk.exports);
  })`;
  writeFileSync("dist/cli.cjs", script);
  rmSync(`dist/${chunk}`);
  // The lazy chunks now find the start-up chunk in require.cache, under its new name.
  for (const name of readdirSync("dist").filter((file) => file.startsWith("cli-"))) {
    writeFileSync(`dist/${name}`, readFileSync(`dist/${name}`, "utf8").replaceAll(chunk, "cli.cjs"));
  }

  // V8 refuses bytecode that was made under other flags.
  execFileSync(process.execPath, ["scripts/build/save-bytecode.cjs"], {
    env: { ...process.env, NODE_OPTIONS: "" },
    stdio: "pipe",
  });
}
