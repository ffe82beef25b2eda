import type { ErrorCode, FileReport } from "./public-types.js";

/** Every failure that is the input's or the disk's. The message gives the cause, then the way out. */
export class SingletonGenError extends Error {
  override readonly name = "SingletonGenError";
  readonly code: ErrorCode;
  /** What became of each file, when the code is `conflict`, `out-of-date` or `verify`. */
  readonly files: FileReport[] | undefined;
  /** The spec key at fault, when there is just one. */
  readonly key: string | undefined;

  constructor(code: ErrorCode, message: string, details: { files?: FileReport[]; key?: string; cause?: unknown } = {}) {
    super(message, details.cause === undefined ? undefined : { cause: details.cause });
    this.code = code;
    this.files = details.files;
    this.key = details.key;
  }
}

export function badInput(cause: string, wayOut: string, key?: string): SingletonGenError {
  return new SingletonGenError("bad-input", `${cause}\n${wayOut}`, { key });
}

/** Bad input that one more option would mend. The wizard adds it, or asks for it. */
export class NeedsOption extends SingletonGenError {
  readonly option: "async" | "of" | "params" | "throws";
  /** The parameter's name, or the exception. */
  readonly subject: string;

  constructor(error: SingletonGenError, option: NeedsOption["option"], subject = "") {
    super(error.code, error.message, { key: error.key });
    this.option = option;
    this.subject = subject;
  }
}

export function badSource(cause: string, wayOut: string): SingletonGenError {
  return new SingletonGenError("bad-source", `${cause}\n${wayOut}`);
}

export function cancelled(): SingletonGenError {
  return new SingletonGenError("cancelled", "cancelled. Nothing was written.");
}

const DISK_FAULTS: Record<string, [cause: string, wayOut: string]> = {
  ENOENT: ["it does not exist", "Check the path."],
  EACCES: ["permission was denied", "Change the permissions, or choose another place."],
  EPERM: ["permission was denied", "Change the permissions, or choose another place."],
  EROFS: ["the file system is read-only", "Choose another folder."],
  ENOSPC: ["the disk is full", "Free some space and run again."],
  EDQUOT: ["the disk quota is used up", "Free some space and run again."],
  EFBIG: ["the file would pass the size limit", "Raise the limit and run again."],
  ENOTDIR: ["a file stands where a folder should be", "Move that file, or choose another folder."],
  EEXIST: ["something else now stands there", "Run again to compare with it."],
  EISDIR: ["it is a folder", "Move that folder, or name a file."],
  ELOOP: ["its symbolic links go round in a circle", "Repair or remove the link."],
  ENAMETOOLONG: ["the path is too long", "Choose a shorter name or folder."],
};

export function systemCode(error: unknown): string {
  return error instanceof Error && "code" in error ? String(error.code) : "";
}

export function ioError(action: "read" | "write", path: string, error: unknown): SingletonGenError {
  const [cause, wayOut] = DISK_FAULTS[systemCode(error)] ?? [firstLine(error), "Check the path and run again."];
  return new SingletonGenError("io", `could not ${action} ${path}, because ${cause}.\n${wayOut}`, { cause: error });
}

export function firstLine(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).split("\n", 1)[0] ?? "";
}

export function orNothing<T>(attempt: () => T): T | undefined {
  try {
    return attempt();
  } catch {
    return undefined;
  }
}
