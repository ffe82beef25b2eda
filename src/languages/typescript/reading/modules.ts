import { isBuiltin } from "node:module";
import { dirname, join, resolve, sep } from "node:path";
import type { parse as babelParse, ParseError, ParserOptions, ParserPlugin } from "@babel/parser";
import type * as t from "@babel/types";
import type { Disk } from "../../../model/disk.js";
import type { Spec } from "../../../model/spec.js";
import { ancestors, isInside, shownPath } from "../../../project/paths.js";
import { strings } from "../../../text/data.js";
import { readSource, syntaxError, tooDeep } from "../../shared/source.js";
import type { Alias } from "../project/detect.js";
import { javascriptModule } from "./javascript.js";
import { entriesOf, specifiersOf, targetsFor } from "./package-entries.js";
import { isJavaScript, type Module, moduleOf, namespaceOf } from "./symbols.js";

/** Complaints about names, where the parser knows less than the compiler: they are no syntax errors. */
const NOT_SYNTAX =
  /ModuleExportUndefined|VarRedeclaration|DuplicateExport|DuplicateDefaultExport|InitializerNotAllowedInAmbientContext/;

/** Left among the `seen` of a search that passed an import or export of the type alone. */
export const TYPE_ONLY = "type only";

interface Entry {
  specifier: string;
  file: string;
}

export interface Found {
  module: Module;
  /** Several, where declarations merge. */
  nodes: t.Node[];
}

/** A package's name may start with a dot, as that of a generated client does. */
export function isRelative(specifier: string): boolean {
  return /^\.\.?(\/|$)/.test(specifier);
}

/** Parses files, and follows imports and re-exports to where a name is declared. */
export class Modules {
  /** The packages that the user's own files import. What those import is no dependency of the user's. */
  private readonly ownPackages = new Set<string | undefined>();
  private readonly sourcePackage: string | undefined;
  private readonly babel: typeof babelParse;
  private readonly disk: Disk;
  private readonly cwd: string;
  private readonly encoding: string | undefined;
  private readonly aliases: Alias[];

  constructor(babel: typeof babelParse, disk: Disk, { cwd, encoding, source }: Spec, aliases: Alias[]) {
    this.encoding = encoding;
    this.babel = babel;
    this.disk = disk;
    this.cwd = cwd;
    this.aliases = aliases;
    this.sourcePackage = source && this.packageOf(source.path);
  }

  read(path: string, shown = shownPath(this.cwd, path)): Module {
    return this.disk.remember(`typescript-module:${path}`, () =>
      this.parse(readSource(path, { shown, encoding: this.encoding, notes: this.disk.notes }), path, shown),
    );
  }

  parse(text: string, path: string, shown: string): Module {
    const dts = /\.d\.[cm]?ts$/.test(path);
    const isUntyped = isJavaScript(path);
    const parse = (code: string, options: ParserOptions) => {
      const file = this.babel(code, { sourceType: "module", errorRecovery: true, attachComment: false, ...options });
      const fault = file.errors?.find(({ reasonCode }) => !NOT_SYNTAX.test(reasonCode));
      if (fault) throw fault;
      return file as t.File;
    };
    const attempt = (decorators: ParserPlugin) => {
      const plugins: ParserPlugin[] = [decorators, "decoratorAutoAccessors"];
      if (isUntyped || path.endsWith("x")) plugins.push("jsx");
      if (!isUntyped) return moduleOf(parse(text, { plugins: [["typescript", { dts }], ...plugins] }), text, path, dts);
      const file = parse(text, { plugins, sourceType: "unambiguous", allowReturnOutsideFunction: true });
      return javascriptModule(file, text, path, (code, startIndex) =>
        parse(code, { plugins: ["typescript"], startIndex }),
      );
    };
    try {
      try {
        return attempt("decorators-legacy");
      } catch (error) {
        if (!text.includes("export @")) throw error;
        return attempt("decorators");
      }
    } catch (error) {
      if (error instanceof RangeError) throw tooDeep(shown);
      const { loc, message } = error as ParseError & { loc?: { line: number; column: number } };
      if (!loc) throw error;
      throw syntaxError(shown, loc.line, loc.column + 1, message.replace(/\.? \(\d+:\d+\)$/, ""));
    }
  }

  /** What `name` means at the top of the module. */
  find(module: Module, name: string, seen = new Set<string>()): Found | undefined {
    const nodes = module.declarations.get(name);
    if (nodes) return { module, nodes };
    const link = module.imports.get(name);
    if (link?.isTypeOnly) seen.add(TYPE_ONLY);
    if (link) return this.exportedBy(link.source, module, link.name, seen);
    return module.parent && this.find(module.parent.module, name, seen);
  }

  /** What a namespace exports as `name`. */
  memberOf(owner: Found | undefined, name: string, seen = new Set<string>()): Found | undefined {
    const namespace = owner && namespaceOf(owner.module, owner.nodes);
    return namespace && this.exported(namespace, name, seen);
  }

