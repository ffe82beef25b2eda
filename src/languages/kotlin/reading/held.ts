import { badInput } from "../../../model/errors.js";
import type { Spec } from "../../../model/spec.js";
import { capitalized } from "../../../text/case.js";
import { counted, listed } from "../../../text/wording.js";
import { assumedBeside, onlyPackage, wrongTypeArguments } from "../../jvm/named-types.js";
import { qualifiedName } from "../../jvm/type-names.js";
import { inputNames, noCloseMethod, noSuchType, unknownName } from "../../shared/held.js";
import { badSnippet, parseSnippet, type Snippet } from "../../shared/snippets.js";
import type { KotlinHeld } from "../description.js";
import { type ClassType, classType, type Fragment, type Named } from "../types.js";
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
  if (simple && !names.search(simple) && !names.searchFurther(simple))
    throw noSuchType(of, "in the project, its jars or the JDK");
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
  const held = {
    type,
    isSealed: known?.isSealed,
    closer: spec.close ? closerOf(type, spec.close, spec, names) : undefined,
  };

  if (spec.create !== undefined) return { ...held, create: readCreate(spec.create, type, spec, reader) };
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
  return held;
}

/** The extension function to import, where the closing function is no member. */
function closerOf(type: ClassType, name: string, spec: Spec, names: Names): Named | undefined {
  const functions = names.known(type)?.functions();
  const member = functions?.find((each) => each.name === name);
  if (member?.suspends && !spec.async) throw cannotSuspend(name);
  if (member) return undefined;
  const extension = names.extension(type, name);
  if (extension && spec.framework === "spring")
    throw badInput(`${name}() is an extension function, which Spring cannot call.`, "Leave --close out.", "close");
  if (extension || !functions) return extension;
  throw noCloseMethod(
    type.name,
    name,
    functions.map((each) => each.name),
  );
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

  // Which object a call is made on cannot be seen, so an extension counts only if it is of a library that the code names.
  const libraryOf = (pkg: string) => pkg.split(".", 2).join(".");
  const libraries = new Set([libraryOf(held.pkg)]);
  const extension = (name: string): Named | undefined => {
    if (names.known(held)?.has(name)) return undefined;
    const packages = names.packagesOfFunction(name).filter((pkg) => libraries.has(libraryOf(pkg)));
    const [pkg, second] = packages;
    if (second) names.notes.add(`If ${name} is an extension, import it from ${listed(packages, "or")}.`);
    return names.ownExtension(name) ?? (pkg && !second ? { pkg, name } : undefined);
  };
  /** A top-level function, or a property. */
  const inLibrary = (name: string): Named | undefined => {
    const packages = [name, `get${capitalized(name)}`].flatMap((each) => names.packagesOfFunction(each));
    const pkg = onlyPackage(name, [...new Set(packages)]);
    return pkg === undefined ? undefined : { pkg, name };
  };
  const typeNamed = (name: string): Named => {
    const beside = { pkg: held.pkg, name };
    const found = names.known(beside) ? beside : (names.searchFurther(name) ?? inLibrary(name));
    // A name that is found nowhere most likely comes from the library that the held type does.
    if (!found) names.notes.about(name, assumedBeside(held.name));
    return found ?? beside;
  };
  const resolve: Resolve = (name, use) => {
    if (use === "maybe member") return undefined;
    if (use === "maybe extension") return extension(name);
    if (name === held.name.replace(/\..*/, "")) return { pkg: held.pkg, name };
    if (name === held.name.replace(/.*\./, "")) return held;
    if (name === spec.name) return names.own(name);
    const found =
      names.search(name) ?? (use === "call" ? inLibrary(name) : use === "type" ? typeNamed(name) : undefined);
    if (!found && use === "variable") throw unknownName(text, name, spec);
    if (found) libraries.add(libraryOf(found.pkg));
    return found;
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
