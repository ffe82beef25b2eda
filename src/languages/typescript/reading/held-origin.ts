import { isBuiltin } from "node:module";
import { basename, dirname, isAbsolute, resolve } from "node:path";
import type { Disk } from "../../../model/disk.js";
import { badInput, orNothing } from "../../../model/errors.js";
import type { Spec } from "../../../model/spec.js";
import { shownPath } from "../../../project/paths.js";
import { capitalized } from "../../../text/case.js";
import { quote } from "../../../text/wording.js";
import { noSuchType } from "../../shared/held.js";
import { typescriptReference } from "../type-text.js";
import type { Compiler } from "./compiler.js";
import type { Found, Modules } from "./modules.js";
import type { Snippets } from "./snippets.js";
import { isJavaScript, type Module, nameIn } from "./symbols.js";
import type { TypeReader } from "./type-reader.js";

// Where the type that `--of` names comes from.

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
  commonJs: boolean | undefined;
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

/** A file is named from the working directory, or else as the emitted code would import it, as a package is. */
export function locate(
  specifier: string,
  { cwd }: Spec,
  { types, folder }: Reader,
): { path: string | undefined; isFile: boolean } {
  // A package's name may end in .js too.
  const isOwnScript = isJavaScript(specifier) && types.modules.resolve(`./${specifier}`, cwd) !== undefined;
  const isFile = specifier.startsWith(".") || isAbsolute(specifier) || /\.[cm]?tsx?$/.test(specifier) || isOwnScript;
  const path = isFile
    ? (types.modules.resolve(`./${shownPath(cwd, resolve(cwd, specifier))}`, cwd) ??
      types.modules.resolve(specifier, folder))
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
  throw badInput(
    `${quote(specifier)} is no source file.`,
    "Give its path from the working directory.",
    spec.of?.startsWith(specifier) ? "of" : "create",
  );
}

/** A name for what a module exports as its default. */
export function stemOf(specifier: string): string {
  return basename(specifier)
    .replace(/\..*/, "")
    .split(/[\W_]+/)
    .map(capitalized)
    .join("");
}

/** `Pool` from pg is `PgPool` in a singleton that is itself named Pool. */
export function freeName(name: string, specifier: string, spec: Spec): string {
  const stem = stemOf(specifier);
  return name !== spec.name ? name : stem === name ? `Real${name}` : stem + name;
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
  const free = (name: string) => freeName(name, specifier, spec);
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
