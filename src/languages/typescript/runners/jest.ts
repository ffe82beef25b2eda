import { basename, dirname, join, resolve } from "node:path";
import { scriptNames, settingsOf } from "../../../project/config-values.js";
import { isInside } from "../../../project/paths.js";
import { strings } from "../../../text/data.js";
import { asPattern } from "../../../text/wording.js";
import { counting, coverageWords, FOR_C8, FOR_ISTANBUL, type Meter } from "./meters.js";
import { projectPaths } from "./projects.js";
import { named, type Runner, testCommandOf } from "./runner.js";
import { watches } from "./script.js";
import {
  anyOf,
  firstGiven,
  flag,
  globsFrom,
  type Launch,
  matchesExpression,
  operands,
  type Selection,
  withSlashes,
} from "./selection.js";
import { SUITE } from "./words.js";

const CONFIGS = [...scriptNames("jest.config"), "jest.config.json"];
const DEFAULT_MATCH = ["**/__tests__/**/*.?([mc])[jt]s?(x)", "**/?(*.)+(spec|test).?([mc])[jt]s?(x)"];
/** Most configs say nothing of which files are tests, and need no parser. */
const MAY_SELECT =
  /\b(root(s|Dir)|test(Match|Regex|Path)|modulePathIgnore|projects|injectGlobals|collectCoverage|coverage)|["']\.\.?\//;

type Settings = Record<string, unknown>;

export const jest: Runner = {
  id: "jest",
  label: "Jest",
  package: "jest",
  programIn: (words) =>
    Math.max(named(/^jest(\.js)?$/)(words), testCommandOf(/^(react-scripts|craco|react-app-rewired)$/)(words)),
  configs: CONFIGS,
  mark: /["']@jest\/globals["']/,
  select,
  meter,
  command: "jest",
  // To Jest, a file's name is a regular expression.
  naming: (files) => (/[()[\]+$]/.test(files.join("")) ? ["--runTestsByPath", ...files] : files),
  alone(script) {
    const { flags, lead, takesFiles } = script;
    if (watches(script) && !takesFiles) return undefined;
    const watching = watches(script) || lead.at(-1) === "test";
    return [
      ...(watching ? [flags.has("watch") ? "--watch=false" : "--watchAll=false"] : []),
      ...(flags.has("coverage") ? ["--coverage=false"] : []),
    ];
  },
  standsAlone: true,
  // Its globals need their types only where a compiler looks.
  usesGlobals: ({ has, isChecked }, selection) =>
    (has("@types/jest") || !isChecked) && !has("@jest/globals") && selection?.injectsGlobals !== false,
  imports: (usesGlobals) => (usesGlobals ? [] : [`{ ${SUITE}, expect, it, jest } from "@jest/globals"`]),
  needs: (usesGlobals) => (usesGlobals ? [] : ["@jest/globals"]),
  // Of its globals, ES modules lack this one. The import is dropped again unless the test uses it.
  inWords: (code, { usesGlobals, isModule }) =>
    usesGlobals && isModule ? `import { jest } from "@jest/globals";\n${code}` : code,
};

/** The settings in a config file, or in the one that a folder has, and the folder that they start from. */
async function configAt(path: string, launch: Launch): Promise<{ config: Settings; home: string }> {
  const { disk } = launch;
  const file = !disk.isFolder(path) ? path : (disk.find([path], CONFIGS) ?? join(path, "package.json"));
  const home = dirname(file);
  if (basename(file) === "package.json") return { config: settingsOf(disk.json(file)?.jest), home };
  return { config: MAY_SELECT.test(disk.text(file) ?? "") ? settingsOf(await launch.read(file)) : {}, home };
}

const mainConfig = (launch: Launch) =>
  configAt(resolve(launch.folder, flag(launch, "config", "c").find((name) => !name.startsWith("{")) ?? "."), launch);

async function meter(launch: Launch): Promise<Meter | undefined> {
  const { config, home } = await mainConfig(launch);
  const words = coverageWords(launch);
  if (!config.collectCoverage && !words.some((word) => /^--(coverage|collectCoverage)(=true)?$/.test(word)))
    return undefined;
  const globs = strings(config.collectCoverageFrom).map((glob) => glob.replace(/<rootDir>\/?/, ""));
  const isCollected = counting(rootOf(config, home, launch), globs, [], launch);
  const ignored = strings(config.coveragePathIgnorePatterns).map((source) => source.replace("<rootDir>", ""));
  return {
    counts: (path) => isCollected(path) && !matchesExpression(path, ignored),
    hasThreshold: config.coverageThreshold !== undefined,
    exemption: config.coverageProvider === "v8" ? FOR_C8 : FOR_ISTANBUL,
  };
}

async function select(launch: Launch): Promise<Selection> {
  const main = await mainConfig(launch);
  const base = rootOf(main.config, main.home, launch);
  const entries = Array.isArray(main.config.projects) ? main.config.projects : [];
  const paths = strings(entries).map((entry) => entry.replace(/^<rootDir>\/?/, "./"));
  const projects = [
    ...entries.filter((entry) => typeof entry !== "string").map((entry) => ({ config: settingsOf(entry), home: base })),
    ...(await Promise.all(projectPaths(base, paths, launch).map((path) => configAt(path, launch)))),
  ];
  const { takes, hints } = anyOf(
    (entries.length > 0 ? projects : [main]).map(({ config, home }) => ofProject(config, home, launch)),
  );
  const filters = [...operands(launch), ...flag(launch, "testPathPattern", "testPathPatterns")].map((filter) =>
    filter.replace(/^\.\//, "/"),
  );
  return {
    takes: (path) => takes(path) && (filters.length === 0 || matchesExpression(path, filters)),
    hints: [...filters.flatMap((filter) => asPaths(base, filter)), ...hints],
    injectsGlobals: String(flag(launch, "injectGlobals")[0] ?? main.config.injectGlobals) !== "false",
  };
}

function rootOf(config: Settings, home: string, launch: Launch): string {
  const [given] = flag(launch, "rootDir");
  return given
    ? resolve(launch.folder, given)
    : resolve(home, (strings(config.rootDir)[0] ?? ".").replace("<rootDir>", "."));
}

function ofProject(config: Settings, home: string, launch: Launch): Selection {
  const base = rootOf(config, home, launch);
  const setting = (key: string) => firstGiven(flag(launch, key), strings(config[key]));
  const fromBase = (pattern: string) => pattern.replace(/<rootDir>\/?/, "./");
  // Create React App's scripts look in src alone.
  const usualRoot = launch.script?.lead.at(-1) === "test" ? "src" : ".";
  const roots = firstGiven(setting("roots"), [usualRoot]).map((root) => resolve(base, fromBase(root)));
  const expressions = setting("testRegex");
  const globs = firstGiven(setting("testMatch"), expressions.length > 0 ? [] : DEFAULT_MATCH);
  const escapedBase = asPattern(withSlashes(base));
  const rooted = (sources: string[]) => sources.map((source) => source.replace("<rootDir>", () => escapedBase));
  const ignored = rooted([...setting("testPathIgnorePatterns"), ...setting("modulePathIgnorePatterns")]);

  // Jest holds a glob against the whole path, unless it starts at <rootDir>.
  const matchesOne = (path: string, glob: string) =>
    glob.includes("<rootDir>")
      ? globsFrom(base, [fromBase(glob)], launch).takes(path)
      : launch.matches(withSlashes(path), [glob]);
  const matchesGlobs = (path: string) =>
    globs.findLast((glob) => matchesOne(path, glob.replace(/^!(?!\()/, "")))?.startsWith("!") === false;
  const given = globs === DEFAULT_MATCH ? [] : globs;
  return {
    takes: (path) =>
      roots.some((root) => isInside(root, path)) &&
      (matchesGlobs(path) || matchesExpression(path, rooted(expressions))) &&
      !matchesExpression(path, ignored),
    hints: [
      ...given.flatMap((glob) =>
        [fromBase(glob), glob.replace(/^\*\*\/(?!__tests__)/, "")].map((each) => resolve(base, each)),
      ),
      ...expressions.flatMap((source) => asPaths(base, source)),
      ...roots,
    ],
  };
}

/** Reads a regular expression loosely as globs: enough to suggest a folder and a name, which are then checked. */
function asPaths(base: string, source: string): string[] {
  const glob = source
    .replace(/\.[*+]/g, "*")
    .replace(/<rootDir>|[\\^$]/g, "")
    .replace(/^[*(/]*\//, "");
  return [resolve(base, glob)];
}
