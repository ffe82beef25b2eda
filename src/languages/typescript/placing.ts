import { basename, dirname, join } from "node:path";
import type { Disk } from "../../model/disk.js";
import type { FileSpec, PlacedFile } from "../../model/layout.js";
import type { Spec } from "../../model/spec.js";
import { ancestors, isInside, shownPath } from "../../project/paths.js";
import { sharedPath } from "../../project/shared-files.js";
import { camelCase, kebabCase } from "../../text/case.js";
import type { TypeScriptProject } from "./project/detect.js";
import { besideTests, type Site, supportFolders, testEndings, testFolders, testPath } from "./project/test-places.js";
import type { Runner } from "./project/test-script.js";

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
}

/** Gives each file its path: a test where it runs, and what tests use where it is not taken for one. */
export function placer(spec: Spec, placing: Placing, disk: Disk, note: (text: string) => void) {
  const { root, folder, runner, selection, extension, testExtension } = placing;
  const cased = CASES[placing.fileCase];
  const stemOf = ({ name, dottedSuffix }: FileSpec) =>
    dottedSuffix ? `${cased(name.slice(0, -dottedSuffix.length))}.${dottedSuffix.toLowerCase()}` : cased(name);
  const folders = spec.testOut
    ? [join(spec.testOut, spec.subfolder)]
    : disk.remember(`test-folders:${root}:${folder}:${runner}:${extension}`, () => testFolders(folder, placing));
  const endings = disk.remember(`test-endings:${root}:${runner}:${testExtension}`, () =>
    testEndings(placing).map((ending) => ending + testExtension),
  );
  const isNoTest = (path: string) => !selection?.takes(path);

  function pathOf(file: FileSpec): string {
    const name = stemOf(file) + extension;
    if (!file.shared && file.role !== "test" && file.role !== "fake") return join(folder, name);
    const test = testPath(stemOf(file), endings, folders, placing);
    if (file.role === "test" && !file.shared) {
      const shown = shownPath(spec.cwd, test.path);
      if (!test.runs)
        note(`The runner's patterns do not match ${shown}, so it will not run: widen them, or pass --test-out.`);
      return test.path;
    }
    const testFolder = dirname(test.path);
    const usual = join(runner === "jest" && !spec.testOut ? besideTests(testFolder) : testFolder, name);
    // Mocha looks into no subfolder unless it is told to.
    const below = runner === "mocha" ? [join(testFolder, "support")] : [];
    const others = spec.testOut
      ? []
      : [...below, ...supportFolders(testFolder, folder)].map((each) => join(each, name));
    const path = [usual, ...others].find(isNoTest) ?? usual;
    const found = file.shared ? sharedPath(root, path, disk, isNoTest) : path;
    if (!isNoTest(found))
      note(`The runner will take ${shownPath(spec.cwd, found)} for a test: exclude it from its patterns.`);
    return found;
  }

  return (file: FileSpec): PlacedFile => {
    const path = pathOf(file);
    // The folders that the name gave lie inside the output folder, so a link among them must not lead out of it.
    const above = spec.subfolder && ancestors(path).find((each) => isInside(join(each, spec.subfolder), path));
    return { ...file, path, root: above || dirname(path) };
  };
}
