import Handlebars from "handlebars";
import { firstLine } from "../model/errors.js";
import { didYouMean } from "../text/wording.js";
import { KNOWN_VALUES, type KnownValues } from "./known-values.js";

const BLOCKS = ["if", "unless", "each", "with"];
const LOOP_DATA = ["index", "key", "first", "last"];

export interface Mistake {
  line: number;
  cause: string;
}

interface Scope {
  /** The context, then those around it. */
  contexts: KnownValues[];
  /** The names that `as |x|` introduced. */
  locals: KnownValues;
}

/**
 * Finds syntax errors, and names that are no value, helper or partial. Handlebars' strict mode would miss a typo
 * in a condition, or in a branch that today's options do not take.
 */
export function templateMistakes(source: string, partials: string[]): Mistake[] {
  const mistakes: Mistake[] = [];
  const report = (node: hbs.AST.Node, cause: string) => mistakes.push({ line: node.loc.start.line, cause });

  function lookUp(expression: hbs.AST.Expression | undefined, { contexts, locals }: Scope): KnownValues {
    if (expression?.type === "SubExpression") report(expression, "there are no helpers to call in parentheses.");
    if (expression?.type !== "PathExpression") return {};
    const path = expression as hbs.AST.PathExpression;
    const fromRoot = path.data && path.parts[0] === "root";
    let known = fromRoot ? KNOWN_VALUES : { ...contexts[path.depth], ...locals };
    if (path.data && !fromRoot) known = Object.fromEntries(LOOP_DATA.map((name) => [name, {}]));
    for (const part of path.parts.slice(fromRoot ? 1 : 0)) {
      if (part === "length" || /^\d+$/.test(part)) continue;
      if (!Object.hasOwn(known, part)) {
        const outside = contexts.length > 1 && part in KNOWN_VALUES ? ` Inside a loop, write "@root.${part}".` : "";
        report(path, `unknown value "${path.original}".${outside || didYouMean(part, Object.keys(known))}`);
        return {};
      }
      known = known[part] ?? {};
    }
    return known;
  }

  function checkBlock(block: hbs.AST.BlockStatement, scope: Scope): void {
    const helper = block.path.original;
    if (!BLOCKS.includes(helper)) {
      report(block, `unknown block "${helper}".${didYouMean(helper, BLOCKS) || " Use if, unless, each or with."}`);
      return;
    }
    if (block.params.length !== 1) report(block, `"${helper}" takes exactly one value.`);
    const subject = lookUp(block.params[0], scope);
    const [item = "", index = ""] = block.program?.blockParams ?? [];
    const inner = {
      contexts: [subject, ...scope.contexts],
      locals: { ...scope.locals, [index]: {}, [item]: subject },
    };
    check(block.program, helper === "each" || helper === "with" ? inner : scope);
    check(block.inverse, scope);
  }

  function check(program: hbs.AST.Program | undefined, scope: Scope): void {
    for (const node of program?.body ?? []) {
      if (node.type === "BlockStatement") {
        checkBlock(node as hbs.AST.BlockStatement, scope);
      } else if (node.type === "MustacheStatement") {
        const { path, params } = node as hbs.AST.MustacheStatement;
        if (params.length > 0) report(node, `unknown helper "${(path as hbs.AST.PathExpression).original}".`);
        else lookUp(path, scope);
      } else if (node.type === "PartialStatement" || node.type === "PartialBlockStatement") {
        const name = String(((node as hbs.AST.PartialStatement).name as hbs.AST.PathExpression).original);
        if (name !== "@partial-block" && !partials.includes(name))
          report(node, `unknown partial "${name}".${didYouMean(name, partials)}`);
        if ("program" in node) check((node as hbs.AST.PartialBlockStatement).program, scope);
      } else if (node.type !== "ContentStatement" && node.type !== "CommentStatement") {
        report(node, "decorators are not supported.");
      }
    }
  }

  try {
    check(Handlebars.parse(source), { contexts: [KNOWN_VALUES], locals: {} });
  } catch (error) {
    const { lineNumber, message } = error as { lineNumber?: number; message: string };
    const line = lineNumber ?? Number(/on line (\d+)/.exec(message)?.[1] ?? 1);
    const detail = /^(Parse|Lexical) error/.test(message)
      ? message.endsWith("'EOF'")
        ? "a block is never closed"
        : "a {{…}} tag is malformed"
      : firstLine(error);
    mistakes.push({ line, cause: `not valid Handlebars: ${detail}.` });
  }
  return mistakes;
}
