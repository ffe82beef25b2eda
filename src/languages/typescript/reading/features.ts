import type * as t from "@babel/types";
import type { Feature, Signature } from "../description.js";
import { annotationOf, type Callable, literalType, parametersOf, readSignature } from "./signatures.js";
import type { Slot } from "./slots.js";
import { nameIn } from "./symbols.js";
import { orUnnameable, type TypeReader } from "./type-reader.js";

/** The type that a slot belongs to, to derive from it what cannot be written. */
export interface Owner {
  type: string;
  /** An expression of that type. */
  value?: string | undefined;
}

/** Nothing, when its key cannot be written. */
export function featureOf(slot: Slot, owner: Owner, types: TypeReader): Feature | undefined {
  const { name, nodes, scope } = slot;
  const [first] = nodes;
  const read = (type: t.Node | null | undefined) => (type ? orUnnameable(() => types.read(type, scope)) : undefined);

  if (first?.type === "TSIndexSignature") {
    const keyType = read(annotationOf(first.parameters[0]));
    const type = (slot.isComposite ? undefined : read(annotationOf(first))) ?? `${owner.type}[${keyType}]`;
    return keyType === undefined
      ? undefined
      : { kind: "index", name, key: `[key: ${keyType}]`, type: slot.optional ? `(${type}) | undefined` : type };
  }

  const [, root, rest = ""] = (first && "computed" in first && first.computed && /^\[([\w$]+)(.*)\]$/.exec(name)) || [];
  const computed = root && orUnnameable(() => types.name(root, scope, true) + rest);
  // The compiler prints a key without its home, and only the well-known ones need none.
  if (root && (!computed || (slot.isListed && root !== "Symbol"))) return undefined;
  const key = computed
    ? `[${computed}]`
    : /^[A-Za-z_$\u0080-\uffff][\w$\u0080-\uffff]*$/.test(name)
      ? name
      : JSON.stringify(name);
  const derived = `${owner.type}[${computed ? `typeof ${computed}` : JSON.stringify(name)}]`;
  const present = slot.optional ? `NonNullable<${derived}>` : derived;

  // Only the type as a whole keeps the tie between a method's `this` and its result.
  const isTied = (node: Callable) => slot.isListed && node.typeParameters && nameIn(parametersOf(node)[0]) === "this";
  const callables = slot.isComposite || callablesIn(nodes).some(isTied) ? [] : callablesIn(nodes);
  const value = owner.value && key === name ? `${owner.value}.${name}` : undefined;
  const signatures = callables.map((node) =>
    readSignature(node, scope, types, callables.length === 1 ? { type: present, value } : { type: undefined }),
  );
  // An optional callback is the user's to set; an optional method is there to be implemented.
  const isCallback = slot.optional && first?.type !== "TSMethodSignature";
  if (signatures.length > 0 && !signatures.includes(undefined) && !isCallback) {
    const isForeign = slot.isListed || types.modules.packageOf(scope.module.path) !== undefined;
    return {
      kind: "method",
      name,
      key,
      signatures: (signatures as Signature[]).map((each) => (isForeign ? withoutIdleGenerics(each) : each)),
      isForeign,
    };
  }

  const kinds = nodes.map((node) => ("kind" in node ? node.kind : "property"));
  const getter = nodes[kinds.indexOf("get")];
  const standsForMethod = kinds.includes("method") || (slot.callable !== undefined && !slot.optional && !getter);
  const written =
    kinds.includes("method") || slot.isComposite
      ? undefined
      : kinds[0] === "property"
        ? annotationOf(first)
        : getter
          ? annotationOf(getter)
          : annotationOf(parametersOf(first as Callable)[0]);
  const isReadonly = Boolean(
    slot.readonly ||
      (first && "readonly" in first && first.readonly) ||
      standsForMethod ||
      (getter && !kinds.includes("set")),
  );
  const inferred = !written && !isReadonly && first?.type === "ClassProperty" ? literalType(first.value) : undefined;
  return {
    kind: "property",
    name,
    key,
    type:
      read(written) ??
      inferred ??
      (slot.optional ? `Required<${owner.type}>${derived.slice(owner.type.length)}` : derived),
    optional: Boolean(slot.optional),
    readonly: isReadonly,
    standsForMethod,
  };
}

/** A type parameter may be left with no use once its owner's are put in, and a strict compiler objects to that. */
function withoutIdleGenerics(signature: Signature): Signature {
  const words = [signature.returns, ...signature.parameters.map(({ type }) => type)].join(" ").split(/[^\w$]+/);
  const isUsed = signature.typeParameters.some((name) => words.includes(name));
  return isUsed ? signature : { ...signature, generics: "", typeParameters: [] };
}

/** The signatures that callers see: the overloads, where there are any, and not their implementation. */
function callablesIn(nodes: t.Node[]): Callable[] {
  const overloads = nodes.filter(({ type }) => type === "TSDeclareMethod");
  return (overloads.length > 0 ? overloads : nodes).flatMap((node): Callable[] => {
    if ("kind" in node) return node.kind === "method" ? [node as Callable] : [];
    const overloaded = annotationOf(node);
    if (overloaded?.type === "TSTypeLiteral") {
      const calls = overloaded.members.filter((each) => each.type === "TSCallSignatureDeclaration");
      return calls.length === overloaded.members.length ? calls : [];
    }
    const type = annotationOf(node) ?? ("value" in node ? (node.value as t.Node | null) : undefined);
    return type?.type === "TSFunctionType" ||
      type?.type === "ArrowFunctionExpression" ||
      type?.type === "FunctionExpression"
      ? [type]
      : [];
  });
}
