import { isBuiltin } from "node:module";
import type * as t from "@babel/types";
import { badSource, SingletonGenError } from "../../../model/errors.js";
import { textOf } from "../syntax.js";
import { isPrivate, isProtected, isStatic, membersOfClass, typeParametersOf } from "./classes.js";
import type { Found } from "./modules.js";
import { nameIn } from "./symbols.js";
import type { Binding, Scope, TypeReader } from "./type-reader.js";

const MAX_DEPTH = 64;

export const BY_METHODS = "Give the methods with --method in place of --implements.";

/** The built-in interfaces that others commonly extend, cut down to what an implementation must have. */
const BUILT_INS = `
  interface Disposable { [Symbol.dispose](): void }
  interface AsyncDisposable { [Symbol.asyncDispose](): PromiseLike<void> }
  interface Iterable<T> { [Symbol.iterator](): Iterator<T> }
  interface AsyncIterable<T> { [Symbol.asyncIterator](): AsyncIterator<T> }
  interface ArrayLike<T> { readonly length: number; readonly [index: number]: T }
  interface Error { name: string; message: string }
  interface ErrorOptions { cause?: unknown }
  interface Indexed<K, V> { [key: K]: V }
  interface Keyed<V> { key: V }
`;

/** Thrown for a type whose members the source does not show. The compiler may yet list them. */
export class Unlistable extends SingletonGenError {
  readonly wayOut: string | undefined;

  constructor(cause: string, wayOut?: string) {
    super("bad-source", cause);
    this.wayOut = wayOut;
  }
}

/** One named member of an object type, still as source. */
export interface Slot {
  /** Tells it from the type's other members. */
  name: string;
  /** Its overloads, or its getter and setter. */
  nodes: t.Node[];
  scope: Scope;
  optional?: boolean | undefined;
  readonly?: boolean;
  /** Its type is more than `nodes` say, and must be derived from its owner. */
  isComposite?: boolean;
  /** The compiler printed it. */
  isListed?: boolean;
  /** The compiler says that its type is narrower in a subtype, as that of a method which returns `this` is. */
  dependsOnThis?: boolean;
  /** The compiler says that it is a function and nothing more. */
  callable?: "function" | "async" | undefined;
}

export function slotsFrom(members: t.Node[], scope: Scope): Slot[] {
  const slots = new Map<string, Slot>();
  for (const node of members) {
    const key = "key" in node ? node.key : undefined;
    const source = (part: t.Node | undefined) => textOf(part, scope.module.text);
    const isComputed = "computed" in node && node.computed && key?.type !== "StringLiteral";
    const name =
      node.type === "TSIndexSignature"
        ? `[key${source(node.parameters[0]?.typeAnnotation ?? undefined)}]`
        : !key
          ? "()"
          : isComputed
            ? `[${source(key)}]`
            : (nameIn(key) ?? source(key));
    const optional = "optional" in node && Boolean(node.optional);
    slots.set(name, { name, nodes: [...(slots.get(name)?.nodes ?? []), node], scope, optional });
  }
  return [...slots.values()];
}

/** Lists the members of interfaces, classes and object types, through `extends`, aliases and the utility types. */
export class SlotReader {
  private readonly types: TypeReader;
  private readonly builtIns;
  private depth = 0;

  constructor(types: TypeReader) {
    this.types = types;
    this.builtIns = types.modules.parse(BUILT_INS, "built-in.d.ts", "");
  }

