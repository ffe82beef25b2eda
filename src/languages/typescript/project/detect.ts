import { basename, join, resolve } from "node:path";
import type { Disk } from "../../../model/disk.js";
import { CLAIM } from "../../../model/spec.js";
import { isInside, shownPath } from "../../../project/paths.js";
import { commonest, isRecord, strings } from "../../../text/data.js";
import type { ImportSuffix } from "../specifier.js";
import { type Framework, frameworkOf } from "./frameworks.js";
import { typesLoader } from "./global-types.js";
import { type Linter, lintersOf } from "./linters.js";
import { type PackageManager, packageManagerOf } from "./package-manager.js";
import { type Custom, customOf } from "./test-places.js";
import { TEST_FILE, TEST_FOLDERS, type TestHabits, testHabits } from "./tests.js";
import { readTsconfig, type Tsconfig } from "./tsconfig.js";
import { firstMember, workspacePatterns } from "./workspace.js";

const SOURCE_FOLDERS = ["src", "lib", "source", "app"];
const SOURCE_FILE = /^(?!.*\.(d|config)\.).*\.[cm]?ts$/;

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
  /** These two are unset where nothing tells. */
  commonJs: boolean | undefined;
  suffix: ImportSuffix | undefined;
  fileCase: "kebab" | "pascal" | "camel";
  tests: TestHabits;
  custom: Custom;
  /** Whether there is a package.json that could be read, so that what it does not list is not there. */
  isKnown: boolean;
  manager: PackageManager;
  /** Nothing without a tsconfig. */
  compilerOptions: Tsconfig["options"] | undefined;
  /** Whether the compiler loads `@types/<name>` by itself, for sources or for tests. */
  loadsTypes(name: string, isTest: boolean): boolean;
  aliases: Alias[];
  linters: Linter[];
  framework: Framework | undefined;
  has(dependency: string): boolean;
  notes: string[];
}

function declares(folder: string, dependency: string, disk: Disk): boolean {
  const { dependencies, devDependencies, peerDependencies } = disk.json(join(folder, "package.json")) ?? {};
  return [dependencies, devDependencies, peerDependencies].some((list) => isRecord(list) && dependency in list);
}

export function claimsTypeScript(folder: string, disk: Disk): number {
  if (disk.isFile(join(folder, "tsconfig.json")) || declares(folder, "typescript", disk)) return CLAIM.buildFile;
  return disk.isFile(join(folder, "package.json")) ? CLAIM.weak : CLAIM.none;
}

