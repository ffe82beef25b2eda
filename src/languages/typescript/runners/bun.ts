import { join, resolve } from "node:path";
import { settingsOf } from "../../../project/config-values.js";
import { isInside, shownPath } from "../../../project/paths.js";
import { strings } from "../../../text/data.js";
import { type Runner, testCommandOf } from "./runner.js";
import { globsFrom, type Launch, operands } from "./selection.js";
import { importing, SUITE, withMatchers } from "./words.js";

const IMPORTS = [`{ ${SUITE}, expect, it } from "bun:test"`];
const TESTS = ["**/*[._]{test,spec}.?(c|m)[jt]s?(x)"];

export const bun: Runner = {
  id: "bun",
  label: "Bun",
  programIn: testCommandOf(/^bun$/),
  mark: /["']bun:test["']/,
  async select(launch) {
    const { folder } = launch;
    const config = await settings(launch);
    const base = resolve(folder, strings(config.root)[0] ?? ".");
    const tests = globsFrom(
      folder,
      [...TESTS, ...strings(config.pathIgnorePatterns).map((glob) => `!${glob}`)],
      launch,
    );
    const filters = operands(launch).map((filter) => filter.replace(/^\.\//, ""));
    const isWanted = (path: string) =>
      filters.length === 0 || filters.some((each) => shownPath(folder, path).includes(each));
    return {
      takes: (path) => isInside(base, path) && tests.takes(path) && isWanted(path),
      hints: [...filters.map((filter) => resolve(folder, filter)), base],
    };
  },
  async meter(launch) {
    const config = await settings(launch);
    if (!config.coverage && !launch.script?.flags.has("coverage")) return undefined;
    const ignored = globsFrom(launch.folder, strings(config.coveragePathIgnorePatterns), launch);
    return { counts: (path) => !ignored.takes(path), hasThreshold: config.coverageThreshold !== undefined };
  },
  command: "bun test",
  // Any other word is a filter, which a path need only contain.
  naming: (files) => files.map((file) => (file.startsWith("../") ? file : `./${file}`)),
  alone: ({ flags, lead }) => ((flags.size === 0 && lead.length === 2) || flags.has("watch") ? undefined : []),
  imports: () => IMPORTS,
  needs: () => ["@types/bun"],
  // Its types want both sides of a matcher alike.
  inWords: (code) =>
    withMatchers(importing(code, IMPORTS), {
      toEqual: (actual, expected) => `expect<unknown>(${actual}).toEqual(${expected})`,
    }),
  sharesModules: true,
};

async function settings({ folder, disk, read }: Launch): Promise<Record<string, unknown>> {
  const file = join(folder, "bunfig.toml");
  return disk.isFile(file) ? settingsOf(settingsOf(await read(file)).test) : {};
}
