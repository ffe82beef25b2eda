import { join, resolve } from "node:path";
import type { Disk } from "../../../model/disk.js";
import { settingsOf } from "../../../project/config-values.js";
import { isInside } from "../../../project/paths.js";
import { strings } from "../../../text/data.js";
import { testCommandOf } from "../runners/runner.js";
import { anyOf, firstGiven, globsFrom, type Launch, type Selection } from "../runners/selection.js";

/** Angular's command, which starts the runner that angular.json names. */
export const NG = { id: "ng", programIn: testCommandOf(/^ng$/) };

/** What `ng test` runs: the first project in angular.json that has a test target, or the one around `anchor`. */
export function angularTarget(folder: string, anchor: string, disk: Disk) {
  const targets = Object.entries(settingsOf(disk.json(join(folder, "angular.json"))?.projects)).flatMap(
    ([name, each]) => {
      const project = settingsOf(each);
      const { builder, options } = settingsOf(settingsOf(project.architect ?? project.targets).test);
      if (typeof builder !== "string") return [];
      const settings = settingsOf(options);
      const runner = /karma/.test(builder + String(settings.runner))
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

export function angularSelection({ settings, sourceRoot }: AngularTarget, launch: Launch): Selection {
  const from = (globs: string[]) => anyOf([sourceRoot, launch.folder].map((base) => globsFrom(base, globs, launch)));
  const included = from(firstGiven(strings(settings.include), ["**/*.spec.ts"]));
  const excluded = from(strings(settings.exclude));
  return {
    takes: (path) => isInside(sourceRoot, path) && included.takes(path) && !excluded.takes(path),
    hints: included.hints,
  };
}
