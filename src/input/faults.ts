import { SingletonGenError } from "../model/errors.js";
import { loose } from "../text/case.js";
import { isRecord } from "../text/data.js";
import type { DataPath, Document } from "./document.js";

const MAX_FAULTS = 1000;

/** Where in a document something stands. */
export interface Origin {
  document: Document;
  path: DataPath;
  /** "entry 3", in a batch. */
  label?: string;
}

/** Gathers the faults of a whole batch, to report them together, each with its entry and line. */
export class Faults {
  private readonly found: { fault: SingletonGenError; line: number; text: string }[] = [];

  get count(): number {
    return this.found.length;
  }

  add(fault: SingletonGenError, origin: Origin): void {
    const line = lineOf(origin, fault.key);
    const place = origin.document.name && `${origin.document.name}${line ? `:${line}` : ""}`;
    this.found.push({ fault, line: line ?? 0, text: [place, origin.label, fault.message].filter(Boolean).join(": ") });
    if (this.count === MAX_FAULTS) this.throwAny();
  }

  throwAny(): void {
    const [first] = this.found;
    if (!first) return;
    if (this.count === 1 && first.text === first.fault.message) throw first.fault;
    const texts = this.found.sort((a, b) => a.line - b.line).map(({ text }) => text);
    const message =
      texts.length === 1
        ? first.text
        : `${texts.length}${texts.length === MAX_FAULTS ? " or more" : ""} problems, so nothing was written.\n\n${texts.join("\n\n")}`;
    throw new SingletonGenError(first.fault.code, message, { key: first.fault.key, cause: first.fault.cause });
  }
}

function lineOf({ document, path }: Origin, key: string | undefined): number | undefined {
  const entry = path.reduce((data, step) => (data as Record<string, unknown>)[step], document.data);
  const written =
    key !== undefined && isRecord(entry)
      ? key in entry
        ? key
        : Object.keys(entry).find((candidate) => loose(candidate) === loose(key))
      : undefined;
  return (written === undefined ? undefined : document.lineOf([...path, written])) ?? document.lineOf(path);
}
