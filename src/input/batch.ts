import { badInput } from "../model/errors.js";
import type { Values } from "../model/values.js";
import { loose } from "../text/case.js";
import { isRecord } from "../text/data.js";
import { didYouMean, quote } from "../text/wording.js";
import { type DataPath, type Document, LIMITS, tooMany } from "./document.js";
import type { Faults, Origin } from "./faults.js";
import type { Place } from "./options.js";
import { readValues } from "./values.js";

interface Entry {
  values: Values;
  origin: Origin;
}

export interface Batch {
  defaults: Values;
  entries: Entry[];
}

const BATCH_KEYS = ["version", "defaults", "generate"];

/** Reads one spec, a list, or `{ version, defaults, generate }`. Entries with faults are reported and left out. */
export function readBatch(document: Document, faults: Faults): Batch {
  const { data } = document;
  const top: Origin = { document, path: [] };
  if (Array.isArray(data)) return { defaults: {}, entries: readEntries(data, [], document, faults) };
  if (!isRecord(data)) {
    faults.add(notASpec(data), top);
    return { defaults: {}, entries: [] };
  }

  const keyFor = (wanted: string) => Object.keys(data).find((key) => loose(key) === wanted);
  const [listKey, defaultsKey] = [keyFor("generate"), keyFor("defaults")];
  if (listKey === undefined && defaultsKey === undefined && !Object.keys(data).some(looksLikeGenerate)) {
    const values = readObject(withoutEnvelope(data, top, faults), "spec", top, faults);
    return { defaults: {}, entries: values ? [{ values, origin: top }] : [] };
  }

  for (const key of Object.keys(withoutEnvelope(data, top, faults))) {
    if (key === listKey || key === defaultsKey) continue;
    const wayOut = 'A batch has "version", "defaults" and "generate". Shared values go in "defaults".';
    faults.add(badInput(`unknown key ${quote(key)}.${didYouMean(key, BATCH_KEYS)}`, wayOut, key), top);
  }
  const defaults =
    defaultsKey === undefined
      ? {}
      : readObject(data[defaultsKey] ?? {}, "spec", { document, path: [defaultsKey], label: "defaults" }, faults);
  const list = listKey === undefined ? undefined : data[listKey];
  if (listKey === undefined || !Array.isArray(list)) {
    faults.add(badInput('"generate" is not a list.', 'Put the specs in a list under "generate".', listKey), top);
    return { defaults: {}, entries: [] };
  }
  const entries = readEntries(list, [listKey], document, faults);
  // With broken defaults, every entry that leans on them would report a fault that is not its own.
  return defaults ? { defaults, entries } : { defaults: {}, entries: [] };
}

function looksLikeGenerate(key: string): boolean {
  return didYouMean(key, ["generate"]) !== "";
}

/** Checks the format version, and drops it and `$schema`. */
export function withoutEnvelope(
  data: Record<string, unknown>,
  origin: Origin,
  faults: Faults,
): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(data).filter(([key, value]) => {
      if (loose(key) !== "version") return loose(key) !== "$schema";
      if (typeof value === "object" || Number(value) !== 1) {
        const wayOut = 'This release reads version 1. Write "version": 1, or upgrade singleton-gen.';
        faults.add(badInput(`unknown format version ${quote(value)}.`, wayOut, key), origin);
      }
      return false;
    }),
  );
}

function readEntries(list: unknown[], path: DataPath, document: Document, faults: Faults): Entry[] {
  if (list.length > LIMITS.entries) throw tooMany(document.name);
  return list.flatMap((item, index) => {
    const origin = { document, path: [...path, index], label: `entry ${index + 1}` };
    const values = readObject(item, "spec", origin, faults);
    return values ? [{ values, origin }] : [];
  });
}

export function readObject(data: unknown, place: Place, origin: Origin, faults: Faults): Values | undefined {
  const before = faults.count;
  if (!isRecord(data)) {
    faults.add(notASpec(data), origin);
    return undefined;
  }
  const values = readValues(data, place, (fault) => faults.add(fault, origin));
  return faults.count === before ? values : undefined;
}

function notASpec(data: unknown) {
  return badInput(
    `expected keys and values, and found ${data === undefined || data === null ? "nothing" : quote(data)}.`,
    'A spec looks like { "variant": "lazy", "name": "AppConfig" }.',
  );
}
