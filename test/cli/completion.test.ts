import { spawn } from "@lydell/node-pty";
import { describe, expect, it, vi } from "vitest";
import { cli, mustRun, run } from "../support/process.js";
import { scratch } from "../support/scratch.js";

const CASES = [
  ["ho", "holder"],
  ["list mu", "multiton"],
  ["lazy A --key", "--key-type"],
  ["lazy A --locking sy", "synchronized"],
  ["--lang java reg", "registry"],
  ["lazy A --lang=ja", "--lang=java"],
  ["--lang=java reg", "registry"],
  ["completion f", "fish"],
  ["apply spe", "specs.yaml"],
];

async function folderFor(shell) {
  return scratch({ script: (await cli(scratch(), `completion ${shell}`)).stdout, "specs.yaml": "" });
}

const isMissing = async (shell) => (await run(shell, ["--version"])).code !== 0 && process.env.CI !== "true";

describe.each([
  ["bash", ["--norc"], "source ./script"],
  ["zsh", ["-f"], "autoload -U compinit; compinit -D -u; source ./script"],
])("%s", async (shell, args, setUp) => {
  it.skipIf(await isMissing(shell))("completes on Tab", async () => {
    const terminal = spawn(shell, args, {
      cwd: await folderFor(shell),
      cols: 200,
      env: { ...process.env, TERM: "xterm" },
    });
    let screen = "";
    terminal.onData((data) => {
      screen += data;
    });
    const see = (text) => vi.waitFor(() => expect(screen).toContain(text), { timeout: 20_000 });

    terminal.write(`${setUp}; singleton-gen() { echo "got:$*:"; }; echo ready$((1+1))\r`);
    await see("ready2");
    for (const [typed, word] of CASES) {
      terminal.write(`singleton-gen ${typed}\t\r`);
      await see(`got:${typed.replace(/\S+$/, word)}:`);
    }
    terminal.kill();
  });
});

it.skipIf(await isMissing("fish"))("fish completes", async () => {
  const cwd = await folderFor("fish");
  for (const [typed, word] of CASES) {
    const { stdout } = await mustRun(
      "fish",
      ["--no-config", "-c", `source ./script; complete -C 'singleton-gen ${typed}'`],
      { cwd },
    );
    expect(stdout.split(/\s/)[0]).toBe(word);
  }
});
