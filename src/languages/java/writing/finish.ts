import { badInput, badSource } from "../../../model/errors.js";
import { identifiersIn, unmark } from "../../../text/marks.js";
import { joinSections, refuseClashes, splitImports } from "../../shared/finishing.js";
import { importLines } from "../project/import-order.js";
import type { JavaStyle } from "../project/style.js";
import { placeNullable, withNullablePending, withoutMisplaced } from "./nullable.js";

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
  const { imports: offered, code: written } = withoutDefaultPackageImports(splitImports(body));
  const hasOwnNullable = offered.some((declaration) => /\.Nullable$|(?:annotations?|qual|lang)\.\*$/.test(declaration));
  const code = hasOwnNullable ? written : withNullablePending(written);
  const { others: used } = identifiersIn(code);
  refuseClashes(chosen, new Set([...used, ...inherited]));

  const qualified = (from: string, name: string) => (from ? `${from}.${name}` : name);
  const imports = new Set<string>();
  /** What each simple name stands for. */
  const meanings = new Map(chosen.map((name) => [name, qualified(pkg, name)]));
  for (const declaration of offered) {
    const simple = declaration.slice(declaration.lastIndexOf(".") + 1);
    if (simple !== "*" && !used.has(simple)) continue;
    if (inherited.includes(simple)) {
      throw badSource(
        `the interface's nested type ${simple} would hide ${declaration}.`,
        "Rename it, or give the methods with --method.",
      );
    }
    if (declaration !== qualified(pkg, simple)) imports.add(declaration);
    meanings.set(simple, declaration);
  }

  const spell = ([from = "", name = "", ...onDemand]: string[]) => {
    for (const wildcard of onDemand) if (wildcard !== pkg) imports.add(`${wildcard}.*`);
    if (onDemand.length > 0) return name;
    const [simple = name] = name.split(".");
    const full = qualified(from, simple);
    // A name that the template uses without an import is one of java.lang's, or declared in the file.
    const meaning = meanings.get(simple) ?? (used.has(simple) ? `java.lang.${simple}` : undefined);
    if (inherited.includes(simple) || (meaning !== undefined && meaning !== full)) {
      if (from) return `${from}.${name}`;
      throw badInput(`the emitted code needs two types named ${simple}.`, `Move your ${simple} into a package.`);
    }
    meanings.set(simple, full);
    if (from && from !== pkg && from !== "java.lang") imports.add(full);
    return name;
  };
  const text = placeNullable(withoutMisplaced(unmark(code, spell)), nullable, (kind) => spell([kind.pkg, "Nullable"]));

  return joinSections([pkg && `package ${pkg};`, importLines(imports, importOrder).join("\n"), text]);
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
