import { join } from "node:path";
import type { Disk } from "../../../model/disk.js";
import { KEYWORDS } from "../../jvm/keywords.js";
import { assumedInPackage, onlyPackage } from "../../jvm/named-types.js";
import { Notes } from "../../shared/notes.js";
import { badSnippet, parseSnippet, type Snippet } from "../../shared/snippets.js";
import {
  ANDROID_CONTEXT,
  classType,
  isVoid,
  type JavaType,
  type Method,
  mapMethod,
  mapType,
  partsOf,
  type TypeParameter,
} from "../types.js";
import { wellKnownPackage } from "../well-known.js";
import { jdkPackageOf } from "./javap.js";
import type { TypeIndex } from "./type-index.js";

const MAX_FOLDERS_SEARCHED = 500;

/** Where the code is going. */
export interface Destination {
  pkg: string;
  isAndroid: boolean;
  sourceRoots: string[];
}

/** Reads the signatures and types that flags give. These have no imports, so their names are looked up for them. */
export class Snippets {
  readonly notes = new Notes();
  private readonly index: TypeIndex;
  private readonly destination: Destination;
  private readonly emitted: string[];
  private readonly disk: Disk;

  constructor(index: TypeIndex, destination: Destination, emitted: string[], disk: Disk) {
    this.index = index;
    this.destination = destination;
    this.emitted = emitted;
    this.disk = disk;
  }

  method(text: string): Method {
    const snippet: Snippet = { text, flag: "--method" };
    const method = parseSnippet(snippet, "boolean send(String to) throws IOException", () =>
      this.onlyMethod(text.replace(/;\s*$/, "")),
    );
    const modifier = [...method.modifiers].find((word) => word !== "public" && word !== "abstract");
    if (modifier) throw badSnippet(snippet, `is ${modifier}`, "Give a public instance method's signature.");
    const names = method.parameters.map(({ name }) => name);
    if (new Set(names).size < names.length)
      throw badSnippet(snippet, "repeats a parameter's name", "Give each its own.");
    const annotations = method.annotations.filter(({ type }) => type.name !== "Override");
    return mapMethod({ ...method, annotations }, this.resolving(method.typeParameters));
  }

  type(snippet: Snippet): JavaType {
    const type = parseSnippet(snippet, "Map<String, java.time.Duration>", () => {
      const [parameter, second] = this.onlyMethod(`void method(${snippet.text} parameter)`)?.parameters ?? [];
      return second || parameter?.varargs ? undefined : parameter?.type;
    });
    return mapType(type, this.resolving([]));
  }

  /** Nothing for what parses but cannot compile, or holds more than the one method. */
  private onlyMethod(signature: string): Method | undefined {
    const [type, secondType] = this.index.parse(`interface Snippet { ${signature}\n; }`, "").types;
    const [method, second] = type?.methods ?? [];
    if (
      !type ||
      !method ||
      secondType ||
      second ||
      type.fields.length + type.nested.length > 0 ||
      method.body !== undefined
    )
      return undefined;
    const isIllegal =
      [method, ...method.parameters].some(({ name }) => KEYWORDS.has(name)) ||
      method.parameters.some(
        ({ type, varargs }, at) => partsOf(type).some(isVoid) || (varargs && at < method.parameters.length - 1),
      ) ||
      partsOf(method).some(
        (part) =>
          part.kind === "class" &&
          (KEYWORDS.has(part.name) || part.name === "var" || part.args.some(({ kind }) => kind === "primitive")),
      );
    return isIllegal ? undefined : method;
  }

  private resolving(variables: TypeParameter[]) {
    return (type: JavaType): JavaType => {
      if (type.kind !== "class") return type;
      if (variables.some(({ name }) => name === type.name)) return { kind: "variable", name: type.name };
      const [first = ""] = type.name.split(".");
      if (first !== type.name && /^[a-z]/.test(first)) return classType(type.name, ...type.args);
      return { ...type, pkg: this.packageOf(first, type.args.length > 0) };
    };
  }

  private packageOf(name: string, isGeneric: boolean): string {
    const found = this.search(name, isGeneric) ?? this.searchFurther(name);
    if (found === undefined) this.notes.about(name, assumedInPackage);
    return found ?? this.destination.pkg;
  }

  /** The same among the JDK's less usual classes, and then in the project's jars. It takes a third of a second. */
  searchFurther(name: string): string | undefined {
    return jdkPackageOf(name, this.index.parse) ?? onlyPackage(name, this.index.classPath.packagesWith(name));
  }

  /** The package of a simple name: among the emitted types, the project's, and the JDK's. */
  search(name: string, isGeneric = false): string | undefined {
    const { pkg, sourceRoots, isAndroid } = this.destination;
    const wellKnown = wellKnownPackage(name);
    // No emitted type is generic, so `List<String>` is the JDK's even in a class named List.
    if (this.emitted.includes(name) ? !isGeneric : this.index.fileOf(pkg, name)) return pkg;
    if (wellKnown === "java.lang" || (wellKnown && isGeneric)) return wellKnown;
    const file = sourceRoots
      .flatMap((root) => [...this.disk.foldersBelow(root, MAX_FOLDERS_SEARCHED)])
      .map((folder) => join(folder, `${name}.java`))
      .find((path) => this.disk.isFile(path));
    if (file) return this.index.read(file).pkg;
    return isAndroid && name === ANDROID_CONTEXT.name ? ANDROID_CONTEXT.pkg : wellKnown;
  }
}
