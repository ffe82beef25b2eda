import { isBuiltin } from "node:module";
import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import type { Disk } from "../../../model/disk.js";
import { badInput, orNothing } from "../../../model/errors.js";
import type { Spec } from "../../../model/spec.js";
import { shownPath } from "../../../project/paths.js";
import { capitalized } from "../../../text/case.js";
import { isRecord } from "../../../text/data.js";
import { own } from "../../../text/marks.js";
import { quote } from "../../../text/wording.js";
import { noSuchType, unknownName } from "../../shared/held.js";
import { typescriptReference } from "../type-text.js";
import { isBuiltInType } from "./built-ins.js";
import type { Compiler } from "./compiler.js";
import type { Found, Modules } from "./modules.js";
import type { Snippets } from "./snippets.js";
import { isJavaScript, type Module, nameIn } from "./symbols.js";
import type { TypeReader } from "./type-reader.js";

// Where the names in `--of` and `--create` come from.

/** The export that `--of` names. */
export interface Origin {
  /** What `--create` calls it. */
  local: string;
  /** Unset where its declaration cannot be read. */
  found: Found | undefined;
  reference(isValue: boolean): string;
  /** A reference to another export of the same module. `isSure` is false where that cannot be read. */
  beside?(name: string, isValue: boolean): { reference: string; isSure: boolean } | undefined;
}

export interface Reader {
  types: TypeReader;
  snippets: Snippets;
  compiler: Compiler;
  /** Where the code is going. */
  folder: string;
  disk: Disk;
}

export function inProject(of: string, name: string, { snippets, types }: Reader): Origin {
  const found = snippets.search(name);
  if (!found && !(name in globalThis)) throw noSuchType(of, "in the project");
  return {
    local: name,
    found: found?.nodes && { module: found.module, nodes: found.nodes },
    reference: (isValue) => (found ? types.fromFile(found.path, found.exported, name, isValue) : name),
  };
}

/** A file is named from the working directory, and a package as the emitted code would import it. */
function locate(
  specifier: string,
  { cwd }: Spec,
  { types, folder }: Reader,
): { path: string | undefined; isFile: boolean } {
  // A package's name may end in .js too.
  const isOwnScript = isJavaScript(specifier) && types.modules.resolve(`./${specifier}`, cwd) !== undefined;
  const isFile = specifier.startsWith(".") || isAbsolute(specifier) || /\.[cm]?tsx?$/.test(specifier) || isOwnScript;
  const path = isFile
    ? types.modules.resolve(`./${shownPath(cwd, resolve(cwd, specifier))}`, cwd)
    : types.modules.resolve(specifier, folder);
  return { path, isFile };
}

export function importFrom(
  specifier: string,
  exported: string,
  local: string,
  isValue: boolean,
  spec: Spec,
  reader: Reader,
): string {
  const { path, isFile } = locate(specifier, spec, reader);
  if (!isFile) return typescriptReference({ from: specifier, exported, local, isValue });
  if (path) return reader.types.fromFile(path, exported, local, isValue);
  throw badInput(`${quote(specifier)} is no source file.`, "Give its path from the working directory.", "of");
}

/** A name for what a module exports as its default. */
export function stemOf(specifier: string): string {
  return basename(specifier)
    .replace(/\..*/, "")
    .split(/[\W_]+/)
    .map(capitalized)
    .join("");
}

