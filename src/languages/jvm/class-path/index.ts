import { join } from "node:path";
import type { Disk } from "../../../model/disk.js";
import type { Build, SourceKind } from "../build.js";
import { buildRoot } from "../claim.js";
import { readGradle } from "../gradle/index.js";
import { gradleProjects, settingsScript } from "../gradle/projects.js";
import { Scripts } from "../gradle/script.js";
import { EffectivePom, modulesOf } from "../maven/pom.js";
import { Repository } from "../repository.js";
import { textOf } from "../xml.js";
import { type Dependency, idOf, type Model, Models } from "./model.js";

const MAX_DEPENDENCIES = 3000;
const MAX_GRADLE_PROJECTS = 100;

/** Where the types that a module uses are, beyond its own sources. Each part is worked out when first asked for. */
export interface Surroundings {
  /** Those of the build's other modules, and the generated ones. */
  sourceRoots(): string[];
  /** Jars and folders of classes, the nearest dependency first. */
  classPath(): string[];
  /** How to get the jars downloaded and named, as the start of a sentence. */
  advice: string;
}

/** Finds them without the network, and without running the build. */
export async function surroundingsOf(folder: string, kind: SourceKind, disk: Disk): Promise<Surroundings> {
  const root = buildRoot(folder, disk);
  if (root === undefined) return { sourceRoots: () => [], classPath: () => [], advice: "" };
  return disk.find([root], ["pom.xml"]) ? mavenSurroundings(root, disk) : gradleSurroundings(root, folder, kind, disk);
}

function mavenSurroundings(root: string, disk: Disk): Surroundings {
  const modules = () =>
    disk.remember(`maven-modules:${root}`, () => {
      const folders = new Set([root, ...disk.upFrom(root).filter((dir) => disk.isFile(join(dir, "pom.xml")))]);
      for (const folder of folders) for (const module of modulesOf(folder, disk)) folders.add(module);
      return [...folders].map((folder) => EffectivePom.ofModule(folder, disk));
    });
  const classPath = () => {
    const repository = new Repository(root, disk);
    const models = new Models(repository, disk);
    const siblings = new Map(
      modules().map((pom) => [`${pom.expand(pom.inherited("groupId"))}:${textOf(pom.own, "artifactId")}`, pom.root]),
    );
    const built = modules().map((pom) => join(pom.root, "target/classes"));
    return [...built, ...jarsOf(models.ofModule(root), { repository, models, siblings, isExact: true })];
  };
  return {
    sourceRoots: () =>
      modules().flatMap((pom) => [
        join(
          pom.root,
          pom.expand(textOf(pom.all("build", "sourceDirectory")[0]))?.replace(pom.root, "") ?? "src/main/java",
        ),
        ...foldersIn(join(pom.root, "target/generated-sources"), disk),
      ]),
    classPath: () => disk.remember(`class-path:${root}`, classPath),
    advice: 'Run "mvn compile", so that its jar is downloaded',
  };
}

async function gradleSurroundings(root: string, folder: string, kind: SourceKind, disk: Disk): Promise<Surroundings> {
  const top = disk.upFrom(root).find((dir) => settingsScript(dir, disk)) ?? root;
  const { project, subprojects } = gradleProjects(root, folder, new Scripts(top, disk), disk);
  const folders = [...new Set([project.folder, top, ...subprojects.map((each) => each.folder)])];
  // A sibling's `api` dependencies are the module's too.
  const builds: Build[] = [];
  for (const each of folders.slice(0, MAX_GRADLE_PROJECTS))
    builds.push(await disk.remember(`gradle-build:${kind.folder}:${each}`, () => readGradle(each, each, kind, disk)));

  const classPath = () => {
    const repository = new Repository(root, disk);
    const models = new Models(repository, disk);
    const dependencies = builds
      .flatMap((build) => build.dependencies.split("\n"))
      .map((line): Dependency => {
        const [group = "", name = "", version] = line
          .replace(/^(org\.springframework\.boot):plugin:/, "$1:spring-boot-dependencies:")
          .split(":");
        return { group, name, version: version || undefined, scope: undefined, isOptional: false, exclusions: [] };
      });
    const platforms = dependencies.filter(({ name }) => /\b(bom|dependencies|platform)$/.test(name));
    const managed = new Map(platforms.toReversed().flatMap((each) => [...models.ofArtifact(each).managed]));
    const own = dependencies.map((each) => ({ ...each, version: each.version ?? managed.get(idOf(each))?.version }));
    return [
      ...folders.flatMap((each) => foldersIn(join(each, "build/classes"), disk).map((dir) => join(dir, "main"))),
      ...jarsOf({ dependencies: own, managed }, { repository, models, siblings: new Map(), isExact: false }),
      ...disk.list(join(project.folder, "libs")).files.map((name) => join(project.folder, "libs", name)),
      ...(builds[0]?.android ? androidJars(top, disk) : []),
    ];
  };
  return {
    sourceRoots: () => [
      ...builds.flatMap(({ sourceRoot }) => sourceRoot ?? []),
      ...folders.map((each) => join(each, "src/main/java")),
    ],
    classPath: () => disk.remember(`class-path:${project.folder}`, classPath),
    advice: "Build the project once, so that its jar is downloaded",
  };
}

function foldersIn(folder: string, disk: Disk): string[] {
  return disk.list(folder).folders.map((name) => join(folder, name));
}

function androidJars(top: string, disk: Disk): string[] {
  const named = /^sdk\.dir=(.*)/m.exec(disk.text(join(top, "local.properties")) ?? "")?.[1]?.replace(/\\(.)/g, "$1");
  const sdk = named?.trim() ?? process.env.ANDROID_HOME;
  const platforms = sdk ? foldersIn(join(sdk, "platforms"), disk) : [];
  return platforms.sort((a, b) => b.localeCompare(a, "en", { numeric: true })).map((each) => join(each, "android.jar"));
}

interface Resolver {
  repository: Repository;
  models: Models;
  /** The folders of the build's own modules, by `group:name`. */
  siblings: Map<string, string>;
  /** Maven uses the version that it is told. Gradle may raise it, and then downloads only the newer jar. */
  isExact: boolean;
}

/** Breadth first, since the nearest mention of an artifact decides its version. */
function jarsOf({ dependencies, managed }: Model, { repository, models, siblings, isExact }: Resolver): string[] {
  const queue = [...dependencies];
  const seen = new Set<string>();
  const jars: string[] = [];
  for (const wanted of queue) {
    const key = `${idOf(wanted)}:${wanted.classifier}`;
    if (seen.has(key) || seen.size > MAX_DEPENDENCIES) continue;
    seen.add(key);
    const sibling = siblings.get(idOf(wanted));
    const isSettled = wanted.version !== undefined && (isExact || repository.file(wanted, "jar"));
    const artifact = isSettled ? wanted : { ...wanted, version: repository.newest(wanted) ?? wanted.version };
    if (!sibling) jars.push(...[repository.file(artifact, "jar") ?? []].flat());

    for (const next of (sibling ? models.ofModule(sibling) : models.ofArtifact(artifact)).dependencies) {
      const isExcluded = [idOf(next), `${next.group}:*`, "*:*"].some((id) => wanted.exclusions.includes(id));
      if (next.isOptional || isExcluded || !/^(compile|runtime)$/.test(next.scope ?? "compile")) continue;
      const version = managed.get(idOf(next))?.version ?? next.version;
      queue.push({ ...next, version, exclusions: [...wanted.exclusions, ...next.exclusions] });
    }
  }
  return jars;
}
