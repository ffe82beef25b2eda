import { basename, join, resolve } from "node:path";
import type { Disk } from "../../../model/disk.js";
import { isInside, shownPath } from "../../../project/paths.js";
import { commonest, isRecord, strings } from "../../../text/data.js";
import type { ImportSuffix } from "../specifier.js";
import { denoConfigIn, denoSettings } from "./deno.js";
import type { Dialect } from "./dialect.js";
import { declares, isProjectRoot, SOURCE_FILES, SOURCE_FOLDERS, sourcesBelow } from "./dialect.js";
import { type Framework, frameworkOf } from "./frameworks.js";
import { typesLoader } from "./global-types.js";
import { javascriptModules, typescriptModules } from "./modules.js";
import { DENO_TASKS, type PackageManager, packageManagerOf } from "./package-manager.js";
import { type Custom, customOf } from "./test-places.js";
import { TEST_FILE, TEST_FOLDERS, type TestHabits, testHabits } from "./tests.js";
import { readTsconfig, type Tsconfig } from "./tsconfig.js";
import { firstMember, workspacePatterns } from "./workspace.js";

/** A tsconfig `paths` entry: an import that matches `pattern` is looked for at each of `targets`. */
export interface Alias {
  pattern: string;
  targets: string[];
}

export interface TypeScriptProject {
  /** Nothing when there is no project. */
  root: string | undefined;
  name: string | undefined;
  sourceRoot: string;
  extension: string;
  /** These two are unset where nothing tells. */
  commonJs: boolean | undefined;
  suffix: ImportSuffix | undefined;
  fileCase: "kebab" | "pascal" | "camel";
  tests: TestHabits;
  custom: Custom;
  /** Whether there is a package.json that could be read, so that what it does not list is not there. */
  isKnown: boolean;
  /** Deno checks, lints, formats and runs it. */
  isDeno: boolean;
  manager: PackageManager;
  /** Nothing without a tsconfig. */
  compilerOptions: Tsconfig["options"] | undefined;
  /** Whether the compiler loads `@types/<name>` by itself, for sources or for tests. */
  loadsTypes(name: string, isTest: boolean): boolean;
  aliases: Alias[];
  /** The package's folder, then its workspace's. */
  homes: string[];
  framework: Framework | undefined;
  has(dependency: string): boolean;
  notes: string[];
}

