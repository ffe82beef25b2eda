import type { Node } from "web-tree-sitter";
import {
  type Annotation,
  type ClassType,
  type JavaType,
  type Method,
  type Parameter,
  plainMethod,
  type TypeParameter,
} from "../types.js";

const MAX_TYPE_DEPTH = 64;

/** One source file, as plain data. The type names in it are still as written. */
export interface Unit {
  pkg: string;
  /** Qualified names; a wildcard import ends in `.*`. */
  imports: string[];
  types: Declaration[];
  /** Where the files of its package lie, if it came from one. */
  folder?: string;
}

export interface Declaration {
  unit: Unit;
  outer: Declaration | undefined;
  /** Without the package, such as `Map.Entry`. */
  name: string;
  kind: "class" | "interface" | "enum" | "record" | "annotation";
  modifiers: Set<string>;
  annotations: Annotation[];
  /** The annotations that generate members which are not in `methods`. */
  unread?: string[];
  typeParameters: TypeParameter[];
  /** The superclass first. */
  supertypes: ClassType[];
  methods: Method[];
  fields: { name: string; type: JavaType; modifiers: Set<string>; annotations: Annotation[]; initializer: string }[];
  /** Unset where they are not known. A class that declares none has the default one. */
  constructors: Pick<Method, "modifiers" | "parameters">[] | undefined;
  constants: string[];
  nested: Declaration[];
}

const KINDS: Record<string, Declaration["kind"]> = {
  class_declaration: "class",
  interface_declaration: "interface",
  enum_declaration: "enum",
  record_declaration: "record",
  annotation_type_declaration: "annotation",
};

const isAnnotation = (node: Node) => node.type === "annotation" || node.type === "marker_annotation";
const childrenOf = (node: Node | null | undefined) =>
  (node?.namedChildren ?? []).filter(({ type }) => !type.endsWith("comment"));
const childOf = (node: Node, ...types: string[]) => childrenOf(node).find(({ type }) => types.includes(type));
const plain = (node: Node | null | undefined) => childrenOf(node).filter((child) => !isAnnotation(child));
const dotted = (node: Node | null | undefined) => node?.text.replace(/\/\*[\s\S]*?\*\/|\/\/.*|\s/g, "") ?? "";

export function readUnit(root: Node): Unit {
  const nameIn = (node: Node) => dotted(childOf(node, "identifier", "scoped_identifier"));
  const header = childOf(root, "package_declaration");
  const unit: Unit = {
    pkg: header ? nameIn(header) : "",
    imports: childrenOf(root)
      .filter(({ type }) => type === "import_declaration")
      .map((node) => nameIn(node) + (childOf(node, "asterisk") ? ".*" : "")),
    types: [],
  };
  unit.types = declarationsAmong(childrenOf(root), unit, undefined);
  return unit;
}

/** Every type in the file, nested ones too. */
export function allDeclarations(types: Declaration[]): Declaration[] {
  return types.flatMap((type) => [type, ...allDeclarations(type.nested)]);
}

function declarationsAmong(nodes: Node[], unit: Unit, outer: Declaration | undefined): Declaration[] {
  return nodes.flatMap((node) => {
    const kind = KINDS[node.type];
    return kind ? [readDeclaration(node, kind, unit, outer)] : [];
  });
}

function readDeclaration(
  node: Node,
  kind: Declaration["kind"],
  unit: Unit,
  outer: Declaration | undefined,
): Declaration {
  const members = childrenOf(node.childForFieldName("body")).flatMap((member) =>
    member.type === "enum_body_declarations" ? childrenOf(member) : [member],
  );
  const membersOf = (...types: string[]) => members.filter(({ type }) => types.includes(type));
  const lists = childOf(node, "super_interfaces", "extends_interfaces");
  const declaration: Declaration = {
    unit,
    outer,
    name: (outer ? `${outer.name}.` : "") + nameOf(node),
    kind,
    modifiers: modifiersOf(node, outer?.kind === "interface"),
    annotations: annotationsOf(node),
    typeParameters: typeParametersOf(node),
    supertypes: [...plain(childOf(node, "superclass")), ...plain(lists && childOf(lists, "type_list"))].map(
      (type) => readType(type) as ClassType,
    ),
    methods: membersOf("method_declaration").map((method) => readMethod(method, kind === "interface")),
    fields: membersOf("field_declaration", "constant_declaration").flatMap((field) =>
      field.childrenForFieldName("declarator").map((declarator) => ({
        name: nameOf(declarator),
        type: declaredType(field, declarator),
        modifiers: kind === "interface" ? modifiersOf(field, true).add("static") : modifiersOf(field, false),
        annotations: annotationsOf(field),
        initializer: declarator.childForFieldName("value")?.text.slice(0, 500) ?? "",
      })),
    ),
    constructors: kind === "class" ? constructorsAmong(membersOf("constructor_declaration"), node) : undefined,
    constants: membersOf("enum_constant").map(nameOf),
    nested: [],
  };
  for (const { name, type } of childrenOf(node.childForFieldName("parameters")).flatMap(readParameter)) {
    const isWritten = declaration.methods.some((method) => method.name === name && method.parameters.length === 0);
    if (!isWritten) declaration.methods.push(plainMethod(name, type));
  }
  declaration.nested = declarationsAmong(members, unit, declaration);
  return declaration;
}

