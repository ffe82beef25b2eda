import { dirname } from "node:path";
import type { Disk } from "../../../model/disk.js";
import type { Spec } from "../../../model/spec.js";
import type { SourceKind } from "../../jvm/build.js";
import { ClassPath } from "./class-path.js";
import { loadJavaParser } from "./parser.js";
import { TypeIndex } from "./type-index.js";

/** The Java types that a spec can name. The build's jars are looked for only where it may need them. */
export async function openIndex(spec: Spec, sourceRoots: string[], kind: SourceKind, disk: Disk): Promise<TypeIndex> {
  const { cwd, source, of, classpath, encoding } = spec;
  const index = new TypeIndex(await loadJavaParser(), disk, cwd, sourceRoots, encoding);
  if (source || of !== undefined || classpath.length > 0) {
    const { surroundingsOf } = await import("../../jvm/class-path/index.js");
    const around = await surroundingsOf(source ? dirname(source.path) : (sourceRoots[0] ?? cwd), kind, disk);
    index.classPath = new ClassPath(spec, around, disk);
  }
  return index;
}
