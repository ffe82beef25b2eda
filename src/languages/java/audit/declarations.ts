import type { Node } from "web-tree-sitter";
import { childOf, childrenOf, spanOf } from "../../jvm/audit/syntax-tree.js";
import { type Owner, once, type Routine, type Unit } from "../../shared/audit/code.js";
import { lower } from "./lower.js";

const KINDS: Record<string, Owner["kind"]> = {
  class_declaration: "class",
  record_declaration: "class",
  interface_declaration: "interface",
  enum_declaration: "enum",
};

/** The caller holds a lock, or there is only one thread. */
const LOCKED = /\bsynchronized\b|@(\w+\.)*(Synchronized|Locked|GuardedBy|MainThread|UiThread|RequiresEdt)\b/;

export function readUnit(root: Node, text: string): Unit {
  const owners: Owner[] = [];
  for (const node of childrenOf(root)) readType(node, undefined, owners);
  return { text, isScript: false, owners };
}

function modifiersOf(node: Node): string {
  const first = node.firstChild;
  return first?.type === "modifiers" ? first.text.replace(/\([^)]*\)|\/\/.*|\/\*[\s\S]*?\*\//g, "") : "";
}

function readType(node: Node, parent: Owner | undefined, owners: Owner[]): void {
  const kind = KINDS[node.type];
  const name = kind && node.childForFieldName("name");
  if (!kind || !name) return;
  const modifiers = modifiersOf(node);
  const supertypes = childOf(node, "super_interfaces") ?? childOf(node, "extends_interfaces");
  const owner: Owner = {
    start: node.startIndex,
    end: node.endIndex,
    kind,
    name: name.text,
    nameAt: spanOf(name),
    parent,
    slots: new Map(),
    routines: [],
    superclass: node.childForFieldName("superclass")?.lastNamedChild?.text,
    interfaces: childrenOf(supertypes?.lastNamedChild).map((type) => type.text),
    isAbstract: /\babstract\b/.test(modifiers),
  };
  owners.push(owner);
  for (const { name, type } of parametersOf(node))
    owner.slots.set(name, { name, type, owner, isStatic: false, isFinal: true });

  const body = childrenOf(node.childForFieldName("body"));
  if (kind === "enum")
    owner.constants = body.flatMap((each) =>
      each.type === "enum_constant" ? (each.childForFieldName("name")?.text ?? "") : [],
    );
  const members = kind === "enum" ? childrenOf(body.find(({ type }) => type === "enum_body_declarations")) : body;
  for (const member of members) {
    const { type } = member;
    if (type === "field_declaration" || type === "constant_declaration")
      readField(member, owner, /@(Value)\b/.test(modifiers));
    else if (type === "method_declaration" || type === "constructor_declaration") readRoutine(member, owner);
    else readType(member, owner, owners);
  }
  const isImplied =
    !owner.routines.some(({ isConstructor }) => isConstructor) && !/ArgsConstructor|UtilityClass/.test(modifiers);
  if (isImplied && kind === "class" && !/\bprivate\b/.test(modifiers)) owner.openConstructor = owner.nameAt;
}

function readField(node: Node, owner: Owner, isValueClass: boolean): void {
  const modifiers = modifiersOf(node);
  const type = node.childForFieldName("type");
  const isConstant = owner.kind === "interface";
  for (const declarator of node.childrenForFieldName("declarator")) {
    const [name, value] = [declarator.childForFieldName("name"), declarator.childForFieldName("value")];
    if (!name || !type) continue;
    owner.slots.set(name.text, {
      name: name.text,
      owner,
      type: type.text + (declarator.childForFieldName("dimensions")?.text ?? ""),
      isStatic: isConstant || /\bstatic\b/.test(modifiers),
      isFinal: isConstant || /\bfinal\b/.test(modifiers) || (isValueClass && !/\bstatic\b/.test(modifiers)),
      isVolatile: /\bvolatile\b/.test(modifiers),
      isPrivate: /\bprivate\b/.test(modifiers),
      initial: value ? once(() => lower(value, owner)) : undefined,
      declaration: { start: node.startIndex, end: node.endIndex, name: spanOf(name), modifiersEnd: type.startIndex },
    });
  }
}

function parametersOf(node: Node): Routine["parameters"] {
  return childrenOf(node.childForFieldName("parameters")).map((parameter) => ({
    name: (parameter.childForFieldName("name") ?? parameter.lastNamedChild)?.text ?? "",
    type: parameter.childForFieldName("type")?.text,
  }));
}

function readRoutine(node: Node, owner: Owner): void {
  const [name, body] = [node.childForFieldName("name"), node.childForFieldName("body")];
  if (!name || !body) return;
  const modifiers = modifiersOf(node);
  const method = new Method(node, name.text, modifiers, body, owner);
  if (method.isConstructor && /\bpublic\b/.test(modifiers)) owner.openConstructor ??= spanOf(name);
  owner.routines.push(method);
}

/** Most methods are never looked into, and each step through the tree is a call into WebAssembly, so it waits to be asked. */
class Method implements Routine {
  readonly start: number;
  readonly end: number;
  readonly name: string;
  readonly owner: Owner;
  readonly isConstructor: boolean;
  readonly isStatic: boolean;
  readonly isPrivate: boolean;
  readonly isLocked: boolean;
  readonly body: Routine["body"];
  private readonly node: Node;
  private known: Routine["parameters"] | undefined;

  constructor(node: Node, name: string, modifiers: string, body: Node, owner: Owner) {
    this.start = node.startIndex;
    this.end = node.endIndex;
    this.name = name;
    this.owner = owner;
    this.isConstructor = node.type === "constructor_declaration";
    this.isStatic = /\bstatic\b/.test(modifiers);
    this.isPrivate = /\bprivate\b/.test(modifiers);
    this.isLocked = LOCKED.test(modifiers);
    this.body = once(() => lower(body, owner));
    this.node = node;
  }

  get parameters() {
    this.known ??= parametersOf(this.node);
    return this.known;
  }

  get hasClauses() {
    return childOf(this.node, "throws") !== undefined;
  }

  get modifiersEnd() {
    return (this.node.childForFieldName("type_parameters") ?? this.node.childForFieldName("type"))?.startIndex;
  }
}
