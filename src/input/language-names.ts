import { languageFor } from "../languages/index.js";
import type { LanguageId } from "../model/public-types.js";
import { listed } from "../text/wording.js";

/** "Java and Kotlin" */
export function labelsOf(ids: readonly LanguageId[]): string {
  return listed(ids.map((id) => languageFor(id).label).sort(), "and");
}

/** "--lang java or kotlin" */
export function langFlagFor(ids: readonly LanguageId[]): string {
  return `--lang ${listed(ids.toSorted(), "or")}`;
}
