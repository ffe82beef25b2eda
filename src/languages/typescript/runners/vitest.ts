import { dirname, resolve } from "node:path";
import { Opaque, scriptNames, settingsOf } from "../../../project/config-values.js";
import { isInside, shownPath } from "../../../project/paths.js";
import { strings } from "../../../text/data.js";
import { counting, coverageWords, type Meter } from "./meters.js";
import { projectPaths } from "./projects.js";
import { named, type Runner } from "./runner.js";
import { watches } from "./script.js";
import { anyOf, firstGiven, flag, globsFrom, type Launch, operands, type Selection } from "./selection.js";
import { SUITE } from "./words.js";

const CONFIGS = [...scriptNames("vitest.config"), ...scriptNames("vite.config")];
const WORKSPACES = [...scriptNames("vitest.workspace"), "vitest.workspace.json"];
const DEFAULT_INCLUDE = "**/*.{test,spec}.?(c|m)[jt]s?(x)";
/** Most configs say nothing of which files are tests, and need no parser. */
const MAY_SELECT = /\b(include|exclude|dir|root|projects|workspace|mergeConfig|coverage)\b|["']\.\.?\//;

type Settings = Record<string, unknown>;

export const vitest: Runner = {
  id: "vitest",
  label: "Vitest",
  package: "vitest",
  programIn: named(/^vitest(\.mjs)?$/),
  configs: scriptNames("vitest.config"),
  mark: /["']vitest["']/,
  select,
  meter,
  command: "vitest run",
  alone(script) {
    const { flags } = script;
    // It refuses a flag that is given twice, so its coverage cannot be turned off again.
    if (watches(script) || [...flags.keys()].some((name) => name.startsWith("coverage"))) return undefined;
    return ["run", "no-watch", "watch"].some((name) => flags.has(name)) ? [] : ["--run"];
  },
  standsAlone: true,
  imports: () => [`{ ${SUITE}, expect, it } from "vitest"`],
};

async function settingsIn(file: string | undefined, launch: Launch): Promise<Settings> {
  return file && MAY_SELECT.test(launch.disk.text(file) ?? "") ? settingsOf(await launch.read(file)) : {};
}

async function mainConfig(launch: Launch): Promise<{ config: Settings; start: string }> {
  const { folder, disk } = launch;
  const [chosen] = flag(launch, "config", "c");
  const start = resolve(folder, flag(launch, "root", "r")[0] ?? ".");
  const file = chosen ? resolve(start, chosen) : disk.find(disk.upFrom(start), CONFIGS);
  return { config: await settingsIn(file, launch), start };
}

async function meter(launch: Launch): Promise<Meter | undefined> {
  const { config, start } = await mainConfig(launch);
  const { enabled, include, exclude, thresholds, provider } = settingsOf(settingsOf(config.test).coverage);
  if (!enabled && !coverageWords(launch).some((word) => word.startsWith("--coverage"))) return undefined;
  return {
    counts: counting(rootOf(config, start), strings(include), strings(exclude), launch),
    hasThreshold: thresholds !== undefined,
    // Without the last word, the comment is gone before the provider sees it.
    exemption:
      provider === "istanbul" ? "/* istanbul ignore file -- @preserve */" : "/* v8 ignore start -- @preserve */",
  };
}

async function select(launch: Launch): Promise<Selection> {
  const { disk } = launch;
  const read = (file: string | undefined) => settingsIn(file, launch);
  const { config, start } = await mainConfig(launch);
  const test = settingsOf(config.test);
  const base = rootOf(config, start);

  const workspace = disk.find([base], WORKSPACES);
  const listed = test.projects ?? test.workspace ?? (workspace && (await launch.read(workspace)));
  const entries = [listed instanceof Opaque ? listed.args : listed || []].flat(2);
  const inline = entries
    .filter((entry) => typeof entry !== "string")
    .map(settingsOf)
    .map(async (project) => {
      const [parent] = strings(project.extends);
      const inherited = parent ? await read(resolve(base, parent)) : project.extends === true ? config : {};
      return { config: settingsOf(new Opaque("mergeConfig", [inherited, project])), home: base };
    });
  const onDisk = projectPaths(base, strings(entries), launch).map(async (path) =>
    disk.isFile(path)
      ? { config: await read(path), home: dirname(path) }
      : { config: await read(disk.find([path], CONFIGS)), home: path },
  );
  const listedProjects = await Promise.all([...inline, ...onDisk]);
  const wanted = flag(launch, "project");
  const projects = (listedProjects.length > 0 ? listedProjects : [{ config, home: start }]).filter((project) => {
    const [name] = strings(settingsOf(project.config.test).name);
    return wanted.length === 0 || name === undefined || launch.matches(name, wanted);
  });

  const { takes, hints } = anyOf(projects.map((project) => ofProject(project.config, project.home, launch)));
  const filters = operands(launch).map((filter) => filter.replace(/^\.\//, ""));
  return {
    takes: (path) =>
      takes(path) && (filters.length === 0 || filters.some((each) => shownPath(base, path).includes(each))),
    hints: [...filters.map((filter) => resolve(base, filter)), ...hints],
  };
}

function rootOf(config: Settings, home: string): string {
  return resolve(home, firstGiven(strings(settingsOf(config.test).root), strings(config.root))[0] ?? ".");
}

function ofProject(config: Settings, home: string, launch: Launch): Selection {
  const test = settingsOf(config.test);
  const base = resolve(rootOf(config, home), firstGiven(flag(launch, "dir"), strings(test.dir))[0] ?? ".");
  // What cannot be read is most often the defaults, spread in.
  const globs = [test.include ?? DEFAULT_INCLUDE]
    .flat()
    .map((glob) => (typeof glob === "string" ? glob : DEFAULT_INCLUDE));
  const included = globsFrom(base, globs, launch);
  const excludes = [...strings(test.exclude), ...flag(launch, "exclude")].flatMap((glob) => [
    glob,
    `${glob.replace(/\/$/, "")}/**`,
  ]);
  const excluded = globsFrom(base, excludes, launch);
  return {
    takes: (path) =>
      included.takes(path) &&
      !excluded.takes(path) &&
      (isInside(base, path) || globs.some((glob) => glob.startsWith(".."))),
    hints: included.hints,
  };
}
