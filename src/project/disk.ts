import { type Dirent, opendirSync, readdirSync, readFileSync, type Stats, statSync } from "node:fs";
import { join } from "node:path";
import { type ParseError, parse as parseJsonc } from "jsonc-parser";
import type { Disk } from "../model/disk.js";
import { orNothing } from "../model/errors.js";
import { isRecord } from "../text/data.js";
import { decode } from "../text/decode.js";
import { ancestors } from "./paths.js";

const MAX_BUILD_FILE_BYTES = 4 * 1024 * 1024;
const MAX_FOLDER_ENTRIES = 200;
const SMALL_FOLDER_BYTES = 32 * 1024;
const NOT_SOURCES = new Set(["node_modules", "dist", "build", "target", "coverage"]);

export class CachedDisk implements Disk {
  readonly notes = new Set<string>();
  private readonly memory = new Map<string, unknown>();
  private readonly stops: (() => void)[] = [];

  remember<T>(key: string, compute: () => T): T {
    const known = this.memory.get(key);
    if (known !== undefined || this.memory.has(key)) return known as T;
    const value = compute();
    this.memory.set(key, value);
    return value;
  }

  atEnd(stop: () => void): void {
    this.stops.push(stop);
  }

  end(): void {
    for (const stop of this.stops.splice(0)) stop();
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

  find(folders: readonly string[], names: readonly string[]): string | undefined {
    return folders.flatMap((folder) => names.map((name) => join(folder, name))).find((path) => this.isFile(path));
  }

  text(path: string, encoding?: string): string | undefined {
    const stats = this.stat(path);
    if (!stats?.isFile() || stats.size > MAX_BUILD_FILE_BYTES) return undefined;
    return this.remember(`text:${encoding}:${path}`, () => orNothing(() => decode(readFileSync(path), encoding)));
  }

  json(path: string): Record<string, unknown> | undefined {
    const text = this.text(path);
    if (text === undefined) return undefined;
    return this.remember(`json:${path}`, () => {
      const errors: ParseError[] = [];
      const data: unknown = orNothing(
        () => parseJsonc(text, errors, { allowTrailingComma: true, allowEmptyContent: true }) ?? {},
      );
      return errors.length === 0 && isRecord(data) ? data : undefined;
    });
  }

  upFrom(folder: string): string[] {
    return this.remember(`up:${folder}`, () => {
      const folders = ancestors(folder);
      const top = folders.findIndex((dir) => this.stat(join(dir, ".git")));
      return top < 0 ? folders : folders.slice(0, top + 1);
    });
  }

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

  *foldersBelow(root: string, max: number): Generator<string> {
    const queue = [root];
    for (const folder of queue) {
      yield folder;
      if (queue.length >= max) continue;
      for (const name of this.list(folder).folders)
        if (queue.length < max && !NOT_SOURCES.has(name)) queue.push(join(folder, name));
    }
  }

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