/** `mayRunCode` lets it use the project's own loader of packages. */
export async function detectTypeScript(
  cwd: string,
  anchor: string,
  mayRunCode: boolean,
  disk: Disk,
): Promise<TypeScriptProject> {
  const notes: string[] = [];
  let found = disk.upFrom(anchor).find((folder) => claimsTypeScript(folder, disk));
  const member =
    found && !SOURCE_FOLDERS.some((name) => disk.isFolder(join(found ?? "", name))) && (await firstMember(found, disk));
  if (member) {
    notes.push(`This is a workspace, so assumed ${shownPath(cwd, member)}; -C <folder> picks another package.`);
    found = member;
  }
  const root = found ?? cwd;
  const above = (name: string) =>
    found ? disk.upFrom(root).find((folder) => disk.isFile(join(folder, name))) : undefined;
  const [packageRoot, configRoot] = [above("package.json"), above("tsconfig.json")];
  const homes = packageRoot
    ? disk.upFrom(packageRoot).filter((folder) => folder === packageRoot || workspacePatterns(folder, disk).length > 0)
    : [];
  const has = (dependency: string) => homes.some((home) => declares(home, dependency, disk));

  const unread: string[] = [];
  const manifest = packageRoot ? disk.json(join(packageRoot, "package.json")) : undefined;
  if (packageRoot && !manifest) unread.push(join(packageRoot, "package.json"));
  const tsconfig = configRoot ? readTsconfig(join(configRoot, "tsconfig.json"), disk, unread, mayRunCode) : undefined;
  for (const file of unread) {
    notes.push(
      `Could not understand ${shownPath(cwd, file)}, so assumed the defaults; --out and --test-framework change them.`,
    );
  }

  const framework = packageRoot
    ? frameworkOf(packageRoot, (name) => declares(packageRoot, name, disk), disk)
    : undefined;
  const sourceRoot = framework?.sourceRoot ?? (found ? findSourceRoot(root, tsconfig, disk) : join(root, "src"));
  const sources = found ? disk.sample(sourceRoot, SOURCE_FILE) : [];
  const examples = sources.slice(0, 5).map((file) => disk.text(file) ?? "");
  const options = tsconfig?.options ?? {};
  const tests = testHabits({ root: found ? root : sourceRoot, anchor, homes, sources, has }, disk);
  if (options.verbatimModuleSyntax && /^(node|commonjs)/i.test(String(options.module)) && manifest?.type !== "module") {
    notes.push(
      'With verbatimModuleSyntax, no import or export compiles in CommonJS: set "type": "module" in package.json.',
    );
  }
  return {
    root: found,
    name: typeof manifest?.name === "string" ? manifest.name : undefined,
    sourceRoot,
    ...(found
      ? modules(options, manifest?.type === "module", examples, tests)
      : { commonJs: undefined, suffix: undefined }),
    fileCase: commonest(sources.flatMap(caseOf)) ?? "kebab",
    tests,
    custom: found ? customOf(tests.existing, root, sourceRoot, disk) : "beside",
    isKnown: manifest !== undefined,
    manager: packageManagerOf(found ? disk.upFrom(root) : [], disk),
    compilerOptions: tsconfig?.options,
    loadsTypes: typesLoader(configRoot, options, homes, disk),
    aliases: aliasesOf(tsconfig),
    linters: found ? lintersOf(root, has, disk) : [],
    framework,
    has,
    notes,
  };
}

function findSourceRoot(root: string, tsconfig: Tsconfig | undefined, disk: Disk): string {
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
  const isFlat = disk.list(root).files.some((name) => SOURCE_FILE.test(name) && !TEST_FILE.test(name));
  return named.find((folder) => folder === usual) ?? named[0] ?? usual ?? (isFlat ? root : join(root, "src"));
}

function modules(options: Tsconfig["options"], isModulePackage: boolean, examples: string[], tests: TestHabits) {
  const [module, resolution] = [options.module, options.moduleResolution].map((value) =>
    String(value ?? "").toLowerCase(),
  );
  const byNodeRules = /^node(1\d|2\d|next)$/.test(module ?? "") || /^node(16|next)$/.test(resolution ?? "");
  // All runners but Vitest go by the package's type, whatever the compiler is set to emit.
  const isBundled = /^(es|preserve)/.test(module ?? "") && (tests.angular || (tests.runner ?? "vitest") === "vitest");
  const commonJs = module === "commonjs" || !(isModulePackage || isBundled);
  const allowsTs = Boolean(options.allowImportingTsExtensions || options.rewriteRelativeImportExtensions);
  const needsOne = !commonJs && (byNodeRules || (isModulePackage && resolution !== "bundler" && module !== "preserve"));

  const habit = commonest(
    examples
      .flatMap((text) =>
        Array.from(text.matchAll(/\bfrom\s+["']\.\.?\/[^"']*?(\.\w+)?["']/g), ([, extension = ""]) => extension).filter(
          (extension) => !/^\.(json|s?css|svg|png|vue|svelte)$/.test(extension),
        ),
      )
      .map(
        (extension): ImportSuffix =>
          /^\.[cm]?jsx?$/.test(extension) ? ".js" : /^\.[cm]?tsx?$/.test(extension) ? ".ts" : "",
      ),
  );
  const habitWorks = habit !== undefined && (habit !== "" || !(byNodeRules && !commonJs));
  const suffix: ImportSuffix = habitWorks
    ? habit
    : allowsTs && (needsOne || options.rewriteRelativeImportExtensions)
      ? ".ts"
      : needsOne
        ? ".js"
        : "";
  return { commonJs, suffix };
}

/** A name of one lower-case word could be kebab or camel, and says nothing. */
export function caseOf(file: string): TypeScriptProject["fileCase"][] {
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
