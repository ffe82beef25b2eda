import { join } from "node:path";
import type * as t from "@babel/types";
import type { Disk } from "../../../model/disk.js";
import { orNothing } from "../../../model/errors.js";
import type { Spec } from "../../../model/spec.js";
import { camelCase, kebabCase } from "../../../text/case.js";
import { own } from "../../../text/marks.js";
import { asPattern } from "../../../text/wording.js";
import { Notes } from "../../shared/notes.js";
import { badSnippet, parseSnippet, type Snippet } from "../../shared/snippets.js";
import type { Feature, Typed } from "../description.js";
import type { Alias } from "../project/detect.js";
import type { Dialect } from "../project/dialect.js";
import { descendantsOf } from "../syntax.js";
import { isBuiltInType } from "./built-ins.js";
import { featureOf } from "./features.js";
import { annotationOf, mayBeLeftOut, parametersOf } from "./signatures.js";
import { slotsFrom } from "./slots.js";
import { exportNameOf } from "./symbols.js";
import { orUnnameable, type Scope, type TypeReader } from "./type-reader.js";

const MAX_FOLDERS_SEARCHED = 500;
const MAX_FILES_READ = 200;

/** What stands before a name where it is declared. In JSDoc, that is the end of a `@typedef`'s type. */
const TYPES = /\b(interface|type|class|enum|callback)\s+|\}\s+/.source;
const VALUES = /\b(class|enum|function|const|let)\s+|\bexports\./.source;

/** The files that may declare a name. The others are read after the usual ones, and so crowd none of them out. */
const SOURCES = {
  typescript: { usual: "ts", others: "tsx|mts|cts" },
  javascript: { usual: "js", others: "jsx|mjs|cjs|ts" },
};

const mayBeInProject = (name: string) => /^[A-Z]/.test(name) && !isBuiltInType(name);

/** Where the code is going. */
export interface Destination {
  folder: string;
  sourceRoot: string;
  aliases: Alias[];
  commonJs?: boolean;
  compilerOptions?: Record<string, unknown> | undefined;
}

/** Reads the signatures and types that flags give. These have no imports, so their names are looked up for them. */
export class Snippets {
  readonly notes = new Notes();
  private readonly types: TypeReader;
  private readonly destination: Destination;
  private readonly emitted: string[];
  private readonly cwd: string;
  private readonly dialect: Dialect;
  private readonly disk: Disk;

  constructor(types: TypeReader, destination: Destination, emitted: string[], { cwd, language }: Spec, disk: Disk) {
    this.types = types;
    this.destination = destination;
    this.emitted = emitted;
    this.cwd = cwd;
    this.dialect = language.id as Dialect;
    this.disk = disk;
  }

  /** Signatures of one name become its overloads. */
  methods(texts: readonly string[]): Feature[] {
    const byName = new Map<string, Extract<Feature, { kind: "method" }>>();
    for (const text of texts) {
      const method = parseSnippet({ text, flag: "--method" }, "send(to: string): Promise<boolean>", () =>
        this.method(text),
      );
      const earlier = byName.get(method.name)?.signatures ?? [];
      if (earlier.some((other) => JSON.stringify(other) === JSON.stringify(method.signatures[0]))) {
        throw badSnippet({ text, flag: "--method" }, "is given twice", "Leave one out.");
      }
      byName.set(method.name, { ...method, signatures: [...earlier, ...method.signatures] });
    }
    return [...byName.values()];
  }

  type(snippet: Snippet): string {
    const { node, scope } = this.typeNode(snippet);
    return parseSnippet(snippet, 'import("./db.js").Pool', () => orUnnameable(() => this.types.read(node, scope)));
  }

  typeNode(snippet: Snippet): { node: t.TSType; scope: Scope } {
    return parseSnippet(snippet, 'Map<string, import("./db.js").Pool>', () => {
      const parsed = this.onlyMember(`value: ${snippet.text}`);
      const node = annotationOf(parsed?.member);
      return parsed && node && { node, scope: parsed.scope };
    });
  }

