import { resolve } from "node:path";
import { isInside } from "../../../project/paths.js";
import type { Runner } from "./runner.js";
import { anyOf, globsFrom, isFolderName, type Launch, ofOperands, type Selection } from "./selection.js";
import { ASSERT_IMPORT, SUITE, withNodesAssert } from "./words.js";

const DEFAULTS = ["**/*[._-]test", "**/test-*", "**/test", "**/test/**/*"].map((stem) => `${stem}.?(c|m)[jt]s`);

export const node: Runner = {
  id: "node",
  label: "node:test",
  aliases: ["nodetest"],
  programIn: (words) => (words.includes("--test") ? words.findIndex((word) => word === "node" || word === "tsx") : -1),
  mark: /["']node:test["']/,
  select: (launch) => ({ ...select(launch), addsFiles: true }),
  toleratesSupport: true,
  command: "node --test",
  throughTsx: "tsx --test",
  imports: () => [ASSERT_IMPORT, `{ ${SUITE}, it } from "node:test"`],
  inWords: withNodesAssert,
};

function select(launch: Launch): Selection {
  const usual = globsFrom(launch.folder, DEFAULTS, launch);
  const given = ofOperands(launch, (operand) => {
    if (!isFolderName(operand)) return globsFrom(launch.folder, [operand], launch);
    const folder = resolve(launch.folder, operand);
    return { takes: (path) => isInside(folder, path) && usual.takes(path), hints: [folder] };
  });
  return given.length > 0 ? anyOf(given) : { ...usual, hints: [] };
}
