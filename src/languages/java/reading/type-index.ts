import { dirname, join, sep } from "node:path";
import type { Disk } from "../../../model/disk.js";
import { badSource } from "../../../model/errors.js";
import { shownPath } from "../../../project/paths.js";
import { qualifiedName } from "../../jvm/type-names.js";
import { readSource } from "../../shared/source.js";
import {
  type ClassType,
  classType,
  type JavaType,
  type Method,
  mapMethod,
  mapType,
  type TypeParameter,
} from "../types.js";
import { wellKnownPackage } from "../well-known.js";
import type { ClassPath } from "./class-path.js";
import { allDeclarations, type Declaration, type Unit } from "./declarations.js";
import { compiledDeclaration, isJdkPackage, jdkDeclarations } from "./javap.js";
import { addLombokMembers } from "./lombok.js";
import type { ParseJava } from "./parser.js";

export function typeOf({ unit, name }: Declaration): ClassType {
  return { kind: "class", pkg: unit.pkg, name, args: [] };
}

/** Finds declarations in the source roots, the JDK and the jars, and gives names the meaning that javac would. */
export class TypeIndex {
  readonly parse: ParseJava;
  readonly classPath: ClassPath;
  private readonly disk: Disk;
  private readonly cwd: string;
  private readonly encoding: string | undefined;
  private readonly roots: string[];
  private readonly units: Unit[] = [];
  /** Declarations whose supertypes are being looked up, in case they inherit in a circle. */
  private readonly visiting = new Set<Declaration>();

  constructor(
    parse: ParseJava,
    classPath: ClassPath,
    disk: Disk,
    cwd: string,
    sourceRoots: string[],
    encoding: string | undefined,
  ) {
    this.encoding = encoding;
    this.parse = parse;
    this.classPath = classPath;
    this.disk = disk;
    this.cwd = cwd;
    this.roots = [...new Set(sourceRoots)];
  }

  /** Reads a file, and searches its source root first from then on. */
  read(path: string, shown = shownPath(this.cwd, path)): Unit {
    const folder = dirname(path);
    const unit = this.disk.remember(`java-unit:${path}`, () => {
      const text = readSource(path, { shown, encoding: this.encoding, notes: this.disk.notes });
      const parsed = Object.assign(this.parse(text, shown), { folder });
      if (text.includes("lombok")) addLombokMembers(parsed, folder, this.disk);
      return parsed;
    });
    if (!this.units.includes(unit)) this.units.push(unit);
    const packagePath = unit.pkg && sep + unit.pkg.replaceAll(".", sep);
    const root = folder.slice(0, folder.length - packagePath.length);
    if (folder.endsWith(packagePath) && !this.roots.includes(root)) this.roots.unshift(root);
    return unit;
  }

  fileOf(pkg: string, simpleName: string): string | undefined {
    const folders = [
      ...this.units.flatMap((unit) => (unit.pkg === pkg ? (unit.folder ?? []) : [])),
      ...this.roots.map((root) => join(root, ...pkg.split("."))),
    ];
    const among = (all: string[]) =>
      all.map((folder) => join(folder, `${simpleName}.java`)).find((file) => this.disk.isFile(file));
    const elsewhere = () => (pkg.startsWith("java.") ? [] : this.classPath.sourceRoots());
    return among(folders) ?? among(elsewhere().map((root) => join(root, ...pkg.split("."))));
  }

  inSources({ pkg = "", name }: ClassType): Declaration | undefined {
    const among = (units: Unit[]) =>
      units.flatMap((unit) => (unit.pkg === pkg ? allDeclarations(unit.types) : [])).find((type) => type.name === name);
    const file = () => this.fileOf(pkg, name.replace(/\..*/, ""));
    return among(this.units) ?? among([file() ?? []].flat().map((path) => this.read(path)));
  }

  find(type: ClassType): Declaration | undefined {
    return this.inSources(type) ?? this.inLibraries(type) ?? jdkDeclarations([type], this.parse)[0];
  }

  private holdersOf(type: ClassType): string[] {
    return type.pkg?.startsWith("java.") ? [] : this.classPath.holding(type);
  }

  private inLibraries(type: ClassType): Declaration | undefined {
    const entries = this.holdersOf(type);
    if (entries.length === 0) return undefined;
    const key = `java-class:${qualifiedName(type)}:${entries}`;
    return this.disk.remember(key, () => compiledDeclaration(type, entries, this.parse));
  }

  /** The ways to make a type that cannot be found known, as the start of a sentence. */
  adviceOn(missing: ClassType): string {
    const isThere = this.holdersOf(missing).length > 0;
    return isThere || missing.pkg?.startsWith("java.")
      ? "Put a JDK's javap on the PATH, or set JAVA_HOME"
      : this.classPath.advice;
  }

