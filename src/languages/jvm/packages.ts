import { badInput } from "../../model/errors.js";
import { strayCharacter } from "../../text/case.js";
import { quote } from "../../text/wording.js";
import { KEYWORDS } from "./keywords.js";

/** Why a word cannot be part of a package name, or nothing when it can. */
export function packagePartFault(part: string): string | undefined {
  if (part === "") return "it has an empty part";
  if (KEYWORDS.has(part)) return `${quote(part)} is a keyword`;
  if (/^\d/.test(part)) return `${quote(part)} starts with a digit`;
  const stray = strayCharacter(part);
  return stray && `it has the character ${quote(stray)}`;
}

/** The empty name is the default package. */
export function packageFault(name: string): string | undefined {
  if (name === "java" || name.startsWith("java.")) return "the JVM keeps that one for itself";
  return name === "" ? undefined : name.split(".").map(packagePartFault).find(Boolean);
}

export function checkPackage(name: string): string {
  const reason = packageFault(name);
  if (!reason) return name;
  throw badInput(
    `${quote(name)} cannot be a Java package, because ${reason}.`,
    'Try one such as "com.acme.app".',
    "package",
  );
}