export function inModule(of: string, specifier: string, exported: string, spec: Spec, reader: Reader): Origin {
  const { modules } = reader.types;
  const { path, isFile } = locate(specifier, spec, reader);
  // A package's declarations may be more than we can read, which is no fault of the user's.
  const module =
    path && !isBuiltin(specifier) ? (isFile ? modules.read(path) : orNothing(() => modules.read(path))) : undefined;
  const find = (name: string) => module && orNothing(() => modules.exported(module, name));
  const listed = module && orNothing(() => exportsOf(module, modules));
  if (listed && !listed.includes(exported) && (isFile || exported !== "default")) {
    throw noSuchType(of, `that ${specifier} exports`, listed);
  }

  const found = find(exported);
  const declaredName = found?.nodes.map((node) => ("id" in node ? nameIn(node.id) : undefined)).find(Boolean);
  const stem = stemOf(specifier);
  const constructed = /\bnew\s+(\p{Lu}[\w$]*)/u.exec(spec.create ?? "")?.[1];
  const local = exported === "default" ? (declaredName ?? constructed ?? stem) : exported;
  // From an ES module, a CommonJS package's default is the whole package.
  const isNamedToo = found !== undefined && find(local)?.nodes === found.nodes;
  // `Pool` from pg is `PgPool` in a singleton that is itself named Pool.
  const free = (name: string) => (name !== spec.name ? name : stem === name ? `Real${name}` : stem + name);
  return {
    local,
    found,
    reference: (isValue) => importFrom(specifier, isNamedToo ? local : exported, free(local), isValue, spec, reader),
    beside(name, isValue) {
      if (exported === "default" && name === constructed && !find(name)) {
        return { reference: this.reference(isValue), isSure: true };
      }
      if (listed && !listed.includes(name)) return undefined;
      return {
        reference: importFrom(specifier, name, free(name), isValue, spec, reader),
        isSure: find(name) !== undefined,
      };
    },
  };
}

/** Every name that a module exports. Nothing where some cannot be listed. */
function exportsOf(module: Module, modules: Modules, seen = new Set<string>()): string[] | undefined {
  if (module.isScript || module.assigned !== undefined || isJavaScript(module.path)) return undefined;
  seen.add(module.path);
  const names = [...module.exports.keys()];
  for (const source of module.starExports) {
    const path = modules.resolve(source, dirname(module.path));
    const more = path === undefined ? undefined : seen.has(path) ? [] : exportsOf(modules.read(path), modules, seen);
    if (!more) return undefined;
    names.push(...more);
  }
  return names;
}

export function nameInCreate(name: string, isValue: boolean, origin: Origin, spec: Spec, reader: Reader): string {
  const { snippets, types } = reader;
  if (name === origin.local) return origin.reference(isValue);
  if (name === spec.name) return own(name);
  if (isGlobal(name)) return name;
  const beside = origin.beside?.(name, isValue);
  if (beside?.isSure) return beside.reference;
  const declared = isValue
    ? snippets.value(name)
    : snippets.search(name) && snippets.type({ text: name, flag: "--create" });
  if (declared) return declared;
  const supplier = dependencyExporting(name, reader);
  if (supplier) return importFrom(supplier, name, name, isValue, spec, reader);
  // Of a module that cannot be read, only what looks like a class or a function that makes one is assumed.
  if (beside && /^(\p{Lu}|create|connect|make|open)/u.test(name)) return beside.reference;
  if (!/^\p{Lu}/u.test(name)) throw unknownName(spec.create ?? "", name, spec);
  types.notes.about(
    name,
    (names, isMany, first) =>
      `Found no ${names}, so assumed ${isMany ? "each" : "it"} is a global; to import it, write import("its-module").${first}.`,
  );
  return name;
}

/** The one package that the project depends on and that exports the name. */
function dependencyExporting(name: string, { types: { modules }, folder, disk }: Reader): string | undefined {
  const manifest = disk
    .upFrom(folder)
    .map((each) => disk.json(join(each, "package.json")))
    .find(Boolean);
  const exporters = Object.keys(isRecord(manifest?.dependencies) ? manifest.dependencies : {}).filter((dependency) => {
    const path = modules.resolve(dependency, folder);
    return path && disk.text(path)?.includes(name) && orNothing(() => modules.exported(modules.read(path), name));
  });
  return exporters.length === 1 ? exporters[0] : undefined;
}

function isGlobal(name: string): boolean {
  return (
    name in globalThis ||
    isBuiltInType(name) ||
    /^(window|document|navigator|location|self|indexedDB|(local|session)Storage|require|__dirname|const)$/.test(name)
  );
}
