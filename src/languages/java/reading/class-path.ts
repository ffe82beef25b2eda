import { join } from "node:path";
import type { Disk } from "../../../model/disk.js";
import { badInput } from "../../../model/errors.js";
import type { Spec } from "../../../model/spec.js";
import { shownPath } from "../../../project/paths.js";
import { asPattern, quote } from "../../../text/wording.js";
import type { Surroundings } from "../../jvm/class-path/index.js";
import { entriesOf, filesIn, namesIn } from "../../jvm/class-path/jars.js";
import type { ClassType } from "../types.js";

/** Copies that a library keeps to itself. */
const NOT_PUBLIC = /(^|\/)(META-INF|shaded?|shadow|repackaged|relocated|internal)\//;

/** Knows which jar or folder has a class, so that `javap` is only run for one that exists. */
export class ClassPath {
  private readonly given: string[];
  private readonly around: Surroundings;
  private readonly disk: Disk;

  constructor({ classpath, cwd }: Spec, around: Surroundings, disk: Disk) {
    this.around = around;
    this.disk = disk;
    this.given = classpath.flatMap((entry) => {
      const entries = entriesOf(entry, disk);
      const [path = ""] = entries;
      if (disk.isFolder(path) || namesIn(path, disk)) return entries;
      throw badInput(
        `--classpath ${quote(shownPath(cwd, entry))} ${disk.isFile(path) ? "is not a jar" : "does not exist"}.`,
        "Give jars, or folders of jars or classes.",
        "classpath",
      );
    });
  }

  /** The entries that have the type. */
  holding({ pkg, name }: ClassType): string[] {
    const file = [...(pkg ? pkg.split(".") : []), `${name.replaceAll(".", "$")}.class`].join("/");
    return this.entries().filter((entry) =>
      this.disk.isFolder(entry) ? this.disk.isFile(join(entry, file)) : namesIn(entry, this.disk)?.has(file),
    );
  }

  /** The packages in the jars that have a top-level class of this name. */
  packagesWith(name: string): string[] {
    const files = this.entries().flatMap((jar) =>
      [...(namesIn(jar, this.disk) ?? [])].filter((file) => file.endsWith(`/${name}.class`) && !NOT_PUBLIC.test(file)),
    );
    return [...new Set(files.map((file) => file.slice(0, file.lastIndexOf("/")).replaceAll("/", ".")))];
  }

  /** The classes that hold Kotlin's top-level declarations and mention a name, each with its jar. */
  facadesWith(name: string): { jar: string; facade: string }[] {
    // As a constant of its own, which starts with its length and is followed by a suffix or the next one's tag.
    const mention = new RegExp(String.raw`\0[^]${asPattern(name)}[-\x01-\x14]`);
    const isFacade = (file: string) => /Kt\.class$/.test(file) && !NOT_PUBLIC.test(file);
    const facadesIn = (jar: string) =>
      Object.entries(([...(namesIn(jar, this.disk) ?? [])].some(isFacade) && filesIn(jar, isFacade)) || {}).map(
        ([file, bytes]) => ({
          jar,
          facade: file.slice(0, -".class".length).replaceAll("/", "."),
          text: Buffer.from(bytes).toString("latin1"),
        }),
      );
    return this.entries()
      .flatMap((jar) => this.disk.remember(`facades:${jar}`, () => facadesIn(jar)))
      .filter(({ text }) => text.includes(name) && mention.test(text));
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
}
