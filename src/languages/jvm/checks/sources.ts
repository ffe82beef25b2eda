import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, isAbsolute, join, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { orNothing } from "../../../model/errors.js";
import { type Element, rootElement } from "../xml.js";

/** The files that a build's output names, as they are after that run. The run's `Disk` knows them from before. */
export class Sources {
  readonly module: string;
  private readonly roots: readonly string[];
  private files: string[] | undefined;

  constructor(module: string, roots: readonly string[]) {
    this.module = module;
    this.roots = roots;
  }

  /** From a URL, a path, or the end of one. What is in another module gets a path that is merely always the same. */
  locate(name: string): string {
    if (name.startsWith("file:")) return orNothing(() => fileURLToPath(name)) ?? name;
    const path = resolve(this.module, name.replace(/^\/(?=[A-Z]:)/, ""));
    if (isAbsolute(name) || existsSync(path)) return path;
    return this.all().find((each) => each.endsWith(sep + join(name))) ?? path;
  }

  /** The file of a class, by its qualified name and, where that is known, the file's. */
  ofClass(name: string, file?: string): string {
    const parts = name.replace(/\$.*/, "").split(".");
    const paths = parts.map((_, at) => `${join(...parts.slice(0, parts.length - at))}.java`);
    const names = file ? [join(...parts.slice(0, -1), basename(file))] : paths;
    return names.map((each) => this.locate(each)).find(existsSync) ?? this.locate(names[0] ?? name);
  }

  text(path: string): string {
    return orNothing(() => readFileSync(resolve(this.module, path), "utf8")) ?? "";
  }

  /** The XML reports that a failure points to. Its task has just written them, so they are not stale. */
  reports(output: string, root: string): Element[] {
    const urls = new Set(Array.from(output.matchAll(/report at:? (file:\S+)\.(?:html|xml)\b/g), ([, url]) => url));
    return [...urls].flatMap((url) => rootElement(this.text(this.locate(`${url}.xml`)), root) ?? []);
  }

  private all(): string[] {
    const below = (root: string) => orNothing(() => readdirSync(root, { recursive: true, encoding: "utf8" })) ?? [];
    this.files ??= this.roots.flatMap((root) => below(root).map((name) => join(root, name)));
    return this.files;
  }
}
