import type { Node } from "web-tree-sitter";
import { type Edit, editAt } from "../../../text/edits.js";
import type { Final } from "../project/checkstyle.js";

const KINDS: Record<string, Final> = {
  formal_parameter: "parameter",
  spread_parameter: "parameter",
  catch_formal_parameter: "catch",
  enhanced_for_statement: "forEach",
  local_variable_declaration: "local",
};
const LOOP = /^(for|enhanced_for|while|do)_statement$/;

/** Adds `final` to each declaration of these kinds that can take it. A type's own `@Nullable` stays beside the type. */
export function finalEdits(root: Node, kinds: ReadonlySet<Final>, isTypeUse: boolean): Edit[] {
  return root
    .descendantsOfType(Object.keys(KINDS))
    .filter((node) => kinds.has(KINDS[node.type] as Final) && canBeFinal(node))
    .flatMap((node) => {
      const [first, second] = node.namedChildren;
      const modifiers = first?.type === "modifiers" ? first.children : [];
      if (modifiers.some(({ type }) => type === "final")) return [];
      const last = modifiers.at(-1);
      const before = last ? (isTypeUse && last.text.endsWith("Nullable") ? last : second) : first;
      return before ? editAt(before.startIndex, "final ") : [];
    });
}

/** The code in which the declared names can be assigned to. Nothing where `final` is not allowed or means nothing. */
function scopeOf(node: Node): Node | null | undefined {
  const { type, parent } = node;
  if (type === "enhanced_for_statement") return node;
  if (KINDS[type] !== "parameter") return parent?.type === "for_statement" ? undefined : parent;
  const owner = parent?.parent;
  return /^(method|constructor)_declaration$/.test(owner?.type ?? "") ? owner?.childForFieldName("body") : undefined;
}

function canBeFinal(node: Node): boolean {
  const scope = scopeOf(node);
  if (!scope) return false;
  const declarators = node.namedChildren.filter(({ type }) => type === "variable_declarator");
  const writes = scope
    .descendantsOfType(["assignment_expression", "update_expression"])
    .filter(({ startIndex }) => startIndex > node.startIndex);
  return (declarators.length > 0 ? declarators : [node]).every((variable) => {
    const name = variable.childForFieldName("name")?.text;
    const own = writes.filter((write) => write.firstNamedChild?.text === name);
    const isBlank = KINDS[node.type] === "local" && !variable.childForFieldName("value");
    return isBlank ? runsAtMostOne(own, scope) : own.length === 0;
  });
}

/** No write is in a loop, and any two are in different branches of an `if`. */
function runsAtMostOne(writes: Node[], scope: Node): boolean {
  const paths = writes.map((write) => {
    const around: Node[] = [];
    for (let node: Node | null = write; node && node.id !== scope.id; node = node.parent) around.push(node);
    return around;
  });
  const meetAtIf = (one: Node[], other: Node[]) =>
    one.find(({ id }) => other.some((node) => node.id === id))?.type === "if_statement";
  return paths.every(
    (path, at) =>
      !path.some(({ type }) => LOOP.test(type)) && paths.slice(0, at).every((other) => meetAtIf(path, other)),
  );
}
