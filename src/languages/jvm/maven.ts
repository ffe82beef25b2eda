import { dirname, join, resolve } from "node:path";
import { parse, type TNode } from "txml/txml";
import type { Disk } from "../../model/disk.js";
import { orNothing } from "../../model/errors.js";
import { type Build, releaseNumber } from "./build.js";

interface Pom {
  folder: string;
  project: TNode;
}

function elements(node: TNode | undefined, ...path: string[]): TNode[] {
  const [name, ...rest] = path;
  if (!node || name === undefined) return node ? [node] : [];
  return node.children.flatMap((child) =>
    typeof child !== "string" && child.tagName === name ? elements(child, ...rest) : [],
  );
}

function textOf(node: TNode | undefined, ...path: string[]): string | undefined {
  return elements(node, ...path)[0]
    ?.children.filter((child) => typeof child === "string")
    .join("")
    .trim();
}

function readPom(file: string, disk: Disk): Pom | undefined {
  const xml = disk.text(file) ?? "";
  // The parser forgives a file that stops short.
  if (!/<\/project\s*>/.test(xml)) return undefined;
  const nodes = orNothing(() => parse(xml, { selfClosingTags: [], decodeEntities: true }));
  const project = nodes && findProject(nodes);
  return project && { folder: dirname(file), project };
}

function findProject(nodes: (TNode | string)[]): TNode | undefined {
  for (const node of nodes) {
    const found = typeof node === "string" ? undefined : node.tagName === "project" ? node : findProject(node.children);
    if (found) return found;
  }
  return undefined;
}

/** The pom, then each parent that lies on disk. */
function lineage(file: string, disk: Disk, broken: string[]): Pom[] {
  const poms: Pom[] = [];
  const seen = new Set<string>();
  for (let path = file, wanted: string | undefined; disk.isFile(path) && !seen.has(path); ) {
    seen.add(path);
    const pom = readPom(path, disk);
    if (!pom) broken.push(path);
    if (!pom || (wanted !== undefined && textOf(pom.project, "artifactId") !== wanted)) break;
    poms.push(pom);
    const [parent] = elements(pom.project, "parent");
    const relativePath = textOf(parent, "relativePath") ?? "..";
    if (!parent || relativePath === "") break;
    wanted = textOf(parent, "artifactId");
    path = resolve(pom.folder, relativePath.replaceAll("\\", "/"));
    if (disk.isFolder(path)) path = join(path, "pom.xml");
  }
  return poms;
}

export function readMaven(root: string, disk: Disk): Build {
  const broken: string[] = [];
  const poms = lineage(join(root, "pom.xml"), disk, broken);
  const own = poms[0]?.project;
  const all = (...path: string[]) => poms.flatMap(({ project }) => elements(project, ...path));

  const property = (name: string): string | undefined => {
    if (/^((project|pom)\.)?basedir$/.test(name)) return root;
    return textOf(
      name.startsWith("project.")
        ? (all("properties", name)[0] ?? all(...name.split(".").slice(1))[0])
        : all("properties", name)[0],
    );
  };
  /** Nothing, when a property in it is unknown or defined in a circle. */
  const expand = (written: string | undefined): string | undefined => {
    let text = written;
    for (let round = 0; round < 10 && text?.includes("${") && text.length < 10_000; round++) {
      text = text.replace(/\$\{([^}]+)\}/g, (whole, name: string) => property(name) ?? whole);
    }
    return text?.includes("${") ? undefined : text || undefined;
  };
  const folder = (tag: string) => {
    const path = expand(textOf(all("build", tag)[0]));
    return path && resolve(root, path.replaceAll("\\", "/"));
  };

  const managed = all("dependencyManagement", "dependencies", "dependency");
  const coordinates = (dependency: TNode) => {
    const artifact = textOf(dependency, "artifactId");
    const version =
      textOf(dependency, "version") ??
      textOf(
        managed.find((entry) => textOf(entry, "artifactId") === artifact),
        "version",
      );
    return [textOf(dependency, "groupId"), artifact, version].map((part) => expand(part) ?? "").join(":");
  };
  const boms = managed.filter((entry) =>
    /^(junit-bom|spring-framework-bom|spring-boot-dependencies)$/.test(textOf(entry, "artifactId") ?? ""),
  );
  const compiler = [
    ...all("build", "plugins", "plugin"),
    ...all("build", "pluginManagement", "plugins", "plugin"),
  ].filter((plugin) => textOf(plugin, "artifactId") === "maven-compiler-plugin");
  const releases = [
    ...["release", "source"].flatMap((tag) => [
      ...compiler.map((plugin) => textOf(plugin, "configuration", tag)),
      property(`maven.compiler.${tag}`),
    ]),
    property("java.version"),
  ];
  const wrapperHere = disk.isFile(join(root, "mvnw"));

  return {
    tool: "Maven",
    root,
    sourceRoot: folder("sourceDirectory"),
    testRoot: folder("testSourceDirectory"),
    release: releases.map((release) => releaseNumber(expand(release))).find(Boolean),
    group: expand(textOf(own, "groupId") ?? textOf(own, "parent", "groupId")),
    dependencies: [...all("dependencies", "dependency"), ...boms, ...all("parent")].map(coordinates).join("\n"),
    mainDependencies: all("dependencies", "dependency")
      .filter((entry) => !/test|runtime/.test(textOf(entry, "scope") ?? ""))
      .map(coordinates)
      .join("\n"),
    modules: elements(own, "modules", "module").map((module) => resolve(root, textOf(module) ?? "")),
    onlyAggregates: textOf(own, "packaging") === "pom",
    broken,
    testCommand: (testClass) => `${wrapperHere ? "./mvnw" : "mvn"} test -Dtest=${testClass}`,
    commandFolder: root,
  };
}