  supertypesOf(declaration: Declaration): ClassType[] {
    const change = this.resolving(declaration.unit, declaration.outer, declaration.typeParameters);
    return declaration.supertypes
      .map((type) => mapType(type, change) as ClassType)
      .filter(({ pkg, name }) => pkg !== "java.lang" || name !== "Object");
  }

  resolveType(type: JavaType, owner: Declaration): JavaType {
    return mapType(type, this.resolving(owner.unit, owner, []));
  }

  resolveMethod(method: Method, owner: Declaration): Method {
    return mapMethod(method, this.resolving(owner.unit, owner, method.typeParameters));
  }

  /** The nested types that a declaration has or inherits. */
  memberTypes(declaration: Declaration): Declaration[] {
    if (this.visiting.has(declaration)) return declaration.nested;
    this.visiting.add(declaration);
    const inherited = this.supertypesOf(declaration).flatMap((type) => {
      const supertype = this.find(type);
      return supertype ? this.memberTypes(supertype).filter(({ modifiers }) => !modifiers.has("private")) : [];
    });
    this.visiting.delete(declaration);
    return [...declaration.nested, ...inherited];
  }

  private resolving(unit: Unit, owner: Declaration | undefined, variables: TypeParameter[]) {
    const scopes: Declaration[] = [];
    for (let scope = owner; scope; scope = scope.outer) scopes.push(scope);
    const allVariables = [...variables, ...scopes.flatMap(({ typeParameters }) => typeParameters)];

    return (type: JavaType): JavaType => {
      if (type.kind !== "class" || type.pkg !== undefined) return type;
      if (allVariables.some(({ name }) => name === type.name)) return { kind: "variable", name: type.name };
      if (type.hasGenericOuter) {
        throw badSource(
          `the type ${type.name} is an inner class of a generic class, which is not supported.`,
          "Make it a static nested class.",
        );
      }
      const [first = "", ...rest] = type.name.split(".");
      const found = this.inScope(first, unit, scopes);
      if (!found && rest.length > 0 && /^[a-z]/.test(first)) return classType(type.name, ...type.args);
      const outermost = found ?? this.onDemand(first, unit);
      return { ...outermost, name: [outermost.name, ...rest].join("."), args: type.args };
    };
  }

  private inScope(name: string, unit: Unit, scopes: Declaration[]): ClassType | undefined {
    const isNamed = (declaration: Declaration) => declaration.name === name || declaration.name.endsWith(`.${name}`);
    // What javap lists is qualified throughout, and needs no search.
    if (unit.folder === undefined && /^[a-z]/.test(name)) return undefined;
    const declared = scopes.flatMap((scope) => this.memberTypes(scope)).find(isNamed) ?? unit.types.find(isNamed);
    if (declared) return typeOf(declared);
    const imported = unit.imports.find(
      (path) => path.endsWith(`.${name}`) && (/^[A-Z]/.test(name) || !/\.[A-Z]/.test(path)),
    );
    if (imported) return classType(imported);
    return this.fileOf(unit.pkg, name) ? { kind: "class", pkg: unit.pkg, name, args: [] } : undefined;
  }

  private onDemand(name: string, unit: Unit): ClassType {
    const wildcards = unit.imports.filter((path) => path.endsWith(".*")).map((path) => path.slice(0, -2));
    const candidates = ["java.lang", ...wildcards].map((container) => classType(`${container}.${name}`));
    const inJdk = candidates.filter(({ pkg }) => isJdkPackage(pkg));
    const found =
      candidates.find((type) => type.name === name && wellKnownPackage(name) === type.pkg) ??
      candidates.find((type) => (type.name === name ? this.fileOf(type.pkg ?? "", name) : this.inSources(type))) ??
      [{ ...classType(name), pkg: unit.pkg }, ...candidates].find((type) => this.holdersOf(type).length > 0) ??
      inJdk[jdkDeclarations(inJdk, this.parse).findIndex(Boolean)];
    if (found) return found;
    // A library's type, or one that is yet to be generated: the same imports will find it.
    return {
      kind: "class",
      pkg: unit.pkg,
      name,
      args: [],
      onDemand: wildcards.length > 0 ? wildcards : undefined,
      isAssumed: true,
    };
  }

  /** The first part of a type that code in `pkg` may not name. */
  hiddenFrom(pkg: string, parts: JavaType[]): ClassType | undefined {
    return parts.find((part): part is ClassType => {
      if (part.kind !== "class" || part.onDemand) return false;
      if (part.pkg === "" && pkg !== "") return true;
      const isOutside = part.pkg !== pkg;
      if (!isOutside && !part.name.includes(".")) return false;
      if (wellKnownPackage(part.name) === part.pkg) return false;
      for (let type = this.inSources(part); type; type = type.outer) {
        if (type.modifiers.has("private") || (isOutside && !type.modifiers.has("public"))) return true;
      }
      return false;
    });
  }
}
