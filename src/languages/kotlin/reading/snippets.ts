import type { Node } from "web-tree-sitter";
import { withoutMarks } from "../../../text/marks.js";
import { counted } from "../../../text/wording.js";
import { badSnippet, parseSnippet, type Snippet } from "../../shared/snippets.js";
import { KEYWORDS } from "../project/sources.js";
import { type KotlinType, type Parameter, type Signature, UNIT } from "../types.js";
import { arityOf, isKotlins, kotlinPackageOf } from "../well-known.js";
import { childOf, childrenOf, nameOf } from "./declarations.js";
import { fragmentsOf, type Resolve } from "./expression.js";
import type { Names } from "./names.js";
import type { ParseKotlin } from "./parser.js";

const MAX_LENGTH = 4000;
const KEPT_MODIFIERS = ["suspend", "infix", "operator"];
const IDLE_MODIFIERS = ["public", "abstract", "override"];
const FROM_JAVA: Record<string, string> = { void: "Unit", integer: "Int", string: "String" };

const isType = ({ type }: Node) => /^(user|nullable|non_nullable|function|parenthesized)_type$/.test(type);

/** Reads the signatures and types that flags give. */
export class Snippets {
  private readonly parse: ParseKotlin;
  private readonly names: Names;

  constructor(parse: ParseKotlin, names: Names) {
    this.parse = parse;
    this.names = names;
  }

  /** `fun` may be left out. */
  signature(text: string): Signature {
    const snippet: Snippet = { text, flag: "--method" };
    const bare = text.replace(/;\s*$/, "").trim();
    const source = /(^|\s)fun[\s<]/.test(bare) ? bare : bare.replace(/^(suspend\s+)?/, "$1fun ");
    const signature = this.onlyFunction(source, (node) => this.signatureOf(node, snippet));
    if (signature) return signature;
    throw badSnippet(
      snippet,
      "is not one function's signature in Kotlin",
      'Write it as in "suspend fun send(to: String, copy: String? = null): Boolean", with no body.',
    );
  }

  type(snippet: Snippet): KotlinType {
    return parseSnippet(snippet, "Map<String, java.time.Duration>", () =>
      this.onlyFunction(`fun f(): ${snippet.text}`, ({ lastChild }) =>
        lastChild && isType(lastChild) ? this.typeOf(lastChild, [], snippet) : undefined,
      ),
    );
  }

  private onlyFunction<T>(source: string, read: (node: Node) => T | undefined): T | undefined {
    if (source.length > MAX_LENGTH || withoutMarks(source) !== source) return undefined;
    return this.parse(source, ({ hasError, children: [node, second] }) => {
      const isBare = node?.type === "function_declaration" && !childOf(node, "function_body");
      // The grammar takes Java's `String name()` for an extension without its dot.
      const isJava = node?.children.some((each) => isType(each) && each.nextSibling?.type === "identifier");
      return hasError || second || !isBare || isJava || KEYWORDS.has(childOf(node, "identifier")?.text ?? "_")
        ? undefined
        : read(node);
    });
  }

  private signatureOf(node: Node, snippet: Snippet): Signature {
    const modifiers = childOf(node, "modifiers")?.children ?? [];
    const words = modifiers.filter(({ type }) => type !== "annotation").map(({ text }) => text);
    const other = words.find((word) => ![...KEPT_MODIFIERS, ...IDLE_MODIFIERS].includes(word));
    if (other) throw badSnippet(snippet, `is ${other}`, "Give a public member function's signature.");
    if (childOf(node, ".")) throw badSnippet(snippet, "is an extension", "Make its receiver a parameter.");

    const declared = childrenOf(childOf(node, "type_parameters"), "type_parameter");
    const constraints = [...declared, ...childrenOf(childOf(node, "type_constraints"), "type_constraint")];
    const variables = declared.map(nameOf);
    const typesIn = (parent: Node) =>
      parent.children.filter(isType).map((each) => this.typeOf(each, variables, snippet));
    const resolve: Resolve = (name, use) =>
      use === "maybe member" || variables.includes(name) ? undefined : this.names.search(name);

    const parameters: Parameter[] = [];
    for (const each of childrenOf(childOf(node, "function_value_parameters"), "parameter")) {
      const [name, [type = UNIT]] = [nameOf(each), typesIn(each)];
      const earlier = parameters.map((parameter) => parameter.name);
      if (earlier.includes(name)) throw badSnippet(snippet, "repeats a parameter's name", "Give each its own.");
      const fallback = each.nextSibling?.type === "=" ? each.nextNamedSibling : null;
      parameters.push({
        name,
        type,
        vararg: each.previousSibling?.type === "parameter_modifiers" && /\bvararg\b/.test(each.previousSibling.text),
        fallback: fallback ? fragmentsOf(fallback, earlier, resolve) : undefined,
      });
    }
    if (parameters.filter(({ vararg }) => vararg).length > 1)
      throw badSnippet(snippet, "has two varargs", "Make one a List.");
    return {
      name: nameOf(node),
      annotations: modifiers.filter(({ type }) => type === "annotation").map((each) => fragmentsOf(each, [], resolve)),
      modifiers: KEPT_MODIFIERS.filter((word) => words.includes(word)),
      typeParameters: variables.map((name) => ({
        name,
        bounds: constraints.filter((each) => nameOf(each) === name).flatMap(typesIn),
      })),
      parameters,
      returns: typesIn(node)[0] ?? UNIT,
    };
  }

  private typeOf(node: Node, variables: string[], snippet: Snippet): KotlinType {
    const typesIn = (parent: Node | undefined): KotlinType[] =>
      (parent?.children ?? []).flatMap((each) =>
        isType(each) ? this.typeOf(each, variables, snippet) : each.type === "parameter" ? typesIn(each) : [],
      );
    if (node.type !== "user_type") {
      const [first = UNIT, second] = typesIn(node);
      if (node.type === "parenthesized_type") return first;
      if (node.type === "nullable_type") return { ...first, nullable: true };
      if (node.type === "non_nullable_type") return first.kind === "variable" ? { ...first, definite: true } : first;
      return {
        kind: "function",
        suspends: /^suspend\b/.test(node.text),
        receiver: second && first,
        parameters: typesIn(childOf(node, "function_type_parameters")),
        returns: second ?? first,
      };
    }

    const written = childrenOf(node, "identifier")
      .map(({ text }) => text.replaceAll("`", ""))
      .join(".");
    if (variables.includes(written)) return { kind: "variable", name: written };
    const meant = FROM_JAVA[written.toLowerCase()] ?? written.charAt(0).toUpperCase() + written.slice(1);
    if (/^[a-z]+$/.test(written) && kotlinPackageOf(meant) === "kotlin") {
      throw badSnippet(snippet, `names ${written}, which Kotlin does not have`, `Write ${meant}.`);
    }
    const args = childrenOf(childOf(node, "type_arguments"), "type_projection").map((each) => {
      const [type] = typesIn(each);
      return type ? { variance: childOf(each, "variance_modifier")?.text, type } : {};
    });
    const type = this.names.type(written, args.length);
    const arity = arityOf(type.name);
    if (isKotlins(type.pkg) && arity > 0 && arity !== args.length) {
      throw badSnippet(
        snippet,
        `needs ${counted(arity, "type argument")} for ${type.name}`,
        "Give a type, or * for any.",
      );
    }
    return { ...type, args };
  }
}
