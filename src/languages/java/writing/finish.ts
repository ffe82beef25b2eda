import { badSource } from "../../../model/errors.js";
import { identifiersIn, unmark } from "../../../text/marks.js";
import { Imports, simpleName, yieldingTo } from "../../jvm/imports.js";
import { joinSections, refuseClashes, splitImports } from "../../shared/finishing.js";
import { importLines } from "../project/import-order.js";
import type { JavaStyle } from "../project/style.js";
import { masked } from "./masked.js";
import { placeNullable, withNullablePending, withoutMisplaced } from "./nullable.js";

/** Stands for a nested type that the class inherits, which no reference is taken to mean. */
const INHERITED = "super";

/**
 * Adds the package, keeps the imports that the code uses, and gives each reference its simple name where that is
 * free. `chosen` are the emitted types; `inherited` are nested types that the file's class inherits.
 */
export function finishJava(
  body: string,
  pkg: string,
  chosen: readonly string[],
  inherited: readonly string[],
  { nullable, importOrder }: JavaStyle,
): string {
  const template = withoutDefaultPackageImports(splitImports(body));
  const { imports: offered, code: written } = yieldingTo({ pkg, chosen }, template, masked);
  const hasOwnNullable = offered.some((declaration) => /\.Nullable$|(?:annotations?|qual|lang)\.\*$/.test(declaration));
  const code = hasOwnNullable ? written : withNullablePending(written);
  const { others: used } = identifiersIn(code);
  refuseClashes(chosen, new Set([...used, ...inherited]));

  const imports = new Imports({
    pkg,
    chosen,
    isImplicit: (from) => from === "" || from === "java.lang",
    // A name that the template uses without an import is one of java.lang's, or declared in the file.
    meaningOf: (simple) =>
      inherited.includes(simple) ? INHERITED : used.has(simple) ? `java.lang.${simple}` : undefined,
  });
  for (const declaration of offered) {
    const simple = simpleName(declaration);
    if (simple !== "*" && !used.has(simple)) continue;
    if (inherited.includes(simple)) {
      throw badSource(
        `the interface's nested type ${simple} would hide ${declaration}.`,
        "Rename it, or give the methods with --method.",
      );
    }
    imports.keep(declaration);
  }

  const spell = (parts: string[]) => imports.spell(parts);
  const text = placeNullable(withoutMisplaced(unmark(code, spell)), nullable, (kind) => spell([kind.pkg, "Nullable"]));

  return joinSections([pkg && `package ${pkg};`, importLines(imports.paths, importOrder).join("\n"), text]);
}

/** Nothing can be imported from the default package, so a static method from there is called through its class. */
function withoutDefaultPackageImports({ imports, code }: { imports: string[]; code: string }) {
  const owners = new Map(
    imports.flatMap((each) => Array.from(each.matchAll(/^static (\w+)\.(\w+)$/g), ([, owner, name]) => [name, owner])),
  );
  return {
    imports: imports.filter((each) => !/^static \w+\.\w+$/.test(each)),
    code:
      owners.size === 0
        ? code
        : code.replace(/(?<![\w.])\w+(?=\()/g, (name) => (owners.has(name) ? `${owners.get(name)}.${name}` : name)),
  };
}
