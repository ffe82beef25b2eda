import type { Disk } from "../model/disk.js";
import type { Whitespace } from "../model/layout.js";
import { editorconfigFor, type Props } from "./editorconfig.js";

/** How an existing source file is indented and ends its lines. */
export function whitespaceOf(source = ""): Whitespace {
  const indent = /\{\r?\n(?:\r?\n)*(\t| {2,4})[^\s*]/.exec(source)?.[1];
  return { indent, lineEnd: source.includes("\r\n") ? "\r\n" : "\n" };
}

/** What .editorconfig asks for at `file`; where it is silent, the project's `habit`. */
export function whitespaceFor(file: string, habit: Whitespace, usual: string, disk: Disk): Whitespace {
  const asked = editorconfigFor(file, disk);
  if (!asked) return habit;
  return {
    indent: indentFor(asked, habit.indent ?? usual, usual),
    lineEnd: asked.end_of_line === "crlf" ? "\r\n" : asked.end_of_line === "lf" ? "\n" : habit.lineEnd,
  };
}

function indentFor({ indent_style: style, indent_size: size }: Props, habit: string, usual: string): string {
  if (style === "tab" || (style !== "space" && habit === "\t")) return "\t";
  if (typeof size === "number" && size >= 1 && size <= 16) return " ".repeat(size);
  return habit === "\t" ? usual : habit;
}

/** Rewrites text that is indented by `usual` and ends its lines with LF. */
export function applyWhitespace(text: string, whitespace: Whitespace, usual: string): string {
  const { indent } = whitespace;
  const indented =
    indent === undefined || indent === usual
      ? text
      : text.replace(/^ +/gm, ({ length }) => indent.repeat(length / usual.length) + " ".repeat(length % usual.length));
  return withLineEnds(indented, whitespace);
}

export function withLineEnds(text: string, { lineEnd }: Whitespace): string {
  return lineEnd === "\n" ? text : text.replaceAll("\n", lineEnd);
}
