import type { VariantId, VariantInfo } from "../api.js";
import { LANGUAGES } from "../languages/index.js";
import { supports } from "../spec/choose-language.js";
import { VARIANTS } from "./index.js";
import type { Variant } from "./variant.js";

export function infoOf(variant: Variant): VariantInfo {
  return Object.freeze({
    id: variant.id as VariantId,
    summary: variant.summary,
    useWhen: variant.useWhen,
    languages: LANGUAGES.filter((language) => supports(variant, language))
      .map(({ id }) => id)
      .sort(),
    api: [...variant.api],
    guarantees: [...variant.guarantees],
    limits: [...variant.limits],
    options: [...variant.options],
  });
}

/** The variants as plain data, for the library and `list`. */
export function catalogue(): readonly VariantInfo[] {
  return Object.freeze(VARIANTS.map(infoOf));
}
