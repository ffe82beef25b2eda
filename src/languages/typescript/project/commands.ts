import type { Step } from "../../../model/step.js";
import { shownPath } from "../../../project/paths.js";
import { shellWord } from "../../../text/wording.js";
import type { TypeScriptProject } from "./detect.js";
import type { Dialect } from "./dialect.js";
import type { Coverage } from "./runners/index.js";
import { type Runner, type TestScript, watches } from "./test-script.js";

const DIRECT: Record<Runner, string> = {
  vitest: "vitest run",
  jest: "jest",
  node: "node --test",
  mocha: "mocha",
  jasmine: "jasmine",
};

/** Without a script, the runners that cannot read TypeScript themselves get it through tsx. */
const THROUGH_TSX: Partial<Record<Runner, string>> = {
  node: "tsx --test",
  jasmine: "tsx node_modules/jasmine/bin/jasmine.js",
};

/** Runs the new tests once, through the project's own script where it has one. `coverage` is set for its own runner. */
export function testStep(
  runner: Runner,
  dialect: Dialect,
  project: TypeScriptProject,
  root: string,
  coverage: Coverage | undefined,
): Step {
  const { manager, tests, has } = project;
  const { script, angular, folder = root } = coverage ? tests : ({} as Partial<typeof tests>);
  const command = (paths: readonly string[]) => {
    if (paths.length === 0) return undefined;
    const files = paths.map((path) => shellWord(shownPath(folder, path)));
    if (angular) {
      const opensBrowser = runner === "jasmine" && !angular.settings.browsers && !script?.flags.has("browsers");
      const args = [
        ...(angular.isAlone || script?.operands.length ? [] : [shellWord(angular.name)]),
        "--watch=false",
        ...(opensBrowser && has("karma-chrome-launcher") ? ["--browsers=ChromeHeadless"] : []),
        ...(runner === "jest" ? [] : files.map((file) => `--include=${file}`)),
      ];
      return script?.takesFiles ? manager.run(script.name, args) : [manager.exec, "ng test", ...args].join(" ");
    }
    // To Jest, a file's name is a regular expression.
    const named = runner === "jest" && /[()[\]+$]/.test(files.join("")) ? ["--runTestsByPath", ...files] : files;
    const isTyped = dialect === "typescript";
    const loader = isTyped && runner === "mocha" && !script && (has("tsx") || !coverage) ? ["--import=tsx"] : [];
    const config = (script?.flags.get("config") ?? script?.flags.get("c") ?? []).map(
      (file) => `--config ${shellWord(file)}`,
    );
    const tool = (isTyped && THROUGH_TSX[runner]) || DIRECT[runner];
    const direct = [...(tool.startsWith("node ") ? [] : [manager.exec]), tool, ...loader, ...config, ...named].join(
      " ",
    );
    if (!script) return direct;
    const isOwnRunner = runner === "vitest" || runner === "jest";
    if (watches(script) && !(runner === "jest" && script.takesFiles)) return direct;
    // Of a part of the suite, coverage falls short of a threshold.
    const needsAll = coverage?.isCompiled || coverage?.addsFiles || script.lead.some((word) => /^(c8|nyc)$/.test(word));
    // Vitest refuses a flag that is given twice, so its coverage cannot be turned off again.
    const covers = runner === "vitest" && [...script.flags.keys()].some((flag) => flag.startsWith("coverage"));
    if (covers && !needsAll) return direct;
    if (runner === "node" || needsAll) return manager.run(script.name);
    if (script.takesFiles) return manager.run(script.name, [...onceAndAlone(script), ...named]);
    return isOwnRunner && script.lead.length === 1 ? direct : manager.run(script.name);
  };
  return { kind: "test", id: runner, folder, command };
}

/** The flags that turn off a script's watching and coverage. */
function onceAndAlone(script: TestScript): string[] {
  const { tool, flags, lead } = script;
  if (tool === "vitest") {
    const isOnce = flags.has("run") || flags.has("no-watch") || (flags.has("watch") && !watches(script));
    return isOnce ? [] : ["--run"];
  }
  if (tool !== "jest") return [];
  const watching = watches(script) || lead.at(-1) === "test";
  return [
    ...(watching ? [flags.has("watch") ? "--watch=false" : "--watchAll=false"] : []),
    ...(flags.has("coverage") ? ["--coverage=false"] : []),
  ];
}
