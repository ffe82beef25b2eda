import { basename, dirname, join, sep } from "node:path";
import { orNothing } from "../../../model/errors.js";
import { once, type Unit } from "../../shared/audit/code.js";
import type { FindType } from "./types.js";

/** The package of each type that a file imports by name, and those all of whose types it sees. */
interface Packages {
  ofType: Map<string, string>;
  open: string[];
}

function packagesIn(text: string): Packages {
  const packages: Packages = { ofType: new Map(), open: [] };
  for (const [, own, from = "", name = "*"] of text.matchAll(/^(?:package\s+([\w.]+)|import\s+([\w.]+)\.(\w+|\*))/gm)) {
    if (name === "*") packages.open.push(own ?? from);
    else packages.ofType.set(name, from);
  }
  return packages;
}

/** Finds the declarations of types among the audited files, and beside them. */
export class TypeFinder {
  private readonly byName = new Map<string, string[]>();
  private readonly units = new Map<string, Unit | undefined>();
  private readonly read: (path: string) => Unit | undefined;

  /** `read` gives a file's declarations. Their bodies are not looked at. */
  constructor(paths: readonly string[], read: (path: string) => Unit | undefined) {
    this.read = read;
    for (const path of paths) {
      const name = basename(path).replace(/\.\w+$/, "");
      const namesakes = this.byName.get(name) ?? [];
      namesakes.push(path);
      this.byName.set(name, namesakes);
    }
  }

  from(unit: Unit, path: string): FindType {
    const packages = once(() => packagesIn(unit.text));
    const find: FindType = (name) => {
      const own = unit.owners.find((owner) => owner.name === name);
      if (own || !/^\w+$/.test(name)) return own && { owner: own, find };
      for (const other of this.placesOf(name, packages(), path)) {
        if (!this.units.has(other))
          this.units.set(
            other,
            orNothing(() => this.read(other)),
          );
        const found = this.units.get(other);
        const owner = found?.owners.find((each) => each.name === name);
        if (found && owner) return { owner, find: this.from(found, other) };
      }
      return undefined;
    };
    return find;
  }

  private placesOf(name: string, { ofType, open }: Packages, path: string): string[] {
    const namesakes = this.byName.get(name) ?? [];
    const inPackage = (pkg: string) =>
      namesakes.filter((each) => dirname(each).endsWith(sep + pkg.replaceAll(".", sep)));
    const imported = ofType.get(name);
    if (imported) return inPackage(imported);
    return [...[".java", ".kt"].map((extension) => join(dirname(path), name + extension)), ...open.flatMap(inPackage)];
  }
}
