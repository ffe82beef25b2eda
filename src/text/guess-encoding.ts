import { analyse } from "chardet";
import { decodeAs, decodeUnicode, encodingNamed, WESTERN } from "./decode.js";
import { counted } from "./wording.js";

/** A character of two to four bytes in UTF-8, as Latin-1 shows it. */
const UTF_8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;
/** Western words have an accent here and there. Other scripts have runs of high bytes, or of Shift JIS kana. */
const NOT_WESTERN = /[\x80-\xff]{3}|(?:[\x81-\x83][@-~]){2}/;
const SAMPLE_BYTES = 2000;

export interface Decoding {
  /** The file's name, for the note. */
  shown: string;
  /** What to read it as, if it is not Unicode. */
  encoding: string | undefined;
  notes: Set<string>;
}

/** For text that goes into emitted code. Where its encoding has to be guessed, a note says so. */
export function decodeOrGuess(bytes: Buffer, { shown, encoding, notes }: Decoding): string {
  const unicode = decodeUnicode(bytes);
  if (unicode !== undefined) return unicode;
  const named = encoding && encodingNamed(encoding);
  if (named && named !== "utf-8") return decodeAs(bytes, named);

  const { text, as } = guess(bytes);
  notes.add(
    `${shown} is not valid Unicode, so its encoding is a guess: ${as}. If its text looks wrong, pass --encoding.`,
  );
  return text;
}

function guess(bytes: Buffer): { text: string; as: string } {
  const raw = bytes.toString("latin1");
  const strays = raw.replace(UTF_8_SEQUENCE, "").replace(/[^\x80-\xff]/g, "").length;
  if ((raw.match(UTF_8_SEQUENCE)?.length ?? 0) >= strays) {
    const text = raw.replace(new RegExp(`(?:${UTF_8_SEQUENCE.source})|[\\x80-\\xff]`, "g"), (part) =>
      decodeAs(Buffer.from(part, "latin1"), part.length > 1 ? "utf-8" : WESTERN),
    );
    return { text, as: `UTF-8 with ${counted(strays, "stray byte")}` };
  }
  const fits = (encoding: string | undefined) => encoding && !decodeAs(bytes, encoding).includes("\ufffd");
  const as = (NOT_WESTERN.test(raw) && candidatesFor(raw).find(fits)) || WESTERN;
  return { text: decodeAs(bytes, as), as };
}

/** The likeliest first. */
function candidatesFor(raw: string): (string | undefined)[] {
  // The ASCII of code and keys would drown a few words, and the detector trusts no short text.
  const words = `${raw
    .split(/[ \t\r\n]+/)
    .filter((word) => /[\x80-\xff]/.test(word))
    .join(" ")} `;
  const sample = Buffer.from(
    words.repeat(Math.ceil(SAMPLE_BYTES / words.length)).slice(0, 50 * SAMPLE_BYTES),
    "latin1",
  );
  const detected = analyse(sample).filter(({ confidence, name }) => confidence > 10 && !name.startsWith("UTF"));
  // Cyrillic has almost no use for these bytes, with which most Japanese characters start.
  const japanese = /[\x81-\x9f][@-~\x80-\xfc]/.test(raw) && !/[\xe0-\xff]{4}/.test(raw) ? ["shift_jis"] : [];
  const sure = detected.filter(({ confidence }) => confidence > 80);
  const names = [...sure.map(({ name }) => name), ...japanese, ...detected.map(({ name }) => name)];
  return [...names, "gb18030", "windows-1251"].map(encodingNamed);
}
