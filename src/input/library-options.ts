import { badInput } from "../model/errors.js";
import type { GenerateOptions } from "../model/public-types.js";
import { workingFolder } from "../project/input-files.js";
import { isRecord } from "../text/data.js";
import { didYouMean, listed, quote } from "../text/wording.js";
import { readValues } from "./values.js";

const KEYS = ["cwd", "force", "skipExisting", "dryRun"];

/** Checks the library's second argument, where a mistyped `dryRun` would otherwise write. `plan` takes the same. */
export function readOptions(options: unknown): GenerateOptions & { cwd: string } {
  const wayOut = `Give an object with any of ${listed(KEYS, "and")}.`;
  if (!isRecord(options)) throw badInput(`the options cannot be ${quote(options)}.`, wayOut);
  const unknown = Object.keys(options).find((key) => !KEYS.includes(key));
  if (unknown !== undefined) throw badInput(`unknown option ${quote(unknown)}.${didYouMean(unknown, KEYS)}`, wayOut);
  const values = readValues(options, "spec");
  return { ...values, cwd: workingFolder(".", typeof options.cwd === "string" ? options.cwd : values.cwd) };
}
