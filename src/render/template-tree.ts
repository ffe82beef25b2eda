// The build parses the built-in templates with Handlebars and saves them as these trees. Walking one takes a fraction
// of the time and space that Handlebars' runtime and precompiled code do.

/** The names to follow from the current value, or from `@root`, `@first`, `@last` or `@index`. */
export type Path = string[];
export type Block = "if" | "each" | "with";
export type Tree = (string | [Path] | [Path, Block, body: Tree, otherwise: Tree])[];

/** What Handlebars makes of the template, without escaping. */
export function renderTree(tree: Tree, values: object): string {
  return render(tree, values, { "@root": values });
}

function render(tree: Tree, current: unknown, data: Record<string, unknown>): string {
  let text = "";
  for (const node of tree) {
    if (typeof node === "string") {
      text += node;
      continue;
    }
    const value = follow(node[0], node[0][0]?.[0] === "@" ? data : current);
    if (node.length === 1) text += value ?? "";
    else if (Array.isArray(value) ? value.length === 0 : !value) text += render(node[3], current, data);
    else if (node[1] !== "each") text += render(node[2], node[1] === "with" ? value : current, data);
    else {
      const items = Object.values(value as object);
      items.forEach((item, at) => {
        const place = { "@root": data["@root"], "@index": at, "@first": at === 0, "@last": at === items.length - 1 };
        text += render(node[2], item, place);
      });
    }
  }
  return text;
}

function follow(path: Path, from: unknown): unknown {
  let value = from;
  for (const name of path)
    value = value != null && Object.hasOwn(value, name) ? (value as Record<string, unknown>)[name] : undefined;
  return value;
}
