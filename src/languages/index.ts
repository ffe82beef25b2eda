import type { LanguageId } from "../model/public-types.js";
import type { Language } from "../model/spec.js";
import { java } from "./java/index.js";
import { kotlin } from "./kotlin/index.js";
import { javascript, typescript } from "./typescript/index.js";

/** The first is the default. */
export const LANGUAGES: readonly [Language, ...Language[]] = [typescript, java, javascript, kotlin];

export function languageFor(id: LanguageId): Language {
  return LANGUAGES.find((language) => language.id === id) as Language;
}
