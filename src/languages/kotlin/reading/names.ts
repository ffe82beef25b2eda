import type { Disk } from "../../../model/disk.js";
import { hierarchyOf } from "../../java/reading/inheritance.js";
import { typeAfter } from "../../java/reading/results.js";
import { type Destination, Snippets as JavaSnippets } from "../../java/reading/snippets.js";
import type { TypeIndex } from "../../java/reading/type-index.js";
import { assumedInPackage, onlyPackage } from "../../jvm/named-types.js";
import { qualifiedName, splitName } from "../../jvm/type-names.js";
import { Notes } from "../../shared/notes.js";
import { KOTLIN_SOURCES, packageIn } from "../project/sources.js";
import { type ClassType, classType, type Named } from "../types.js";
import { arityOf, isImportedByDefault, isKotlins, kotlinNameFor, kotlinPackageOf } from "../well-known.js";
import { type Known, knownInJava, knownInKotlin } from "./declarations.js";
import type { ParseKotlin } from "./parser.js";
import { type TopLevelFunction, topLevelFunctions } from "./top-level.js";

const SEARCH = { maxFolders: 500, enough: 2000 };
const TOP_LEVEL =
  /^(?:@[\w.]+(?:\(.*?\))? )*((?:[a-z]+ )*?)(?:class|(?:fun )?interface|object|typealias|fun|val|var) (?:<.*?> )?([^\s<(:.{=]+)(?![^\s<(:{=])/gm;
const EXTENSION = /^(?!.*\bprivate )(?:@?[\w.]+ )*fun (?:<.*?> )?([\w.]+)(?:<.*?>)?\??\.(\w+)\(/gm;
const IMPORT = /^import ([\w.]+)\.(\w+);?\s*$/gm;

interface TopLevel extends Named {
  file: string;
  isInternal: boolean;
}

interface Skimmed {
  declared: TopLevel[];
  extensions: (Named & { receiver: string })[];
  imported: Named[];
}

/** Finds what a simple name stands for. Flags have no imports, so their names are looked up for them. */
export class Names {
  readonly notes = new Notes();
  /** Something that was named is `internal`. */
  metInternal = false;
  private readonly java: JavaSnippets;
  private readonly parse: ParseKotlin;
  private readonly index: TypeIndex;
  private readonly destination: Destination;
  private readonly emitted: string[];
  private readonly disk: Disk;

  constructor(parse: ParseKotlin, index: TypeIndex, destination: Destination, emitted: string[], disk: Disk) {
    this.parse = parse;
    this.index = index;
    this.destination = destination;
    this.emitted = emitted;
    this.disk = disk;
    this.java = new JavaSnippets(index, destination, [], disk);
  }

  /** The class that is being written. */
  own(name: string): Named {
    return { pkg: this.destination.pkg, name };
  }

  /** Among the emitted types, Kotlin's own, the project's, what the project imports, and well-known libraries. */
  search(name: string, isGeneric = false): Named | undefined {
    const { pkg, isAndroid } = this.destination;
    // No emitted type is generic, so `Lazy<String>` is Kotlin's even in a class named Lazy.
    if (this.emitted.includes(name) && !isGeneric) return { pkg, name };
    const wellKnown = kotlinPackageOf(name);
    if (wellKnown && isImportedByDefault(wellKnown)) return { pkg: wellKnown, name };
    const found =
      (this.declared(name) ?? this.scan().imported.find((each) => each.name === name))?.pkg ??
      (/^\p{Lu}/u.test(name) ? this.java.search(name, isGeneric) : undefined) ??
      (isAndroid || !wellKnown?.startsWith("android.") ? wellKnown : undefined);
    return found === undefined ? undefined : { pkg: found, name };
  }

  /** Among the JDK's less usual classes, and then in the project's jars. */
  searchFurther(name: string): Named | undefined {
    const pkg = this.java.searchFurther(name);
    return pkg === undefined ? undefined : { pkg, name };
  }

  packagesInJars(name: string): string[] {
    return this.index.classPath.packagesWith(name);
  }

  /** The packages from which a library's function of this name could be imported. None where it needs no import. */
  packagesOfFunction(
    name: string,
    where = (_pkg: string) => true,
    fits = (_found: TopLevelFunction) => true,
  ): string[] {
    const all = topLevelFunctions(name, (pkg) => where(pkg) || isImportedByDefault(pkg), this.index.classPath);
    const packages = [...new Set(all.filter(fits).map(({ pkg }) => pkg))];
    return packages.some(isImportedByDefault) ? [] : packages;
  }

  /** The type that some calls on a type of Java's, or of a jar's, end in. */
  typeAfter(type: Named, calls: string[]): string | undefined {
    const after = typeAfter({ kind: "class", ...type, args: [] }, calls, this.index);
    return after?.kind === "class" ? (after.args.length === 0 ? qualifiedName(after) : undefined) : after && "void";
  }

  /** Whether what looks like a constructor, as `SupervisorJob()` does, is a function that no class is named after. */
  isOnlyAFunction(written: string): boolean {
    const { pkg, name } = splitName(written);
    const packages = /^\w+$/.test(name)
      ? this.packagesOfFunction(name).filter((each) => pkg === "" || each === pkg)
      : [];
    return (
      packages.length > 0 && !packages.some((each) => this.index.find({ kind: "class", pkg: each, name, args: [] }))
    );
  }

  /** The extension function of this name for a type, in the project or its jars. */
  extension(type: Named, name: string): Named | undefined {
    const own = this.scan().extensions.find((each) => each.name === name && each.receiver === type.name);
    const declaration = this.index.find({ kind: "class", ...type, args: [] });
    const supertypes = declaration && hierarchyOf(declaration, new Map(), this.index).types;
    const fits = ({ first }: TopLevelFunction) => first === qualifiedName(type) || Boolean(supertypes?.has(first));
    const pkg = own?.pkg ?? onlyPackage(name, this.packagesOfFunction(name, undefined, fits));
    return pkg === undefined ? undefined : { pkg, name };
  }

  /** The project's own extension function of this name, whatever it extends. */
  ownExtension(name: string): Named | undefined {
    return this.scan().extensions.find((each) => each.name === name);
  }

  /** A type as a flag has it: qualified, or by a simple name with any nested ones after it. */
  type(written: string, argumentCount: number): ClassType {
    const [first = ""] = written.split(".");
    const isQualified = first !== written && /^[a-z]/.test(first);
    // `Result<A, B>` cannot be Kotlin's own.
    const own = arityOf(written) > 0 && arityOf(written) !== argumentCount ? this.declared(first) : undefined;
    const found = isQualified
      ? classType(written)
      : (own ?? this.search(first, argumentCount > 0) ?? this.searchFurther(first));
    if (!found) this.notes.about(first, assumedInPackage);
    const type = isQualified
      ? classType(written)
      : { ...classType(written), name: written, pkg: found?.pkg ?? this.destination.pkg };
    if (!isImportedByDefault(type.pkg)) this.metInternal ||= this.inKotlin(type)?.isInternal ?? false;
    const mapped = kotlinNameFor(qualifiedName(type));
    return mapped === qualifiedName(type) ? type : classType(mapped);
  }

  known(type: Named): Known | undefined {
    if (isKotlins(type.pkg)) return undefined;
    const file = this.inKotlin(type)?.file;
    if (file) return this.parse(this.disk.text(file) ?? "", (root) => knownInKotlin(root, type.name.split(".")));
    const declaration = this.index.find({ kind: "class", pkg: type.pkg, name: type.name, args: [] });
    return declaration && knownInJava(declaration, this.destination.pkg, this.index);
  }

  /** One in the new code's own package comes first. */
  private declared(name: string): Named | undefined {
    const all = this.scan().declared.filter((each) => each.name === name);
    return all.find(({ pkg }) => pkg === this.destination.pkg) ?? all[0];
  }

  private inKotlin({ pkg, name }: Named): TopLevel | undefined {
    return this.scan().declared.find((each) => each.pkg === pkg && each.name === name.replace(/\..*/, ""));
  }

  /** A Kotlin file's name says nothing of what it declares, so they are all skimmed. */
  private scan(): Skimmed {
    const { sourceRoots } = this.destination;
    return this.disk.remember(`kotlin-names:${sourceRoots.join("\0")}`, () => {
      const { declared, extensions, imported }: Skimmed = { declared: [], extensions: [], imported: [] };
      for (const file of sourceRoots.flatMap((root) => this.disk.sample(root, KOTLIN_SOURCES.file, SEARCH))) {
        const source = this.disk.text(file) ?? "";
        const pkg = packageIn(source);
        for (const [, modifiers = "", name = ""] of source.matchAll(TOP_LEVEL)) {
          if (!modifiers.includes("private"))
            declared.push({ pkg, name, file, isInternal: modifiers.includes("internal") });
        }
        for (const [, receiver = "", name = ""] of source.matchAll(EXTENSION)) extensions.push({ pkg, name, receiver });
        for (const [, from = "", name = ""] of source.matchAll(IMPORT)) imported.push({ pkg: from, name });
      }
      return { declared, extensions, imported };
    });
  }
}
