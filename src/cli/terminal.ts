import { writeSync } from "node:fs";
import { isatty } from "node:tty";
import type { ChalkInstance } from "chalk";
import { ioError, systemCode } from "../model/errors.js";

const DESCRIPTORS = { stdin: 0, stdout: 1, stderr: 2 };

type Output = "stdout" | "stderr";

export type Tint = "green" | "yellow" | "red" | "cyan" | "dim" | "bold";
export type Paint = (tint: Tint, text: string) => string;

export function isTerminal(stream: keyof typeof DESCRIPTORS): boolean {
  return isatty(DESCRIPTORS[stream]);
}

/** Writes at once and in full. When the reader has gone (`| head`), the rest is dropped. */
export function write(stream: Output, text: string): void {
  if (text === "") return;
  if (isTerminal(stream)) {
    process[stream].write(text);
    return;
  }
  const bytes = Buffer.from(text);
  for (let sent = 0; sent < bytes.length; ) {
    try {
      sent += writeSync(DESCRIPTORS[stream], bytes, sent);
    } catch (error) {
      const code = systemCode(error);
      if (code === "EAGAIN") Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
      else if (stream === "stderr" || ["EPIPE", "EOF", "ECONNRESET"].includes(code)) return;
      else throw ioError("write", "standard output", error);
    }
  }
}

export function writeLines(stream: Output, lines: readonly string[]): void {
  write(stream, lines.map((line) => `${line}\n`).join(""));
}

export function wantsColour(stream: Output): boolean {
  const { FORCE_COLOR, NO_COLOR, TERM } = process.env;
  if (FORCE_COLOR !== undefined) return FORCE_COLOR !== "0" && FORCE_COLOR !== "false";
  return !NO_COLOR && TERM !== "dumb" && isTerminal(stream);
}

let chalk: ChalkInstance | undefined;

/** Call it before anything is painted. */
export async function loadColours(): Promise<void> {
  if (wantsColour("stdout") || wantsColour("stderr")) chalk = new (await import("chalk")).Chalk({ level: 1 });
}

export function paintFor(stream: Output): Paint {
  const colours = wantsColour(stream) ? chalk : undefined;
  return (tint, text) => colours?.[tint](text) ?? text;
}

/** Breaks prose at spaces. `indent` starts each further line. */
export function wrapped(text: string, indent = "", width = 80): string {
  const lines: string[] = [];
  let rest = text;
  while (rest.length > width) {
    const space = rest.lastIndexOf(" ", width);
    const cut = space > indent.length ? space : rest.indexOf(" ", width);
    if (cut < 0) break;
    lines.push(rest.slice(0, cut));
    rest = indent + rest.slice(cut + 1);
  }
  return [...lines, rest].join("\n");
}

/** A message for standard error: wrapped at words on a terminal, and left whole for logs and `grep`. */
export function fitted(message: string, indent = ""): string {
  if (!isTerminal("stderr")) return message;
  return message.replace(/.+/g, (line) => wrapped(line, indent, process.stderr.columns || 80));
}
