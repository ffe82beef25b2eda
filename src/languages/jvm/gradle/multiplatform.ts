import { join } from "node:path";
import type { Disk } from "../../../model/disk.js";
import { isInside } from "../../../project/paths.js";
import { capitalized } from "../../../text/case.js";

const PLUGIN =
  /\bkotlin\(\s*["']multiplatform|kotlin[.-]multiplatform\b|\bkotlinMultiplatform\b|KotlinMultiplatformExtension/;

/** The source sets of a target that runs on the JVM, and the task that tests them. */
export interface Target {
  main: string;
  test: string;
  task: string;
  isAndroid: boolean;
}

/**
 * Nothing for a module that is not multiplatform. Else its targets for the JVM, the likeliest first: the one that holds
 * `anchor`, then those that have sources. `code` has the plugins' ids in it.
 */
export function jvmTargets(code: string, root: string, anchor: string, disk: Disk): Target[] | undefined {
  const has = (set: string) => disk.isFolder(join(root, "src", set));
  const onDisk = ["commonMain", "jvmMain", "androidMain"].some(has);
  if (!onDisk && (!PLUGIN.test(code) || has("main"))) return undefined;

  const named = Array.from(
    code.matchAll(/(?<![\w.-])jvm\s*(?:\(\s*(?:["'](\w+)["'])?|\{)/g),
    ([, name = "jvm"]) => name,
  );
  const targets = [...new Set([...named, ...(has("jvmMain") ? ["jvm"] : [])])].map(
    (name): Target => ({ main: `${name}Main`, test: `${name}Test`, task: `${name}Test`, isAndroid: false }),
  );
  if (
    has("androidMain") ||
    /\bandroid(Target|Library)\s*[({]|\bandroid\s*\(\s*\)|com\.android\.kotlin\.multi/.test(code)
  ) {
    const isHost = has("androidHostTest") || /\bandroidLibrary\b|com\.android\.kotlin\.multi/.test(code);
    const test = isHost ? "androidHostTest" : "androidUnitTest";
    targets.push({
      main: "androidMain",
      test,
      task: isHost ? `test${capitalized(test)}` : "testDebugUnitTest",
      isAndroid: true,
    });
  }
  const rank = ({ main, test }: Target) =>
    [main, test].some((set) => isInside(join(root, "src", set), anchor)) ? 0 : has(main) ? 1 : 2;
  return targets.sort((a, b) => rank(a) - rank(b));
}