  /** Arguments that are left out take their defaults. */
  ofDeclaration({ module, nodes }: Found, args: Binding[], self?: string): Slot[] {
    const parts = nodes.flatMap((node) => {
      if (!/^(TSInterfaceDeclaration|TSTypeAliasDeclaration|ClassDeclaration)$/.test(node.type)) return [];
      const bindings = new Map<string, Binding>();
      const scope = { module, bindings, self };
      typeParametersOf(node).forEach(({ name, default: fallback }, at) => {
        bindings.set(
          name,
          at < args.length
            ? args[at]
            : fallback
              ? { node: fallback, scope: { ...scope, bindings: new Map(bindings) } }
              : undefined,
        );
      });
      return [{ node, scope }];
    });
    const [first] = parts;
    if (!first) throw notAnObject(nodes[0], module.text);
    if (first.node.type === "TSTypeAliasDeclaration") return this.ofType(first.node.typeAnnotation, first.scope);

    const own = parts.flatMap(({ node, scope }) =>
      slotsFrom(
        node.type === "ClassDeclaration" ? publicInstanceMembers(node) : (node as t.TSInterfaceDeclaration).body.body,
        scope,
      ),
    );
    const inherited = parts.flatMap(({ node, scope }) =>
      (node.type === "ClassDeclaration"
        ? node.superClass
          ? [node]
          : []
        : ((node as t.TSInterfaceDeclaration).extends ?? [])
      ).flatMap((base) => this.ofType(base, scope)),
    );
    const all = [...combined(own), ...inherited];
    return all.filter((slot) => all.find(({ name }) => name === slot.name) === slot);
  }

  private ofType(node: t.Node, scope: Scope): Slot[] {
    if (++this.depth > MAX_DEPTH)
      throw badSource(`${sourceOf(node, scope.module.text)} extends itself, or too many others.`, "Break the circle.");
    try {
      if (node.type === "TSTypeLiteral") return slotsFrom(node.members, scope);
      if (node.type === "TSParenthesizedType") return this.ofType(node.typeAnnotation, scope);
      if (node.type === "TSIntersectionType") return combined(node.types.flatMap((type) => this.ofType(type, scope)));
      if (node.type === "TSObjectKeyword" || node.type === "TSUnknownKeyword") return [];
      if (node.type === "TSTypeReference") return this.ofName(node.typeName, node.typeParameters, scope);
      if (node.type === "TSImportType" && node.qualifier?.type === "Identifier") {
        const found = this.types.modules.exportedBy(node.argument.value, scope.module, node.qualifier.name);
        const args = (node.typeParameters?.params ?? []).map((arg) => ({ node: arg, scope }));
        if (found) return this.ofDeclaration(found, args, scope.self);
      }
      if (node.type === "TSExpressionWithTypeArguments")
        return this.ofName(node.expression, node.typeParameters, scope);
      if (node.type === "ClassDeclaration" && node.superClass)
        return this.ofName(node.superClass, node.superTypeParameters, scope);
      throw notAnObject(node, scope.module.text);
    } finally {
      this.depth--;
    }
  }

  private ofName(name: t.Node, given: t.Node | null | undefined, scope: Scope): Slot[] {
    const args = (given?.type === "TSTypeParameterInstantiation" ? given.params : []).map((node) => ({ node, scope }));
    const simple = nameIn(name) ?? "";
    const bound = scope.bindings.get(simple);
    if (bound) return typeof bound === "object" ? this.ofType(bound.node, bound.scope) : [];
    const found = this.declarationOf(name, scope);
    if (found) return this.ofDeclaration(found, args, scope.self);

    const [first, second] = args;
    const subject = () => (first ? this.ofType(first.node, first.scope) : []);
    if (simple === "Readonly") return subject().map((slot) => ({ ...slot, readonly: true }));
    if (simple === "Partial") return subject().map((slot) => ({ ...slot, optional: true }));
    if (simple === "Required")
      return subject().map((slot) => ({ ...slot, optional: false, isComposite: slot.isComposite || slot.optional }));
    if ((simple === "Pick" || simple === "Omit") && second) {
      const keys = this.keysIn(second.node, second.scope);
      return subject().filter((slot) => keys.includes(slot.name) === (simple === "Pick"));
    }
    if (simple === "Record" && first) {
      if (first.node.type.endsWith("Keyword")) return this.builtIn("Indexed", args) ?? [];
      const [template] = this.builtIn("Keyed", args.slice(1)) ?? [];
      return template ? this.keysIn(first.node, first.scope).map((key) => ({ ...template, name: key })) : [];
    }
    const builtIn = !scope.module.imports.has(simple) && this.builtIn(simple, args);
    if (builtIn) return builtIn;
    const from = scope.module.imports.get(simple)?.source;
    throw new Unlistable(
      `the supertype ${sourceOf(name, scope.module.text)}${from ? ` from "${from}"` : ""} cannot be found.`,
      from && !isBuiltin(from) ? "Install or restore what declares it" : undefined,
    );
  }

