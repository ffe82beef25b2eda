import { join } from "node:path";
import type { Disk } from "../../../model/disk.js";
import { installedVersion } from "../../../project/packages.js";
import { isRecord, strings } from "../../../text/data.js";
import { FOR_TESTS, readTsconfig, type Tsconfig } from "./tsconfig.js";

/** Tells whether the compiler loads `@types/<name>`. Where `types` is unset, it loaded them all until TypeScript 6. */
export function typesLoader(configRoot: string | undefined, options: Tsconfig["options"], homes: string[], disk: Disk) {
  return (name: string, isTest: boolean): boolean => {
    if (!configRoot) return true;
    const forTests = isTest ? disk.find([configRoot], FOR_TESTS) : undefined;
    const { types } = forTests ? readTsconfig(forTests, disk, []).options : options;
    if (types !== undefined) return strings(types).some((each) => [name, `@types/${name}`, "*"].includes(each));
    return !(compilerVersion(configRoot, homes, disk) >= 6);
  };
}

/** The major version that is installed, or else declared. Not a number where nothing tells. */
function compilerVersion(root: string, homes: string[], disk: Disk): number {
  const declared = homes.flatMap((home) => {
    const { dependencies, devDependencies } = disk.json(join(home, "package.json")) ?? {};
    return [devDependencies, dependencies].map((list) => isRecord(list) && list.typescript);
  });
  const [version = ""] = strings([installedVersion("typescript", root, disk) || undefined, ...declared]);
  return /^(latest|next)$/.test(version) ? Number.POSITIVE_INFINITY : Number(/\d+/.exec(version)?.[0]);
}
