import { join, resolve } from "node:path";
import type { Disk } from "../../../model/disk.js";
import { settingsOf } from "../../../project/config-values.js";
import { isInside } from "../../../project/paths.js";
import { strings } from "../../../text/data.js";
import type { Runner } from "./test-script.js";

/** What `ng test` runs: the first project in angular.json that has a test target, or the one around `anchor`. */
export function angularTarget(folder: string, anchor: string, disk: Disk) {
  const targets = Object.entries(settingsOf(disk.json(join(folder, "angular.json"))?.projects)).flatMap(
    ([name, each]) => {
      const project = settingsOf(each);
      const { builder, options } = settingsOf(settingsOf(project.architect ?? project.targets).test);
      if (typeof builder !== "string") return [];
      const settings = settingsOf(options);
      const runner: Runner = /karma/.test(builder + String(settings.runner))
        ? "jasmine"
        : /jest/.test(builder)
          ? "jest"
          : "vitest";
      const root = resolve(folder, strings(project.root)[0] ?? ".");
      return {
        name,
        runner,
        settings,
        root,
        sourceRoot: resolve(folder, strings(project.sourceRoot)[0] ?? join(root, "src")),
      };
    },
  );
  const target = targets.findLast(({ root }) => isInside(root, anchor)) ?? targets[0];
  return target && { ...target, isAlone: targets.length === 1 };
}

export type AngularTarget = NonNullable<ReturnType<typeof angularTarget>>;
