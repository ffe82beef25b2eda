import { basename, extname } from "node:path";
import type { Step } from "../../model/step.js";
import { isInside } from "../../project/paths.js";
import type { JvmProject } from "./detect.js";

/** The build's commands for new files. It cannot format or test those that lie outside its folders. */
export function jvmSteps({ build, sourceRoot, testRoot }: JvmProject, newTestsRoot: string): Step[] {
  if (!build) return [];
  const { folder, formatters, test } = build.commands;
  const steps = formatters.map(
    ({ id, command }): Step => ({
      kind: "format",
      id: `${build.root}:${id}`,
      folder,
      command(paths) {
        const built = paths.filter((path) => isInside(sourceRoot, path) || isInside(testRoot, path));
        return built.length > 0 ? command(built) : undefined;
      },
    }),
  );
  if (!isInside(testRoot, newTestsRoot)) return steps;
  const command = (paths: readonly string[]) => test([...new Set(paths.map((path) => basename(path, extname(path))))]);
  return [...steps, { kind: "test", id: build.root, folder, command }];
}
