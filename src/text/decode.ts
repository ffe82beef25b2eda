import { isUtf8 } from "node:buffer";

export const WESTERN = "windows-1252";

// Bytes 0x80 to 0x9F. Some Node releases decode "windows-1252" as Latin-1, which has control codes there.
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** Java's and Windows's names, where the Encoding Standard has no such label. */
const ALIASES: Record<string, string> = { "932": "shift_jis", "936": "gbk", "949": "euc-kr", "950": "big5" };

/** The standard name of an encoding, however it is spelled. Nothing when Node does not know it. */
export function encodingNamed(written: string): string | undefined {
  const name = written.trim().toLowerCase();
  const [, page = ""] = /^(?:cp|ms|windows)?[-_ ]?(\d+)$/.exec(name) ?? [];
  for (const label of [
    name,
    name.replace(/[_ ]/g, "-"),
    name.replace(/[-_ ]/g, ""),
    ALIASES[page] ?? `windows-${page}`,
  ]) {
    try {
      return new TextDecoder(label).encoding;
    } catch {
      // The next spelling may do.
    }
  }
  return undefined;
}

/** Reads UTF-8 or UTF-16 (either byte order), with or without a byte-order mark. Nothing for any other bytes. */
export function decodeUnicode(bytes: Buffer): string | undefined {
  const [first, second] = bytes;
  let text: string | undefined;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) text = bytes.toString("utf16le");
  else if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) {
    text = Buffer.from(bytes.subarray(0, bytes.length & ~1))
      .swap16()
      .toString("utf16le");
  } else if (isUtf8(bytes)) text = bytes.toString("utf8");
  return text?.replace(/^\uFEFF+/, "");
}

export function decodeAs(bytes: Buffer, encoding: string): string {
  if (encoding !== WESTERN) return new TextDecoder(encoding).decode(bytes);
  return bytes.toString("latin1").replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252.charAt(byte.charCodeAt(0) - 0x80));
}

/** For text whose odd characters matter little: Unicode, or else the `encoding` given. */
export function decode(bytes: Buffer, encoding = WESTERN): string {
  return decodeUnicode(bytes) ?? decodeAs(bytes, encodingNamed(encoding) ?? WESTERN);
}

export function withUnixLineEnds(text: string): string {
  return text.replace(/\r\n?/g, "\n");
}
