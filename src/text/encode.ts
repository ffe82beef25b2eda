import { decodeAs, encodingNamed, WESTERN } from "./decode.js";

const tables = new Map<string, Map<string, number[]>>();

/**
 * Writes text in an encoding, as .editorconfig or a build names it. A character that the encoding lacks is
 * escaped. Under a name that Node does not know, everything but ASCII is escaped.
 */
export function encode(text: string, written: string | undefined): Buffer {
  if (written === undefined || /^utf-?8$/i.test(written)) return Buffer.from(text);
  if (written === "utf-8-bom") return Buffer.from(`\ufeff${text}`);
  const encoding = encodingNamed(written);
  if (encoding?.startsWith("utf-16")) {
    const bytes = Buffer.from(`\ufeff${text}`, "utf16le");
    return encoding === "utf-16be" ? bytes.swap16() : bytes;
  }
  // The standard takes ASCII and Latin-1 for Windows-1252, and compilers do not.
  const has = (character: string) =>
    !/ascii/i.test(written) && (encoding !== WESTERN || /1252/.test(written) || character <= "\xff");
  const spelled = text.replace(/[^ -~\s]|[^\S\t\n\r ]/gu, (character) => {
    const bytes = encoding && has(character) && tableOf(encoding).get(character);
    return bytes ? String.fromCharCode(...bytes) : unicodeEscape(character);
  });
  return Buffer.from(spelled, "latin1");
}

/** Node only decodes, so the table is made by decoding every sequence of one and two bytes. */
function tableOf(encoding: string): Map<string, number[]> {
  const known = tables.get(encoding);
  if (known) return known;
  const table = new Map<string, number[]>();
  const add = (...bytes: number[]) => {
    const text = decodeAs(Buffer.from(bytes), encoding);
    const isCharacter = text.length === 1 && text !== "\ufffd";
    if (isCharacter && !table.has(text)) table.set(text, bytes);
    return isCharacter;
  };
  for (let first = 0x80; first <= 0xff; first++) {
    if (!add(first)) for (let second = 0x40; second <= 0xfe; second++) add(first, second);
  }
  tables.set(encoding, table);
  return table;
}

/** Java and TypeScript read `\uXXXX` alike, in names and in strings. */
function unicodeEscape(character: string): string {
  return character.replace(/./gs, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
