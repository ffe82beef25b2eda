import { basename, join } from "node:path";
import type { Disk } from "../../../model/disk.js";
import type { Spec } from "../../../model/spec.js";
import { counted } from "../../../text/wording.js";
import { assumedBeside, unknownHeldType, wrongTypeArguments } from "../../jvm/named-types.js";
import { PastedImports, snippetsOf, writtenType } from "../../jvm/pasted.js";
import { qualifiedName } from "../../jvm/type-names.js";
import { inputNames, likelyClosers, needsCreate, noCloseMethod, noSuchType, unknownName } from "../../shared/held.js";
import { badSnippet, type Snippet } from "../../shared/snippets.js";
import type { JavaHeld } from "../description.js";
import { type ClassType, classType, identity } from "../types.js";
import { takesArguments, whyNotConstructible } from "./constructors.js";
import { type Resolver, readSnippet } from "./create.js";
import type { Declaration } from "./declarations.js";
import { hierarchyOf } from "./inheritance.js";
import { typeAfter } from "./results.js";
import type { Destination, Snippets } from "./snippets.js";
import type { TypeIndex } from "./type-index.js";

const MAX_FOLDERS_SEARCHED = 500;

interface Reader {
  index: TypeIndex;
  snippets: Snippets;
  destination: Destination;
  disk: Disk;
}

/** Reads `--of`, `--create` and `--close`, and refuses what can be seen not to compile. */
export function readHeld(spec: Spec, reader: Reader): JavaHeld {
  const { index, snippets } = reader;
  const imports = new PastedImports();
  const { create, close } = snippetsOf(spec, imports);
  if (spec.of === undefined)
    imports.settleByNeighbours(create?.code ?? "", (name) =>
      name === spec.name || snippets.search(name) !== undefined ? [] : index.classPath.packagesWith(name),
    );
  const inFull = (written: string) =>
    imports.qualified(written, (type) => index.find({ kind: "class", ...type, args: [] }) !== undefined);
  const resolver = (snippet: Snippet, given: Record<string, string>, type: ClassType): Resolver => {
    const isStatic = (name: string) =>
      imports.statics.some(
        (path) => path.endsWith(`.${name}`) || (path.endsWith("*") && !/^\p{Lu}.*\p{Ll}/u.test(name)),
      );
    return {
      type: (name) => (isStatic(name) ? undefined : typeInSnippet(name, type, imports, spec, reader)),
      variable(name, mayBeInherited) {
        if (Object.hasOwn(given, name) || mayBeInherited || isStatic(name)) return given[name] ?? name;
        throw unknownName(snippet, name, spec);
      },
    };
  };

  const made =
    create &&
    readSnippet(create, create.code, index.parse, (parsed) => {
      const follow = (start: string, calls: string[]) => {
        const type = snippets.type({ ...create, text: inFull(start) });
        const after = type.kind === "class" ? typeAfter(type, calls, index) : undefined;
        return after && identity(after);
      };
      const last = parsed.result();
      const isVoid = parsed.statements.length > 1 && writtenType(last, parsed.statements, follow) === "void";
      const result = isVoid ? parsed.result(true) : last;
      const written = spec.of ?? writtenType(result, parsed.statements, follow);
      if (written === undefined || written === "void") throw unknownHeldType(create.text);
      const type = checkedType(inFull(written), spec, reader);
      const given = Object.fromEntries(inputNames(spec).map((name) => [name, name]));
      return { type, create: parsed.lines(resolver(create, given, type), result) };
    });
  const type = made?.type ?? checkedType(inFull(spec.of ?? ""), spec, reader);
  const declaration = index.find(type);
  const because = !made && declaration && whyNotNew(declaration, inputNames(spec).length, reader.destination.pkg);
  if (because) throw needsCreate(spec.of ?? "", because);
  const methods = () =>
    (declaration ? hierarchyOf(declaration, new Map(), index).methods : []).filter(
      ({ parameters }) => parameters.length === 0,
    );
  return {
    type,
    create: made?.create,
    // The class has a field called `instance`.
    closing:
      close &&
      readSnippet(close, close.code, index.parse, (parsed) =>
        parsed.lines(resolver(close, { instance: "built" }, type)),
      ),
    closeThrows:
      spec.close && !spec.closesByCode ? methods().find(({ name }) => name === spec.close)?.throws : undefined,
    staticImports: imports.statics,
    closers: () => likelyClosers(methods().map(({ name }) => name)),
  };
}

function checkedType(of: string, spec: Spec, reader: Reader): ClassType {
  const { index, destination } = reader;
  const type = heldType(of, reader);
  const declaration = index.find(type);
  if (!declaration) refuseIfMissing(of, type, reader);
  if (declaration && index.hiddenFrom(destination.pkg, [type])) {
    throw badSnippet(
      { text: of, flag: "--of" },
      "is not visible from here",
      `Make it public, or pass --package ${type.pkg || '""'}.`,
    );
  }
  if (declaration && declaration.typeParameters.length !== type.args.length) {
    const names = declaration.typeParameters.map(({ name }) => name);
    throw wrongTypeArguments(of, qualifiedName(type), names);
  }
  if (declaration && spec.close && !spec.closesByCode) refuseIfNoClose(declaration, spec.close, index);
  return type;
}

