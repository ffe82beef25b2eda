import type { Node } from "web-tree-sitter";
import { childOf, childrenOf, spanOf } from "../../jvm/audit/syntax-tree.js";
import { type Code, type Owner, once, type Routine, type Unit } from "../../shared/audit/code.js";
import { lower } from "./lower.js";

/** The caller holds a lock, or there is only one thread. */
const LOCKED = /@(\w+[.:])*(Synchronized|GuardedBy|MainThread|UiThread|Composable)\b/;

export function readUnit(root: Node, text: string): Unit {
  const at = spanOf(root);
  const file: Owner = { ...at, kind: "scope", name: "", nameAt: at, slots: new Map(), routines: [], interfaces: [] };
  const unit = { text, isScript: false, owners: [file] };
  readMembers(root, file, true, unit);
  return unit;
}

function readMembers(body: Node | undefined, owner: Owner, isStatic: boolean, unit: Unit): void {
  for (const node of childrenOf(body)) {
    if (node.type === "property_declaration") readProperty(node, owner, isStatic, unit);
    else if (node.type === "function_declaration") readFunction(node, owner, isStatic, unit);
    // A companion's members are its class's statics.
    else if (node.type === "companion_object") readMembers(childOf(node, "class_body"), owner, true, unit);
    else if (node.type === "class_declaration" || node.type === "object_declaration") readType(node, owner, unit);
    else if (node.type === "secondary_constructor" && !/\b(private|protected|internal)\b/.test(modifiersOf(node, unit)))
      owner.openConstructor ??= spanOf(node);
  }
}

/** With the annotations just above, which the grammar may take for an expression of their own. */
function modifiersOf(node: Node, { text }: Unit): string {
  const above = /(@[\w:.]+\s+)+$/.exec(text.slice(Math.max(0, node.startIndex - 100), node.startIndex))?.[0] ?? "";
  return above + (childOf(node, "modifiers")?.text ?? "");
}

const typeIn = (node: Node | undefined) => childrenOf(node).find(({ type }) => type.endsWith("_type"))?.text;

function readType(node: Node, parent: Owner, unit: Unit): void {
  const name = node.childForFieldName("name");
  if (!name) return;
  const modifiers = modifiersOf(node, unit);
  const isObject = node.type === "object_declaration";
  const isInterface = node.children.some(({ type }) => type === "interface");
  const supertypes = childrenOf(childOf(node, "delegation_specifiers"));
  const body = childOf(node, "class_body") ?? childOf(node, "enum_class_body");
  const owner: Owner = {
    ...spanOf(node),
    kind: isObject ? "object" : isInterface ? "interface" : /\benum\b/.test(modifiers) ? "enum" : "class",
    name: name.text,
    nameAt: spanOf(name),
    parent,
    slots: new Map(),
    routines: [],
    superclass: supertypes.map((each) => typeIn(childOf(each, "constructor_invocation"))).find(Boolean),
    interfaces: supertypes.flatMap((each) => typeIn(each) ?? []),
    isAbstract: /\b(abstract|sealed)\b/.test(modifiers),
    constants: childrenOf(body).flatMap((each) =>
      each.type === "enum_entry" ? (childOf(each, "identifier")?.text ?? "") : [],
    ),
  };
  unit.owners.push(owner);

  const primary = childOf(node, "primary_constructor");
  const isHidden = /\b(private|protected|internal)\b/.test(modifiers + (childOf(primary, "modifiers")?.text ?? ""));
  if (owner.kind === "class" && !isHidden && (primary || !childOf(body, "secondary_constructor")))
    owner.openConstructor = owner.nameAt;
  for (const parameter of childrenOf(childOf(primary, "class_parameters"))) {
    const keyword = parameter.children.find(({ type }) => type === "val" || type === "var")?.type;
    const name = childOf(parameter, "identifier")?.text;
    if (keyword && name)
      owner.slots.set(name, { name, owner, isStatic: false, isFinal: keyword === "val", type: typeIn(parameter) });
  }
  readMembers(body, owner, isObject, unit);
}

function readProperty(node: Node, owner: Owner, isStatic: boolean, unit: Unit): void {
  const variable = childOf(node, "variable_declaration");
  const identifier = childOf(variable, "identifier");
  if (!identifier) return;
  const name = identifier.text;
  const modifiers = modifiersOf(node, unit);
  const { children } = node;
  const equals = children.findIndex(({ type }) => type === "=");
  const value = equals < 0 ? undefined : children.slice(equals + 1).find((child) => !child.isExtra);
  const [getter, delegate] = [childOf(node, "getter"), childOf(node, "property_delegate")];
  const isPrivate = /\bprivate\b/.test(modifiers);
  const hasGetter = childOf(getter, "function_body") !== undefined;
  if (getter && hasGetter) {
    const isLocked = LOCKED.test(modifiers + modifiersOf(getter, unit));
    addRoutine(getter, { name, owner, isStatic, isPrivate, isLocked, parameters: [], isGetter: true }, name);
  }
  if (hasGetter && !value) return;
  owner.slots.set(name, {
    name,
    owner,
    isStatic,
    isPrivate,
    type:
      typeIn(variable) ??
      (/^(true|false)$/.test(value?.text ?? "") ? "Boolean" : /^[A-Z]\w*(?=[(<])/.exec(value?.text ?? "")?.[0]),
    isFinal: delegate !== undefined || children.some(({ type }) => type === "val"),
    isVolatile: /\bVolatile\b/.test(modifiers),
    isLazy: /^by\s+lazy\b/.test(delegate?.text ?? ""),
    initial: value && once(() => lower(value, { owner })),
    declaration: { ...spanOf(node), name: spanOf(identifier), modifiersEnd: node.startIndex },
  });
}

function readFunction(node: Node, owner: Owner, isStatic: boolean, unit: Unit): void {
  const modifiers = modifiersOf(node, unit);
  addRoutine(node, {
    name: node.childForFieldName("name")?.text ?? "",
    owner,
    isStatic,
    isPrivate: /\bprivate\b/.test(modifiers),
    isLocked: LOCKED.test(modifiers),
    isAsync: /\bsuspend\b/.test(modifiers),
    parameters: childrenOf(childOf(node, "function_value_parameters"))
      .filter(({ type }) => type === "parameter")
      .map((parameter) => ({ name: childOf(parameter, "identifier")?.text ?? "", type: typeIn(parameter) })),
  });
}

function addRoutine(node: Node, facts: Omit<Routine, "start" | "end" | "body">, backingField?: string): void {
  const [code] = childrenOf(childOf(node, "function_body"));
  if (!code) return;
  const { owner } = facts;
  const body = once((): Code => {
    if (code.hasError) return { ...spanOf(code), kind: "other", parts: [] };
    const value = lower(code, { owner, backingField });
    return code.type === "block" ? value : { ...spanOf(code), kind: "return", value };
  });
  const isInline = /\binline\b/.test(childOf(node, "modifiers")?.text ?? "");
  owner.routines.push({ ...spanOf(node), ...facts, body, modifiersEnd: isInline ? undefined : node.startIndex });
}
