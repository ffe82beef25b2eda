import type { Span } from "../../../text/edits.js";

/** What every language's syntax is lowered into. It keeps only what bears on who reads and writes shared state when. */
export type Code = Span &
  (
    | { kind: "name"; name: string }
    | { kind: "member"; of: Code; name: string }
    | { kind: "entry"; of: Code; key: Code }
    | { kind: "constant"; value: "null" | "true" | "false" | "other" }
    | { kind: "declare"; name: string; value?: Code | undefined }
    | { kind: "assign"; target: Code; value: Code }
    | { kind: "call"; callee: Code; args: Code[] }
    | { kind: "new"; type: string; args: Code[] }
    | { kind: "not" | "await" | "statement"; of: Code }
    | { kind: "equals"; left: Code; right: Code }
    | { kind: "and" | "or" | "orElse"; left: Code; right: Code }
    | { kind: "if"; test: Code; yes: Code; no?: Code | undefined; loops?: true }
    | { kind: "block"; steps: Code[]; label?: string | undefined }
    | { kind: "locked"; body: Code }
    | { kind: "return" | "throw"; value?: Code | undefined; label?: string | undefined }
    | { kind: "try"; body: Code; catches: Code[]; last?: Code | undefined }
    | { kind: "function"; routine: Routine }
    | { kind: "other"; parts: Code[] }
  );

export type CodeOf<Kind extends Code["kind"]> = Code & { kind: Kind };

/** A variable that outlives a call: a field, or a variable of a module or closure. */
export interface Slot {
  name: string;
  owner: Owner;
  /** There is one of it, not one for each object. */
  isStatic: boolean;
  isPrivate?: boolean;
  isFinal?: boolean;
  isVolatile?: boolean;
  /** The language builds it once, on first use. */
  isLazy?: boolean;
  /** As written. */
  type?: string | undefined;
  initial?: (() => Code) | undefined;
  /** Nothing when it is used without being declared. */
  declaration?: (Span & { name: Span; modifiersEnd: number }) | undefined;
  /** The slot that this one is a property of, or whose entries it stands for. */
  parent?: Slot;
  isEntry?: true;
}

export interface Routine extends Span {
  name: string;
  owner: Owner;
  parameters: { name: string; type?: string | undefined }[];
  body: () => Code;
  isStatic: boolean;
  isPrivate?: boolean;
  isConstructor?: boolean;
  isAsync?: boolean;
  isGetter?: boolean;
  /** It runs under a lock, or on one thread. */
  isLocked?: boolean;
  /** It declares checked exceptions or type parameters, which a fix cannot repeat elsewhere. */
  hasClauses?: boolean;
  returnType?: string | undefined;
  /** Where one more modifier can go. */
  modifiersEnd?: number | undefined;
}

/** A class, object, module or function: whatever declares slots and routines. */
export interface Owner extends Span {
  kind: "class" | "interface" | "enum" | "object" | "scope";
  name: string;
  nameAt: Span;
  parent?: Owner | undefined;
  /** A parameter is here as `undefined`: it hides the slots further out. */
  slots: Map<string, Slot | undefined>;
  routines: Routine[];
  superclass?: string | undefined;
  interfaces: string[];
  isAbstract?: boolean;
  /** The constructor that any other code may call, or the name where that one is implied. */
  openConstructor?: Span | undefined;
  /** An enum's constants. */
  constants?: string[];
}

export interface Unit {
  text: string;
  /** Slots need no declaration, properties of slots are slots, and any value is a condition. */
  isScript: boolean;
  owners: Owner[];
}

export function once<T>(compute: () => T): () => T {
  let value: T | undefined;
  return () => {
    value ??= compute();
    return value;
  };
}

/** The direct parts, without the bodies of functions. */
export function partsOf(code: Code): Code[] {
  return withPartsOf(code, []);
}

function withPartsOf(code: Code, parts: Code[]): Code[] {
  for (const value of Object.values(code)) {
    if (Array.isArray(value)) for (const part of value) parts.push(part);
    else if (typeof value === "object" && "kind" in value) parts.push(value);
  }
  return parts;
}

export function everyPartOf(code: Code): Code[] {
  const parts = [code];
  for (const part of parts) withPartsOf(part, parts);
  return parts;
}

/** From `code` down to `wanted`. Empty when it is not there. */
export function pathTo(code: Code, wanted: Code): Code[] {
  if (code === wanted) return [code];
  for (const part of partsOf(code)) {
    const path = pathTo(part, wanted);
    if (path.length > 0) return [code, ...path];
  }
  return [];
}

export function bare(code: Code): Code {
  return code.kind === "statement" ? code.of : code;
}

export function calledName(code: Code | undefined): string {
  return code?.kind === "call" && "name" in code.callee ? code.callee.name : "";
}

export function covers(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export function textAt({ text }: Unit, { start, end }: Span): string {
  return text.slice(start, end);
}

/** `java.util.List<String>?` is `List`. */
export function simpleType(type = ""): string {
  return type.replace(/<.*>|@[\w.]+|[?\s]|\|\s*(null|undefined)\b|\b(null|undefined)\s*\|/gs, "").replace(/.*\./, "");
}

export function ownersAround(owner: Owner | undefined): Owner[] {
  return owner ? [owner, ...ownersAround(owner.parent)] : [];
}

export function slotsOf({ slots }: Owner): Slot[] {
  return [...slots.values()].filter((slot) => slot !== undefined);
}

/** The start of a slot's declaration. It names the type, even where that is inferred. */
export function declaredAs({ text }: Unit, { declaration }: Slot): string {
  return declaration ? text.slice(declaration.start, Math.min(declaration.end, declaration.start + 400)) : "";
}
