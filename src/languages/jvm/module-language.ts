import { join } from "node:path";
import type { Disk } from "../../model/disk.js";
import type { Spec } from "../../model/spec.js";
import { isInside } from "../../project/paths.js";
import { BUILD_FILES, buildRoot, hasSourceSet } from "./claim.js";

const SOURCE = /^(?!module-info|package-info).*\.(java|kt)$/;
const SEARCH = { maxFolders: 200, enough: 400 };
const KOTLIN_PLUGIN =
  /kotlin-maven-plugin|\bkotlin\(["'](jvm|android|multiplatform)|kotlin[.-]?(jvm|android|[mM]ultiplatform)\b|plugin:\s*["']kotlin/;
const LABELS = { java: "Java", kotlin: "Kotlin" };

type JvmLanguage = keyof typeof LABELS;

interface ModuleLanguage {
  id: JvmLanguage;
  /** The module has sources in both. */
  isMixed: boolean;
  /** Where most files are in that language. */
  place: "this folder" | "the module";
}

/** The language of the module around `from`: that of most files in that folder, else in the module, else the build's. */
export function moduleLanguage(from: string, disk: Disk): ModuleLanguage {
  return disk.remember(`module-language:${from}`, (): ModuleLanguage => {
    // A module of a Gradle build need have no script of its own.
    const top = buildRoot(from, disk) ?? from;
    const root = disk.upFrom(from).find((folder) => isInside(top, folder) && hasSourceSet(folder, disk)) ?? top;
    const all = sourcesOf(root, disk, 2);
    const isMixed = new Set(all.map(languageOf)).size > 1;
    const here =
      isMixed &&
      isInside(join(root, "src"), from) &&
      majority(disk.list(from).files.filter((file) => SOURCE.test(file)));
    if (here) return { id: here, isMixed, place: "this folder" };
    // A module that has as much of each is on its way to Kotlin.
    const undecided = () =>
      isMixed || BUILD_FILES.some((name) => KOTLIN_PLUGIN.test(disk.text(join(root, name)) ?? ""));
    return { id: majority(all) ?? (undecided() ? "kotlin" : "java"), isMixed, place: "the module" };
  });
}

/** Says why the language was chosen, in a module that has both, unless it was asked for. */
export function languageNotes({ lang, language, cwd }: Spec, disk: Disk): string[] {
  const { id, isMixed, place } = moduleLanguage(cwd, disk);
  if (!isMixed || id !== language.id || lang === id) return [];
  const other = id === "java" ? "kotlin" : "java";
  return [
    `This module has Java and Kotlin, and ${LABELS[id]} leads in ${place}, so wrote ${LABELS[id]}; --lang ${other} changes it.`,
  ];
}

const languageOf = (file: string): JvmLanguage => (file.endsWith(".kt") ? "kotlin" : "java");

function majority(files: string[]): JvmLanguage | undefined {
  const lead = files.reduce((sum, file) => sum + (languageOf(file) === "kotlin" ? 1 : -1), 0);
  return lead === 0 ? undefined : lead > 0 ? "kotlin" : "java";
}

/** Some of the main sources. A folder without any of its own counts those of the modules below it. */
function sourcesOf(root: string, disk: Disk, depth: number): string[] {
  const src = join(root, "src");
  if (!hasSourceSet(root, disk)) {
    const own = disk.sample(src, SOURCE, SEARCH);
    const modules =
      depth > 0 ? disk.list(root).folders.filter((name) => !/^(build|target|node_modules|src$)/.test(name)) : [];
    return own.length > 0 ? own : modules.slice(0, 20).flatMap((name) => sourcesOf(join(root, name), disk, depth - 1));
  }
  const usual = ["java", "kotlin"].map((name) => join(src, "main", name)).filter((folder) => disk.isFolder(folder));
  return (usual.length > 0 ? usual : [src]).flatMap((folder) => disk.sample(folder, SOURCE, SEARCH));
}
