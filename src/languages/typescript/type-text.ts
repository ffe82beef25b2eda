import { reference } from "../../text/marks.js";
import type { Parameter } from "./description.js";

// A TypeScript type is described by its text, on one line, with each name that needs an import marked as a reference.

export interface Imported {
  /** A package, or the absolute path of a file. */
  from: string;
  /** The export's name; `default`; or `*` for the whole module. */
  exported: string;
  /** What to call it, if that name is free. */
  local: string;
  isValue?: boolean;
}

export function typescriptReference({ from, exported, local, isValue }: Imported): string {
  return reference(from, exported, local, isValue ? "value" : "");
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: the marks around a reference, whose path may hold anything
const OPAQUE = /\x02[^\x04]*\x04|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|`(?:[^`\\]|\\.)*`/g;

export function onOneLine(type: string): string {
  const spacing = new RegExp(String.raw`(${OPAQUE.source})|([(<[])\s*(?:\|\s*)?|,?\s+(?=[)>\]])|(\s+)`, "g");
  return type
    .replace(spacing, (_, opaque?: string, opener?: string, space?: string) => opaque ?? opener ?? (space ? " " : ""))
    .replace(/^\s*[|&]\s*/, "")
    .trim();
}

/** A type with its strings, references and all that is in brackets blanked out, at the same length. */
export function topLevelOf(type: string): string {
  let depth = 0;
  return type
    .replace(OPAQUE, (opaque) => "_".repeat(opaque.length))
    .replace(/=>|./gs, (token) => {
      if (")]}>".includes(token)) depth--;
      const shown = depth > 0 ? "_".repeat(token.length) : token;
      if ("([{<".includes(token)) depth++;
      return shown;
    });
}

/** The members of a union. */
export function alternativesOf(type: string): string[] {
  const shape = topLevelOf(type);
  if (/=>|\?/.test(shape)) return [type];
  let start = 0;
  return shape.split("|").map(({ length }) => {
    start += length + 1;
    return type.slice(start - length - 1, start - 1).trim();
  });
}

/** `T`, when the type is `Promise<T>`. */
export function promised(type: string): string | undefined {
  return /^Promise<_*>$/.test(topLevelOf(type)) ? type.slice("Promise<".length, -1) : undefined;
}

/** Parameters as a signature or a tuple lists them. */
export function parameterList(parameters: Parameter[]): string {
  return parameters
    .map(({ name, type, optional, rest }) => `${rest ? "..." : ""}${name}${optional ? "?" : ""}: ${type}`)
    .join(", ");
}
