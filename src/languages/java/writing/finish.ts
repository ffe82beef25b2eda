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

interface Place {
  pkg: string;
  /** The emitted types. */
  chosen: readonly string[];
  /** Nested types that the file's class inherits. */
  inherited: readonly string[];
  /** How many static imports the project's checks allow. */
  staticImports: number;
}

/** Adds the package, keeps the imports that the code uses, and gives each reference its simple name where that is free. */
export function finishJava(
  body: string,
  { pkg, chosen, inherited, staticImports }: Place,
  { nullable, importOrder }: JavaStyle,
): string {
  const template = withStaticImportsUpTo(staticImports, splitImports(body));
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

/**
 * Where the code needs more than `limit`, it calls each static method through its class. So it does with one from the
 * default package, from which nothing can be imported.
 */
function withStaticImportsUpTo(limit: number, { imports, code }: { imports: string[]; code: string }) {
  const methods = imports.flatMap((path) => {
    const [, owner, name] = /^static (.+)\.(\w+)$/.exec(path) ?? [];
    return owner && name ? { path, owner, name } : [];
  });
  const isTooMany =
    limit < methods.length &&
    new Set(methods.map(({ name }) => name).filter((name) => code.includes(`${name}(`))).size > limit;
  const dropped = methods.filter(({ owner }) => isTooMany || !owner.includes("."));
  if (dropped.length === 0) return { imports, code };

  const bare = masked(code);
  const owners = new Map(dropped.map(({ name, owner }) => [name, simpleName(owner)]));
  return {
    imports: imports.flatMap((path) => {
      const owner = dropped.find((method) => method.path === path)?.owner ?? path;
      return owner.includes(".") ? owner : [];
    }),
    code: code.replace(/(?<![\w.])\w+(?=\()/g, (name, at: number) =>
      owners.has(name) && bare[at] === name[0] ? `${owners.get(name)}.${name}` : name,
    ),
  };
}
