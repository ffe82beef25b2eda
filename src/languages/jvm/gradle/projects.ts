import { basename, join, resolve } from "node:path";
import type { Disk } from "../../../model/disk.js";
import { isInside } from "../../../project/paths.js";
import { BUILD_SCRIPTS, SETTINGS_SCRIPTS } from "../claim.js";
import { type Scripts, withoutFolderVariable } from "./script.js";

const LITERAL_INCLUDE = /\binclude\b\s*\(?(?:\s*["'][^"'$]+["'](?!\s*\+)\s*,?)+/g;
const MAX_FOLDERS_SEARCHED = 100;

export interface GradleProject {
  folder: string;
  /** Such as `:libs:core`, and empty for the root. Unknown where the settings compute it. */
  path: string | undefined;
}

export function settingsScript(folder: string, disk: Disk): string | undefined {
  return disk.find([folder], SETTINGS_SCRIPTS);
}

/** Many large builds name each script after its project. */
export function buildScript(folder: string, disk: Disk): string | undefined {
  const name = basename(folder);
  return disk.find([folder], [...BUILD_SCRIPTS, `${name}.gradle.kts`, `${name}.gradle`]);
}

function listedProjects(settings: string, top: string): GradleProject[] {
  const moves = settings.matchAll(/project\(["']:?([^"']+)["']\)\.projectDir\s*=[^"'\n]*["']([^"']+)["']/g);
  const moved = new Map(Array.from(moves, ([, path, folder = ""]) => [path, withoutFolderVariable(folder)]));
  return (settings.match(LITERAL_INCLUDE) ?? [])
    .flatMap((statement) => Array.from(statement.matchAll(/["']:?([^"']+)["']/g), (match) => match[1] ?? ""))
    .map((path) => ({ path: `:${path}`, folder: resolve(top, moved.get(path) ?? path.replaceAll(":", "/")) }));
}

/** The subprojects, and the project at or below `nearest` that holds `anchor`. */
export function gradleProjects(nearest: string, anchor: string, scripts: Scripts, disk: Disk) {
  const { top } = scripts;
  const settings = scripts.read(settingsScript(top, disk));
  const listed = listedProjects(settings, top);
  const subprojects = listed.filter(({ folder }) => disk.isFolder(folder));

  // Where the settings work out names or folders, a project is known by what it holds.
  if (
    subprojects.length < listed.length ||
    /\binclude(?!Build|Group|Module)/.test(settings.replace(LITERAL_INCLUDE, ""))
  ) {
    const isProject = (folder: string) =>
      folder !== top &&
      !/[\\/](buildSrc|build-logic|gradle|src)([\\/]|$)/.test(folder.slice(top.length)) &&
      (buildScript(folder, disk) !== undefined || disk.isFolder(join(folder, "src/main")));
    const around = disk.upFrom(anchor).filter((folder) => isInside(top, folder));
    for (const folder of new Set([...around, ...disk.foldersBelow(top, MAX_FOLDERS_SEARCHED)]))
      if (isProject(folder) && !subprojects.some((known) => known.folder === folder))
        subprojects.push({ folder, path: undefined });
  }

  const [holder] = subprojects
    .filter(({ folder }) => isInside(nearest, folder) && isInside(folder, anchor))
    .sort((a, b) => b.folder.length - a.folder.length);
  const project: GradleProject = holder ?? { folder: nearest, path: nearest === top ? "" : undefined };
  const included = Array.from(settings.matchAll(/\bincludeBuild\s*\(?\s*["']([^"'$]+)/g), ([, path = ""]) => path);
  return { project, subprojects, included };
}
