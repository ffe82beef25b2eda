import type { LanguageId, Severity, SpecInput } from "./public-types.js";

/** What only the command line can say. */
interface CommandSettings {
  diff?: boolean;
  check?: boolean;
  stdout?: boolean;
  verify?: boolean;
  fix?: boolean;
  failOn?: Severity | "never";
  sarif?: boolean;
  yes?: boolean;
  json?: boolean;
  quiet?: boolean;
}

/** Checked values, each in its one spelling. */
export type Values = SpecInput & CommandSettings & { lang?: LanguageId };

/** Languages that share their templates. JavaScript is written from TypeScript's. */
export type Family = Exclude<LanguageId, "javascript">;

export const ON_THE_JVM: readonly LanguageId[] = ["java", "kotlin"];
export const SCRIPTS: readonly LanguageId[] = ["typescript", "javascript"];
/** Those with awaiting built in. */
export const AWAITING: readonly LanguageId[] = [...SCRIPTS, "kotlin"];

export type OptionKey = keyof Values;
