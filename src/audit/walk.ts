import { type Dirent, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import ignore, { type Ignore } from "ignore";
import { badInput, ioError, orNothing, systemCode } from "../model/errors.js";
import { ancestors, isInside, shownPath } from "../project/paths.js";
import { decode } from "../text/decode.js";
import { quote } from "../text/wording.js";

const SOURCE = /\.(java|kt|[cm]?[jt]s|[jt]sx)$/;
const TEST_FOLDER = /^(tests?|specs?|e2e|__(tests?|mocks|fixtures)__|test(Fixtures|data)|cypress)$/;
const TEST_SOURCE_SET = /(^|\/)src\/(it|test[A-Z]\w*|\w+Test)(\/|$)/;
/** Below this, a name that looks like a test's is a package or a class like any other. */
const MAIN_SOURCE_SET = /\/src\/(\w+M|m)ain\/(java|kotlin)(\/|$)/;
const TEST_FILE = /[.-](test|spec|cy|stories)\.\w+$|[a-z\d](Tests?|IT|TestCase)\.(java|kt)$/;
const GENERATED_FOLDER = /^(node_modules|bower_components|generated|generated-sources|__generated__)$/;
const GENERATED_FILE = /\.(d|min|bundle|gen|generated)\.[cm]?[jt]sx?$/;
/** These are a build's output only beside its manifest. Elsewhere they are packages like any other. */
const OUTPUT_FOLDER = /^(build|dist|out|target|coverage|vendor)$/;
const MANIFEST = /^(package\.json|pom\.xml|(build|settings)\.gradle(\.kts)?)$/;

export interface SourceFile {
  /** Absolute. */
  path: string;
  /** The user named this very file. */
  named: boolean;
  /** It lies in a folder of generated code that the user named. */
  wantsGenerated: boolean;
}

export interface Sources {
  files: SourceFile[];
  skipped: { path: string; reason: string }[];
}

interface Rules {
  folder: string;
  patterns: Ignore;
}

/** The source files at and below the paths, each once. */
export function findSources(paths: readonly string[], cwd: string): Sources {
  const files = new Map<string, SourceFile>();
  const skipped: Sources["skipped"] = [];
  const add = (real: string, file: SourceFile) => (file.named || !files.has(real) ? files.set(real, file) : undefined);

  for (const written of paths.length > 0 ? paths : ["."]) {
    const root = resolve(cwd, written);
    const stats = statOf(root, written);
    const realRoot = realpathSync.native(root);
    if (!stats.isDirectory()) {
      if (stats.isFile() && SOURCE.test(root)) add(realRoot, { path: root, named: true, wantsGenerated: true });
      else skipped.push({ path: root, reason: "it is no Java, Kotlin, TypeScript or JavaScript file" });
      continue;
    }
    const shown = shownPath(cwd, root);
    const isNamed = (pattern: RegExp) => shown.split("/").some((name) => pattern.test(name));
    const wantsTests = isNamed(TEST_FOLDER) || TEST_SOURCE_SET.test(shown);
    const wantsGenerated = isNamed(GENERATED_FOLDER) || isNamed(OUTPUT_FOLDER);

    const visit = (folder: string, outer: Rules[]) => {
      let entries: Dirent[];
      try {
        entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
      } catch (error) {
        skipped.push({ path: folder, reason: whyUnreadable(error) });
        return;
      }
      const rules = entries.some((entry) => entry.name === ".gitignore" && entry.isFile())
        ? [...outer, ...rulesIn(folder)]
        : outer;
      const hasManifest = entries.some(({ name }) => MANIFEST.test(name));
      const isMain = MAIN_SOURCE_SET.test(folder.replaceAll("\\", "/"));
      for (const entry of entries) {
        const { name } = entry;
        const path = join(folder, name);
        if (
          name.startsWith(".") ||
          (entry.isFile() && !SOURCE.test(name)) ||
          isIgnored(rules, path, entry.isDirectory())
        )
          continue;
        if (entry.isDirectory()) {
          const isTest =
            !isMain &&
            ((TEST_FOLDER.test(name) && !isPackage(entries, name)) ||
              TEST_SOURCE_SET.test(shownPath(dirname(folder), path)));
          const isGenerated = GENERATED_FOLDER.test(name) || (hasManifest && OUTPUT_FOLDER.test(name));
          if (!isGenerated && (wantsTests || !isTest)) visit(path, rules);
        } else if (entry.isFile()) {
          const isLeftOut = (!wantsTests && !isMain && TEST_FILE.test(name)) || GENERATED_FILE.test(name);
          if (!isLeftOut) add(join(realRoot, path.slice(root.length)), { path, named: false, wantsGenerated });
        } else if (entry.isSymbolicLink() && !GENERATED_FOLDER.test(name)) {
          // What a link leads to inside the tree is reached by its own name.
          const target = orNothing(() => realpathSync.native(path));
          const matters = target && (SOURCE.test(name) || statSync(target).isDirectory());
          if (matters && !isInside(realRoot, target))
            skipped.push({ path, reason: "it is a link that leads out of the tree" });
        }
      }
    };
    const above = rulesAbove(root);
    visit(root, isIgnored(above, root, true) ? [] : above);
  }
  return { files: [...files.values()], skipped };
}

/** In Java, `spec` is a package's name far more often than a folder of tests. */
function isPackage(siblings: Dirent[], name: string): boolean {
  return (
    name.startsWith("spec") && !siblings.some((entry) => entry.name === "package.json" || /\.[jt]sx?$/.test(entry.name))
  );
}

function statOf(path: string, written: string) {
  try {
    return statSync(path);
  } catch (error) {
    if (!["ENOENT", "ENOTDIR"].includes(systemCode(error))) throw ioError("read", written, error);
    throw badInput(
      `there is no file or folder ${quote(written)}.`,
      "Check the path, or give none to audit this folder.",
    );
  }
}

export function whyUnreadable(error: unknown): string {
  return /because (.*)\.$/m.exec(ioError("read", "", error).message)?.[1] ?? "it cannot be read";
}

function rulesIn(folder: string, file = ".gitignore"): Rules[] {
  const text = orNothing(() => decode(readFileSync(join(folder, file))));
  return text ? [{ folder, patterns: ignore({ ignorecase: false, allowRelativePaths: true }).add(text) }] : [];
}

/** The rules from the top of the repository down to the folder's parent. */
function rulesAbove(folder: string): Rules[] {
  const folders = ancestors(folder);
  const top = folders.findIndex((each) => statSync(join(each, ".git"), { throwIfNoEntry: false }));
  const excluded = rulesIn(folders[top] ?? folder, ".git/info/exclude");
  return [
    ...excluded,
    ...folders
      .slice(1, top + 1)
      .reverse()
      .flatMap((each) => rulesIn(each)),
  ];
}

/** The nearest file that has a say decides. */
function isIgnored(rules: Rules[], path: string, isFolder: boolean): boolean {
  for (const { folder, patterns } of rules.toReversed()) {
    if (folder === path) continue;
    const { ignored, unignored } = patterns.test(shownPath(folder, path) + (isFolder ? "/" : ""));
    if (ignored || unignored) return ignored;
  }
  return false;
}
