import type { Node } from "web-tree-sitter";
import { kebabCase } from "../../../text/case.js";
import { type Edit, editAt } from "../../../text/edits.js";
import type { Access, CommentRules, TagRules } from "../project/checkstyle.js";
import { lineAbove, modifiersOf, nameOf } from "./tree.js";

const METHODS = ["method_declaration", "constructor_declaration"];
const TYPES = ["class", "interface", "enum", "record", "annotation_type"].map((kind) => `${kind}_declaration`);
const FIELDS = ["field_declaration", "enum_constant"];
const WIDEST_FIRST: Access[] = ["public", "protected", "package", "private"];
const PLAIN_ACCESSOR = /^(?:(?:get|is)[A-Z]\w*\(\) \{\s*return [^;]+|set[A-Z]\w*\([^,)]+\) \{\s*[\w.]+ = [^;]+);\s*\}$/;

/** Starts each later paragraph of a Javadoc comment with `<p>`. */
export function paragraphEdits(root: Node): Edit[] {
  return root
    .descendantsOfType("block_comment")
    .filter(({ text }) => text.startsWith("/**") && !text.includes("<pre>"))
    .flatMap(({ text, startIndex }) =>
      Array.from(text.matchAll(/(\n *\*){2,} +(?=[^@<\s])/g), (match) =>
        editAt(startIndex + match.index, `${match[1]}${match[1]} <p>`, match[0].length),
      ),
    );
}

/** Gives a comment of one line three, if it has a tag in it. */
export function inlineTagEdits(root: Node): Edit[] {
  return root.descendantsOfType("block_comment").flatMap(({ text, startIndex, startPosition }) => {
    const [, words] = /^\/\*\* (.*\{@.*) \*\/$/.exec(text) ?? [];
    const indent = " ".repeat(startPosition.column);
    return words ? editAt(startIndex, `/**\n${indent} * ${words}\n${indent} */`, text.length) : [];
  });
}

/** Gives a comment to each declaration that needs one. Only the user can say what their own method does. */
export function missingCommentEdits(root: Node, rules: CommentRules): Edit[] {
  const { methods, types, fields, exemptsAccessors, exemptAnnotations } = rules;
  const lacking = (kinds: string[], checked: readonly Access[] = []) =>
    root.descendantsOfType(kinds).filter((node) => !javadocOf(node) && checked.includes(reachOf(node)));
  const isAccessor = (node: Node) =>
    PLAIN_ACCESSOR.test(node.text.slice((node.childForFieldName("name")?.startIndex ?? 0) - node.startIndex));
  const toDescribe = lacking(METHODS, methods).filter(
    (node) => !hasAnnotation(node, exemptAnnotations) && !(exemptsAccessors && isAccessor(node)),
  );
  const toName = [...lacking(TYPES, types), ...lacking(FIELDS, fields)].filter(
    (node) => nameOf(node) !== "serialVersionUID",
  );
  return [
    ...toDescribe.map((node) => lineAbove(node, `/** Describe {@code ${nameOf(node)}} here. */`)),
    ...toName.map((node) => lineAbove(node, `/** The ${inWords(nameOf(node))}. */`)),
  ];
}

/** Completes each comment with the tags that its declaration calls for. */
export function tagEdits(root: Node, rules: TagRules): Edit[] {
  return root.descendantsOfType([...METHODS, ...TYPES]).flatMap((node) => {
    const comment = javadocOf(node);
    if (!comment || comment.text.includes("{@inheritDoc}")) return [];
    const lines = comment.text
      .slice("/**".length, -"*/".length)
      .trim()
      .split("\n")
      .map((line) => line.replace(/^\s*\* ?/, ""));
    const tags = tagsOf(node, lines.join(" "), rules)
      .filter(([tag]) => !lines.some((line) => `${line} `.startsWith(`${tag} `)))
      .map((parts) => parts.join(" "));
    if (tags.length === 0) return [];
    const margin = " ".repeat(comment.startPosition.column);
    const all = [...lines, ...(lines.some((line) => line.startsWith("@")) ? [] : [""]), ...tags];
    const text = `/**\n${all.map((line) => `${margin} * ${line}`.trimEnd()).join("\n")}\n${margin} */`;
    return { start: comment.startIndex, end: comment.endIndex, text };
  });
}

function tagsOf(node: Node, summary: string, rules: TagRules): [tag: string, text: string][] {
  const listed = (field: string) => node.childForFieldName(field)?.namedChildren ?? [];
  const variables = listed("type_parameters").map((each): [string, string] => [
    `@param <${each.namedChildren.find(({ type }) => type === "type_identifier")?.text}>`,
    "the type of the value",
  ]);
  if (TYPES.includes(node.type)) return rules.types?.includes(reachOf(node)) ? variables : [];
  if (!rules.methods?.includes(accessOf(node))) return [];

  const parameters = listed("parameters")
    .filter(({ type }) => type.endsWith("_parameter"))
    .map((each) => nameOf(each.type === "spread_parameter" ? (each.lastNamedChild ?? each) : each))
    .map((name): [string, string] => [`@param ${name}`, `the ${inWords(name)}`]);
  const hasResult = (node.childForFieldName("type")?.type ?? "void_type") !== "void_type";
  const [, returned, whether] =
    /\b[Rr]eturns ((?:the|an?|this|whether|what) [^.,:;]+)|^Whether ([^.,:;]+)/.exec(summary) ?? [];
  const result = returned ?? (whether ? `whether ${whether}` : "the result");
  const thrown = [
    ...(node.namedChildren.find(({ type }) => type === "throws")?.namedChildren ?? []),
    ...node
      .descendantsOfType("throw_statement")
      .flatMap((each) => each.firstNamedChild?.childForFieldName("type") ?? []),
  ];
  return [
    ...(rules.parameters ? [...variables, ...parameters] : []),
    ...(rules.result && hasResult ? [["@return", result] as [string, string]] : []),
    ...Array.from(new Set(rules.throws ? thrown.map(({ text }) => text) : []), (name): [string, string] => [
      `@throws ${name}`,
      "if it fails",
    ]),
  ];
}

function inWords(name: string): string {
  return kebabCase(/\p{Ll}/u.test(name) ? name : name.toLowerCase()).replace(/[-_]+/g, " ");
}

function javadocOf({ previousSibling }: Node): Node | undefined {
  return previousSibling?.text.startsWith("/**") ? previousSibling : undefined;
}

function hasAnnotation(node: Node, names: readonly string[]): boolean {
  return Array.from(modifiersOf(node).matchAll(/@(\w+)/g)).some(([, name = ""]) => names.includes(name));
}

function accessOf(node: Node): Access {
  const written = node.firstChild?.children.map(({ type }) => type) ?? [];
  const isOpen = node.parent?.type === "interface_body" || node.type === "enum_constant";
  const isEnumConstructor = node.type === "constructor_declaration" && node.parent?.type === "enum_body_declarations";
  return (
    WIDEST_FIRST.find((access) => written.includes(access)) ??
    (isOpen ? "public" : isEnumConstructor ? "private" : "package")
  );
}

/** The narrowest access among a declaration and the types around it. */
function reachOf(node: Node): Access {
  let narrowest = WIDEST_FIRST.indexOf(accessOf(node));
  for (let outer = node.parent; outer; outer = outer.parent) {
    if (outer.type === "object_creation_expression") return "private";
    if (TYPES.includes(outer.type)) narrowest = Math.max(narrowest, WIDEST_FIRST.indexOf(accessOf(outer)));
  }
  return WIDEST_FIRST[narrowest] ?? "private";
}
