import { basename, extname } from "node:path";
import type { Step } from "../../model/step.js";
import { isInside } from "../../project/paths.js";
import { checkReader } from "./checks/index.js";
import type { JvmProject } from "./detect.js";
import { qualifiedName } from "./type-names.js";

/** The build's commands for new files. It cannot format, check or test those that lie outside its folders. */
export function jvmSteps(
  { build, sourceRoot, testRoot }: JvmProject,
  newTestsRoot: string,
  testPackages: Map<string, string[]>,
): Step[] {
  if (!build) return [];
  const { folder, formatters, check, test } = build.commands;
  const ofBuilt = (command: (paths: readonly string[]) => string) => (paths: readonly string[]) => {
    const built = paths.filter((path) => isInside(sourceRoot, path) || isInside(testRoot, path));
    return built.length > 0 ? command(built) : undefined;
  };
  const steps: Step[] = [
    ...formatters.map(
      ({ id, command, isAlsoChecked }): Step => ({
        kind: "format",
        id: isAlsoChecked ? build.root : `${build.root}:${id}`,
        folder,
        command: ofBuilt(command),
      }),
    ),
    {
      kind: "check",
      id: build.root,
      folder,
      command: ofBuilt(() => check),
      reader: checkReader(build, [sourceRoot, testRoot]),
    },
  ];
  if (!isInside(testRoot, newTestsRoot)) return steps;
  const classesAt = (path: string) => {
    const name = basename(path, extname(path));
    return (testPackages.get(name) ?? [""]).map((pkg) => qualifiedName({ pkg, name }));
  };
  const command = (paths: readonly string[]) => test([...new Set(paths.flatMap(classesAt))]);
  return [...steps, { kind: "test", id: build.root, folder, command }];
}
