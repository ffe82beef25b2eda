import { isUtf8 } from "node:buffer";

/** A file's text, from which every byte can be had back. */
export interface SourceText {
  text: string;
  bytesOf(text: string): Buffer;
}

/** Stands for a backslash that is the second half of a character, as in Shift JIS, GBK and Big5. */
const TRAIL = "\u015c";

/**
 * The ways to read some bytes, the likeliest first. Code is ASCII in every legacy encoding, so there a byte is taken
 * for a character: no encoding has to be guessed, and none can be got wrong.
 */
export function readingsOf(bytes: Buffer): SourceText[] {
  const [first, second] = bytes;
  const isLittle = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0);
  const isBig = (first === 0xfe && second === 0xff) || (first === 0 && second !== 0);
  if ((isLittle || isBig) && bytes.length % 2 === 0) {
    const ordered = (buffer: Buffer) => (isBig ? Buffer.from(buffer).swap16() : buffer);
    return [withoutMark(ordered(bytes).toString("utf16le"), "\ufeff", (text) => ordered(Buffer.from(text, "utf16le")))];
  }
  if (isUtf8(bytes)) return [withoutMark(bytes.toString(), "\ufeff", (text) => Buffer.from(text))];
  const raw = bytes.toString("latin1");
  const masked = raw.replace(/[\x81-\xfe][\s\S]/g, (pair) => (pair[1] === "\\" ? pair[0] + TRAIL : pair));
  return [...new Set([raw, masked])].map((text) =>
    withoutMark(text, "\xef\xbb\xbf", (each) => Buffer.from(each.replaceAll(TRAIL, "\\"), "latin1")),
  );
}

function withoutMark(text: string, mark: string, encode: (text: string) => Buffer): SourceText {
  const start = text.startsWith(mark) ? mark : "";
  return { text: text.slice(start.length), bytesOf: (each) => encode(start + each) };
}

/** Gives the line, from 1, that an offset is on; and the text of a line. */
export function linesOf(text: string): { lineAt(offset: number): number; textOf(line: number): string } {
  const starts = [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)];
  return {
    lineAt: (offset) => starts.findLastIndex((start) => start <= offset) + 1,
    textOf: (line) => (line < 1 ? "" : text.slice(starts[line - 1], starts[line])),
  };
}
