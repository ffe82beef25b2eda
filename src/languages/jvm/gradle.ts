import { join, resolve } from "node:path";
import type { Disk } from "../../model/disk.js";
import { isInside, shownPath } from "../../project/paths.js";
import { isRecord } from "../../text/data.js";
import type { SourceKind } from "./build.js";
import { type Build, releaseNumber } from "./build.js";

// A Gradle script is a program, so only its common, literal forms can be read without running it.

const BUILD_SCRIPTS = ["build.gradle.kts", "build.gradle"];
const SETTINGS_SCRIPTS = ["settings.gradle.kts", "settings.gradle"];
export const GRADLE_SCRIPTS = [...BUILD_SCRIPTS, ...SETTINGS_SCRIPTS];

const STRING = /"""[\s\S]*?"""|'''[\s\S]*?'''|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/g;
const STRING_OR_COMMENT = new RegExp(String.raw`(${STRING.source})|//.*|/\*[\s\S]*?\*/`, "g");

/** The script without its comments. Empty, and listed as broken, when its braces do not match. */
function readScript(file: string | undefined, disk: Disk, broken: string[]): string {
  if (!file) return "";
  const code = (disk.text(file) ?? "").replace(STRING_OR_COMMENT, "$1");
  const bare = code.replace(STRING, "");
  if (bare.split("{").length === bare.split("}").length) return code;
  if (!broken.includes(file)) broken.push(file);
  return "";
}

/** The insides of every block that `head` opens. */
function blocks(code: string, head: string): string[] {
  return Array.from(code.matchAll(new RegExp(String.raw`${head}\s*\{`, "g")), (match) => {
    const start = match.index + match[0].length;
    let end = start;
    for (let depth = 1; end < code.length && depth > 0; end++)
      depth += code[end] === "{" ? 1 : code[end] === "}" ? -1 : 0;
    return code.slice(start, end - 1);
  });
}

