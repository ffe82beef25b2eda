import { dirname, join, resolve } from "node:path";
import type { Disk } from "../../../model/disk.js";
import { Repository } from "../repository.js";
import { type Element, elements, rootElement, textOf } from "../xml.js";

interface Pom {
  folder: string;
  project: Element;
}

function readPom(file: string, disk: Disk): Pom | undefined {
  return disk.remember(`pom:${file}`, () => {
    const project = rootElement(disk.text(file) ?? "", "project");
    return project && { folder: dirname(file), project };
  });
}

/** The project, after those of its profiles that are on unless someone switches them off. */
function activeParts({ project }: Pom): Element[] {
  const isOn = (profile: Element) =>
    textOf(profile, "activation", "activeByDefault") === "true" ||
    /^\[[\d.]+,\s*[)\]]$/.test(textOf(profile, "activation", "jdk") ?? "") ||
    textOf(profile, "activation", "property", "name")?.startsWith("!");
  return [...elements(project, "profiles", "profile").filter(isOn), project];
}

/** The folders of the modules that the pom in `folder` builds. */
export function modulesOf(folder: string, disk: Disk): string[] {
  const pom = readPom(join(folder, "pom.xml"), disk);
  if (!pom) return [];
  const listed = activeParts(pom).flatMap((part) => [
    ...elements(part, "modules", "module"),
    ...elements(part, "subprojects", "subproject"),
  ]);
  // Maven 4 finds them by itself.
  if (listed.length === 0 && isMaven4(pom.project) && textOf(pom.project, "packaging") === "pom") {
    const below = disk.list(folder).folders.map((name) => join(folder, name));
    return below.filter((each) => disk.isFile(join(each, "pom.xml")));
  }
  return listed.map((module) => resolve(folder, (textOf(module) ?? "").replace(/[^\\/]*\.xml$/, "")));
}

export function isMaven4(project: Element | undefined): boolean {
  return (
    /POM\/4\.[1-9]/.test(project?.attributes.xmlns ?? "") || /^4\.[1-9]/.test(textOf(project, "modelVersion") ?? "")
  );
}

/** A pom together with each parent that is in the project or the local repository. Of several values, the nearest comes first. */
export class EffectivePom {
  readonly root: string;
  readonly poms: Pom[] = [];
  /** The files that could not be understood. */
  readonly broken: string[] = [];

  static ofModule(folder: string, disk: Disk): EffectivePom {
    return new EffectivePom(join(folder, "pom.xml"), new Repository(folder, disk), disk);
  }

  constructor(file: string, repository: Repository, disk: Disk) {
    this.root = dirname(file);
    const read = (path: string | undefined) => {
      if (path === undefined || !disk.isFile(path)) return undefined;
      const pom = readPom(path, disk);
      if (!pom) this.broken.push(path);
      return pom;
    };
    for (let pom = read(file); pom && !this.poms.includes(pom); ) {
      this.poms.push(pom);
      const [parent] = elements(pom.project, "parent");
      if (!parent) break;
      const [group = "", name = "", version] = this.coordinates(parent).split(":");
      const published = () => read(repository.file({ group, name, version }, "pom"));
      const path = resolve(pom.folder, (textOf(parent, "relativePath") ?? "..").replaceAll("\\", "/"));
      const near = path === pom.folder ? undefined : read(disk.isFolder(path) ? join(path, "pom.xml") : path);
      const agrees = (tag: string) => [undefined, textOf(near?.project, tag)].includes(textOf(parent, tag));
      // Another version in the project is the next best thing to the one that is named.
      if (near && agrees("artifactId"))
        pom = agrees("version") || !textOf(near.project, "version") ? near : (published() ?? near);
      else pom = published();
    }
  }

  get own(): Element | undefined {
    return this.poms[0]?.project;
  }

  /** The coordinates of the parent that was not found, if there is one. */
  get missingParent(): string | undefined {
    const [parent] = elements(this.poms.at(-1)?.project, "parent");
    return parent && this.coordinates(parent);
  }

  all(...path: string[]): Element[] {
    return this.poms.flatMap(activeParts).flatMap((part) => elements(part, ...path));
  }

  /** The `groupId` or `version`, which a module may take from its parent. */
  inherited(tag: string): string | undefined {
    return this.poms.map(({ project }) => textOf(project, tag) ?? textOf(project, "parent", tag)).find(Boolean);
  }

  property(name: string): string | undefined {
    if (/^((project|pom)\.)?basedir$/.test(name)) return this.root;
    if (/^project\.(groupId|version)$/.test(name)) return this.inherited(name.slice("project.".length));
    const [defined] = this.all("properties", name);
    return textOf(defined ?? (name.startsWith("project.") ? this.all(...name.split(".").slice(1))[0] : undefined));
  }

  /** Nothing, when a property in it is unknown or defined in a circle. */
  expand(written: string | undefined): string | undefined {
    let text = written;
    for (let round = 0; round < 10 && text?.includes("${") && text.length < 10_000; round++) {
      text = text.replace(/\$\{([^}]+)\}/g, (whole, name: string) => this.property(name) ?? whole);
    }
    return text?.includes("${") ? undefined : text || undefined;
  }

  /** `group:artifact:version`, with the managed version where it names none. */
  coordinates(dependency: Element): string {
    const artifact = textOf(dependency, "artifactId");
    const version =
      textOf(dependency, "version") ??
      textOf(
        this.all("dependencyManagement", "dependencies", "dependency").find(
          (entry) => textOf(entry, "artifactId") === artifact,
        ),
        "version",
      );
    return [textOf(dependency, "groupId"), artifact, version].map((part) => this.expand(part) ?? "").join(":");
  }

  /** Whether the build runs the plugin, and does not only manage it. */
  uses(artifact: string): boolean {
    return this.entries(artifact, "build", "plugins", "plugin").length > 0;
  }

  /** Every place that sets the plugin up. */
  plugin(artifact: string): Element[] {
    return [
      ...this.entries(artifact, "build", "plugins", "plugin"),
      ...this.entries(artifact, "build", "pluginManagement", "plugins", "plugin"),
    ];
  }

  /** One of a plugin's settings, wherever it is configured. */
  settings(artifact: string, tag: string): Element[] {
    return this.plugin(artifact).flatMap((plugin) => [
      ...elements(plugin, "configuration", tag),
      ...elements(plugin, "executions", "execution", "configuration", tag),
    ]);
  }

  private entries(artifact: string, ...path: string[]): Element[] {
    return this.poms.flatMap((pom, generation) =>
      activeParts(pom)
        .flatMap((part) => elements(part, ...path))
        .filter((plugin) => textOf(plugin, "artifactId") === artifact)
        .filter((plugin) => generation === 0 || textOf(plugin, "inherited") !== "false"),
    );
  }
}
