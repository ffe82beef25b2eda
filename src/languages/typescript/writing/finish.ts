import { basename, isAbsolute } from "node:path";
import type { PlacedFile } from "../../../model/layout.js";
import { camelCase, uniqueNames } from "../../../text/case.js";
import { identifiersIn, unmark } from "../../../text/marks.js";
import { joinSections, refuseClashes, splitImports } from "../../shared/finishing.js";
import { importGroup, type Style } from "../project/style.js";
import { type ImportSuffix, specifierOf } from "../specifier.js";
import type { Imported } from "../type-text.js";

/** The values that rendered text takes from other modules. */
export function valuesImportedBy(body: string): Imported[] {
  const values: Imported[] = [];
  unmark(body, ([from = "", exported = "", local = "", isValue]) => {
    if (isValue) values.push({ from, exported, local });
    return "";
  });
  return values;
}

/** Keeps the imports that the code uses, adds those of its sibling files and references, and sorts them. */
export function finishTypeScript(
  body: string,
  file: PlacedFile,
  all: readonly PlacedFile[],
  suffix: ImportSuffix,
  style: Style,
  /** The exports to write as `module.Name`, and the kind of import that gives the whole module. */
  { properties, whole }: { properties: Imported[]; whole: "default" | "*" },
): string {
  const { imports: offered, code } = splitImports(body);
  const { owned, others: used } = identifiersIn(code);
  const exportsOf = ({ name, exports = {} }: PlacedFile) => [name, ...Object.values(exports)];
  const siblings = file.shared ? [] : all.filter(({ role, shared }) => role !== "test" && !shared);
  const chosen = siblings.flatMap(exportsOf);
  refuseClashes(chosen, used);

  const imports: Imported[] = [];
  const verbatim: string[] = [];
  for (const declaration of offered) {
    const parsed = parseImport(declaration);
    if (parsed) imports.push(...parsed.filter(({ local }) => used.has(local)));
    else verbatim.push(`import ${declaration};`);
  }
  for (const sibling of siblings) {
    if (sibling === file) continue;
    for (const name of exportsOf(sibling)) {
      const isValue = name === sibling.name ? sibling.role !== "interface" : name !== sibling.exports?.keyType;
      if (owned.has(name)) imports.push({ from: sibling.path, exported: name, local: name, isValue });
    }
  }

  const freeName = uniqueNames([...chosen, ...used]);
  const localOf = (from: string, exported: string, wanted: string, isValue: boolean) => {
    let known = imports.find((other) => other.from === from && other.exported === exported);
    if (!known) {
      known = { from, exported, local: freeName(wanted) };
      imports.push(known);
    }
    known.isValue ||= isValue;
    return known.local;
  };
  const text = unmark(code, ([from = "", exported = "", wanted = "", isValue]) =>
    properties.some((each) => each.from === from && each.exported === exported)
      ? `${localOf(from, whole, moduleName(from), true)}.${exported}`
      : localOf(from, exported, wanted, Boolean(isValue)),
  );

  const spelled = imports.map((entry) => ({
    ...entry,
    from: isAbsolute(entry.from) ? specifierOf(file.path, entry.from, suffix) : entry.from,
  }));
  return joinSections([[...new Set(verbatim), ...importLines(spelled, style)].join("\n"), text]);
}

/** The ending keeps it from being a keyword, or hidden by a local variable. */
function moduleName(from: string): string {
  return `${camelCase(
    basename(from)
      .replace(/\..*/, "")
      .replace(/^[^a-z]+/i, "")
      .replace(/\W/g, "-"),
  )}Module`;
}

/** The forms that the built-in templates use. Any other is kept as it is. */
function parseImport(declaration: string): Imported[] | undefined {
  const [, types, whole] = /^type \* as (\w+) from "([^"]+)"$/.exec(declaration) ?? [];
  if (types && whole) return [{ from: whole, exported: "*", local: types, isValue: false }];
  const [, byDefault, named, from] = /^(?:(\w+)|\{([\w ,]+)\}) from "([^"]+)"$/.exec(declaration) ?? [];
  if (from === undefined) return undefined;
  if (byDefault) return [{ from, exported: "default", local: byDefault, isValue: true }];
  return Array.from((named ?? "").matchAll(/(type )?(\w+)(?: as (\w+))?/g), ([, type, exported = "", local]) => ({
    from,
    exported,
    local: local ?? exported,
    isValue: !type,
  }));
}

function importLines(imports: Imported[], { importOrder, spacedImports }: Style): string[] {
  const rank = (from: string) => importOrder.indexOf(importGroup(from));
  const alphabetical = (a: string, b: string) => (a.toLowerCase() < b.toLowerCase() ? -1 : 1);
  const modules = [...new Set(imports.map(({ from }) => from))].sort((a, b) => rank(a) - rank(b) || alphabetical(a, b));

  return modules.flatMap((from, at) => {
    const startsGroup = at > 0 && from.startsWith(".") !== modules[at - 1]?.startsWith(".");
    const entries = imports.filter((entry) => entry.from === from).sort((a, b) => alphabetical(a.local, b.local));
    const line = (clause: string, isValue?: boolean) =>
      `import ${isValue ? "" : "type "}${clause} from ${JSON.stringify(from)};`;
    const whole = entries.filter(({ exported }) => exported === "default" || exported === "*");
    const named = entries.filter((entry) => !whole.includes(entry));
    const hasValue = named.some(({ isValue }) => isValue);
    const items = named.map(
      ({ exported, local, isValue }) =>
        `${hasValue && !isValue ? "type " : ""}${exported === local ? "" : `${exported} as `}${local}`,
    );
    return [
      ...(spacedImports && startsGroup ? [""] : []),
      ...whole.map(({ exported, local, isValue }) => line(exported === "*" ? `* as ${local}` : local, isValue)),
      ...(items.length > 0 ? [line(`{ ${[...new Set(items)].join(", ")} }`, hasValue)] : []),
    ];
  });
}
