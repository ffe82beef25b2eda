import { dirname, join } from "node:path";
import type { Cache, ECFile, Props } from "editorconfig";
import type { Disk } from "../model/disk.js";
import type { Whitespace } from "../model/layout.js";
import { withUnixLineEnds } from "../text/decode.js";

/** How an existing source file is indented and ends its lines. */
export function whitespaceOf(source = ""): Whitespace {
  const indent = /\{\r?\n(?:\r?\n)*(\t| {2,4})[^\s*]/.exec(source)?.[1];
  return { indent, lineEnd: source.includes("\r\n") ? "\r\n" : "\n" };
}

/** What .editorconfig asks for at `file`; where it is silent, the project's `habit`. */
export async function whitespaceFor(file: string, habit: Whitespace, usual: string, disk: Disk): Promise<Whitespace> {
  const configs = editorconfigsFrom(dirname(file), disk);
  if (configs.length === 0) return habit;
  const { parseFromFilesSync } = await import("editorconfig");
  const cache: Cache = disk.remember("editorconfig-cache", () => new Map());
  const asked = parseFromFilesSync(file, configs, { cache });
  return {
    indent: indentFor(asked, habit.indent ?? usual, usual),
    lineEnd: asked.end_of_line === "crlf" ? "\r\n" : asked.end_of_line === "lf" ? "\n" : habit.lineEnd,
  };
}

/** The nearest first. */
function editorconfigsFrom(folder: string, disk: Disk): ECFile[] {
  return disk.remember(`editorconfigs:${folder}`, () => {
    const name = join(folder, ".editorconfig");
    const text = disk.text(name);
    const above = dirname(folder) === folder ? [] : editorconfigsFrom(dirname(folder), disk);
    return text === undefined ? above : [{ name, contents: Buffer.from(withUnixLineEnds(text)) }, ...above];
  });
}

function indentFor({ indent_style: style, indent_size: size }: Props, habit: string, usual: string): string {
  if (style === "tab" || (style !== "space" && habit === "\t")) return "\t";
  if (typeof size === "number" && size >= 1 && size <= 16) return " ".repeat(size);
  return habit === "\t" ? usual : habit;
}

/** Rewrites text that is indented by `usual` and ends its lines with LF. */
export function applyWhitespace(text: string, { indent, lineEnd }: Whitespace, usual: string): string {
  const indented =
    indent === undefined || indent === usual
      ? text
      : text.replace(/^ +/gm, ({ length }) => indent.repeat(length / usual.length) + " ".repeat(length % usual.length));
  return lineEnd === "\n" ? indented : indented.replaceAll("\n", lineEnd);
}
