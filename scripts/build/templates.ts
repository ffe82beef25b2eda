import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import Handlebars from "handlebars";
import type { Block, Path, Tree } from "../../src/render/template-tree.js";
import { currentNames } from "../../src/render/templates.js";

/** Parses each template, with its partials, into one file, so that a run needs no Handlebars. */
export function precompileTemplates(): void {
  for (const name of currentNames("templates").filter((each) => !each.includes("/partials/"))) {
    const target = `dist/templates/${name}.json`;
    mkdirSync(dirname(target), { recursive: true });
    try {
      writeFileSync(target, JSON.stringify(treeOf(Handlebars.parse(withPartials(name)))));
    } catch (cause) {
      throw new Error(`templates/${name}.hbs, or a partial of it, cannot be built`, { cause });
    }
  }
}

/** A partial, or either end of a partial block, on a line of its own takes the whole line, as it does in Handlebars. */
function withPartials(name: string): string {
  const [language] = name.split("/");
  // A partial that trims its own last line end must not go on to trim what follows it.
  const partial = (short: string) => withPartials(`${language}/partials/${short}`).replace(/~\}\}\n$/, "}}");
  const around = (short: string, block: string) =>
    partial(short).replace(/^\{\{> @partial-block\}\}\n|\{\{> @partial-block\}\}/gm, () => block);
  return readFileSync(`templates/${name}.hbs`, "utf8")
    .replace(/^\{\{#> ([\w-]+)\}\}\n([\s\S]*?)^\{\{\/\1\}\}\n/gm, (_, short, block) => around(short, block))
    .replace(/\{\{#> ([\w-]+)\}\}(.*?)\{\{\/\1\}\}/g, (_, short, block) => around(short, block))
    .replace(/^\{\{> ([\w-]+)\}\}\n|\{\{> ([\w-]+)\}\}/gm, (_, alone, inline) => partial(alone ?? inline));
}

function treeOf(program: hbs.AST.Program | undefined): Tree {
  if (program?.blockParams) throw unsupported("block parameters");
  return (program?.body ?? []).flatMap((node): Tree => {
    if (node.type === "CommentStatement") return [];
    if (node.type === "ContentStatement") return [(node as hbs.AST.ContentStatement).value].filter(Boolean);
    const { path, params, hash, program: body, inverse } = node as hbs.AST.BlockStatement;
    if (node.type === "MustacheStatement" && params.length === 0 && !hash) return [[pathOf(path)]];
    const isBlock = node.type === "BlockStatement" && /^(if|unless|each|with)$/.test(path.original);
    if (!isBlock || params.length !== 1 || hash) throw unsupported(`this ${node.type} of ${path?.original}`);
    const subject = pathOf(params[0] as hbs.AST.PathExpression);
    return path.original === "unless"
      ? [[subject, "if", treeOf(inverse), treeOf(body)]]
      : [[subject, path.original as Block, treeOf(body), treeOf(inverse)]];
  });
}

function pathOf({ type, data, depth, parts, original }: hbs.AST.PathExpression): Path {
  if (type !== "PathExpression" || depth > 0 || (data && !/^(root|first|last|index)$/.test(parts[0] ?? "")))
    throw unsupported(original ?? type);
  return data ? [`@${parts[0]}`, ...parts.slice(1)] : parts;
}

function unsupported(what: string): Error {
  return new Error(`built-in templates cannot use ${what}; see src/render/template-tree.ts for what they can`);
}
