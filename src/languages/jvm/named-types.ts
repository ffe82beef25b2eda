// What Java and Kotlin say alike about a type that a flag names.
import { badInput, NeedsOption, type SingletonGenError } from "../../model/errors.js";
import { counted, listed } from "../../text/wording.js";
import { badSnippet } from "../shared/snippets.js";

export function assumedInPackage(names: string, isMany: boolean): string {
  return `Found no type ${names}, so assumed ${isMany ? "each" : "it"} is in the same package; write it with its package to import it.`;
}

export function assumedBeside(held: string) {
  return (names: string, isMany: boolean) =>
    `Found no type ${names}, so assumed ${isMany ? "each" : "it"} is beside ${held}; if not, import it in the snippet.`;
}

export function wrongTypeArguments(of: string, qualified: string, parameters: string[]): SingletonGenError {
  return badSnippet(
    { text: of, flag: "--of" },
    `takes ${counted(parameters.length, "type argument")}`,
    `Write it as in "${qualified}${parameters.length > 0 ? `<${parameters.join(", ")}>" with real types` : '"'}.`,
  );
}

/** The one package that has a name. Of several, none is guessed. */
export function onlyPackage(name: string, packages: string[]): string | undefined {
  if (packages.length < 2) return packages[0];
  const all = packages.map((pkg) => `${pkg}.${name}`).sort();
  throw badInput(`${name} may be ${listed(all, "or")}.`, "Write it with its package, or import it in the snippet.");
}

export function unknownHeldType(create: string): SingletonGenError {
  const error = badSnippet(
    { text: create, flag: "--create" },
    "does not show which type it makes",
    "Name that with --of, or give its variable a type.",
  );
  return new NeedsOption(error, "of");
}
