import { basename, dirname, join } from "node:path";
import type { Disk } from "../../../model/disk.js";
import { isInside, shownPath } from "../../../project/paths.js";
import { commonest } from "../../../text/data.js";
import type { Selection } from "../runners/selection.js";
import { TEST_FILE, TEST_FOLDERS } from "./tests.js";

/** Where a project keeps its tests: beside the sources, in a `__tests__` beside them, or in a folder that mirrors them. */
export type Custom = "beside" | "subfolder" | { mirror: string };

export interface Site {
  root: string;
  sourceRoot: string;
  custom: Custom;
  existing: string[];
  /** Nothing where no runner is known, so that any place will do. */
  selection: Selection | undefined;
}

export function customOf(existing: string[], root: string, sourceRoot: string, disk: Disk): Custom {
  const mirrorOf = (base: string, file: string, names: string[]) => {
    const [top = "", second = ""] = shownPath(base, dirname(file)).split("/");
    return names.includes(top) ? join(base, top, second === "unit" ? second : "") : undefined;
  };
  const usual = commonest(
    existing
      .filter((file) => !/(^|[/.])(e2e|integration)[/.-]/.test(shownPath(root, file)))
      .map(
        (file) =>
          mirrorOf(root, file, TEST_FOLDERS) ??
          mirrorOf(sourceRoot, file, ["test", "tests", "spec"]) ??
          (basename(dirname(file)) === "__tests__" ? "subfolder" : "beside"),
      ),
  );
  if (usual === "beside" || usual === "subfolder") return usual;
  const mirror =
    usual ??
    TEST_FOLDERS.map((name) => join(root, name)).find(
      (folder) => disk.isFolder(folder) && disk.sample(folder, /./, { enough: 1, maxFolders: 4 }).length === 0,
    );
  return mirror ? { mirror } : "beside";
}

/** The folders that the tests of the code in `folder` could go into, the likeliest first. */
export function testFolders(folder: string, { root, sourceRoot, custom, existing, selection }: Site): string[] {
  const below = isInside(sourceRoot, folder) ? shownPath(sourceRoot, folder) : undefined;
  const subfolder = join(folder, "__tests__");
  const mirrored = (mirror: string) => (below === undefined ? folder : join(mirror, below));
  const usual = custom === "beside" ? folder : custom === "subfolder" ? subfolder : mirrored(custom.mirror);
  // A pattern that starts above the sources names no place of its own.
  const named = (selection?.hints ?? []).map(fixedPart).filter((base) => !isInside(base, folder));
  const common = [root, sourceRoot].flatMap((base) => TEST_FOLDERS.map((name) => join(base, name)));
  const others = [...named, ...common].flatMap((base) => [join(base, below ?? ""), base, join(base, "unit")]);
  const at = named.length * 3;
  return [
    ...new Set([usual, folder, ...others.slice(0, at), subfolder, ...others.slice(at), ...existing.map(dirname)]),
  ];
}

/** What may stand between a test's stem and its extension, the likeliest first. */
export function testEndings({ existing, selection }: Site, custom = ".test"): string[] {
  const usual = commonest(
    existing.flatMap((file) => /\.(test|spec)\./.exec(TEST_FILE.exec(file)?.[0] ?? "")?.[0] ?? []),
  );
  const hinted = (selection?.hints ?? []).flatMap(
    (hint) => /\*((?:[._-]?[A-Za-z]+)+)\.[^.]*$/.exec(basename(hint))?.[1] ?? [],
  );
  const others = [".test", ".spec", ...hinted, "-test", "_test", "-spec", "_spec"];
  return [...new Set([usual?.slice(0, -1) ?? custom, ...others])];
}

/** The first place and ending at which a test would run; else the usual ones. */
export function testPath(stem: string, endings: string[], folders: string[], { selection }: Site) {
  for (const folder of folders) {
    for (const ending of endings) {
      const path = join(folder, stem + ending);
      if (selection?.takes(path) ?? true) return { path, runs: true };
    }
  }
  return { path: join(folders[0] ?? "", stem + endings[0]), runs: false };
}

/** Jest's default takes every file in `__tests__` for a test. */
export function besideTests(testFolder: string): string {
  return testFolder.replace(/__tests__(?=[\\/]|$)/, "__fakes__");
}

/** The folder that a pattern starts with. */
function fixedPart(pattern: string): string {
  return pattern.replace(/[\\/][^\\/]*([*?{]|\(.*\|).*$|[\\/][^\\/]*\.[cm]?[jt]sx?$/, "");
}
