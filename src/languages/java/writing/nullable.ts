import { type Edit, editAt, withEdits } from "../../../text/edits.js";
import type { Nullable } from "../project/nullness.js";
import { masked, openBracket } from "./masked.js";

/** Stands where a template wrote `@Nullable`, until the type after it has been spelled. */
const PENDING = "\x05";
const NAME = String.raw`[\w$\u0080-\uffff]+`;
const QUALIFIED = new RegExp(String.raw`((?:${NAME}\.)*)${NAME}`, "y");
const PRIMITIVE = /^(?:boolean|byte|char|short|int|long|float|double|void)$/;
const MODIFIERS = /^( *)((?:[a-z]+ )*(?:<.*> )?)$/;

/** Sets aside each bare `@Nullable`, so that it counts as no name in use. */
export function withNullablePending(code: string): string {
  if (!code.includes("@Nullable")) return code;
  const found = Array.from(masked(code).matchAll(/@Nullable\b(?![.(])\s*/g));
  return withEdits(
    code,
    found.map(({ index, 0: { length } }) => editAt(index, PENDING, length)),
  );
}

/** Drops a user's own `@Nullable` before a qualified name, where one of the type-use kind does not compile. */
export function withoutMisplaced(code: string): string {
  if (!code.includes("Nullable")) return code;
  const found = Array.from(masked(code).matchAll(/@[\w.]*Nullable\s+(?=(?:public )?[a-z]\w*\.)/g));
  return withEdits(
    code,
    found.map(({ index, 0: { length } }) => editAt(index, "", length)),
  );
}

/** Puts the project's annotation where its kind may stand, or nothing. `spell` names and imports it. */
export function placeNullable(code: string, nullable: Nullable | undefined, spell: (kind: Nullable) => string): string {
  if (!nullable || !code.includes(PENDING)) return code.replaceAll(PENDING, "");
  const bare = masked(code);
  const edits = Array.from(bare.matchAll(new RegExp(PENDING, "g"))).flatMap(({ index }): Edit[] => {
    const type = typeAt(bare, index + 1);
    if (!type) return [];
    const annotation = () => `@${spell(nullable)}`;
    if (!nullable.isTypeUse) return onDeclaration(bare, index, type.end, annotation);
    return type.isArray ? [editAt(type.end, ` ${annotation()} `)] : [editAt(type.simpleName, `${annotation()} `)];
  });
  return withEdits(code, edits).replaceAll(PENDING, "");
}

/** The parts of the type that starts at `start`, up to any `[]`. Nothing when it cannot be null. */
function typeAt(bare: string, start: number) {
  QUALIFIED.lastIndex = start;
  const [name, qualifier = ""] = QUALIFIED.exec(bare) ?? [];
  if (name === undefined) return undefined;
  let end = start + name.length;
  for (let depth = 0; end < bare.length && (depth > 0 || bare[end] === "<"); end++)
    depth += bare[end] === "<" ? 1 : bare[end] === ">" ? -1 : 0;
  const isArray = bare[end] === "[";
  return isArray || !PRIMITIVE.test(name) ? { simpleName: start + qualifier.length, end, isArray } : undefined;
}

/** Such an annotation goes on a parameter or above a member. Not all may stand on a local, and none inside a type. */
function onDeclaration(bare: string, at: number, typeEnd: number, annotation: () => string): Edit[] {
  if (!/^(?:\[\])* [\w$\u0080-\uffff]/.test(bare.slice(typeEnd, typeEnd + 40))) return [];
  const open = openBracket(bare, at);
  const before = bare.slice(0, Math.max(0, open));
  if (bare[open] === "(") return /\b(?:for|try) $/.test(before) ? [] : [editAt(at, `${annotation()} `)];

  const heading = before.slice(Math.max(...[..."{};"].map((end) => before.lastIndexOf(end))) + 1);
  const isMember = /(?<!\.)\b(?:class|interface|enum|record) |\bnew [^()]*\([^()]*\) $/.test(heading);
  const lineStart = bare.lastIndexOf("\n", at) + 1;
  const indent = MODIFIERS.exec(bare.slice(lineStart, at))?.[1];
  if (!isMember) return [];
  return [indent === undefined ? editAt(at, `${annotation()} `) : editAt(lineStart, `${indent}${annotation()}\n`)];
}
