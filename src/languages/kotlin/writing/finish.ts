import { identifiersIn, unmark } from "../../../text/marks.js";
import { Imports, simpleName, yieldingTo } from "../../jvm/imports.js";
import { joinSections, refuseClashes } from "../../shared/finishing.js";
import type { LineStyle } from "../project/style.js";
import { isImportedByDefault, kotlinPackageOf } from "../well-known.js";
import { indentCompanions, moveBlocksDown, moveBlocksUp } from "./blocks.js";
import { identifier } from "./identifier.js";
import { breakLines, lengthExcuses } from "./lines.js";
import { masked } from "./masked.js";
import { sizeExcuses, withVisibility } from "./outline.js";

export interface Finishing {
  pkg: string;
  /** The emitted types. */
  chosen: readonly string[];
  /** It serves the whole module. */
  isShared: boolean;
  /** It is no test and no fake. */
  isMain: boolean;
  visibility: "public" | "internal" | undefined;
  style: LineStyle;
}

/** ktlint's order: these come last, and the rest by their characters. */
const LAST_IMPORTS = ["java.", "javax.", "kotlin."];

const escaped = (path: string) =>
  path
    .split(".")
    .map((part) => (part === "*" ? part : identifier(part)))
    .join(".");

/** Adds the package, keeps the imports that the code uses, names each reference, and breaks the lines. */
export function finishKotlin(body: string, finishing: Finishing): string {
  const { pkg, isMain, visibility, style } = finishing;
  const offered: string[] = [];
  const written = body.replace(/^import ([^\s;]+);?(?:\n|$)/gm, (_, path: string) => {
    offered.push(path);
    return "";
  });
  const { imports, text } = named({ imports: offered, code: written }, finishing);

  const nested = indentCompanions(joinSections([text]));
  let code = breakLines(style.isOfficial ? moveBlocksDown(nested) : moveBlocksUp(nested, style.columns), style);
  if (visibility) code = breakLines(withVisibility(code, visibility), style);
  const excuses = [...(isMain ? sizeExcuses(code) : []), ...lengthExcuses(code, style)];
  const rank = (path: string) => `${LAST_IMPORTS.findIndex((start) => path.startsWith(start)) + 1}${path}`;
  return joinSections([
    excuses.length > 0 ? `@file:Suppress(${excuses.map((rule) => `"${rule}"`).join(", ")})` : "",
    pkg && `package ${escaped(pkg)}`,
    imports
      .sort((a, b) => (rank(a) < rank(b) ? -1 : 1))
      .map((path) => `import ${escaped(path)}`)
      .join("\n"),
    code,
  ]);
}

/** Gives each reference its simple name where that is free. */
function named(template: { imports: string[]; code: string }, { pkg, chosen: emitted, isShared }: Finishing) {
  // A shared file imports or declares each name that it uses, bar the default ones, which a class beside it would hide.
  const isOwn = (name: string) =>
    template.imports.some((path) => simpleName(path) === name) || name === "Stub" || name.length === 1;
  const chosen = isShared ? emitted.filter((name) => !isOwn(name)) : emitted;
  const { imports: offered, code } = yieldingTo({ pkg, chosen }, template, masked);
  const bare = masked(code);
  const { others: used } = identifiersIn(bare.replaceAll('"', " "));
  refuseClashes(chosen, used);

  const imports = new Imports({
    pkg,
    chosen,
    isImplicit: isImportedByDefault,
    meaningOf(simple) {
      // A name that the template uses without an import is a default one, or declared in the file.
      if (!used.has(simple) || !/^\p{Lu}/u.test(simple)) return undefined;
      const byDefault = kotlinPackageOf(simple) ?? "";
      return `${isImportedByDefault(byDefault) ? byDefault : "java.lang"}.${simple}`;
    },
  });
  for (const path of offered) {
    const simple = simpleName(path);
    // Extensions follow a dot, as the user's members do; but only a library's can be imported here.
    const isExtension = path.startsWith("kotlinx.") && new RegExp(String.raw`\.${simple}\b`).test(bare);
    if (used.has(simple) || isExtension) imports.keep(path);
  }

  const text = unmark(code, (parts) => escaped(imports.spell(parts)));
  return { imports: [...imports.paths], text };
}
