import { isBuiltin } from "node:module";
import { join } from "node:path";
import type * as t from "@babel/types";
import { badInput, orNothing } from "../../../model/errors.js";
import type { Spec } from "../../../model/spec.js";
import { camelCase, loose } from "../../../text/case.js";
import { isRecord } from "../../../text/data.js";
import { own } from "../../../text/marks.js";
import { listed } from "../../../text/wording.js";
import { unknownName } from "../../shared/held.js";
import type { Snippet } from "../../shared/snippets.js";
import { isBuiltInType } from "./built-ins.js";
import type { Resolver } from "./create.js";
import { freeName, importFrom, locate, type Origin, type Reader, stemOf } from "./held-origin.js";
import type { Found } from "./modules.js";
import type { Link } from "./pasted.js";

/** What the names in `--create` and `--close` stand for: their own imports first, then what the project has. */
export class SnippetNames {
  private readonly links: Map<string, Link>;
  private readonly origin: Origin | undefined;
  private readonly spec: Spec;
  private readonly reader: Reader;

  constructor(links: Map<string, Link>, origin: Origin | undefined, spec: Spec, reader: Reader) {
    this.links = links;
    this.origin = origin;
    this.spec = spec;
    this.reader = reader;
  }

  resolverFor(snippet: Snippet, given: string[]): Resolver {
    return {
      given,
      name: (name, isValue) => this.spell(name, isValue, snippet),
      imported: (link) =>
        this.reference(
          link,
          /^(default|module)$/.test(link.exported) ? camelCase(stemOf(link.specifier)) : link.exported,
          true,
        ),
    };
  }

  /** The declaration of a name, where it can be read. */
  declarationOf(name: string): Found | undefined {
    const link = this.links.get(name);
    const own = link ? undefined : this.reader.snippets.search(name);
    if (own?.nodes) return { module: own.module, nodes: own.nodes as t.Node[] };
    const [found] = link ? [link] : this.inDependencies(name);
    return found && this.exported(found);
  }

  spell(name: string, isValue: boolean, snippet: Snippet): string {
    const { origin, spec } = this;
    const { snippets, types } = this.reader;
    const link = this.links.get(name);
    if (link) return this.reference(link, name, isValue);
    if (name === origin?.local) return origin.reference(isValue);
    if (name === spec.name) return own(name);
    if (isGlobal(name)) return name;
    const beside = origin?.beside?.(name, isValue);
    if (beside?.isSure) return beside.reference;
    const declared = isValue
      ? snippets.value(name)
      : snippets.search(name) && snippets.type({ ...snippet, text: name });
    if (declared) return declared;

    const [supplier, ...others] = this.inDependencies(name);
    if (supplier && others.length > 0) {
      const packages = listed(
        [supplier, ...others].map(({ specifier }) => specifier),
        "or",
      );
      throw badInput(`${name} may come from ${packages}.`, `Import it in ${snippet.flag}.`, snippet.flag.slice(2));
    }
    if (supplier) return this.reference(supplier, name, isValue);
    // Of a module that cannot be read, only what looks like a class or a function that makes one is assumed.
    if (beside && /^(\p{Lu}|create|connect|make|open)/u.test(name)) return beside.reference;
    if (!/^\p{Lu}/u.test(name)) throw unknownName(snippet, name, spec);
    types.notes.about(
      name,
      (names, isMany) =>
        `Found no ${names}, so assumed ${isMany ? "each" : "it"} is a global; if not, import it in ${snippet.flag}.`,
    );
    return name;
  }

  private reference({ specifier, exported }: Link, local: string, isValue: boolean): string {
    // Where modules are required, the whole module is what a namespace import becomes.
    const isRequired = this.spec.language.id === "javascript" && this.reader.commonJs;
    const name = exported === "module" ? (isRequired ? "*" : "default") : exported;
    return importFrom(specifier, name, freeName(local, specifier, this.spec), isValue, this.spec, this.reader);
  }

  private exported({ specifier, exported }: Link): Found | undefined {
    const { modules } = this.reader.types;
    const path = isBuiltin(specifier) ? undefined : locate(specifier, this.spec, this.reader).path;
    return path
      ? orNothing(() => modules.exported(modules.read(path), exported.replace(/^module$/, "default")))
      : undefined;
  }

  /** The packages that the project depends on and that export the name; else the one that is called so. */
  private inDependencies(name: string): Link[] {
    const { folder, disk, types } = this.reader;
    const manifest = disk
      .upFrom(folder)
      .map((each) => disk.json(join(each, "package.json")))
      .find(Boolean);
    const packages = Object.keys(isRecord(manifest?.dependencies) ? manifest.dependencies : {});
    const exporters = packages
      .map((specifier) => ({ specifier, exported: name }))
      .filter(
        (link) => disk.text(types.modules.resolve(link.specifier, folder) ?? "")?.includes(name) && this.exported(link),
      );
    const namesake = [...(this.spec.of?.match(/^[^#<]+(?=#)/) ?? []), ...packages].find(
      (each) => loose(stemOf(each)) === loose(name),
    );
    return exporters.length > 0 || namesake === undefined ? exporters : [{ specifier: namesake, exported: "module" }];
  }
}

function isGlobal(name: string): boolean {
  return (
    name in globalThis ||
    isBuiltInType(name) ||
    /^(window|document|navigator|location|self|indexedDB|(local|session)Storage|require|__dirname|const)$/.test(name)
  );
}
