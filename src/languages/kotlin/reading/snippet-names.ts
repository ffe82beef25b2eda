import type { Spec } from "../../../model/spec.js";
import { capitalized } from "../../../text/case.js";
import { listed } from "../../../text/wording.js";
import { assumedBeside, onlyPackage } from "../../jvm/named-types.js";
import type { PastedImports } from "../../jvm/pasted.js";
import { unknownName } from "../../shared/held.js";
import type { Snippet } from "../../shared/snippets.js";
import type { ClassType, Named } from "../types.js";
import type { Resolve } from "./expression.js";
import type { Names } from "./names.js";

const libraryOf = (pkg: string) => pkg.split(".", 2).join(".");

/** What the names in `--create` and `--close` stand for: their own imports first, then what the project has. */
export function resolverFor(
  snippet: Snippet,
  held: ClassType,
  imports: PastedImports,
  spec: Spec,
  names: Names,
): Resolve {
  const libraries = new Set([held.pkg, ...imports.wildcards].map(libraryOf));
  /** Those of a top-level function or property. */
  const packagesOf = (name: string, where?: (pkg: string) => boolean) => [
    ...new Set([name, `get${capitalized(name)}`].flatMap((each) => names.packagesOfFunction(each, where))),
  ];
  /** The types that the code has named so far. */
  const types: Named[] = [held];
  const from = (pkg: string | undefined, name: string) => (pkg === undefined ? undefined : { pkg, name });
  const imported = (name: string) =>
    imports.find(name, (packages) => {
      const withClass = /^\p{Lu}/u.test(name) ? packages.filter((pkg) => names.known({ pkg, name })) : [];
      return withClass.length > 0 ? withClass : packagesOf(name, (pkg) => packages.includes(pkg));
    });

  // Which object a call is made on cannot be seen, so an extension counts only if it is of a library that the code names.
  const extension = (name: string): Named | undefined => {
    if (types.some((type) => names.known(type)?.has(name))) return undefined;
    const packages = names.packagesOfFunction(name, (pkg) => libraries.has(libraryOf(pkg)));
    if (packages.length > 1) names.notes.add(`If ${name} is an extension, import it from ${listed(packages, "or")}.`);
    return names.ownExtension(name) ?? (packages.length === 1 ? from(packages[0], name) : undefined);
  };
  const type = (name: string): Named => {
    const beside = { pkg: held.pkg, name };
    // Of several classes, only one with a function of its name can be called with a block, as in `Json { … }`.
    const called = new RegExp(String.raw`(?<![\w.])${name}\s*\{`).test(snippet.text) ? packagesOf(name) : [];
    if (called.length === 1) return { pkg: called[0] ?? "", name };
    const found = names.known(beside)
      ? beside
      : (names.searchFurther(name) ?? from(onlyPackage(name, packagesOf(name)), name));
    if (!found && imports.wildcards.length > 0) return { ...names.own(name), onDemand: imports.wildcards };
    // A name that is found nowhere most likely comes from the library that the held type does.
    if (!found) names.notes.about(name, assumedBeside(held.name));
    return found ?? beside;
  };

  const resolve: Resolve = (name, use) => {
    if (use === "maybe member") return imported(name);
    if (use === "maybe extension") return imported(name) ?? extension(name);
    const own = imported(name);
    if (own) return own;
    if (name === held.name.replace(/\..*/, "")) return { pkg: held.pkg, name };
    if (name === held.name.replace(/.*\./, "")) return held;
    if (name === spec.name) return names.own(name);
    if (use === "type") return names.search(name) ?? type(name);
    const found = names.search(name) ?? from(onlyPackage(name, use === "call" ? packagesOf(name) : []), name);
    if (!found && use === "variable") throw unknownName(snippet, name, spec);
    return found;
  };
  return (name, use) => {
    const found = resolve(name, use);
    if (found) libraries.add(libraryOf(found.pkg));
    if (found && use === "type") types.push(found);
    return found;
  };
}
