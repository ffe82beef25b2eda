import type { Step } from "../../../model/step.js";
import { shownPath } from "../../../project/paths.js";
import { shellWord } from "../../../text/shell.js";
import type { Reach } from "../runners/reach.js";
import type { Runner } from "../runners/runner.js";
import { watches } from "../runners/script.js";
import type { TypeScriptProject } from "./detect.js";
import type { Dialect } from "./dialect.js";

/** Runs the new tests once, through the project's own script where it has one. `reach` is set for its own runner. */
export function testStep(
  runner: Runner,
  dialect: Dialect,
  project: TypeScriptProject,
  root: string,
  reach: Reach | undefined,
): Step {
  const { manager, tests, has } = project;
  const { script, angular, folder = root } = reach ? tests : ({} as Partial<typeof tests>);
  const command = (paths: readonly string[]) => {
    if (paths.length === 0) return undefined;
    const files = paths.map((path) => shownPath(folder, path));
    if (angular) {
      const opensBrowser = runner.id === "jasmine" && !angular.settings.browsers && !script?.flags.has("browsers");
      const args = [
        ...(angular.isAlone || script?.operands.length ? [] : [shellWord(angular.name)]),
        "--watch=false",
        ...(opensBrowser && has("karma-chrome-launcher") ? ["--browsers=ChromeHeadless"] : []),
        ...(runner.id === "jest" ? [] : files.map((file) => `--include=${shellWord(file)}`)),
      ];
      return script?.takesFiles ? manager.run(script.name, args) : [manager.exec, "ng test", ...args].join(" ");
    }
    const named = (runner.naming?.(files) ?? files).map((word) => shellWord(word));
    const config = (script?.flags.get("config") ?? script?.flags.get("c") ?? []).map(
      (file) => `--config ${shellWord(file)}`,
    );
    // A project that runs TypeScript without tsx has set up another loader.
    const needsTsx = dialect === "typescript" && (has("tsx") || !reach || !runner.configs);
    const tool = (needsTsx && runner.throughTsx) || runner.command;
    const isInstalled = runner.package !== undefined || tool !== runner.command;
    const direct = [...(isInstalled ? [manager.exec] : []), tool, ...config, ...named].join(" ");
    // Of a part of the suite, coverage falls short of a threshold.
    const isMetered = reach?.meter?.hasThreshold || script?.lead.some((word) => /^(c8|nyc)$/.test(word));
    if (!script) return direct;
    if (!watches(script) && (isMetered || reach?.isCompiled || reach?.addsFiles)) return manager.run(script.name);
    const alone = runner.alone ? runner.alone(script) : watches(script) ? undefined : [];
    if (!alone) return direct;
    if (script.takesFiles) return manager.run(script.name, [...alone, ...named]);
    return runner.standsAlone && script.lead.length === 1 ? direct : manager.run(script.name);
  };
  return { kind: "test", id: runner.id, folder, command };
}
