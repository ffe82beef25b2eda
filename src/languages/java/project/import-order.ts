export interface ImportGroup {
  /** It holds only static imports, only the others, or both. */
  holds: "static" | "types" | "both";
  /** How well a name fits, where the best fit wins. Negative when it does not fit. */
  fit(name: string): number;
  /** Groups of one section have no blank line between them. */
  section: number;
}

export interface ImportOrder {
  groups: ImportGroup[];
  ignoresCase?: boolean;
}

/** `java` fits `java.util.List` and not `javax.sql`; `*` fits everything, but worse than any other. */
export function byPrefix(prefix: string): ImportGroup["fit"] {
  const start = prefix.replace(/\.?$/, ".");
  return (name) => (prefix === "*" ? 0 : name.startsWith(start) ? start.length : -1);
}

/** An import that fits no group comes last. */
function placeOf(declaration: string, { groups }: ImportOrder): { rank: number; section: number } {
  const name = declaration.replace(/^static /, "");
  const excluded = name === declaration ? "static" : "types";
  const fits = groups.map(({ holds, fit }) => (holds === excluded ? -1 : fit(name)));
  const rank = fits.indexOf(Math.max(0, ...fits));
  return { rank: rank < 0 ? groups.length : rank, section: groups[rank]?.section ?? -1 };
}

/** The import lines in order, with an empty line between sections. */
export function importLines(declarations: Iterable<string>, order: ImportOrder): string[] {
  const sorted = Array.from(declarations, (declaration) => {
    const name = declaration.replace(/^static /, "");
    return { declaration, key: order.ignoresCase ? name.toLowerCase() : name, ...placeOf(declaration, order) };
  }).sort((a, b) => a.rank - b.rank || (a.key < b.key ? -1 : 1));
  return sorted.flatMap(({ declaration, section }, at) => [
    ...(at > 0 && sorted[at - 1]?.section !== section ? [""] : []),
    `import ${declaration};`,
  ]);
}

/** Prefixes in order, with a bar for a blank line. `own` stands for the project's packages. */
function orderFrom(layout: string, own: string): ImportOrder {
  const groups = layout.split(" | ").flatMap((words, section) =>
    words.split(" ").map(
      (word): ImportGroup => ({
        holds: word === "static" ? "static" : "types",
        fit: byPrefix(word === "static" ? "*" : word === "own" ? own : word),
        section,
      }),
    ),
  );
  return { groups };
}

const GOOGLE = "static | *";
export const USUAL_ORDER = orderFrom(GOOGLE, "");

/** What IDEs and style guides do by default. Of those that fit equally well, the first is taken. */
const CUSTOMS = [
  GOOGLE,
  "* | javax java | static",
  "static | java | javax | org | com | *",
  "java | javax | * | org.springframework | static",
  "static | java | javax | jakarta | org | com | *",
  "static | java javax | *",
  "static | java | javax | jakarta | * | own",
  "static | java javax jakarta | * | own",
  "javax jakarta | java | * | static",
  "static | * | javax | java",
  "static | android | androidx | com | * | org | java | javax",
  "static | * | own",
  "static | own | * | java | javax",
].flatMap((layout) => {
  const types = layout.replace(/^static \| | \| static$/, "");
  const flat = types.replaceAll(" | ", " ");
  return [layout, `static | ${types}`, `${types} | static`, `static | ${flat}`, `${flat} | static`, `static ${flat}`];
});

/** The custom that would leave the most of these files' imports as they are. */
export function importOrderOf(sources: readonly string[], pkg: string): ImportOrder {
  const files = sources.map((source) => {
    const lines = source.split(/\r?\n/).map((line) => line.trim());
    const isImport = (line: string) => /^import .*;$/.test(line);
    return lines
      .slice(lines.findIndex(isImport), lines.findLastIndex(isImport) + 1)
      .filter((line) => line === "" || isImport(line));
  });
  /** Each import with what stands before it. */
  const pairs = (lines: string[]) =>
    lines.flatMap((line, at) => (line && at > 0 ? `${lines[at - 1] || `${lines[at - 2]}\n`}${line}` : []));
  const misses = (order: ImportOrder) =>
    files.flatMap((lines) => {
      const declarations = lines.filter(Boolean).map((line) => line.slice("import ".length, -1));
      const expected = new Set(pairs(importLines(declarations, order)));
      return pairs(lines).filter((pair) => !expected.has(pair));
    }).length;

  let best = { order: USUAL_ORDER, misses: misses(USUAL_ORDER) };
  for (const layout of new Set(CUSTOMS)) {
    if (best.misses === 0) break;
    const order = orderFrom(layout, pkg.split(".").slice(0, 2).join("."));
    const count = misses(order);
    if (count < best.misses) best = { order, misses: count };
  }
  return best.order;
}
