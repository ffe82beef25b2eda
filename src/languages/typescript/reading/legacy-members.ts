import type * as t from "@babel/types";
import { SingletonGenError } from "../../../model/errors.js";
import { textOf } from "../syntax.js";
import { classIn, typeParametersOf, visibleMembers } from "./classes.js";
import type { Target } from "./legacy-targets.js";
import type { Found } from "./modules.js";
import { type Slot, SlotReader, slotsFrom } from "./slots.js";
import type { Module } from "./symbols.js";
import type { Binding, Scope, TypeReader } from "./type-reader.js";

const MAX_SUPERCLASSES = 32;

export interface Members {
  slots: Slot[];
  /** What the source alone does not show, as in "what it inherits from Base". */
  gaps: string[];
}

/** The instance's members, as far as they can be read without the compiler. */
export function instanceMembers({ shape, instance }: Target, types: TypeReader): Members {
  const exposed = instance?.exposes ?? shape;
  const [first] = exposed.nodes;
  if (!first) return { slots: [], gaps: ["its members"] };
  const reader = new SlotReader(types);
  const self = instance?.type;
  const { slots, gaps }: Members = { slots: [], gaps: [] };
  const add = (more: Slot[]) => {
    const known = new Set(slots.map(({ name }) => name));
    slots.push(...more.filter(({ name }) => !known.has(name)));
  };
  const attempt = <T>(what: string, read: () => T): T | undefined => {
    try {
      return read();
    } catch (error) {
      // A fault in the user's own syntax is theirs to hear of.
      if (!(error instanceof SingletonGenError) || /^(?!.*node_modules).*syntax error/.test(error.message)) throw error;
      gaps.push(what);
      return undefined;
    }
  };

  if (first.type === "ObjectExpression") {
    const members = first.properties.filter(({ type }) => type !== "SpreadElement");
    // Whether a literal's property can be set depends on `as const` and `Object.freeze`, so none is.
    add(
      slotsFrom(members, { module: shape.module, bindings: new Map(), self }).map((slot) => ({
        ...slot,
        readonly: true,
      })),
    );
    return { slots, gaps: members.length < first.properties.length ? ["what is spread into it"] : [] };
  }
  if (!classIn(exposed)) {
    const unknown = typeParametersOf(first).map(() => undefined);
    add(attempt("its members", () => reader.ofDeclaration(exposed, unknown, self)) ?? []);
    return { slots, gaps };
  }

  let found: Found | undefined = exposed;
  let args: Binding[] = [];
  for (let depth = 0; found && depth < MAX_SUPERCLASSES; depth++) {
    const { nodes } = found;
    const module: Module = found.module;
    const node = classIn(found) as t.Class;
    const given = typeParametersOf(node).map((_, at) => args[at]);
    const scope: Scope = {
      module,
      bindings: new Map(typeParametersOf(node).map(({ name }, at) => [name, given[at]])),
      self,
    };
    const own = slotsFrom(visibleMembers(node, "instance"), scope);
    const merged = nodes.filter(({ type }) => type === "TSInterfaceDeclaration");
    const fromInterfaces =
      merged.length === 0
        ? []
        : (attempt(`what the interface ${node.id?.name} adds`, () =>
            reader.ofDeclaration({ module, nodes: merged }, given, self),
          ) ?? []);
    // A member that both declare has the overloads of both.
    add(
      own.map((slot) => ({
        ...slot,
        isComposite: fromInterfaces.some(({ name, scope }) => name === slot.name && scope.module === module),
      })),
    );
    add(fromInterfaces);
    if (!node.superClass) break;

    const { superClass } = node;
    const typeArguments = node.superTypeParameters as t.TSTypeParameterInstantiation | undefined;
    args = (typeArguments?.params ?? []).map((arg) => ({ node: arg, scope }));
    const inherited = `what it inherits from ${textOf(superClass, module.text).replace(/\s+/g, " ")}`;
    const base: Found | undefined = attempt(inherited, () => reader.declarationOf(superClass, scope));
    found = base && classIn(base) ? base : undefined;
    if (!found) gaps.push(inherited);
  }
  return { slots, gaps };
}
