import { basename, dirname, join } from "node:path";
import type { Disk } from "../../model/disk.js";
import type { FileSpec, PlacedFile } from "../../model/layout.js";
import type { Spec } from "../../model/spec.js";
import { ancestors, isInside, shownPath } from "../../project/paths.js";
import { sharedPath } from "../../project/shared-files.js";
import { camelCase, kebabCase } from "../../text/case.js";
import type { TypeScriptProject } from "./project/detect.js";
import type { Hazard } from "./project/shipping.js";
import { besideTests, type Site, testEndings, testFolders, testPath } from "./project/test-places.js";
import type { Runner } from "./runners/runner.js";

const HARM: Record<Hazard["harm"], number> = { none: 1, some: 10, fatal: 100 };
const CASES = { kebab: kebabCase, camel: camelCase, pascal: (name: string) => name };

/** Beside what is wrapped; else the current folder, when that is among the sources; else the usual one. */
export function sourceFolder({ cwd, anchor, source, variant }: Spec, project: TypeScriptProject): string {
  const { root, sourceRoot, custom, framework } = project;
  const wraps = variant.wraps && source && anchor === dirname(source.path);
  const here = wraps ? anchor : cwd;
  const usual = framework?.home ?? sourceRoot;
  const reserved = [...(framework?.routes ?? []), ...(typeof custom === "object" ? [custom.mirror] : [])];
  if (reserved.some((folder) => folder !== sourceRoot && isInside(folder, here))) return usual;
  if (wraps && root && !/\bnode_modules\b/.test(shownPath(root, here))) return here;
  if (!isInside(sourceRoot, here) || here === sourceRoot) return usual;
  return basename(here) === "__tests__" ? dirname(here) : here;
}

export interface Placing extends Site {
  folder: string;
  fileCase: keyof typeof CASES;
  runner: Runner;
  extension: string;
  testExtension: string;
  /** What may befall a file for tests, besides being taken for one. */
  hazards: Hazard[];
}

/** Gives each file its path: a test where it runs, and what tests use where it is not run, shipped or measured. */
export function placer(
  spec: Spec,
  placing: Placing,
  disk: Disk,
  warn: (note: (shown: string) => string, path: string) => void,
) {
  const { root, folder, runner, selection, extension, testExtension } = placing;
  const cased = CASES[placing.fileCase];
  const stemOf = ({ name, dottedSuffix }: FileSpec) =>
    dottedSuffix ? `${cased(name.slice(0, -dottedSuffix.length))}.${dottedSuffix.toLowerCase()}` : cased(name);
  const folders = spec.testOut
    ? [join(spec.testOut, spec.subfolder)]
    : disk.remember(`test-folders:${root}:${folder}:${runner.id}:${extension}`, () => testFolders(folder, placing));
  const endings = disk.remember(`test-endings:${root}:${runner.id}:${testExtension}`, () =>
    testEndings(placing, runner.ending).map((ending) => ending + testExtension),
  );
  const isRun: Hazard = {
    befalls: (path) => selection?.takes(path) ?? false,
    harm: runner.toleratesSupport ? "none" : "fatal",
    ...(!runner.toleratesSupport && {
      note: (shown) => `The runner will take ${shown} for a test: change its patterns.`,
    }),
  };
  const displaces: Hazard = { befalls: (path) => selection?.displaces?.(path) ?? false, harm: "fatal" };
  const hazardsAt = (path: string) => [isRun, displaces, ...placing.hazards].filter(({ befalls }) => befalls(path));
  const harmAt = (path: string) => hazardsAt(path).reduce((sum, { harm }) => sum + HARM[harm], 0);

  function supportPath(name: string, testFolder: string, isShared: boolean): string {
    const usual = runner.id === "jest" ? besideTests(testFolder) : testFolder;
    const below = join(testFolder, runner.supportFolder ?? "helpers");
    const apart = [besideTests(testFolder), join(folder, "__fakes__"), folder].filter((place) => place !== usual);
    const near = [usual, ...(runner.supportFolder ? [below] : [])].filter((place) => !isRun.befalls(join(place, name)));
    const last = testFolder === folder ? [join(folder, "__tests__"), usual] : [below, usual];
    const places = spec.testOut ? [testFolder] : [...near, ...apart, ...last];
    const paths = places.map((place) => join(place, name));
    const isUsable = (path: string) => !hazardsAt(path).some(({ harm }) => harm === "fatal");
    // One that an earlier run wrote stays where it is.
    const written = paths.find((path) => disk.isFile(path) && isUsable(path));
    const best =
      written ??
      paths.find((path) => harmAt(path) === 0) ??
      paths.reduce((one, other) => (harmAt(other) < harmAt(one) ? other : one));
    const path = isShared ? sharedPath(root, best, disk, isUsable) : best;
    for (const hazard of hazardsAt(path))
      if (hazard.note && (hazard.harm === "fatal" || !disk.isFile(path))) warn(hazard.note, path);
    return path;
  }

  function pathOf(file: FileSpec): string {
    const name = stemOf(file) + extension;
    if (!file.shared && file.role !== "test" && file.role !== "fake") return join(folder, name);
    const test = testPath(stemOf(file), endings, folders, placing);
    if (file.role === "test" && !file.shared) {
      if (!test.runs)
        warn(
          (shown) => `The runner's patterns do not match ${shown}, so it will not run: widen them, or pass --test-out.`,
          test.path,
        );
      return test.path;
    }
    return supportPath(name, dirname(test.path), file.shared === true);
  }

  return (file: FileSpec): PlacedFile => {
    const path = pathOf(file);
    // The folders that the name gave lie inside the output folder, so a link among them must not lead out of it.
    const above = spec.subfolder && ancestors(path).find((each) => isInside(join(each, spec.subfolder), path));
    return { ...file, path, root: above || dirname(path) };
  };
}
