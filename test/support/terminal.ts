import { spawn } from "@lydell/node-pty";
import xterm from "@xterm/headless";
import { vi } from "vitest";
import { BIN, cleanEnvironment } from "./process.js";

export const KEY = {
  enter: "\r",
  down: "\x1b[B",
  up: "\x1b[A",
  space: " ",
  backspace: "\x7f",
  ctrlC: "\x03",
  ctrlU: "\x15",
  ctrlD: "\x04",
};

/** Runs the built command on a real terminal, 80 columns wide, and reads its screen as a person would. */
export function inTerminal(cwd, args = [], env = {}) {
  const screen = new xterm.Terminal({ cols: 80, rows: 50, scrollback: 5000, allowProposedApi: true });
  const child = spawn(process.execPath, [BIN, ...args], {
    cwd,
    cols: 80,
    rows: 50,
    env: cleanEnvironment({ TERM: "xterm", ...env }),
  });
  let raw = "";
  child.onData((data) => {
    raw += data;
    screen.write(data);
  });
  const exited = new Promise((resolve) => child.onExit(({ exitCode }) => screen.write("", () => resolve(exitCode))));

  const text = () => {
    const { active } = screen.buffer;
    const lines = Array.from({ length: active.length }, (_, at) => active.getLine(at));
    return lines
      .map((line, at) => line.translateToString(!lines[at + 1]?.isWrapped) + (lines[at + 1]?.isWrapped ? "" : "\n"))
      .join("")
      .trim();
  };
  const see = (wanted) =>
    vi.waitFor(
      () => {
        if (!text().includes(wanted)) throw new Error(`Waiting for "${wanted}" on:\n${text()}`);
      },
      { timeout: 30_000, interval: 10 },
    );
  return {
    text,
    see,
    exited,
    raw: () => raw,
    type: (keys) => child.write(keys),
    kill: (signal) => child.kill(signal),
    /** Waits for a question, and types the keys and Enter. */
    async answer(question, keys = "") {
      await see(`? ${question}`);
      child.write(keys + KEY.enter);
      await vi.waitFor(
        () => {
          if (text().includes(`? ${question}`) && !keys.trim()) throw new Error(`Still asking:\n${text()}`);
        },
        { timeout: 30_000, interval: 10 },
      );
      await see(`✔ ${question}`);
    },
    /** Moves down a menu to an answer, and picks it. */
    async choose(question, title) {
      await see(`? ${question}`);
      await see(title);
      const menu = text().split(`? ${question}`).at(-1).split("\n").slice(1);
      const steps =
        menu.findIndex((line) => line.replace(/^[❯\s]+/, "").startsWith(title)) -
        menu.findIndex((line) => line.startsWith("❯"));
      child.write((steps < 0 ? KEY.up : KEY.down).repeat(Math.abs(steps)) + KEY.enter);
      await see(`✔ ${question} › ${title}`);
    },
  };
}
