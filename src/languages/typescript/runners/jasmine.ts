import { resolve } from "node:path";
import { settingsOf } from "../../../project/config-values.js";
import { strings } from "../../../text/data.js";
import { named, type Runner } from "./runner.js";
import { anyOf, firstGiven, flag, globsFrom, type Launch, ofOperands, operands, type Selection } from "./selection.js";
import { finding, inPlaceOfJest, type Matchers, withMatchers } from "./words.js";

const CONFIGS = ["mjs", "json", "js"].map((type) => `spec/support/jasmine.${type}`);

/** It may run in a browser, where there is no node:assert. Its types want both sides of a matcher alike. */
const MATCHERS: Matchers = {
  toEqual: (actual, expected) => `expect<unknown>(${actual}).toEqual(${expected})`,
  toBe: (actual, expected) => `expect<unknown>(${actual}).toBe(${expected})`,
  toThrow: (actual, expected) => `expect(${actual}).toThrowError(${finding(expected)})`,
  "rejects.toThrow": (actual, expected) => `expectAsync(${actual}).toBeRejectedWithError(${finding(expected)})`,
};

export const jasmine: Runner = {
  id: "jasmine",
  label: "Jasmine",
  package: "jasmine",
  programIn: named(/^jasmine(-ts|\.js)?$/),
  configs: CONFIGS,
  select,
  toleratesSupport: true,
  command: "jasmine",
  throughTsx: "tsx node_modules/jasmine/bin/jasmine.js",
  usesGlobals: () => true,
  imports: () => [],
  needs: () => ["@types/jasmine"],
  inWords: (code) => withMatchers(inPlaceOfJest(code, []), MATCHERS),
  sharesModules: true,
};

async function select(launch: Launch): Promise<Selection> {
  const { folder, script, disk } = launch;
  if (operands(launch).length > 0)
    return { ...anyOf(ofOperands(launch, (operand) => globsFrom(folder, [operand], launch))), addsFiles: true };
  const variable = script?.lead.flatMap((word) => /^JASMINE_CONFIG_PATH=(.*)/.exec(word)?.[1] ?? []) ?? [];
  const [chosen] = firstGiven(flag(launch, "config"), variable);
  const file = chosen ? resolve(folder, chosen) : disk.find([folder], CONFIGS);
  const config = file ? settingsOf(await launch.read(file)) : { spec_dir: "spec" };
  const globs = firstGiven(strings(config.spec_files), ["**/*[sS]pec.?(m)[jt]s"]);
  return globsFrom(resolve(folder, strings(config.spec_dir)[0] ?? "."), globs, launch);
}
