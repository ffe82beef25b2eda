import { capitalized, strayCharacter } from "../text/case.js";
import { quote } from "../text/wording.js";
import { badInput } from "./errors.js";
import type { Language } from "./spec.js";

/** Leaves room, in a file name of 255 bytes, for suffixes and the names of nested classes. */
const MAX_NAME_BYTES = 200;

/** Turns `app-config`, `app_config` or "app config" into `AppConfig`, or says why it cannot be a type's name. */
export function typeName(written: string, language: Language, key: string): string {
  const refuse = (reason: string, wayOut: string) =>
    badInput(`${quote(written)} cannot be a ${language.label} class name, because ${reason}.`, wayOut, key);
  const tryName = (example: string) => `Try a name such as "${example}".`;

  if (/[/\\]|^\./.test(written)) {
    throw refuse("it is a path", "Give the name alone, and the folder with --out.");
  }
  if (written.includes(".")) {
    throw refuse(
      "it has a dot",
      "Give it with no file extension. Only a language with packages takes one before the name.",
    );
  }
  const name = pascalCase(written);
  const stray = strayCharacter(name);
  if (name === "") throw refuse("it has no letter", tryName("AppConfig"));
  if (stray)
    throw refuse(
      `it has the character ${quote(stray)}`,
      stray === "," ? "For several, repeat the flag." : "Use letters and digits only.",
    );
  if (/^\d/.test(name)) throw refuse("it starts with a digit", tryName(`Error${name}`));
  if (language.keywords.has(written.trim())) throw refuse("it is a keyword", tryName(`${name}Service`));
  if (language.reservedTypes.has(name)) throw refuse("it would hide a built-in type", tryName(`App${name}`));
  if (/^(con|prn|aux|nul|com\d|lpt\d)$/i.test(name)) {
    throw refuse("Windows allows no file of that name", tryName(`${name}Service`));
  }
  if (Buffer.byteLength(name) > MAX_NAME_BYTES) {
    throw refuse("it is too long for a file name", `Keep it within ${MAX_NAME_BYTES} bytes.`);
  }
  return name;
}

function pascalCase(written: string): string {
  const shouted = written.includes("_") && written === written.toUpperCase();
  return (shouted ? written.toLowerCase() : written)
    .split(/[\s_-]+/)
    .map(capitalized)
    .join("")
    .normalize("NFC");
}
