import { join, resolve } from "node:path";
import { settingsOf } from "../../../project/config-values.js";
import { strings } from "../../../text/data.js";
import { named, type Runner } from "./runner.js";
import {
  anyOf,
  firstGiven,
  flag,
  globsFrom,
  isFolderName,
  type Launch,
  ofOperands,
  type Selection,
} from "./selection.js";
import { ASSERT_IMPORT, inPlaceOfJest, SUITE, withNodesAssert } from "./words.js";

const CONFIGS = ["cjs", "js", "mjs", "yaml", "yml", "jsonc", "json"].map((type) => `.mocharc.${type}`);
const IMPORTS = [ASSERT_IMPORT, `{ ${SUITE}, it } from "mocha"`];

export const mocha: Runner = {
  id: "mocha",
  label: "Mocha",
  package: "mocha",
  programIn: named(/^(_|ts-)?mocha(\.js)?$/),
  configs: CONFIGS,
  select,
  // It looks into no subfolder unless it is told to.
  supportFolder: "support",
  toleratesSupport: true,
  command: "mocha",
  throughTsx: "mocha --import=tsx",
  imports: () => IMPORTS,
  needs: () => ["@types/mocha", "@types/node"],
  inWords: (code, wording) => withNodesAssert(inPlaceOfJest(code, IMPORTS), wording),
  sharesModules: true,
};

async function select(launch: Launch): Promise<Selection> {
  const { folder, script, disk } = launch;
  const [chosen] = flag(launch, "config");
  const file = chosen ? resolve(folder, chosen) : disk.find(disk.upFrom(folder), CONFIGS);
  const layers = [file && (await launch.read(file)), disk.json(join(folder, "package.json"))?.mocha].map(settingsOf);
  const setting = (...keys: string[]) => [
    ...flag(launch, ...keys),
    ...layers.flatMap((layer) => keys.flatMap((key) => strings(layer[key]))),
  ];
  const usual = ["js", "cjs", "mjs", ...(script?.lead.at(-1) === "ts-mocha" ? ["ts"] : [])];
  const extensions = firstGiven(
    setting("extension").flatMap((list) => list.split(",")),
    usual,
  );
  const depth = script?.flags.has("recursive") || layers.some(({ recursive }) => recursive) ? "**/" : "";
  const expand = (spec: string) =>
    globsFrom(
      folder,
      isFolderName(spec)
        ? extensions.map((type) => `${spec.replace(/\/$/, "")}/${depth}*.${type.replace(/^\./, "")}`)
        : [spec],
      launch,
    );
  const given = [...ofOperands(launch, expand), ...setting("spec").map(expand)];
  const all = given.length > 0 ? anyOf(given) : expand("test");
  const ignored = globsFrom(folder, setting("ignore", "exclude"), launch);
  return { ...all, takes: (path) => all.takes(path) && !ignored.takes(path), addsFiles: given.length > 0 };
}
