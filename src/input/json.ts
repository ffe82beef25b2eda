import { findNodeAtLocation, type Node, parseTree, printParseErrorCode, visit } from "jsonc-parser";
import { kebabCase } from "../text/case.js";
import { quote } from "../text/wording.js";
import { type Document, documentFault, LIMITS, tooDeep, tooMany, tooManyKeys } from "./document.js";

const SYNTAX = { allowTrailingComma: true, allowEmptyContent: true };

/** Builds the data while it reads, so that a limit stops the reading at once. */
export function parseJson(name: string, written: string): Document {
  // Text pasted from a web page is often indented with no-break spaces.
  const text = written.replace(/^[ \t]*\u00a0[ \t\u00a0]*/gm, " ");
  const top: unknown[] = [];
  const open: (unknown[] | Record<string, unknown>)[] = [top];
  const keyCounts = new WeakMap<object, number>();
  let key = "";

  const add = (value: unknown) => {
    const parent = open.at(-1) ?? top;
    if (!Array.isArray(parent)) parent[key] = value;
    else if (parent.push(value) > LIMITS.entries) throw tooMany(name);
  };
  const enter = (value: (typeof open)[number], line: number) => {
    add(value);
    if (open.push(value) > LIMITS.depth + 1) throw tooDeep(name, line + 1);
  };
  visit(
    text,
    {
      onObjectBegin: (_offset, _length, line) => enter(Object.create(null), line),
      onArrayBegin: (_offset, _length, line) => enter([], line),
      onObjectEnd: () => open.pop(),
      onArrayEnd: () => open.pop(),
      onLiteralValue: add,
      onObjectProperty(property, _offset, _length, line) {
        const parent = open.at(-1) ?? top;
        const count = (keyCounts.get(parent) ?? 0) + 1;
        keyCounts.set(parent, count);
        if (count > LIMITS.keys) throw tooManyKeys(name, line + 1);
        if (property in parent) {
          throw documentFault(name, line + 1, `${quote(property)} is given twice`, "Keep one of the two.");
        }
        key = property;
      },
      onError(code, _offset, _length, line, column) {
        const cause = kebabCase(printParseErrorCode(code)).replaceAll("-", " ");
        throw documentFault(
          name,
          line + 1,
          `not valid JSON at column ${column + 1}: ${cause}`,
          "Correct the syntax. Keys and texts take straight double quotes, and a backslash is written twice.",
        );
      },
    },
    SYNTAX,
  );

  let index: { tree: Node | undefined; lineStarts: number[] } | undefined;
  return {
    name,
    data: top[0],
    lineOf(path) {
      index ??= {
        tree: parseTree(text, [], SYNTAX),
        lineStarts: Array.from(text.matchAll(/^/gm), (start) => start.index),
      };
      const node = index.tree && findNodeAtLocation(index.tree, [...path]);
      return node && index.lineStarts.findLastIndex((start) => start <= node.offset) + 1;
    },
  };
}
