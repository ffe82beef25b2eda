import { type Plan, textOf } from "../model/plan.js";
import type { FileReport, NextStep, Status } from "../model/public-types.js";
import type { Values } from "../model/values.js";
import type { Change } from "../output/compare.js";
import { capitalized } from "../text/case.js";
import { decode } from "../text/decode.js";
import { forThisShell, shellWord } from "../text/shell.js";
import { fitted, isTerminal, type Paint, paintFor, type Tint, write, writeLines } from "./terminal.js";

const TINTS: Record<Status, Tint> = {
  created: "green",
  overwritten: "yellow",
  unchanged: "dim",
  skipped: "dim",
  conflict: "red",
};

const LABEL_WIDTH = 10;

const CHECK_LABELS: Partial<Record<Status, string>> = {
  created: "missing",
  conflict: "differs",
  overwritten: "differs",
};

/** Whether the run reports in words. */
export function talks({ json, quiet }: Values): boolean {
  return !json && !quiet;
}

/** On a terminal, shows what `work` says that it is doing, in one line that is gone afterwards. */
export async function withProgress<T>(flags: Values, work: (show: (doing: string) => void) => Promise<T>): Promise<T> {
  const clear = "\r\x1b[K";
  let isShown = false;
  try {
    return await work((doing) => {
      isShown = talks(flags) && isTerminal("stderr");
      if (isShown) write("stderr", `${clear}${doing}…`);
    });
  } finally {
    if (isShown) write("stderr", clear);
  }
}

export function printNotes(summaries: string[], notes: string[]): void {
  const paint = paintFor("stderr");
  writeLines("stderr", [
    ...summaries.map((summary) => paint("dim", fitted(summary))),
    ...notes.map((note) => fitted(`note: ${note}`, "      ").replace("note:", (label) => paint("yellow", label))),
  ]);
}

export function printFiles(files: FileReport[], checking = false): void {
  const paint = paintFor("stdout");
  const label = (status: Status) => (checking && CHECK_LABELS[status]) || status;
  const width = files.reduce((widest, { status }) => Math.max(widest, label(status).length), 0);
  writeLines(
    "stdout",
    files.map(({ status, path }) => `  ${paint(TINTS[status], label(status).padEnd(width))}  ${path}`),
  );
}

/** How to use the result of a single generation. */
export function usageLines({ specs }: Plan): string[] {
  const usage = specs.length === 1 ? (specs[0]?.usage ?? []) : [];
  return usage.map((line, index) => (index === 0 ? "Use it:" : "").padEnd(LABEL_WIDTH) + line);
}

export function stepLine({ kind, command, cwd }: NextStep): string {
  const label = `${capitalized(kind)} it: `.padEnd(LABEL_WIDTH);
  return `${label}${cwd === "." ? "" : forThisShell(`cd ${shellWord(cwd)} && `)}${command}`;
}

/** A unified diff from what is there to what would be written. */
export async function diffOf({ shown, file, status, before }: Change): Promise<string> {
  if (status === "unchanged" || status === "skipped") return "";
  const { createTwoFilesPatch, FILE_HEADERS_ONLY } = await import("diff");
  const [from, old] = before ? [`a/${shown}`, decode(before.bytes, file.encoding)] : ["/dev/null", ""];
  const content = textOf(file);
  const headers = `--- ${from}\n+++ b/${shown}\n`;
  if (before && old === content) return `${headers}(only the encoding differs)\n`;
  const options = { context: 3, timeout: 5000, headerOptions: FILE_HEADERS_ONLY };
  return (
    createTwoFilesPatch(from, `b/${shown}`, old, content, undefined, undefined, options) ??
    `${headers}(too different to show)\n`
  );
}

export function tintDiff(diff: string, paint: Paint): string {
  return diff.replace(/^[-+@].*/gm, (line) =>
    paint(/^(---|\+\+\+) /.test(line) ? "bold" : line[0] === "+" ? "green" : line[0] === "-" ? "red" : "cyan", line),
  );
}
