import { join } from "node:path";
import type { Disk } from "../../model/disk.js";
import { CLAIM } from "../../model/spec.js";
import type { SourceKind } from "./build.js";
import { GRADLE_SCRIPTS } from "./gradle-projects.js";

/** Every run asks this, so it stands apart from the readers of builds. */
export function claimsJvm(folder: string, kind: SourceKind, disk: Disk): number {
  if (!["pom.xml", ...GRADLE_SCRIPTS].some((name) => disk.isFile(join(folder, name)))) return CLAIM.none;
  return disk.isFolder(join(folder, "src/main", kind.folder)) ? CLAIM.buildFileAndSources : CLAIM.buildFile;
}