function heldType(of: string, { snippets }: Reader): ClassType {
  const snippet: Snippet = { text: of, flag: "--of" };
  const [, simple] = /^([A-Z][\w$]*)/.exec(of) ?? [];
  const pkg = simple && (snippets.search(simple, of.includes("<")) ?? snippets.searchFurther(simple));
  if (simple && pkg === undefined) throw noSuchType(of, "in the project, its jars or the JDK");
  const type = snippets.type(pkg ? { ...snippet, text: `${pkg}.${of}` } : snippet);
  if (type.kind === "class") return type;
  throw badSnippet(snippet, "is no class or interface", "Give one, as in java.time.Clock.");
}

/** A name that is found nowhere else most likely comes from the library that the held type does. */
function typeInSnippet(name: string, held: ClassType, imports: PastedImports, spec: Spec, reader: Reader): ClassType {
  const { snippets, index, destination } = reader;
  const imported = imports.find(name, (packages) => packages.filter((pkg) => index.find(classType(`${pkg}.${name}`))));
  if (imported) return { kind: "class", ...imported, args: [] };
  const [outermost] = held.name.split(".");
  if (name === outermost) return { ...held, name, args: [] };
  if (name === held.name.replace(/.*\./, "")) return { ...held, args: [] };
  const nested = { ...held, name: `${held.name}.${name}`, args: [] };
  if (
    name !== spec.name &&
    snippets.search(name) === undefined &&
    index.find(held)?.nested.some((each) => each.name === nested.name)
  )
    return nested;
  const pkg =
    (name === spec.name ? destination.pkg : snippets.search(name)) ??
    (index.find({ ...held, name }) ? held.pkg : snippets.searchFurther(name));
  if (pkg === undefined && imports.wildcards.length > 0)
    return { kind: "class", pkg: destination.pkg, name, args: [], onDemand: imports.wildcards };
  if (pkg === undefined) snippets.notes.about(name, assumedBeside(held.name));
  return { kind: "class", pkg: pkg ?? held.pkg, name, args: [] };
}

/** A library's type whose jar is not at hand is taken on trust. */
function refuseIfMissing(of: string, { pkg = "", name }: ClassType, { index, destination, disk }: Reader): void {
  if (pkg.startsWith("java.") && index.find(classType("java.lang.Runnable"))) throw noSuchType(of, "in this JDK");
  const file = `${name.replace(/\..*/, "")}.java`;
  for (const root of destination.sourceRoots) {
    const { files } = disk.list(join(root, ...pkg.split(".")));
    // The package's other classes may be in another language, or be generated by the build.
    const elsewhere = ["../kotlin", "../../../target/generated-sources", "../../../build/generated"];
    const mayBeElsewhere = () =>
      elsewhere.some((place) =>
        disk
          .sample(join(root, place), /\.(java|kt)$/, { maxFolders: MAX_FOLDERS_SEARCHED, enough: 5000 })
          .some((path) => path.endsWith(".kt") || basename(path) === file),
      );
    if (files.length > 0 && files.every((each) => each.endsWith(".java")) && !mayBeElsewhere()) {
      throw noSuchType(
        of,
        "in the project",
        files.map((each) => basename(each, ".java")),
      );
    }
  }
}

function refuseIfNoClose(declaration: Declaration, close: string, index: TypeIndex): void {
  const { methods, missing, declarations } = hierarchyOf(declaration, new Map(), index);
  if (declarations.some(({ unread }) => unread?.includes("Delegate"))) return;
  const names = methods.filter(({ parameters }) => parameters.length === 0).map(({ name }) => name);
  if (missing.length === 0 && !names.includes(close)) throw noCloseMethod(declaration.name, close, names);
}

function whyNotNew(declaration: Declaration, count: number, pkg: string): string | undefined {
  const lacking = `it has no public constructor of ${counted(count, "argument")}`;
  return whyNotConstructible(declaration) ?? (takesArguments(declaration, count, pkg) ? undefined : lacking);
}

export function readThrown(text: string, { snippets, index }: Pick<Reader, "snippets" | "index">): ClassType {
  const snippet: Snippet = { text, flag: "--throws" };
  const type = snippets.type(snippet);
  // A name says enough, and spares asking the JDK.
  const declaration = type.kind === "class" && !type.name.endsWith("Exception") ? index.find(type) : undefined;
  const hierarchy = declaration && hierarchyOf(declaration, new Map(), index);
  const isOther = hierarchy?.missing.length === 0 && !hierarchy.types.has("java.lang.Exception");
  if (type.kind === "class" && type.args.length === 0 && !isOther) return type;
  throw badSnippet(snippet, "is not an Exception", "Give one type for each --throws, as in IOException.");
}
