import { basename, dirname, resolve } from "node:path";
import type { Disk } from "../../../model/disk.js";
import type { Step } from "../../../model/step.js";
import { loadGlobs } from "../../../project/globs.js";
import { shownPath } from "../../../project/paths.js";
import { shellWord } from "../../../text/shell.js";
import { denoErrorsIn, errorsIn } from "../tsc.js";
import type { TypeScriptProject } from "./detect.js";
import { configCovering, configsAround } from "./tsconfig.js";

/** One run of tsc for each config around `folders` that takes in a new file. */
export async function typeCheckSteps(
  folders: string[],
  { root, isDeno, manager, has }: TypeScriptProject,
  disk: Disk,
): Promise<Step[]> {
  if (root && isDeno) {
    const command: Step["command"] = (paths) =>
      ["deno check", ...paths.map((path) => shellWord(shownPath(root, path)))].join(" ");
    const reader = { isPerFile: true, complaints: ({ stderr }) => denoErrorsIn(stderr) } satisfies Step["reader"];
    return [
      {
        kind: "check",
        id: "deno-check",
        folder: root,
        command: (paths) => (paths.length > 0 ? command(paths) : undefined),
        reader,
      },
    ];
  }
  const compiler = has("typescript") ? "tsc" : has("@typescript/native-preview") && "tsgo";
  if (!compiler) return [];
  const matches = await disk.remember("globs", loadGlobs);
  return [...new Set(folders.flatMap((folder) => configsAround(folder, disk)))].map((config) => {
    const folder = dirname(config.file);
    const name = basename(config.file) === "tsconfig.json" ? [] : [shellWord(basename(config.file))];
    // Only a build brings the projects that it refers to up to date.
    const words = disk.json(config.file)?.references
      ? ["-b", ...name]
      : [
          "--noEmit",
          ...(config.options.emitDeclarationOnly ? ["--emitDeclarationOnly false"] : []),
          ...name.flatMap((each) => ["-p", each]),
        ];
    return {
      kind: "check",
      id: config.file,
      folder,
      command: (paths) =>
        paths.some((path) => configCovering(path, matches, disk)?.file === config.file)
          ? [manager.exec, compiler, ...words].join(" ")
          : undefined,
      reader: {
        mayBeUnused: true,
        flags: "--pretty false",
        complaints({ stdout }) {
          // After an error in its settings, tsc has checked nothing.
          const errors = errorsIn(stdout).filter(({ path }) => path !== "" && !path.endsWith(".json"));
          return errors.map((error) => ({ ...error, path: resolve(folder, error.path) }));
        },
      },
    };
  });
}
