import { closeSync, fstatSync, openSync, readdirSync, readSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Disk } from "../../../model/disk.js";
import { badInput, orNothing } from "../../../model/errors.js";
import type { Spec } from "../../../model/spec.js";
import { shownPath } from "../../../project/paths.js";
import { quote } from "../../../text/wording.js";
import type { Surroundings } from "../../jvm/class-path/index.js";
import type { ClassType } from "../types.js";

/** The record that ends an archive lies in its last 64 KiB, and says how long the list of names before it is. */
const END_RECORD = Buffer.from([0x50, 0x4b, 5, 6]);
const MAX_END_BYTES = 65_557;

/** Knows which jar or folder has a class, so that `javap` is only run for one that exists. */
export class ClassPath {
  private readonly given: string[];
  private readonly around: Surroundings;
  private readonly disk: Disk;

  constructor({ classpath, cwd }: Spec, around: Surroundings, disk: Disk) {
    this.around = around;
    this.disk = disk;
    this.given = classpath.flatMap((entry) => {
      const isWildcard = basename(entry) === "*";
      const path = isWildcard ? dirname(entry) : entry;
      if (disk.isFolder(path)) {
        const jars = (orNothing(() => readdirSync(path)) ?? []).filter((name) => /\.jar$/i.test(name)).sort();
        return [path, ...jars.map((name) => join(path, name))];
      }
      if (this.namesIn(path)) return path;
      throw badInput(
        `--classpath ${quote(shownPath(cwd, entry))} ${disk.isFile(path) ? "is not a jar" : "does not exist"}.`,
        "Give jars, or folders of jars or classes.",
        "classpath",
      );
    });
  }

  /** The entries that may have the type. One that only has a longer name ending in its own costs nothing. */
  holding({ pkg, name }: ClassType): string[] {
    const file = [...(pkg ? pkg.split(".") : []), `${name.replaceAll(".", "$")}.class`].join("/");
    return this.entries().filter((entry) =>
      this.disk.isFolder(entry) ? this.disk.isFile(join(entry, file)) : this.namesIn(entry)?.includes(file),
    );
  }

  sourceRoots(): string[] {
    return this.around.sourceRoots();
  }

  /** The ways to make a missing type known. */
  get advice(): string {
    const first = this.around.advice || "Put its source in the source root";
    return `${first}, or name the jar with --classpath`;
  }

  private entries(): string[] {
    return [...this.given, ...this.around.classPath()];
  }

  private namesIn(jar: string): Buffer | undefined {
    return this.disk.remember(`jar:${jar}`, () =>
      this.disk.isFile(jar) ? orNothing(() => directoryOf(jar)) : undefined,
    );
  }
}

function directoryOf(jar: string): Buffer | undefined {
  const descriptor = openSync(jar, "r");
  try {
    const { size } = fstatSync(descriptor);
    const tail = (wanted: number) => {
      const bytes = Buffer.alloc(Math.min(wanted, size));
      readSync(descriptor, bytes, 0, bytes.length, size - bytes.length);
      return bytes;
    };
    const end = tail(MAX_END_BYTES);
    const at = end.lastIndexOf(END_RECORD);
    // A large archive has two more records in between, of 76 bytes.
    return at < 0 ? undefined : tail(end.readUInt32LE(at + 12) + end.length - at + 76);
  } finally {
    closeSync(descriptor);
  }
}