  exportedBy(specifier: string, importer: Module, name: string, seen = new Set<string>()): Found | undefined {
    const path = this.resolve(specifier, dirname(importer.path));
    if (path && !this.packageOf(importer.path)) this.ownPackages.add(this.packageOf(path));
    return path === undefined ? undefined : this.exported(this.read(path), name, seen);
  }

  exported(module: Module, name: string, seen = new Set<string>()): Found | undefined {
    const visit = `${module.path}#${module.parent?.name}#${name}`;
    if (seen.has(visit)) return undefined;
    seen.add(visit);
    const link = module.exports.get(name);
    if (link?.isTypeOnly) seen.add(TYPE_ONLY);
    if (link)
      return link.source === undefined
        ? this.find(module, link.name, seen)
        : this.exportedBy(link.source, module, link.name, seen);
    if (module.assigned !== undefined) {
      const assigned = this.find(module, module.assigned, seen);
      return name === "default" ? assigned : this.memberOf(assigned, name, seen);
    }
    for (const source of module.starExports) {
      const found = this.exportedBy(source, module, name, seen);
      if (found && module.typeStars.includes(source)) seen.add(TYPE_ONLY);
      if (found) return found;
    }
    return undefined;
  }

  /** The name of an `export * as` of the module's, through which `name` means `wanted`. */
  namespaceWith(module: Module, name: string, wanted: Found): string | undefined {
    return [...module.exports].find(
      ([, link]) =>
        link.name === "*" && link.source && this.exportedBy(link.source, module, name)?.nodes === wanted.nodes,
    )?.[0];
  }

  /** The file that declares what a specifier imports from `folder`. */
  resolve(specifier: string, folder: string): string | undefined {
    // A package is known by its declarations alone.
    const ownFile = (path: string) => this.fileAt(path) ?? (this.packageOf(path) ? undefined : this.scriptAt(path));
    if (isRelative(specifier)) return ownFile(resolve(folder, specifier));
    const [, name = "", subpath = ""] = /^((?:@[^/]+\/)?[^/]+)(.*)$/.exec(specifier) ?? [];
    const aliased = targetsFor(specifier, this.aliases);
    const installed = ancestors(folder).flatMap((dir) =>
      [name, `@types/${name.replace("@", "").replace("/", "__")}`].flatMap((each) =>
        entriesOf(join(dir, "node_modules", each), subpath, this.disk),
      ),
    );
    for (const path of [...aliased, ...installed]) {
      const file = ownFile(path);
      if (file) return file;
    }
    return undefined;
  }

  /** The package that a file in node_modules belongs to. */
  packageOf(path: string): string | undefined {
    const name = /.*\/node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path.replaceAll(sep, "/"))?.[1];
    return name?.replace(/^@types\/(.*)__/, "@$1/").replace(/^@types\//, "");
  }

  /**
   * The package of a file, where code in `folder` belongs to another: a dependency, or a sibling in a workspace. Its
   * `entries` are the ways in which that code may import from it, the plainest first.
   */
  packageAround(path: string, folder: string): { name: string; entries: Entry[]; isSibling: boolean } | undefined {
    const installed = this.packageOf(path);
    if (installed) {
      const isOwn = installed === this.sourcePackage || this.ownPackages.has(installed);
      // Node's own module of that name would be found first.
      const specifiers = isOwn
        ? specifiersOf(installed, path, installed === this.sourcePackage, this.disk).filter((each) => !isBuiltin(each))
        : [];
      const entries = specifiers.flatMap((specifier) =>
        strings(this.resolve(specifier, folder)).map((file) => ({ specifier, file })),
      );
      return { name: installed, entries, isSibling: false };
    }
    const rootOf = (dir: string) =>
      this.disk.upFrom(dir).find((each) => this.disk.json(join(each, "package.json"))?.name);
    const root = rootOf(dirname(path));
    if (root === undefined || isInside(root, folder) || !this.disk.isFile(path)) return undefined;
    const name = String(this.disk.json(join(root, "package.json"))?.name);
    // Its entry point may be built from the usual source one.
    const files = [...entriesOf(root, "", this.disk), join(root, "src")].flatMap((entry) => this.fileAt(entry) ?? []);
    return { name, entries: files.map((file) => ({ specifier: name, file })), isSibling: true };
  }

  private scriptAt(path: string): string | undefined {
    return [path, `${path}.js`, `${path}.jsx`, join(path, "index.js")].find(
      (file) => isJavaScript(file) && this.disk.isFile(file),
    );
  }

  private fileAt(path: string): string | undefined {
    const [, stem = path, kind = ""] = /^(.*?)(?:\.d)?\.([cm]?)[jt]sx?$/.exec(path) ?? [];
    const stems = [stem, join(path, "index")];
    return stems
      .flatMap((each) => [`${each}.${kind}ts`, `${each}.tsx`, `${each}.d.${kind}ts`])
      .find((file) => this.disk.isFile(file));
  }
}