/** `mayRunCode` lets it use the project's own loader of packages. */
export async function detectTypeScript(
  dialect: Dialect,
  cwd: string,
  anchor: string,
  mayRunCode: boolean,
  disk: Disk,
): Promise<TypeScriptProject> {
  const notes: string[] = [];
  let found = disk.upFrom(anchor).find((folder) => isProjectRoot(folder, disk));
  const member =
    found && !SOURCE_FOLDERS.some((name) => disk.isFolder(join(found ?? "", name))) && (await firstMember(found, disk));
  if (member) {
    notes.push(`This is a workspace, so assumed ${shownPath(cwd, member)}; -C <folder> picks another package.`);
    found = member;
  }
  const root = found ?? cwd;
  const denoRoot = found && denoConfigIn(found, disk) ? found : undefined;
  const around = denoRoot ? [denoRoot] : found ? disk.upFrom(found) : [];
  const above = (name: string) => around.find((folder) => disk.isFile(join(folder, name)));
  const [packageRoot, configRoot] = [above("package.json"), above("tsconfig.json")];
  const home = packageRoot ?? denoRoot;
  const homes = home
    ? disk.upFrom(home).filter((folder) => folder === home || workspacePatterns(folder, disk).length > 0)
    : [];
  const has = (dependency: string) => homes.some((folder) => declares(folder, dependency, disk));

  const unread: string[] = [];
  const manifest = packageRoot ? disk.json(join(packageRoot, "package.json")) : undefined;
  if (packageRoot && !manifest) unread.push(join(packageRoot, "package.json"));
  const tsconfig = configRoot ? readTsconfig(join(configRoot, "tsconfig.json"), disk, unread, mayRunCode) : undefined;
  const jsRoot = tsconfig ? undefined : above("jsconfig.json");
  const aliases = aliasesOf(jsRoot ? readTsconfig(join(jsRoot, "jsconfig.json"), disk, unread, mayRunCode) : tsconfig);
  for (const file of unread) {
    notes.push(
      `Could not understand ${shownPath(cwd, file)}, so assumed the defaults; --out and --test-framework change them.`,
    );
  }

  const framework = packageRoot
    ? frameworkOf(packageRoot, (name) => declares(packageRoot, name, disk), disk)
    : undefined;
  const sourceRoot =
    framework?.sourceRoot ?? (found ? findSourceRoot(root, dialect, tsconfig, disk) : join(root, "src"));
  const sources = found ? sourcesBelow(sourceRoot, dialect, disk) : [];
  const examples = sources.slice(0, 5).map((file) => disk.text(file) ?? "");
  const options = tsconfig?.options ?? {};
  const tests = testHabits({ root: found ? root : sourceRoot, anchor, homes, dialect, sources, has }, disk);
  // Beside another runner, a deno.json is there only for publishing.
  const isDeno = denoRoot !== undefined && tests.runner?.id === "deno";
  if (
    dialect === "typescript" &&
    options.verbatimModuleSyntax &&
    /^(node|commonjs)/i.test(String(options.module)) &&
    manifest?.type !== "module"
  ) {
    notes.push(
      'With verbatimModuleSyntax, no import or export compiles in CommonJS: set "type": "module" in package.json.',
    );
  }
  return {
    root: found,
    name: strings((manifest ?? denoSettings(root, disk)).name)[0],
    sourceRoot,
    extension: dialect === "typescript" ? ".ts" : ".js",
    ...(!found
      ? { commonJs: undefined, suffix: undefined }
      : isDeno
        ? { commonJs: false, suffix: dialect === "typescript" ? ".ts" : ".js" }
        : dialect === "typescript"
          ? typescriptModules(options, manifest?.type === "module", examples, tests)
          : javascriptModules(sources, examples, manifest?.type)),
    fileCase: commonest(sources.flatMap(caseOf)) ?? "kebab",
    tests,
    custom: found ? customOf(tests.existing, root, sourceRoot, disk) : "beside",
    isKnown: isDeno || manifest !== undefined,
    isDeno,
    manager: isDeno ? DENO_TASKS : await packageManagerOf(found ? disk.upFrom(root) : [], disk),
    compilerOptions: tsconfig?.options,
    loadsTypes: typesLoader(configRoot, options, homes, disk),
    aliases,
    homes,
    framework,
    // Deno has Node's types built in.
    has: (dependency) => has(dependency) || (isDeno && dependency === "@types/node"),
    notes,
  };
}

function findSourceRoot(root: string, dialect: Dialect, tsconfig: Tsconfig | undefined, disk: Disk): string {
  const included = (tsconfig?.include ?? []).map((pattern) =>
    pattern.replace(/[\\/][^\\/]*(\*.*|\.\w+)$/, "").replace(/[\\/]\*.*/, ""),
  );
  const named = [...strings(tsconfig?.options.rootDir), ...included].filter(
    (folder) =>
      folder !== root &&
      isInside(root, folder) &&
      !/^(\.|(@?types|typings|scripts)$)/.test(shownPath(root, folder)) &&
      !TEST_FOLDERS.includes(basename(folder)),
  );
  const usual = SOURCE_FOLDERS.map((name) => join(root, name)).find((folder) => disk.isFolder(folder));
  const isFlat = disk.list(root).files.some((name) => SOURCE_FILES[dialect].test(name) && !TEST_FILE.test(name));
  return named.find((folder) => folder === usual) ?? named[0] ?? usual ?? (isFlat ? root : join(root, "src"));
}

/** A name of one lower-case word could be kebab or camel, and says nothing. */
export function caseOf(file: string): TypeScriptProject["fileCase"][] {
  // Components are named by a custom of their own.
  if (file.endsWith("x")) return [];
  const [stem = ""] = basename(file).split(".");
  if (stem.includes("-")) return ["kebab"];
  if (/^[A-Z]/.test(stem)) return ["pascal"];
  return /[A-Z]/.test(stem) ? ["camel"] : [];
}

function aliasesOf(tsconfig: Tsconfig | undefined): Alias[] {
  const { paths, baseUrl } = tsconfig?.options ?? {};
  const base = typeof baseUrl === "string" ? baseUrl : tsconfig?.pathsBase;
  if (base === undefined) return [];
  const entries = Object.entries({ ...(isRecord(paths) ? paths : {}), ...(baseUrl ? { "*": ["*"] } : {}) });
  return entries.map(([pattern, targets]) => ({
    pattern,
    targets: strings(targets).map((target) => resolve(base, target)),
  }));
}
