// What measures a project's coverage, so that the files which only tests use can be kept out of it.
import { join } from "node:path";
import { settingsOf } from "../../../project/config-values.js";
import { strings } from "../../../text/data.js";
import { commandsOf, scriptsOf } from "../project/scripts.js";
import { firstGiven, globsFrom, type Launch } from "./selection.js";

export interface Meter {
  counts(path: string): boolean;
  /** Too little coverage fails the tests. Only the whole suite can then pass. */
  hasThreshold: boolean;
  /** The first line of a file that it is not to count. */
  exemption?: string;
}

export const FOR_ISTANBUL = "/* istanbul ignore file */";
export const FOR_C8 = "/* c8 ignore start */";

const LEFT_OUT = ["test?(s)/**", "packages/*/test?(s)/**", "**/__tests__/**"];
const CONFIGS = [".c8rc", ".c8rc.json", ".nycrc", ".nycrc.json", ".nycrc.yaml", ".nycrc.yml", "nyc.config.js"];

/** Counts what is included, or with no such list all, but for what is excluded. */
export function counting(base: string, include: string[], exclude: string[], launch: Launch): Meter["counts"] {
  const deep = (globs: string[]) => globs.flatMap((glob) => [glob, `${glob.replace(/\/$/, "")}/**`]);
  const globs = [...deep(firstGiven(include, ["**"])), ...deep(exclude).map((glob) => `!${glob}`)];
  return globsFrom(base, globs, launch).takes;
}

/** The words of the commands in the scripts that may measure coverage. */
export function coverageWords({ folder, disk }: Launch): string[] {
  const scripts = scriptsOf(disk.json(join(folder, "package.json")));
  return Object.keys(scripts)
    .filter((name) => /test|cov|^ci\b|^unit/.test(name))
    .flatMap((name) => commandsOf(name, scripts).flatMap(({ words }) => words.map(({ text }) => text)));
}

/** c8 or nyc, which go around any runner. */
export async function outerMeter(launch: Launch): Promise<Meter | undefined> {
  const { folder, disk } = launch;
  const words = coverageWords(launch);
  const tool = words.find((word) => word === "c8" || word === "nyc");
  if (!tool) return undefined;
  const file = disk.find([folder], CONFIGS);
  const config = {
    ...settingsOf(disk.json(join(folder, "package.json"))?.[tool]),
    ...settingsOf(file && (file.endsWith("rc") ? disk.json(file) : await launch.read(file))),
  };
  const setting = (key: string) => [
    ...words.flatMap((word, at) => (words[at - 1] === `--${key}` ? word : (word.split(`--${key}=`)[1] ?? []))),
    ...strings(config[key]),
  ];
  return {
    counts: counting(folder, setting("include"), firstGiven(setting("exclude"), LEFT_OUT), launch),
    hasThreshold: [...words, ...Object.keys(config).filter((key) => config[key])].some((word) =>
      /^(--)?(100|check-?coverage)$/i.test(word),
    ),
    exemption: tool === "c8" ? FOR_C8 : FOR_ISTANBUL,
  };
}
