import type { Disk } from "../../model/disk.js";
import { isInside } from "../../project/paths.js";
import { androidNotes } from "./android-api.js";
import type { JvmProject } from "./detect.js";
import { missingModules, requiredModules } from "./module-info.js";

/** Notes on what finished files use and the project lacks. `bare` takes the comments and strings out of one. */
export function reviewFiles(
  files: readonly { path: string; content: string }[],
  { build, sourceRoot, testRoot }: JvmProject,
  bare: (code: string) => string,
  disk: Disk,
): string[] {
  const codeIn = (root: string) =>
    files.flatMap(({ path, content }) => (isInside(root, path) ? bare(content) : [])).join("\n");
  const notes = build?.android ? androidNotes(codeIn(sourceRoot), build.android) : [];

  const required = requiredModules(sourceRoot, disk);
  if (!required) return notes;
  const missing = new Set([
    ...missingModules(codeIn(sourceRoot), false, required),
    // Maven compiles the tests into the module; Gradle leaves them outside it.
    ...(build?.tool === "Maven" ? missingModules(codeIn(testRoot), true, required) : []),
  ]);
  if (missing.size === 0) return notes;
  return [...notes, `Add this to module-info.java: ${Array.from(missing, (name) => `requires ${name};`).join(" ")}`];
}
