import { badInput } from "../../../model/errors.js";
import type { Spec } from "../../../model/spec.js";
import { counted } from "../../../text/wording.js";
import { assumedBeside, wrongTypeArguments } from "../../jvm/named-types.js";
import { qualifiedName } from "../../jvm/type-names.js";
import { inputNames, noCloseMethod, noSuchType, unknownName } from "../../shared/held.js";
import { badSnippet, parseSnippet, type Snippet } from "../../shared/snippets.js";
import type { KotlinHeld } from "../description.js";
import { type ClassType, classType, type Fragment } from "../types.js";
import { declaredIn, fragmentsOf, type Resolve } from "./expression.js";
import type { Names } from "./names.js";
import type { ParseKotlin } from "./parser.js";
import type { Snippets } from "./snippets.js";

export interface Reader {
  parse: ParseKotlin;
  names: Names;
  snippets: Snippets;
}

/** Reads `--of` and `--create`, and refuses what can be seen not to compile. A library's type is taken on trust. */
export function readHeld(of: string, spec: Spec, reader: Reader): KotlinHeld {
  const { names, snippets } = reader;
  const snippet: Snippet = { text: of, flag: "--of" };
  const [simple] = /^[A-Z]\w*/.exec(of) ?? [];
  if (simple && !names.search(simple) && !names.searchJdk(simple)) throw noSuchType(of, "in the project or the JDK");
  const type = snippets.type(snippet);
  if (type.kind !== "class" || type.nullable) {
    throw badSnippet(snippet, "is nullable, or no class or interface", "Give one, as in java.time.Clock.");
  }

  const known = names.known(type);
  if (!known && type.pkg.startsWith("java.") && names.known(classType("java.lang.Runnable"))) {
    throw noSuchType(of, "in this JDK");
  }
  if (known && known.typeParameters.length !== type.args.length)
    throw wrongTypeArguments(of, qualifiedName(type), known.typeParameters);
  const functions = spec.close ? known?.functions() : undefined;
  if (spec.close && functions) {
    const close = functions.find(({ name }) => name === spec.close);
    if (!close)
      throw noCloseMethod(
        type.name,
        spec.close,
        functions.map(({ name }) => name),
      );
    if (close.suspends && !spec.async) throw cannotSuspend(spec.close);
  }

  if (spec.create !== undefined)
    return { type, isSealed: known?.isSealed, create: readCreate(spec.create, type, spec, reader) };
  const count = inputNames(spec).length;
  const lacksConstructor =
    known?.takes(count) === false && `it has no public constructor of ${counted(count, "argument")}`;
  const because = known?.notConstructible ?? lacksConstructor;
  if (because) {
    throw badSnippet(
      snippet,
      `cannot be constructed, because ${because}`,
      "Say how to make it, with --create <expression>.",
    );
  }
  return { type, isSealed: known?.isSealed };
}

export function cannotSuspend(close: string) {
  return badInput(
    `${close}() suspends, and this dispose() does not.`,
    'Add --async, or use the variant "async".',
    "close",
  );
}

/** An expression, or statements in braces of which the last is the result. */
function readCreate(text: string, held: ClassType, spec: Spec, { parse, names }: Reader): Fragment[][] {
  const snippet: Snippet = { text, flag: "--create" };
  if (/^\s*new\s+\w/.test(text)) throw badSnippet(snippet, "is Java", 'Kotlin calls a constructor without "new".');
  if (/"""[^"]*\n/.test(text)) {
    throw badSnippet(
      snippet,
      "has a string of several lines, which indenting would change",
      "Write its line ends as \\n.",
    );
  }

  const resolve: Resolve = (name, use) => {
    if (use === "maybe member") return undefined;
    if (name === held.name.replace(/\..*/, "")) return { pkg: held.pkg, name };
    if (name === held.name.replace(/.*\./, "")) return held;
    const found = names.search(name);
    if (found || use === "call") return found;
    if (use === "variable") throw unknownName(text, name, spec);
    const inJdk = names.searchJdk(name);
    if (inJdk) return inJdk;
    // A name that is found nowhere else most likely comes from the library that the held type does.
    const beside = { pkg: held.pkg, name };
    if (!names.known(beside)) names.notes.about(name, assumedBeside(held.name));
    return beside;
  };

  const isBlock = text.trim().startsWith("{");
  const source = isBlock ? `fun create() ${text}` : `fun create() = ${text.replace(/;\s*$/, "")}`;
  return parseSnippet(snippet, "Pool(url, size = 4)", () =>
    parse(source, (root) => {
      const code = (nodes: typeof root.children) => nodes.filter(({ type }) => !type.endsWith("comment"));
      const [declaration, second] = code(root.children);
      const body = declaration?.children.find(({ type }) => type === "function_body");
      if (root.hasError || second || !body) return undefined;
      const statements = code((isBlock ? body.firstNamedChild : body)?.namedChildren ?? []);
      const last = statements.pop();
      const result = last?.type === "return_expression" ? last.lastNamedChild : last;
      if (!result || /declaration|assignment|statement/.test(result.type)) return undefined;
      const locals = [...inputNames(spec), ...declaredIn(body)];
      return [...statements, result].map((node) => fragmentsOf(node, locals, resolve));
    }),
  );
}
