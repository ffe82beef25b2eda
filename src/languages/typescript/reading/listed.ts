import type * as t from "@babel/types";
import { orNothing } from "../../../model/errors.js";
import type { Feature } from "../description.js";
import { parameterList } from "../type-text.js";
import { isBuiltInType } from "./built-ins.js";
import { type Compiler, NoAnswer } from "./compiler.js";
import { featureOf, type Owner } from "./features.js";
import { annotationOf } from "./signatures.js";
import { type Slot, slotsFrom } from "./slots.js";
import type { Module } from "./symbols.js";
import { type TypeReader, unnameable } from "./type-reader.js";

// The members of a type, as the project's compiler lists them.

const PRELUDE = `
type Fn = (...args: never) => unknown;
type Kind<T> = 0 extends 1 & T ? "value" : [T] extends [never] ? "value" : [T] extends [Fn]
  ? [keyof T] extends [never] ? T extends (...args: never) => Promise<unknown> ? "async" : "function" : "value"
  : "value";
type Same<A, B> = [A, B] extends [B, A] ? "yes" : "no";`;

export interface Listed {
  /** Each has the type that the compiler printed, where that could be parsed. */
  slots: Slot[];
  /** It has no private member and cannot be called, so a class can implement it. */
  isPlain: boolean;
  isAwaited: boolean;
  mayBeAbsent: boolean;
  /** The type that has the members. */
  subject: string;
}

export interface Asking {
  compiler: Compiler;
  types: TypeReader;
  /** The user's file, whose names a printed type may use. */
  module: Module;
}

/** Lists what `type` has, or gives once it is awaited where it is a promise that `mayBeAwaited`. */
export function listMembers(type: string, { compiler, types, module }: Asking, mayBeAwaited = false): Listed {
  const settled = `Given extends infer G ? G extends Promise<infer T> ? T : G : never`;
  const [kinds, printed, bound, ownName, isPlain, ...sameness] = compiler.print(
    `${PRELUDE}\ntype Given = ${type};\ntype Settled = ${mayBeAwaited ? settled : "Given"};\ntype Subject = NonNullable<Settled>;`,
    [
      `0 extends 1 & Subject ? "any" : { [K in keyof Subject]: Kind<NonNullable<Subject[K]>> }`,
      "{ [K in keyof Subject]: Subject[K] }",
      `{ [K in keyof Subject]: [Subject[K]] extends [(Subject & { " more": 1 })[K]] ? "free" : "bound" }`,
      "[Subject]",
      "Same<{ [K in keyof Subject]: Subject[K] }, Subject>",
      "Same<Given, Settled>",
      "Same<Settled, Subject>",
    ],
  );
  const [isAwaited = false, mayBeAbsent = false] = sameness.map((answer) => answer === '"no"');
  const awaited = isAwaited ? `Awaited<${type}>` : type;
  const subject = mayBeAbsent ? `NonNullable<${awaited}>` : awaited;
  const parsed = (text: string | undefined) => {
    const own = orNothing(() => types.modules.parse(`type Listed = ${text}`, "listed.ts", ""));
    const body = (own?.declarations.get("Listed")?.[0] as t.TSTypeAliasDeclaration | undefined)?.typeAnnotation;
    if (!own || body?.type !== "TSTypeLiteral") return undefined;
    // The compiler prints names without their homes, so each is a guess until `confirmed`.
    const lookUp = (name: string) =>
      `[${name}]` === ownName
        ? subject
        : module.imports.has(name) || module.declarations.has(name)
          ? types.name(name, { module, bindings: new Map() })
          : isBuiltInType(name) || GLOBALS.test(name)
            ? name
            : unnameable();
    return slotsFrom(body.members, { module: { ...own, declarations: new Map() }, bindings: new Map(), lookUp });
  };
  const [names, typed = []] = [parsed(kinds), parsed(printed)];
  if (!names) throw new NoAnswer("Install or generate what declares its type: the compiler finds no members in it");
  const byName = new Map(typed.map((slot) => [slot.name, slot]));
  const answerOf = ({ nodes: [node], scope }: Slot) =>
    /"(\w+)"/.exec(scope.module.text.slice(annotationOf(node)?.start ?? 0, node?.end ?? 0))?.[1];
  const bounds = new Map(parsed(bound)?.map((slot) => [slot.name, answerOf(slot)]));
  return {
    slots: names.map((slot): Slot => {
      const kind = answerOf(slot);
      return {
        ...(byName.get(slot.name) ?? { ...slot, isComposite: true }),
        isListed: true,
        callable: kind === "function" || kind === "async" ? kind : undefined,
        dependsOnThis: bounds.get(slot.name) === "bound",
      };
    }),
    isPlain: isPlain === '"yes"',
    isAwaited,
    mayBeAbsent,
    subject,
  };
}

/** A fixed list, so that the output does not depend on the Node that runs. */
const GLOBALS =
  /^(AbortSignal|ArrayBuffer|Blob|Buffer|Event|EventTarget|FormData|Headers|Request|Response|Uint8Array|URL|URLSearchParams)$/;

/**
 * The feature of each slot. The compiler is shown what was written from its own listing, and where that is not the
 * member's type after all, the type is derived from the owner's.
 */
export function confirmedFeatures(slots: Slot[], owner: Owner, { compiler, types }: Asking): (Feature | undefined)[] {
  const features = slots.map((slot) => featureOf(slot, owner, types));
  const doubts = features.flatMap((feature, at) => {
    if (!slots[at]?.isListed || !feature || feature.kind === "index") return [];
    const real = `Required<Owner>[${feature.key.startsWith("[") ? `typeof ${feature.key.slice(1, -1)}` : JSON.stringify(feature.name)}]`;
    if (feature.kind === "property") {
      const written = feature.optional ? `Required<{ key?: ${feature.type} }>["key"]` : feature.type;
      const isDerived = [`${owner.type}[`, `Required<${owner.type}>[`].some((start) => feature.type.startsWith(start));
      return isDerived ? [] : [{ at, question: `Same<${written}, ${real}>` }];
    }
    const signatures = feature.signatures.map(
      ({ generics, parameters, returns }) => `${generics}(${parameterList(parameters)}): ${returns}`,
    );
    return [{ at, question: `Same<{ ${signatures.join("; ")} }, ${real}>` }];
  });
  if (doubts.length === 0) return features;
  const questions = [...doubts.map(({ question }) => question), '"end"'];
  const answers = compiler.print(`${PRELUDE}\ntype Owner = ${owner.type};`, questions);
  for (const [index, { at }] of doubts.entries())
    if (answers[index] !== '"yes"')
      features[at] = featureOf({ ...(slots[at] as Slot), isComposite: true }, owner, types);
  return features;
}