function constructorsAmong(nodes: Node[], owner: Node): Declaration["constructors"] {
  // An annotation processor may add some.
  if (annotationsOf(owner).length > 0) return undefined;
  const declared = nodes.map((node) => readMethod(node, false));
  return declared.length > 0 ? declared : [{ modifiers: new Set(["public"]), parameters: [] }];
}

function nameOf(node: Node | undefined): string {
  return node?.childForFieldName("name")?.text ?? "";
}

function modifiersOf(node: Node, inInterface: boolean): Set<string> {
  const modifiers = new Set(
    (childOf(node, "modifiers")?.children ?? []).filter(({ isNamed }) => !isNamed).map(({ type }) => type),
  );
  return inInterface && !modifiers.has("private") ? modifiers.add("public") : modifiers;
}

function annotationsOf(node: Node): Annotation[] {
  return [...childrenOf(childOf(node, "modifiers")), ...childrenOf(node)].filter(isAnnotation).map((annotation) => ({
    type: { kind: "class", pkg: undefined, name: dotted(annotation.childForFieldName("name")), args: [] },
    args: annotation.childForFieldName("arguments")?.text ?? "",
  }));
}

function typeParametersOf(node: Node): TypeParameter[] {
  return childrenOf(childOf(node, "type_parameters")).map((parameter) => ({
    name: childOf(parameter, "type_identifier", "identifier")?.text ?? "",
    bounds: plain(childOf(parameter, "type_bound")).map((bound) => readType(bound)),
  }));
}

function readMethod(node: Node, inInterface: boolean): Method {
  return {
    name: nameOf(node),
    modifiers: modifiersOf(node, inInterface),
    annotations: annotationsOf(node),
    typeParameters: typeParametersOf(node),
    parameters: childrenOf(node.childForFieldName("parameters")).flatMap(readParameter),
    returns: declaredType(node, node),
    throws: plain(childOf(node, "throws")).map((type) => readType(type)),
    body: node.childForFieldName("body")?.text.slice(0, 100),
  };
}

function readParameter(node: Node): Parameter[] {
  const annotations = annotationsOf(node);
  if (node.type === "spread_parameter") {
    const [element] = plain(node).filter(({ type }) => type !== "modifiers");
    const name = nameOf(childOf(node, "variable_declarator"));
    return [{ name, type: { kind: "array", element: readType(element) }, varargs: true, annotations }];
  }
  const name = nameOf(node);
  // A receiver parameter only carries annotations.
  return name && name !== "this" ? [{ name, type: declaredType(node, node), varargs: false, annotations }] : [];
}

/** With the brackets that may follow the name: `int values[]`. */
function declaredType(node: Node, named: Node): JavaType {
  return withDimensions(readType(node.childForFieldName("type")), named.childForFieldName("dimensions"));
}

function withDimensions(element: JavaType, dimensions: Node | null): JavaType {
  const brackets = (dimensions?.children ?? []).filter(({ type }) => type === "[");
  if (brackets.length > MAX_TYPE_DEPTH) throw new RangeError("too many dimensions");
  return brackets.reduce<JavaType>((inner) => ({ kind: "array", element: inner }), element);
}

function readType(node: Node | null | undefined, depth = 0): JavaType {
  if (depth > MAX_TYPE_DEPTH) throw new RangeError("a type is nested too deeply");
  const inner = (part: Node | null | undefined) => readType(part, depth + 1);
  const [first, second] = plain(node);
  switch (node?.type) {
    case "type_identifier":
      return { kind: "class", pkg: undefined, name: node.text, args: [] };
    case "scoped_type_identifier": {
      const outer = inner(first) as ClassType;
      return {
        ...outer,
        name: `${outer.name}.${second?.text}`,
        args: [],
        hasGenericOuter: outer.hasGenericOuter || outer.args.length > 0,
      };
    }
    case "generic_type":
      return { ...(inner(first) as ClassType), args: plain(second).map(inner) };
    case "array_type":
      return withDimensions(inner(node.childForFieldName("element")), node.childForFieldName("dimensions"));
    case "annotated_type":
      return inner(first);
    case "wildcard":
      return first?.type === "super"
        ? { kind: "wildcard", relation: "super", bound: inner(second) }
        : { kind: "wildcard", relation: "extends", bound: first && inner(first) };
    default:
      return { kind: "primitive", name: node?.text ?? "void" };
  }
}