  private builtIn(name: string, args: Binding[]): Slot[] | undefined {
    const found = this.types.modules.find(this.builtIns, name);
    return found && this.ofDeclaration(found, args);
  }

  declarationOf(name: t.Node, scope: Scope): Found | undefined {
    const { module } = scope;
    const { modules } = this.types;
    if (name.type === "Identifier") return modules.find(module, name.name);
    const [left, right] =
      name.type === "TSQualifiedName"
        ? [name.left, name.right]
        : name.type === "MemberExpression"
          ? [name.object, name.property]
          : [];
    const link = module.imports.get(nameIn(left) ?? "");
    const member = nameIn(right) ?? "";
    if (link?.name === "*") return modules.exportedBy(link.source, module, member);
    const inNamespace = left && modules.memberOf(this.declarationOf(left, scope), member);
    // The default export of a CommonJS module is the whole of it.
    return inNamespace ?? (link?.name === "default" ? modules.exportedBy(link.source, module, member) : undefined);
  }

  private keysIn(node: t.Node, scope: Scope, depth = 0): string[] {
    const inner = (part: t.Node, where = scope) => this.keysIn(part, where, depth + 1);
    if (depth > MAX_DEPTH) throw notAnObject(node, scope.module.text);
    if (node.type === "TSNeverKeyword") return [];
    if (node.type === "TSUnionType") return node.types.flatMap((type) => inner(type));
    if (node.type === "TSLiteralType" && node.literal.type === "StringLiteral") return [node.literal.value];
    if (node.type === "TSTypeOperator" && node.operator === "keyof")
      return this.ofType(node.typeAnnotation, scope).map(({ name }) => name);
    if (node.type === "TSTypeReference") {
      const bound = scope.bindings.get(nameIn(node.typeName) ?? "");
      if (typeof bound === "object") return inner(bound.node, bound.scope);
      const [from, taken] = node.typeParameters?.params ?? [];
      if (nameIn(node.typeName) === "Exclude" && from && taken)
        return inner(from).filter((key) => !inner(taken).includes(key));
      const found = this.declarationOf(node.typeName, scope);
      const alias = found?.nodes.find((each) => each.type === "TSTypeAliasDeclaration");
      if (found && alias && !alias.typeParameters)
        return inner(alias.typeAnnotation, { module: found.module, bindings: new Map() });
    }
    throw notAnObject(node, scope.module.text);
  }
}

function publicInstanceMembers(node: t.ClassDeclaration): t.Node[] {
  const members = membersOfClass(node).filter((member) => !isStatic(member));
  if (members.some((member) => isPrivate(member) || isProtected(member))) {
    throw badSource(
      `it extends the class ${node.id?.name}, whose private members only a subclass can have.`,
      BY_METHODS,
    );
  }
  return members;
}

/** One slot for each name. A name that is declared twice has both types at once. */
function combined(slots: Slot[]): Slot[] {
  const byName = new Map<string, Slot>();
  for (const slot of slots) {
    const earlier = byName.get(slot.name);
    const isNew = earlier && earlier.nodes[0] !== slot.nodes[0];
    byName.set(
      slot.name,
      earlier
        ? { ...earlier, isComposite: earlier.isComposite || isNew, optional: earlier.optional && slot.optional }
        : slot,
    );
  }
  return [...byName.values()];
}

function sourceOf(node: t.Node | undefined, text: string): string {
  const source = textOf(node, text).replace(/\s+/g, " ");
  return source.length > 60 ? `${source.slice(0, 57)}...` : source;
}

function notAnObject(node: t.Node | undefined, text: string) {
  return new Unlistable(
    `the members of ${sourceOf(node, text)} cannot be listed without the compiler, or it is no object type.`,
  );
}
