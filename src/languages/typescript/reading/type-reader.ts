import { isBuiltin } from "node:module";
import { dirname, resolve } from "node:path";
import type * as t from "@babel/types";
import { orNothing } from "../../../model/errors.js";
import type { Edit } from "../../../text/edits.js";
import { Notes } from "../../shared/notes.js";
import { childrenOf, descendantsOf, endOf, type Located, startOf } from "../syntax.js";
import { onOneLine, topLevelOf, typescriptReference } from "../type-text.js";
import { isBuiltInType } from "./built-ins.js";
import { edited, editOf } from "./edits.js";
import { isRelative, type Modules, TYPE_ONLY } from "./modules.js";
import { exportNameOf, isJavaScript, type Module } from "./symbols.js";

/** Thrown for a type that cannot be written outside its own file. The caller then derives it from its owner. */
export class Unnameable extends Error {}

export function unnameable(): never {
  throw new Unnameable();
}

export function orUnnameable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof Unnameable) return undefined;
    throw error;
  }
}

/** A type argument: a piece of source in its own scope, finished text, or nothing that can be written. */
export type Binding = { node: t.Node; scope: Scope } | string | undefined;

export interface Scope {
  module: Module;
  bindings: ReadonlyMap<string, Binding>;
  /** What `this` is written as, where it must not stay `this`. */
  self?: string | undefined;
  /** Spells a name that the module neither declares nor imports. Without it, that is a global. */
  lookUp?: (name: string) => string;
}

const TIGHT_PARENTS = /^TS(Array|IndexedAccess|Intersection|Union|Conditional|Optional|Rest)Type$|^TSTypeOperator$/;

/** The scope inside `node`, where its own type parameters hide outer names. */
export function within(node: t.Node | null | undefined, scope: Scope): Scope {
  const own = node ? descendantsOf(node).flatMap((each) => (each.type === "TSTypeParameter" ? [each.name] : [])) : [];
  return own.length === 0
    ? scope
    : { ...scope, bindings: new Map([...scope.bindings, ...own.map((name) => [name, name] as const)]) };
}

/** Gives types from the user's files as text that means the same in `folder`: arguments put in, and imports marked. */
export class TypeReader {
  readonly modules: Modules;
  readonly notes = new Notes();
  private readonly folder: string;
  private readonly commonJs: boolean | undefined;

  constructor(modules: Modules, { folder, commonJs }: { folder: string; commonJs?: boolean }) {
    this.commonJs = commonJs;
    this.modules = modules;
    this.folder = folder;
  }

  read(root: t.Node, outer: Scope): string {
    const { text, comments } = outer.module;
    const edits: Edit[] = [];
    const replace = (replaced: Located, text: string) => edits.push(editOf(replaced, text));

    const visit = (node: t.Node, parent: t.Node | undefined, around: Scope): void => {
      const declared =
        node.type === "TSConditionalType"
          ? node.extendsType
          : node.type === "TSMappedType"
            ? node.typeParameter
            : "typeParameters" in node && node.typeParameters?.type === "TSTypeParameterDeclaration"
              ? node.typeParameters
              : undefined;
      const scope = within(declared, around);
      const name =
        node.type === "TSTypeReference"
          ? node.typeName
          : node.type === "TSTypeQuery"
            ? node.exprName
            : "computed" in node && node.computed && "key" in node
              ? node.key
              : undefined;
      const first = name && firstIdentifier(name);
      if (first) {
        const spelled = this.name(first.name, scope);
        const isCompound = /[|&?]|=>|^(keyof|readonly|typeof) /.test(topLevelOf(spelled));
        replace(first, isCompound && TIGHT_PARENTS.test(parent?.type ?? "") ? `(${spelled})` : spelled);
      } else if (node.type === "TSImportType") {
        const member = node.qualifier && firstIdentifier(node.qualifier);
        const isQuery = parent?.type === "TSTypeQuery";
        if (!member && !isQuery) throw new Unnameable();
        replace(
          { start: node.start, end: member ? member.end : node.end },
          this.imported(
            node.argument.value,
            member ? member.name : "*",
            member ? member.name : "imported",
            scope.module,
          ),
        );
      } else if (node.type === "TSThisType" && scope.self !== undefined) {
        replace(node, scope.self);
      } else if (node.type === "TSTypeOperator" && node.operator === "unique") {
        throw new Unnameable();
      } else if (node.type === "TSTypeLiteral") {
        // Members that only a line break kept apart need a semicolon on one line.
        for (const { end } of node.members.slice(0, -1))
          if (!/[;,]/.test(text.charAt((end ?? 0) - 1))) replace({ start: end, end }, ";");
      }
      for (const child of childrenOf(node)) visit(child, node, scope);
    };
    visit(root, undefined, outer);

    for (const comment of comments)
      if (startOf(comment) >= startOf(root) && endOf(comment) <= endOf(root)) replace(comment, " ");
    return onOneLine(edited(text, root, edits));
  }

