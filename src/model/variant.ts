import type { Language } from "./language.js";
import type { LanguageId, Role, VariantId } from "./public-types.js";
import type { Spec } from "./spec.js";
import type { OptionKey } from "./values.js";

export interface FileSpec {
  /** Templates know the file's type as `types.<id>`. */
  id: string;
  role: Role;
  /** The type that it declares. For a test, the type under test, until the language names the file. */
  name: string;
  /** Below `templates/<language>/`, without the extension. */
  template: string;
  /** What else it exports, by id. */
  exports?: Record<string, string>;
  /** The last word of `name`, where a framework's custom sets it off with a dot: `clock.module.ts`. */
  dottedSuffix?: string;
}

/** Each has a file in `variants/`, and its templates in a folder of the same name. */
export interface Variant {
  id: VariantId | "wrap";
  summary: string;
  /** Ends the sentence "Use it when…", in at most 60 characters. */
  useWhen: string;
  api: string[];
  guarantees: string[];
  limits: string[];
  only?: { language: LanguageId; because: string; nearest: VariantId };
  /** The shape options that apply. */
  options: OptionKey[];
  /** Why a shape option that might seem to apply does not. */
  refuses?: Partial<Record<OptionKey, string>>;
  /** The class's own members, which the user's cannot share a name with. Java: `name/arity`. */
  reserved?: Partial<Record<LanguageId, string[]>>;
  /** The first gets the description. */
  files(spec: Spec): FileSpec[];
  /** Template values of its own. */
  values?(spec: Spec): Record<string, unknown>;
  /** How to call the result. */
  usage(spec: Spec): string[];
}

export function supports(variant: Variant, language: Language): boolean {
  return variant.only === undefined || variant.only.language === language.id;
}
