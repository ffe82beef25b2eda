import { LANGUAGES } from "../languages/index.js";
import { badInput } from "../model/errors.js";
import { typeName } from "../model/names.js";
import type { Language } from "../model/spec.js";
import type { Values } from "../model/values.js";
import { quote } from "../text/wording.js";
import { fitsLanguage } from "./fit.js";
import { optionFor } from "./options.js";

/**
 * A name that may say where it goes: `com.acme.Cache` in a package, `services/cache` in a folder below the usual one.
 */
export function placedName(
  written: string,
  language: Language,
  given: Values,
): { name: string; subfolder: string; package?: string } {
  const folders = written.trim().split(/[/\\]/);
  const last = folders.pop() ?? "";
  if (folders.some((folder) => !/^[^.\s][^:*?"<>|]*$/.test(folder) || /[^ -\uffff]/.test(folder))) {
    throw badInput(
      `${quote(written)} cannot be a name, because it is a path that does not stay below the usual folder.`,
      "Give the name alone, and the folder with --out.",
      "name",
    );
  }
  const subfolder = folders.join("/");
  const [, pkg, simple = ""] = /^([^.].*)\.([^.]+)$/.exec(last) ?? [];
  const isFileName = LANGUAGES.some(({ extensions }) => extensions.includes(`.${simple}`));
  if (pkg === undefined || subfolder || isFileName || !fitsLanguage(optionFor("package"), pkg, language)) {
    return { name: typeName(last, language, "name"), subfolder };
  }
  if (given.package !== undefined && given.package !== pkg) {
    throw badInput(
      `the name is in the package ${pkg}, and --package says ${quote(given.package)}.`,
      "Give the package once.",
      "name",
    );
  }
  return { name: typeName(simple, language, "name"), subfolder, package: pkg };
}

/** Whether a name has a package in it, which tells the language where nothing else does. */
export function packageIn(written: string | undefined): string | undefined {
  return /^([a-z_][\w.]*)\.[A-Z][^./\\]*$/.exec(written?.trim() ?? "")?.[1];
}