  bound(binding: Binding): string {
    if (binding === undefined) throw new Unnameable();
    return typeof binding === "string" ? binding : this.read(binding.node, binding.scope);
  }

  /** Spells a name that is used at the top of `scope`'s module. */
  name(name: string, scope: Scope, isValue = false): string {
    const { module, bindings } = scope;
    if (bindings.has(name)) return this.bound(bindings.get(name));
    const link = module.imports.get(name);
    if (link) return this.imported(link.source, link.name, name, module, isValue);
    const outside = (other: string) =>
      module.parent && this.name(other, { module: module.parent.module, bindings: new Map() }, isValue);
    // Nothing checks a comment, so it may name a type that is nowhere.
    const isGlobal = name in globalThis || isBuiltInType(name);
    if (isJavaScript(module.path) && !module.declarations.has(name) && !isGlobal) throw new Unnameable();
    if (!module.declarations.has(name) || module.isScript) return outside(name) ?? scope.lookUp?.(name) ?? name;
    const exported = exportNameOf(module, name);
    if (exported === undefined) throw new Unnameable();
    if (module.parent) return `${outside(module.parent.name)}.${exported}`;
    return this.fromFile(module.path, exported, name, isValue);
  }

  fromFile(path: string, exported: string, local: string, isValue = false): string {
    const { modules } = this;
    const owner = modules.packageAround(path, this.folder);
    const wanted = owner && exported !== "*" ? modules.exported(modules.read(path), exported) : undefined;
    // Another package is imported by its name, or by a subpath that it offers.
    for (const { specifier, file } of owner?.entries ?? []) {
      const name = [local, exported].find((each) => {
        const seen = new Set<string>();
        const found = wanted && orNothing(() => modules.exported(modules.read(file), each, seen));
        return found && found.nodes === wanted?.nodes && !(isValue && seen.has(TYPE_ONLY));
      });
      if (name !== undefined || file === path)
        return typescriptReference({ from: specifier, exported: name ?? exported, local, isValue });
    }
    for (const { specifier, file } of owner?.entries ?? []) {
      const namespace = wanted && orNothing(() => modules.namespaceWith(modules.read(file), exported, wanted));
      if (namespace)
        return `${typescriptReference({ from: specifier, exported: namespace, local: namespace, isValue })}.${exported}`;
    }
    if (owner && !owner.isSibling) throw new Unnameable();
    if (owner) {
      this.notes.about(
        local,
        (names, isMany) =>
          `${owner.name} does not export ${names} from its entry point, so ${isMany ? "each" : "it"} is imported by a path, which the build may refuse.`,
      );
    }
    // `require` gives the whole of an ES module, and not its default export.
    if (this.commonJs && exported === "default" && path.endsWith(".mjs"))
      return `${typescriptReference({ from: path, exported: "*", local, isValue })}.default`;
    return typescriptReference({ from: path, exported, local, isValue });
  }

  private imported(specifier: string, exported: string, local: string, importer: Module, isValue = false): string {
    const folder = dirname(importer.path);
    const path = this.modules.resolve(specifier, folder);
    if (isRelative(specifier))
      return this.fromFile(
        path ?? resolve(folder, `${specifier.replace(/\.[jt]s$/, "")}.${isJavaScript(importer.path) ? "js" : "ts"}`),
        exported,
        local,
        isValue,
      );
    if (
      path &&
      this.modules.packageOf(importer.path) === this.modules.packageOf(path) &&
      this.modules.packageOf(path) &&
      !isBuiltin(specifier)
    )
      return this.fromFile(path, exported, local, isValue);
    // What a dependency imports is no dependency of the user's, and may resolve to another copy for them.
    if (this.modules.packageOf(importer.path) && !isBuiltin(specifier)) throw new Unnameable();
    if (path !== undefined && path !== this.modules.resolve(specifier, this.folder)) throw new Unnameable();
    return typescriptReference({ from: specifier, exported, local, isValue });
  }
}

function firstIdentifier(node: t.Node): t.Identifier | undefined {
  if (node.type === "TSQualifiedName") return firstIdentifier(node.left);
  if (node.type === "MemberExpression") return firstIdentifier(node.object);
  return node.type === "Identifier" ? node : undefined;
}
