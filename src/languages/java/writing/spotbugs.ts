import type { Node } from "web-tree-sitter";
import { type Edit, editAt } from "../../../text/edits.js";
import { importLines } from "../project/import-order.js";
import type { JavaStyle } from "../project/style.js";
import { lineAbove, linesAtEnd, membersOf, modifiersOf, nameOf, textList, topType } from "./tree.js";

const ANNOTATION = "SuppressFBWarnings";
const DECLARATION = [
  "/** SpotBugs knows this by its name, so it needs no library. */",
  `@interface ${ANNOTATION} {`,
  "    String[] value();",
  "}",
];

/**
 * Suppresses what SpotBugs says of sharing an object, which is the point here. It also reports a suppression that it
 * did not need, so each goes only where it would object. `mutable` are the fields whose types it takes for mutable.
 */
export function spotBugsEdits(root: Node, mutable: ReadonlySet<string>, style: JavaStyle): Edit[] {
  const type = topType(root);
  if (!type || root.text.includes(ANNOTATION)) return [];
  const isOpen = (node: Node) => /\bpublic\b/.test(modifiersOf(node));
  const findings = [
    { node: type, bugs: singletonBugs(type) },
    ...membersOf(type)
      .filter((node) => isOpen(type) && isOpen(node))
      .map((node) => ({ node, bugs: exposures(node, mutable) })),
  ].filter(({ bugs }) => bugs.length > 0);
  if (findings.length === 0) return [];

  const { hasSpotBugsAnnotations: isImported } = style;
  return [
    ...findings.map(({ node, bugs }) => {
      const owner = node === type && !isImported ? `${nameOf(type)}.` : "";
      return lineAbove(node, `@${owner}${ANNOTATION}(${textList(bugs.map((bug) => `"${bug}"`))})`);
    }),
    isImported
      ? importing(root, `edu.umd.cs.findbugs.annotations.${ANNOTATION}`, style)
      : linesAtEnd(type, DECLARATION),
  ];
}

/** A test's sample is an instance's field, and SpotBugs wants a final one with a literal to be static. */
export function sampleEdits(root: Node): Edit[] {
  return membersOf(topType(root)).flatMap(({ text, startIndex }) =>
    /^private final \w+ \w+Sample = (\(\w+\) )?(["'\d]|true|false)/.test(text)
      ? editAt(startIndex + "private ".length, "", "final ".length)
      : [],
  );
}

function exposures(member: Node, mutable: ReadonlySet<string>): string[] {
  const body = member.childForFieldName("body");
  if (!body || !/^(method|constructor)_/.test(member.type)) return [];
  const sourceOf = (name = "") =>
    body
      .descendantsOfType("variable_declarator")
      .find((local) => nameOf(local) === name)
      ?.childForFieldName("value")?.text ?? name;
  const returns = body
    .descendantsOfType("return_statement")
    .some((each) => mutable.has(sourceOf(each.firstNamedChild?.text)));
  const stores = body
    .descendantsOfType("assignment_expression")
    .some(({ text }) => mutable.has(/^this\.(\S+) = [^\s.(]+$/.exec(text)?.[1] ?? ""));
  const isStatic = /\bstatic\b/.test(modifiersOf(member));
  return [...(returns ? [isStatic ? "MS_EXPOSE_REP" : "EI_EXPOSE_REP"] : []), ...(stores ? ["EI_EXPOSE_REP2"] : [])];
}

/** Where a class's initialiser constructs it: it may be serializable, and its guard reads the field that is being set. */
function singletonBugs(type: Node): string[] {
  const members = membersOf(type);
  const own = members.find(
    ({ text }) => /^[\w ]*\bstatic final /.test(text) && text.endsWith(` = new ${nameOf(type)}();`),
  );
  if (!own) return [];
  const isSerializable = members.some((member) => nameOf(member) === "serialVersionUID");
  const isGuarded = members.some(
    ({ type, text }) => type === "constructor_declaration" && text.includes(`${nameOf(own)} != null`),
  );
  return [
    ...(isSerializable ? ["SING_SINGLETON_IMPLEMENTS_SERIALIZABLE"] : []),
    ...(isGuarded ? ["SI_INSTANCE_BEFORE_FINALS_ASSIGNED"] : []),
  ];
}

function importing(root: Node, path: string, { importOrder }: JavaStyle): Edit {
  const imports = root.namedChildren.filter(({ type }) => type === "import_declaration");
  const text = importLines([...imports.map((each) => each.text.slice("import ".length, -1)), path], importOrder).join(
    "\n",
  );
  const [first, last] = [imports[0], imports.at(-1)];
  if (first && last) return { start: first.startIndex, end: last.endIndex, text };
  return editAt(root.namedChildren.find(({ type }) => type !== "package_declaration")?.startIndex ?? 0, `${text}\n\n`);
}
