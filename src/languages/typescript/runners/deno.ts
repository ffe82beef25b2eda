import { resolve } from "node:path";
import { settingsOf } from "../../../project/config-values.js";
import { strings } from "../../../text/data.js";
import { denoSettings } from "../project/deno.js";
import { type Runner, testCommandOf } from "./runner.js";
import { firstGiven, globsFrom, isFolderName, operands } from "./selection.js";
import { ASSERT_IMPORT, importing, withNodesAssert, withoutSuites } from "./words.js";

const TESTS = ["**/{*[._],}test.?(m)[jt]s?(x)", "**/__tests__/**"];

/** It asserts with Node's module, which Deno has built in, so that a test downloads nothing. */
export const deno: Runner = {
  id: "deno",
  label: "Deno.test",
  programIn: testCommandOf(/^deno$/),
  mark: /\bDeno\.test\(/,
  select(launch) {
    const { folder, disk } = launch;
    const config = denoSettings(folder, disk);
    const test = settingsOf(config.test);
    const deep = (glob: string) => (isFolderName(glob) ? `${glob.replace(/\/$/, "")}/**`.replace(/^\.\//, "") : glob);
    const places = firstGiven(operands(launch), strings(test.include));
    const excluded = [...strings(config.exclude), ...strings(test.exclude)].filter((glob) => !glob.startsWith("!"));
    const wanted = [...firstGiven(places, ["**"]).map(deep), ...excluded.map((glob) => `!${deep(glob)}`)];
    const chosen = [TESTS, wanted].map((globs) => globsFrom(folder, globs, launch));
    return {
      takes: (path) => chosen.every(({ takes }) => takes(path)),
      hints: places.map((place) => resolve(folder, place)),
    };
  },
  ending: "_test",
  toleratesSupport: true,
  command: "deno test",
  alone: ({ flags }) => (flags.size === 0 || flags.has("watch") ? undefined : []),
  imports: () => [ASSERT_IMPORT],
  inWords: (code, wording) =>
    withoutSuites(withNodesAssert(importing(code, [ASSERT_IMPORT]), wording), {
      it: "Deno.test",
      beforeEach: "Deno.test.beforeEach",
      afterEach: "Deno.test.afterEach",
    }),
};
