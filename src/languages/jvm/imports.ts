import { badInput } from "../../model/errors.js";
import { qualifiedName } from "./type-names.js";

interface Scope {
  pkg: string;
  /** The emitted types. */
  chosen: readonly string[];
  /** Whether a package's types need no import. */
  isImplicit(pkg: string): boolean;
  /** What a simple name stands for in this file without an import, if it is taken. */
  meaningOf(simple: string): string | undefined;
}

/** With the dot or the mark before it, if it has one: so the user's names and references match no import. */
const WORD = /\.?(?:(?!\s)[\w$\p{Cc}\P{ASCII}])+/gu;

export const simpleName = (path: string) => path.slice(path.lastIndexOf(".") + 1);

/** One file's imports. A simple name goes to the first type that asks for it, and the others are written in full. */
export class Imports {
  readonly paths = new Set<string>();
  private readonly scope: Scope;
  private readonly meanings: Map<string, string>;

  constructor(scope: Scope) {
    this.scope = scope;
    this.meanings = new Map(scope.chosen.map((name) => [name, qualifiedName({ pkg: scope.pkg, name })]));
  }

  /** Keeps an import that a template wrote. */
  keep(path: string): void {
    if (path !== qualifiedName({ pkg: this.scope.pkg, name: simpleName(path) })) this.paths.add(path);
    this.meanings.set(simpleName(path), path);
  }

  /** How to write a marked reference. `name` may be nested; one of the wildcards in `onDemand` must supply it. */
  spell([from = "", name = "", ...onDemand]: string[]): string {
    const { pkg, isImplicit, meaningOf } = this.scope;
    for (const wildcard of onDemand) if (wildcard !== pkg) this.paths.add(`${wildcard}.*`);
    if (onDemand.length > 0) return name;
    const [simple = name] = name.split(".");
    const full = qualifiedName({ pkg: from, name: simple });
    if ((this.meanings.get(simple) ?? meaningOf(simple) ?? full) !== full) {
      if (from) return `${from}.${name}`;
      throw badInput(`the emitted code needs two types named ${simple}.`, `Move your ${simple} into a package.`);
    }
    this.meanings.set(simple, full);
    if (from !== pkg && !isImplicit(from)) this.paths.add(full);
    return name;
  }
}

/**
 * Where an emitted type has the name of one that a template imports, writes the template's in full and drops its import.
 * `masked` blanks comments and literals.
 */
export function yieldingTo(
  { pkg, chosen }: Pick<Scope, "pkg" | "chosen">,
  template: { imports: string[]; code: string },
  masked: (code: string) => string,
): { imports: string[]; code: string } {
  const isHidden = (path: string) =>
    chosen.includes(simpleName(path)) &&
    path !== qualifiedName({ pkg, name: simpleName(path) }) &&
    !path.startsWith("static ");
  const hidden = new Map(template.imports.filter(isHidden).map((path) => [simpleName(path), path]));
  if (hidden.size === 0) return template;
  const bare = masked(template.code);
  return {
    imports: template.imports.filter((path) => !isHidden(path)),
    code: template.code.replace(WORD, (word, at: number) => (bare[at] === word[0] && hidden.get(word)) || word),
  };
}
