import { join, resolve } from "node:path";
import { settingsOf } from "../../../project/config-values.js";
import { isRecord, strings } from "../../../text/data.js";
import { named, type Runner, type Wording } from "./runner.js";
import { firstGiven, flag, globsFrom, isFolderName, type Launch, operands, type Selection } from "./selection.js";
import { finding, importing, withMatchers, withoutSuites } from "./words.js";

const CONFIGS = ["js", "cjs", "mjs"].map((type) => `ava.config.${type}`);
const IMPORTS = ['test from "ava"'];

const DEFAULTS = [
  "{,src/,source/}test.*",
  "**/{test-*,*.spec,*.test}.*",
  "**/{test,tests,__tests__}/**",
  "!**/__tests__/**/__{helper,fixture}?(s)__/**",
  "!**/test?(s)/**/{helper,fixture}?(s)/**",
];
/** Whatever its config says. */
const NEVER = ["!**/_*", "!**/_[!_]*/**"];

export const ava: Runner = {
  id: "ava",
  label: "AVA",
  package: "ava",
  programIn: named(/^ava$/),
  configs: CONFIGS,
  mark: /["']ava["']/,
  select,
  supportFolder: "helpers",
  command: "ava",
  standsAlone: true,
  imports: () => IMPORTS,
  inWords,
};

async function select(launch: Launch): Promise<Selection> {
  const { folder, disk } = launch;
  const [chosen] = flag(launch, "config");
  const file = chosen ? resolve(folder, chosen) : disk.find([folder], CONFIGS);
  const config = settingsOf(file ? await launch.read(file) : disk.json(join(folder, "package.json"))?.ava);
  const listed = isRecord(config.extensions) ? Object.keys(config.extensions) : strings(config.extensions);
  const typed = isRecord(config.typescript) ? firstGiven(strings(config.typescript.extensions), ["ts"]) : [];
  const extensions = firstGiven([...listed, ...typed], ["js", "cjs", "mjs"]);

  const deep = (glob: string) => (isFolderName(glob) ? `${glob.replace(/\/$/, "")}/**` : glob);
  const own = strings(config.files).map(deep);
  const names = own.some((glob) => !glob.startsWith("!"));
  const files = globsFrom(folder, [...(names ? [] : DEFAULTS), ...own, ...NEVER], launch);
  // The script's operands only narrow the config's choice.
  const filter = globsFrom(folder, firstGiven(operands(launch).map(deep), ["**"]), launch);
  return {
    takes: (path) => extensions.some((type) => path.endsWith(`.${type}`)) && files.takes(path) && filter.takes(path),
    hints: [...(operands(launch).length > 0 ? filter.hints : []), ...(names ? files.hints : [join(folder, "test")])],
  };
}

/** The tests of a file share a singleton, so they run one at a time. */
function inWords(code: string, { avoidsPatterns }: Wording): string {
  const message = (text: string) => `{ message: ${finding(text, avoidsPatterns, "message")} }`;
  const flat = withoutSuites(importing(code, IMPORTS), {
    it: "test.serial",
    beforeEach: "test.beforeEach",
    afterEach: "test.afterEach.always",
  });
  return withMatchers(flat.replace(/^(test\.serial\(.*)\(\) => \{$/gm, "$1(t) => {"), {
    toBe: (actual, expected) =>
      /^(true|false)$/.test(expected) ? `t.${expected}(${actual})` : `t.is(${actual}, ${expected})`,
    toEqual: (actual, expected) => `t.deepEqual(${actual}, ${expected})`,
    toBeDefined: (actual) => `t.not(${actual}, undefined)`,
    toBeInstanceOf: (actual, expected) => `t.true(${actual} instanceof ${expected})`,
    toThrow: (actual, expected) => `t.throws(${actual}, ${message(expected)})`,
    "rejects.toThrow": (actual, expected) => `t.throwsAsync(${actual}, ${message(expected)})`,
  });
}
