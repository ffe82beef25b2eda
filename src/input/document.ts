import { badInput, type SingletonGenError } from "../model/errors.js";

export const LIMITS = { bytes: 16 * 1024 * 1024, entries: 50_000, depth: 32, keys: 1000, aliases: 100_000 };

export type DataPath = readonly (string | number)[];

/** Data read from a file or handed to the library. */
export interface Document {
  /** For messages. Empty when the data came from no file. */
  name: string;
  data: unknown;
  lineOf(path: DataPath): number | undefined;
}

export function documentFault(
  name: string,
  line: number | undefined,
  cause: string,
  wayOut: string,
): SingletonGenError {
  return badInput(`${name}${line ? `:${line}` : ""}: ${cause}.`, wayOut);
}

export function tooDeep(name: string, line?: number): SingletonGenError {
  return documentFault(name, line, `nested deeper than ${LIMITS.depth} levels`, "A spec needs at most four.");
}

export function tooManyKeys(name: string, line: number): SingletonGenError {
  return documentFault(name, line, "more than 1,000 keys in one object", "Write the specs as a list.");
}

export function tooMany(name: string): SingletonGenError {
  return documentFault(name || "the batch", undefined, "more than 50,000 entries", "Split it into several runs.");
}

/** Data that came from no file. */
export function inMemory(data: unknown): Document {
  return { name: "", data, lineOf: () => undefined };
}
