import { dirname } from "node:path";
import type { Disk } from "../../../model/disk.js";
import type { Spec } from "../../../model/spec.js";
import type { SourceKind } from "../../jvm/build.js";
import { surroundingsOf } from "../../jvm/class-path/index.js";
import { ClassPath } from "./class-path.js";
import { loadJavaParser } from "./parser.js";
import { TypeIndex } from "./type-index.js";

/** The Java types that a spec can name. */
export async function openIndex(spec: Spec, sourceRoots: string[], kind: SourceKind, disk: Disk): Promise<TypeIndex> {
  const { cwd, source, encoding } = spec;
  const around = await surroundingsOf(source ? dirname(source.path) : (sourceRoots[0] ?? cwd), kind, disk);
  return new TypeIndex(await loadJavaParser(), new ClassPath(spec, around, disk), disk, cwd, sourceRoots, encoding);
}
