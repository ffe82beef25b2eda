import type { Disk } from "../../../model/disk.js";
import { EffectivePom } from "../maven/pom.js";
import type { Artifact, Repository } from "../repository.js";
import { type Element, elements, textOf } from "../xml.js";

export interface Dependency extends Artifact {
  scope: string | undefined;
  isOptional: boolean;
  /** Each as `group:name`, where either may be `*`. */
  exclusions: string[];
}

/** What a pom says of dependencies, with its parents and the BOMs that it imports. */
export interface Model {
  dependencies: Dependency[];
  /** By `group:name`. */
  managed: Map<string, Dependency>;
}

export const idOf = ({ group, name }: Pick<Artifact, "group" | "name">) => `${group}:${name}`;

/** Reads the poms of a build's own modules, and those in the repository. */
export class Models {
  private readonly repository: Repository;
  private readonly disk: Disk;
  private readonly known = new Map<string, Model>();

  constructor(repository: Repository, disk: Disk) {
    this.repository = repository;
    this.disk = disk;
  }

  ofModule(folder: string): Model {
    return this.read(folder, () => EffectivePom.ofModule(folder, this.disk));
  }

  ofArtifact(artifact: Artifact): Model {
    const load = () => new EffectivePom(this.repository.file(artifact, "pom") ?? "", this.repository, this.disk);
    return this.read(`${idOf(artifact)}:${artifact.version}`, load);
  }

  private read(key: string, load: () => EffectivePom): Model {
    const known = this.known.get(key);
    if (known) return known;
    // Known from here on, so that BOMs which import each other come to an end.
    const model: Model = { dependencies: [], managed: new Map() };
    this.known.set(key, model);

    const pom = load();
    const listed = (...path: string[]) => pom.all(...path, "dependency").map((each) => dependencyOf(each, pom));
    const managed = listed("dependencyManagement", "dependencies");
    const imported = managed
      .filter(({ scope }) => scope === "import")
      .flatMap((bom) => [...this.ofArtifact(bom).managed.values()]);
    for (const each of [...managed, ...imported])
      if (!each.classifier && !model.managed.has(idOf(each))) model.managed.set(idOf(each), each);
    model.dependencies = listed("dependencies").map((each) => {
      const defaults = model.managed.get(idOf(each));
      return { ...each, version: each.version ?? defaults?.version, scope: each.scope ?? defaults?.scope };
    });
    return model;
  }
}

function dependencyOf(element: Element, pom: EffectivePom): Dependency {
  const field = (tag: string, from = element) => pom.expand(textOf(from, tag));
  const version = field("version")?.replace(/^\[([^,]*)\]$/, "$1");
  return {
    group: field("groupId") ?? "",
    name: field("artifactId") ?? "",
    version: /^[[(]/.test(version ?? "") ? undefined : version,
    classifier: field("classifier") ?? (field("type") === "test-jar" ? "tests" : undefined),
    scope: field("scope"),
    isOptional: field("optional") === "true",
    exclusions: elements(element, "exclusions", "exclusion").map(
      (each) => `${field("groupId", each)}:${field("artifactId", each)}`,
    ),
  };
}
