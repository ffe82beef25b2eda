import { LANGUAGES } from "../languages/index.js";
import type { VariantId, VariantInfo } from "../model/public-types.js";
import type { Variant } from "../model/spec.js";
import { supports } from "../model/spec.js";
import { VARIANTS } from "../variants/index.js";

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
