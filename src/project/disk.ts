import {
  closeSync,
  type Dirent,
  opendirSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  type Stats,
  statSync,
} from "node:fs";
import { join, resolve } from "node:path";
import { type ParseError, parse as parseJsonc } from "jsonc-parser";
import { badInput, ioError } from "../errors.js";
import { isRecord } from "../spec/values.js";
import { decode } from "../text/decode.js";
import { quote } from "../text/wording.js";
import { ancestors } from "./paths.js";

const MAX_BUILD_FILE_BYTES = 4 * 1024 * 1024;
const MAX_FOLDER_ENTRIES = 200;
const SMALL_FOLDER_BYTES = 32 * 1024;
const NOT_SOURCES = new Set(["node_modules", "dist", "build", "target", "coverage"]);

/** Reads a file that the user named, which may also be a pipe. Unlike `Disk`, it fails loudly. */
export function readInput(path: string, shown: string, maxBytes: number): string {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    const descriptor = openSync(path, "r");
    try {
      for (let count = -1; count !== 0 && size <= maxBytes; size += count) {
        const chunk = Buffer.allocUnsafe(256 * 1024);
        count = readSync(descriptor, chunk);
        chunks.push(chunk.subarray(0, count));
      }
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    throw ioError("read", shown, error);
  }
  if (size > maxBytes) throw tooLarge(shown, maxBytes);
  return decode(Buffer.concat(chunks));
}

/** The absolute folder that a `cwd` names. A missing one would quietly fall to the project around it. */
export function workingFolder(base: string, cwd: string | undefined): string {
  const folder = resolve(base, cwd ?? ".");
  if (cwd === undefined || orNothing(() => statSync(folder).isDirectory())) return folder;
  throw badInput(`the working directory ${quote(cwd)} is not a folder.`, "Create it first, or check the path.", "cwd");
}

export function tooLarge(shown: string, maxBytes: number) {
  return badInput(
    `${shown} is larger than the limit of ${maxBytes / 1024 / 1024} MiB.`,
    "Split it into smaller files.",
  );
}

/** One run's view of the user's project. It reads each thing once, and what it cannot read is simply not there. */
export class Disk {
  private readonly memory = new Map<string, unknown>();

  remember<T>(key: string, compute: () => T): T {
    if (!this.memory.has(key)) this.memory.set(key, compute());
    return this.memory.get(key) as T;
  }

  private stat(path: string): Stats | undefined {
    return this.remember(`stat:${path}`, () => orNothing(() => statSync(path, { throwIfNoEntry: false })));
  }

  isFile(path: string): boolean {
    return this.stat(path)?.isFile() ?? false;
  }

  isFolder(path: string): boolean {
    return this.stat(path)?.isDirectory() ?? false;
  }

  text(path: string): string | undefined {
    const stats = this.stat(path);
    if (!stats?.isFile() || stats.size > MAX_BUILD_FILE_BYTES) return undefined;
    return this.remember(`text:${path}`, () => orNothing(() => decode(readFileSync(path))));
  }

  /** A JSON object, comments allowed. Nothing when the file is missing or broken. */
  json(path: string): Record<string, unknown> | undefined {
    const text = this.text(path);
    if (text === undefined) return undefined;
    return this.remember(`json:${path}`, () => {
      const errors: ParseError[] = [];
      const data: unknown =
        orNothing(() => JSON.parse(text)) ??
        orNothing(() => parseJsonc(text, errors, { allowTrailingComma: true, allowEmptyContent: true }) ?? {});
      return errors.length === 0 && isRecord(data) ? data : undefined;
    });
  }

  /** The folder and those above it, up to the top of its repository. */
  upFrom(folder: string): string[] {
    return this.remember(`up:${folder}`, () => {
      const folders = ancestors(folder);
      const top = folders.findIndex((dir) => this.stat(join(dir, ".git")));
      return top < 0 ? folders : folders.slice(0, top + 1);
    });
  }

  /** The names in a folder, sorted, without hidden ones. Of a huge folder, only some. */
  list(folder: string): { files: string[]; folders: string[] } {
    return this.remember(`list:${folder}`, () => {
      const entries =
        (this.isFolder(folder) && orNothing(() => firstEntries(folder, this.stat(folder)?.size ?? 0))) || [];
      const names = (wanted: (entry: Dirent) => boolean) =>
        entries
          .filter((entry) => wanted(entry) && !entry.name.startsWith("."))
          .map((entry) => entry.name)
          .sort();
      return { files: names((entry) => entry.isFile()), folders: names((entry) => entry.isDirectory()) };
    });
  }

  /** The root and the folders below it, the shallowest first. It stops at `max`, so a big tree costs no more. */
  *foldersBelow(root: string, max: number): Generator<string> {
    const queue = [root];
    for (const folder of queue) {
      yield folder;
      for (const name of this.list(folder).folders)
        if (queue.length < max && !NOT_SOURCES.has(name)) queue.push(join(folder, name));
    }
  }

  /** Some of the files below `root`, the shallowest first. */
  sample(root: string, pattern: RegExp, { maxFolders = 16, enough = 40 } = {}): string[] {
    const found: string[] = [];
    for (const folder of this.foldersBelow(root, maxFolders)) {
      for (const file of this.list(folder).files) {
        if (pattern.test(file) && found.push(join(folder, file)) >= enough) return found;
      }
    }
    return found;
  }
}

function firstEntries(folder: string, bytes: number): Dirent[] {
  if (bytes <= SMALL_FOLDER_BYTES) return readdirSync(folder, { withFileTypes: true }).slice(0, MAX_FOLDER_ENTRIES);
  const entries: Dirent[] = [];
  const dir = opendirSync(folder);
  try {
    for (let entry = dir.readSync(); entry && entries.length < MAX_FOLDER_ENTRIES; entry = dir.readSync()) {
      entries.push(entry);
    }
  } finally {
    dir.closeSync();
  }
  return entries;
}

export function orNothing<T>(attempt: () => T): T | undefined {
  try {
    return attempt();
  } catch {
    return undefined;
  }
}
