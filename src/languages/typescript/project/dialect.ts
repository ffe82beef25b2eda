// What tells a JavaScript project from a TypeScript one, and their files from each other.
import { join } from "node:path";
import type { Disk } from "../../../model/disk.js";
import { CLAIM } from "../../../model/spec.js";
import { shownPath } from "../../../project/paths.js";
import { isRecord } from "../../../text/data.js";
import { DENO_CONFIGS, denoSettings } from "./deno.js";

export type Dialect = "typescript" | "javascript";

export const SOURCE_FOLDERS = ["src", "lib", "source", "app"];

/** Leaves out declarations, and what configures or sets up a tool. */
export const SOURCE_FILES: Record<Dialect, RegExp> = {
  typescript: /^(?!.*\.(d|test-d|config|gen|generated)\.).*\.[cm]?tsx?$/,
  javascript: /^(?!.*\.(conf|config|setup|min|gen|generated)\.|(gulp|grunt|jake|plop)file\.).*\.[cm]?jsx?$/i,
};

/** A project of any language has scripts there, or the tests of its declarations. */
const TOOLING =
  /^(scripts|tools|config|types|typings|test-d|examples?|docs|benchmarks?)(\/|$)|\.(tst|types?\.test)\.ts$/;

export function declares(folder: string, dependency: string, disk: Disk): boolean {
  const { dependencies, devDependencies, peerDependencies } = disk.json(join(folder, "package.json")) ?? {};
  const { imports } = denoSettings(folder, disk);
  return [dependencies, devDependencies, peerDependencies, imports].some(
    (list) => isRecord(list) && dependency in list,
  );
}

export function isProjectRoot(folder: string, disk: Disk): boolean {
  return disk.find([folder], ["package.json", "tsconfig.json", ...DENO_CONFIGS]) !== undefined;
}

export function claimsTypeScript(folder: string, disk: Disk): number {
  if (!isProjectRoot(folder, disk) || claimsJavaScript(folder, disk)) return CLAIM.none;
  return disk.find([folder], ["tsconfig.json", ...DENO_CONFIGS]) || declares(folder, "typescript", disk)
    ? CLAIM.buildFile
    : CLAIM.weak;
}

/** Only where the sources are JavaScript, and a compiler at most checks them. */
export function claimsJavaScript(folder: string, disk: Disk): number {
  const compiles = (each: string) => {
    const file = join(each, "tsconfig.json");
    return disk.isFile(file) && !/^[^/\n]*"(checkJs|emitDeclarationOnly)"\s*:\s*true/m.test(disk.text(file) ?? "");
  };
  if (!disk.isFile(join(folder, "package.json")) || compiles(folder)) return CLAIM.none;
  const home = SOURCE_FOLDERS.map((name) => join(folder, name)).find((each) => disk.isFolder(each)) ?? folder;
  const isOwn = (path: string, dialect: Dialect) =>
    !TOOLING.test(path) && !(dialect === "typescript" && /^tests?\/(types?|typescript)\//.test(path));
  const has = (dialect: Dialect) =>
    sourcesBelow(home, dialect, disk).some((file) => isOwn(shownPath(folder, file), dialect));
  const isPlain =
    has("javascript") &&
    !has("typescript") &&
    !Array.from(disk.foldersBelow(home, 16)).some((each) => !TOOLING.test(shownPath(folder, each)) && compiles(each));
  return isPlain ? CLAIM.sources : CLAIM.none;
}

/** Some of the files that people wrote. What a tool generated says nothing of their habits. */
export function sourcesBelow(folder: string, dialect: Dialect, disk: Disk, enough = 40): string[] {
  const isGenerated = (file: string) => /(^|\/)_*gen(erated)?_*\//.test(shownPath(folder, file));
  return disk.sample(folder, SOURCE_FILES[dialect], { enough }).filter((file) => !isGenerated(file));
}