  private method(text: string) {
    const [, isAsync, signature = ""] = /^(?:public\s+)?(async\s+(?![(<]))?(.*?);?$/s.exec(text) ?? [];
    let parsed = this.onlyMember(signature);
    if (parsed && !annotationOf(parsed.member))
      parsed = this.onlyMember(`${signature}: ${isAsync ? "Promise<void>" : "void"}`);
    const [slot] = parsed ? slotsFrom([parsed.member], parsed.scope) : [];
    const feature = slot && slot.name !== "()" ? featureOf(slot, { type: "" }, this.types) : undefined;
    if (feature?.kind !== "method") return undefined;
    const names = feature.signatures[0]?.parameters.map(({ name }) => name) ?? [];
    const written = parsed?.member.type === "TSMethodSignature" ? parametersOf(parsed.member) : [];
    const isOrdered = written.every((each, at) => !mayBeLeftOut(each) || written.slice(at).every(mayBeLeftOut));
    return written.every(annotationOf) && isOrdered && new Set(names).size === names.length ? feature : undefined;
  }

  private onlyMember(source: string): { member: t.Node; scope: Scope } | undefined {
    const { modules } = this.types;
    const text = `interface Snippet { ${source}\n}`;
    const module = modules.parse(text, join(this.cwd, "snippet.ts"), "");
    const [declaration] = (module.declarations.get("Snippet") ?? []) as t.TSInterfaceDeclaration[];
    const [member, second] = declaration?.body.body ?? [];
    if (!member || second || declaration?.end !== text.length) return undefined;
    // A relative import is read from the working directory where it exists there, and else as the emitted file would.
    const startsAtCwd = descendantsOf(member).some(
      (node) =>
        node.type === "TSImportType" &&
        node.argument.value.startsWith(".") &&
        modules.resolve(node.argument.value, this.cwd),
    );
    const path = startsAtCwd ? module.path : join(this.destination.folder, "snippet.ts");
    return { member, scope: { module: { ...module, path }, bindings: new Map(), lookUp: (name) => this.lookUp(name) } };
  }

  /** A type that a flag gave, with what the project declares it to be. */
  typed(snippet: Snippet): Typed {
    const type = this.type(snippet);
    const found = /^\w+$/.test(snippet.text) && mayBeInProject(snippet.text) ? this.search(snippet.text) : undefined;
    const [node] = found?.nodes ?? [];
    if (found && node?.type === "TSEnumDeclaration") {
      const owner = this.types.fromFile(found.path, found.exported, snippet.text, true);
      const members = node.members.flatMap(({ id }) => (id.type === "Identifier" ? id.name : []));
      return { type, enumeration: { owner, members } };
    }
    if (!found || node?.type !== "TSTypeAliasDeclaration") return { type };
    const scope = { module: found.module, bindings: new Map() };
    return { type, aliased: orUnnameable(() => this.types.read(node.typeAnnotation, scope)) };
  }

  /** A reference to a class, function or constant that the project exports. */
  value(name: string): string | undefined {
    const found = this.search(name, VALUES);
    return found && this.types.fromFile(found.path, found.exported, name, true);
  }

  private lookUp(name: string): string {
    if (this.emitted.includes(name) && !isBuiltInType(name)) return own(name);
    if (!mayBeInProject(name)) return name;
    const found = this.search(name);
    if (found) return this.types.fromFile(found.path, found.exported, name);
    if (!(name in globalThis)) {
      this.notes.about(
        name,
        (names, isMany, first) =>
          `Found no type ${names}, so assumed ${isMany ? "each" : "it"} is a global; to import it, write import("./its-file.js").${first}.`,
      );
    }
    return name;
  }

  search(name: string, kinds = TYPES) {
    const { folder, sourceRoot } = this.destination;
    return this.disk.remember(`${this.dialect}-type:${sourceRoot}:${folder}:${kinds}:${name}`, () =>
      this.declaringFile(name, kinds),
    );
  }

  /** The project's file that declares and exports a name. */
  private declaringFile(name: string, kinds: string) {
    const declaring = new RegExp(String.raw`(${kinds})${asPattern(name)}\b`);
    for (const path of this.filesToSearch(name)) {
      // A file that does not parse is not the user's concern in this run.
      const module = declaring.test(this.disk.text(path) ?? "")
        ? orNothing(() => this.types.modules.read(path))
        : undefined;
      const exported = module && exportNameOf(module, name);
      if (module && exported) return { path, module, exported, nodes: module.declarations.get(name) };
    }
    return undefined;
  }

  /** Those that are named after it come first. */
  private *filesToSearch(name: string): Generator<string> {
    const { folder, sourceRoot } = this.destination;
    const { usual, others } = SOURCES[this.dialect];
    for (const dir of [folder, ...this.disk.foldersBelow(sourceRoot, MAX_FOLDERS_SEARCHED)])
      for (const stem of [kebabCase(name), name, camelCase(name)]) yield join(dir, `${stem}.${usual}`);
    const limits = { maxFolders: MAX_FOLDERS_SEARCHED, enough: MAX_FILES_READ };
    for (const extensions of [usual, others]) {
      const pattern = new RegExp(String.raw`(?<!\.test|\.spec)\.(${extensions})$`);
      for (const root of [folder, sourceRoot]) yield* this.disk.sample(root, pattern, limits);
    }
  }
}
