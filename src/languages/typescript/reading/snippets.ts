import { join } from "node:path";
import type * as t from "@babel/types";
import type { Disk } from "../../../model/disk.js";
import { orNothing } from "../../../model/errors.js";
import { camelCase, kebabCase } from "../../../text/case.js";
import { own } from "../../../text/marks.js";
import type { Snippet } from "../../shared/snippets.js";
import { badSnippet, parseSnippet } from "../../shared/snippets.js";
import type { Alias } from "../project/detect.js";
import { type Feature, featureOf } from "./features.js";
import { descendantsOf, orUnnameable, type Printer, type Scope } from "./printer.js";
import { annotationOf, mayBeLeftOut, parametersOf } from "./signatures.js";
import { slotsFrom } from "./slots.js";
import { exportNameOf } from "./symbols.js";
import { samplesOf } from "./values.js";

const MAX_FOLDERS_SEARCHED = 500;
const MAX_FILES_READ = 200;

/** Never looked for in the project. */
const BUILT_IN =
  /^(Array|ArrayLike|(Async)?(Iterable|Iterator|IterableIterator|Generator|Disposable)|Awaited|Date|Error|Exclude|Extract|Function|InstanceType|(Readonly|Weak)?(Map|Set)|NoInfer|NonNullable|Omit|Parameters|Partial|Pick|Promise(Like)?|PropertyKey|Readonly(Array)?|Record|RegExp|Required|ReturnType|Symbol|NodeJS)$/;

const mayBeInProject = (name: string) => /^[A-Z]/.test(name) && !BUILT_IN.test(name);

/** Where the code is going. */
export interface Destination {
  folder: string;
  sourceRoot: string;
  aliases: Alias[];
}

/** Reads the signatures and types that flags give. These have no imports, so their names are looked up for them. */
export class Snippets {
  readonly notes = new Set<string>();
  private readonly printer: Printer;
  private readonly destination: Destination;
  private readonly emitted: string[];
  private readonly cwd: string;
  private readonly disk: Disk;

  constructor(printer: Printer, destination: Destination, emitted: string[], cwd: string, disk: Disk) {
    this.printer = printer;
    this.destination = destination;
    this.emitted = emitted;
    this.cwd = cwd;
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
    return parseSnippet(snippet, 'import("./db.js").Pool', () => orUnnameable(() => this.printer.print(node, scope)));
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
    const feature = slot && slot.name !== "()" ? featureOf(slot, { type: "" }, this.printer) : undefined;
    if (feature?.kind !== "method") return undefined;
    const names = feature.signatures[0]?.parameters.map(({ name }) => name) ?? [];
    const written = parsed?.member.type === "TSMethodSignature" ? parametersOf(parsed.member) : [];
    const isOrdered = written.every((each, at) => !mayBeLeftOut(each) || written.slice(at).every(mayBeLeftOut));
    return written.every(annotationOf) && isOrdered && new Set(names).size === names.length ? feature : undefined;
  }

  private onlyMember(source: string): { member: t.Node; scope: Scope } | undefined {
    const { modules } = this.printer;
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

  /** Different values of a type that a flag gave, for tests. A project's enum or union of literals has some too. */
  samples(snippet: Snippet): string[] {
    const found = /^\w+$/.test(snippet.text) && mayBeInProject(snippet.text) ? this.search(snippet.text) : undefined;
    const [node] = found?.nodes ?? [];
    if (found && node?.type === "TSEnumDeclaration") {
      const owner = this.printer.fromFile(found.path, found.exported, snippet.text, true);
      return node.members.flatMap(({ id }) => (id.type === "Identifier" ? `${owner}.${id.name}` : []));
    }
    const aliased =
      found &&
      node?.type === "TSTypeAliasDeclaration" &&
      orUnnameable(() => this.printer.print(node.typeAnnotation, { module: found.module, bindings: new Map() }));
    return samplesOf(aliased || this.type(snippet));
  }

  private lookUp(name: string): string {
    if (this.emitted.includes(name) && !BUILT_IN.test(name)) return own(name);
    if (!mayBeInProject(name)) return name;
    const found = this.search(name);
    if (found) return this.printer.fromFile(found.path, found.exported, name);
    if (!(name in globalThis)) {
      this.notes.add(
        `Found no type ${name}, so assumed it is a global; to import it, write import("./its-file.js").${name}.`,
      );
    }
    return name;
  }

  private search(name: string) {
    const { folder, sourceRoot } = this.destination;
    return this.disk.remember(`typescript-type:${sourceRoot}:${folder}:${name}`, () => this.declaringFile(name));
  }

  /** The project's file that declares and exports a type, looking first at those named after it. */
  private declaringFile(name: string) {
    const { folder, sourceRoot } = this.destination;
    const folders = [folder, ...this.disk.foldersBelow(sourceRoot, MAX_FOLDERS_SEARCHED)];
    const limits = { maxFolders: MAX_FOLDERS_SEARCHED, enough: MAX_FILES_READ };
    const candidates = [
      ...folders.flatMap((dir) => [kebabCase(name), name, camelCase(name)].map((stem) => join(dir, `${stem}.ts`))),
      ...[folder, sourceRoot].flatMap((root) => this.disk.sample(root, /(?<!\.test|\.spec)\.ts$/, limits)),
    ];
    const declaring = new RegExp(String.raw`\b(interface|type|class|enum)\s+${name.replaceAll("$", "\\$")}\b`);
    for (const path of candidates) {
      // A file that does not parse is not the user's concern in this run.
      const module = declaring.test(this.disk.text(path) ?? "")
        ? orNothing(() => this.printer.modules.read(path))
        : undefined;
      const exported = module && exportNameOf(module, name);
      if (module && exported) return { path, module, exported, nodes: module.declarations.get(name) };
    }
    return undefined;
  }
}
