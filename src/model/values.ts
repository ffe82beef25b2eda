import type { LanguageId, SpecInput } from "./public-types.js";

/** What only the command line can say. */
interface CommandSettings {
  diff?: boolean;
  check?: boolean;
  stdout?: boolean;
  verify?: boolean;
  yes?: boolean;
  json?: boolean;
  quiet?: boolean;
}

/** Checked values, each in its one spelling. */
export type Values = SpecInput & CommandSettings & { lang?: LanguageId };

export type OptionKey = keyof Values;