function sourceFolder(
  code: string,
  set: "main" | "test",
  kind: SourceKind,
  root: string,
  disk: Disk,
): string | undefined {
  const name = String.raw`(?:\b${set}|["']${set}["'][\])])`;
  const call = String.raw`(?:set)?[sS]rcDirs?\b[^"'\n]*(?:\n\s*)?["']([^"']+)["']`;
  const inSet = blocks(code, "sourceSets").flatMap((scope) => blocks(scope, name));
  const candidates = [
    ...[...inSet, ...blocks(code, String.raw`sourceSets[.[](?:\w+\()?${name}`)].flatMap((body) => [
      new RegExp(String.raw`\b${kind.folder}\.${call}`).exec(body),
      ...blocks(body, String.raw`\b${kind.folder}`).map((block) => new RegExp(call).exec(block)),
    ]),
    new RegExp(String.raw`${name}(?:\.get\(\))?\.${kind.folder}\.${call}`).exec(code),
  ];
  const [statement, path] = candidates.find(Boolean) ?? [];
  const folder = path?.replace(/^\$\{?projectDir\}?\//, "");
  if (!folder || folder.includes("$") || /generated|^build\//.test(folder)) return undefined;
  // Only an assignment takes the usual folder away; a call adds one.
  const replaces = /[^+]=|setSrcDirs/.test(statement ?? "");
  return replaces || !disk.isFolder(join(root, "src", set, kind.folder)) ? resolve(root, folder) : undefined;
}

function listedProjects(settings: string, top: string): { path: string; folder: string }[] {
  const includes = settings.match(/\binclude\b\s*\(?(?:\s*["'][^"']+["']\s*,?)+/g) ?? [];
  const moved = new Map(
    Array.from(settings.matchAll(/project\(["']:?([^"']+)["']\)\.projectDir\s*=[^"'\n]*["']([^"']+)["']/g), (match) => [
      match[1],
      match[2],
    ]),
  );
  return includes
    .flatMap((statement) => Array.from(statement.matchAll(/["']:?([^"']+)["']/g), (match) => match[1] ?? ""))
    .map((path) => ({ path: `:${path}`, folder: resolve(top, moved.get(path) ?? path.replaceAll(":", "/")) }));
}

/** The coordinates of the catalog's libraries and bundles that the code refers to. */
async function catalogDependencies(code: string, top: string, disk: Disk, broken: string[]): Promise<string[]> {
  const file = join(top, "gradle/libs.versions.toml");
  const text = code.includes("libs.") ? disk.text(file) : undefined;
  if (text === undefined) return [];
  const { parse } = await import("smol-toml");
  let catalog: Record<string, unknown>;
  try {
    catalog = parse(text);
  } catch {
    broken.push(file);
    return [];
  }
  const table = (value: unknown) => (isRecord(value) ? value : {});
  const dotted = (alias: string) => alias.replace(/[-_]/g, ".");
  const used = new Set(Array.from(code.matchAll(/\blibs\.([\w.]+)/g), (match) => match[1]?.replace(/\.get$/, "")));
  for (const [alias, members] of Object.entries(table(catalog.bundles))) {
    if (used.has(`bundles.${dotted(alias)}`) && Array.isArray(members))
      for (const member of members) used.add(dotted(String(member)));
  }
  return Object.entries(table(catalog.libraries))
    .filter(([alias]) => used.has(dotted(alias)))
    .map(([, library]) => {
      if (!isRecord(library)) return `${library}:`;
      const version = isRecord(library.version)
        ? table(catalog.versions)[String(library.version.ref)]
        : library.version;
      return `${library.module ?? `${library.group}:${library.name}`}:${typeof version === "string" ? version : ""}`;
    });
}

/** The scripts of the convention plugins that the code applies, and of those that they apply. */
function conventions(code: string, top: string, disk: Disk, broken: string[]): string {
  const folders = ["buildSrc", "build-logic"].flatMap((dir) =>
    ["kotlin", "groovy"].map((kind) => join(top, dir, "src/main", kind)),
  );
  const waiting = new Map(
    folders.flatMap((folder) =>
      disk.list(folder).files.map((file) => [file.replace(/\.gradle(\.kts)?$/, ""), join(folder, file)]),
    ),
  );
  const applied = [code];
  for (const script of applied) {
    for (const [id, file] of waiting)
      if (script.includes(id) && waiting.delete(id)) applied.push(readScript(file, disk, broken));
  }
  return applied.slice(1).join("\n");
}

function declaredDependencies(code: string): string[] {
  const variable = (name: string) => new RegExp(String.raw`\b${name}\s*=\s*["']?([\d.]+)`).exec(code)?.[1] ?? "";
  const compact = Array.from(code.matchAll(/["']([\w.-]+:[\w.-]+)(?::([^"']*))?["']/g), ([, module, version = ""]) => {
    return `${module}:${version.replace(/\$\{?(\w+)\}?/, (_, name: string) => variable(name))}`;
  });
  const spelledOut = Array.from(
    code.matchAll(
      /group\s*[:=]\s*["']([^"']+)["']\s*,\s*name\s*[:=]\s*["']([^"']+)["'](?:\s*,\s*version\s*[:=]\s*["']([^"']+))?/g,
    ),
    ([, group, name, version = ""]) => `${group}:${name}:${version}`,
  );
  const suites = Array.from(
    code.matchAll(/\buseJUnit(Jupiter)?\b\s*\(?\s*(?:["']([^"']+))?/g),
    ([, jupiter, version = ""]) => (jupiter ? `org.junit.jupiter:junit-jupiter:${version}` : `junit:junit:${version}`),
  );
  const boot = /["']org\.springframework\.boot["']\)?\s*version\s*["']([^"']+)/.exec(code)?.[1];
  return [...compact, ...spelledOut, ...suites, ...(boot ? [`org.springframework.boot:plugin:${boot}`] : [])];
}

/** Reads the project in `nearest`, or the subproject below it that holds `anchor` and has no script of its own. */
export async function readGradle(nearest: string, anchor: string, kind: SourceKind, disk: Disk): Promise<Build> {
  const broken: string[] = [];
  const scriptIn = (folder: string, names: string[]) =>
    names.map((name) => join(folder, name)).find((file) => disk.isFile(file));
  const top = disk.upFrom(nearest).find((folder) => scriptIn(folder, SETTINGS_SCRIPTS)) ?? nearest;
  const projects = listedProjects(readScript(scriptIn(top, SETTINGS_SCRIPTS), disk, broken), top);
  const listed = projects
    .filter(({ folder }) => isInside(nearest, folder) && isInside(folder, anchor))
    .sort((a, b) => b.folder.length - a.folder.length)[0];
  const root = listed?.folder ?? nearest;
  const path = listed?.path ?? (root === top ? "" : `:${shownPath(top, root).replaceAll("/", ":")}`);

  const own = readScript(scriptIn(root, BUILD_SCRIPTS), disk, broken);
  const shared = root === top ? "" : readScript(scriptIn(top, BUILD_SCRIPTS), disk, broken);
  const inherited = blocks(
    shared,
    String.raw`\b(?:subprojects|allprojects|project\(["']${path.replace(/[^\w:-]/g, ".")}["']\))`,
  ).join("\n");
  const applied = `${own}\n${inherited}`;
  const code = `${applied}\n${conventions(applied, top, disk, broken)}`;
  const properties = disk.text(join(top, "gradle.properties")) ?? "";
  const sourceRoot = sourceFolder(code, "main", kind, root, disk);
  const release =
    /(?:JavaLanguageVersion\.of\(|jvmToolchain\(|release(?:\.set\(|\s*=)|sourceCompatibility\s*=?)\s*(?:JavaVersion\.VERSION_|["'])?([\d._]+)/;
  const dependenciesIn = async (script: string) =>
    [
      ...declaredDependencies(`${script}\n${properties}`),
      ...(await catalogDependencies(script, top, disk, broken)),
    ].join("\n");

  return {
    tool: "Gradle",
    root,
    sourceRoot,
    testRoot: sourceFolder(code, "test", kind, root, disk),
    release: releaseNumber(release.exec(code)?.[1]),
    group: /(?:^|[{;])\s*(?:group|namespace)\s*=?\s*["']?([\w.-]+)["']?\s*(?:$|[;}])/m.exec(
      `${code}\n${shared}\n${properties}`,
    )?.[1],
    dependencies: await dependenciesIn(code),
    mainDependencies: await dependenciesIn(code.replace(/\b(?:test|androidTest|runtimeOnly)\w*[ (].*/g, "")),
    isAndroid: /\bandroid\s*\{/.test(code),
    modules: root === top ? projects.map((project) => project.folder) : [],
    onlyAggregates: root === top && projects.length > 0 && !disk.isFolder(sourceRoot ?? join(root, "src")),
    broken,
    testCommand: (testClass) =>
      `${disk.isFile(join(top, "gradlew")) ? "./gradlew" : "gradle"} ${path && `${path}:`}test --tests ${testClass}`,
    commandFolder: top,
  };
}
