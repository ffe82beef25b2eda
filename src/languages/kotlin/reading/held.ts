import { badInput } from "../../../model/errors.js";
import type { Spec } from "../../../model/spec.js";
import { counted } from "../../../text/wording.js";
import { unknownHeldType, wrongTypeArguments } from "../../jvm/named-types.js";
import { PastedImports, snippetsOf, writtenType } from "../../jvm/pasted.js";
import { qualifiedName } from "../../jvm/type-names.js";
import { inputNames, likelyClosers, noCloseMethod, noSuchType } from "../../shared/held.js";
import { badSnippet, type Snippet } from "../../shared/snippets.js";
import type { KotlinHeld } from "../description.js";
import { type ClassType, classType, type Named } from "../types.js";
import { readSnippet } from "./create.js";
import type { Names } from "./names.js";
import type { ParseKotlin } from "./parser.js";
import { resolverFor } from "./snippet-names.js";
import type { Snippets } from "./snippets.js";

export interface Reader {
  parse: ParseKotlin;
  names: Names;
  snippets: Snippets;
}

/** Reads `--of`, `--create` and `--close`, and refuses what can be seen not to compile. */
export function readHeld(spec: Spec, reader: Reader): KotlinHeld {
  const { names, snippets, parse } = reader;
  const imports = new PastedImports();
  const { create, close } = snippetsOf(spec, imports);
  if (spec.of === undefined)
    imports.settleByNeighbours(create?.code ?? "", (name) =>
      name === spec.name || names.search(name) ? [] : names.packagesInJars(name),
    );
  const inFull = (written: string) => imports.qualified(written, (type) => names.known(type) !== undefined);

  const made =
    create &&
    readSnippet(create, create.code, parse, (parsed) => {
      const follow = (start: string, calls: string[]) => {
        const type = snippets.type({ ...create, text: inFull(start) });
        return type.kind === "class" ? names.typeAfter(type, calls) : undefined;
      };
      const last = parsed.result();
      const isVoid = parsed.statements.length > 1 && writtenType(last, parsed.statements, follow) === "void";
      const result = isVoid ? parsed.result(true) : last;
      const written = spec.of ?? writtenType(result, parsed.statements, follow);
      if (written === undefined || written === "void" || (!spec.of && names.isOnlyAFunction(inFull(written))))
        throw unknownHeldType(create.text);
      const type = checkedType(inFull(written), reader);
      return { type, create: parsed.lines(inputNames(spec), resolverFor(create, type, imports, spec, names), result) };
    });
  const type = made?.type ?? checkedType(inFull(spec.of ?? ""), reader);
  const known = names.known(type);
  const count = inputNames(spec).length;
  const lacksConstructor =
    known?.takes(count) === false && `it has no public constructor of ${counted(count, "argument")}`;
  const because = !made && (known?.notConstructible ?? lacksConstructor);
  if (because) {
    throw badSnippet(
      { text: spec.of ?? "", flag: "--of" },
      `cannot be constructed, because ${because}`,
      "Say how to make it, with --create <code>.",
    );
  }
  return {
    type,
    isSealed: known?.isSealed,
    create: made?.create,
    closer: spec.close && !close ? (imports.find(spec.close) ?? closerOf(type, spec.close, spec, names)) : undefined,
    closing:
      close &&
      readSnippet(close, close.code, parse, (parsed) =>
        parsed.lines(["instance"], resolverFor(close, type, imports, spec, names)),
      ),
    closers: () => likelyClosers(known?.functions()?.map(({ name }) => name) ?? []),
  };
}

/** A library's type whose jar is not at hand is taken on trust. */
function checkedType(of: string, { names, snippets }: Reader): ClassType {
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
  return type;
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
