import { homedir } from "node:os";
import { join } from "node:path";
import type { Disk } from "../../model/disk.js";
import { localRepository } from "./maven/settings.js";

export interface Artifact {
  group: string;
  name: string;
  /** Unset where the build computes it, or gives a range. */
  version: string | undefined;
  classifier?: string | undefined;
}

/** What Maven and Gradle have already downloaded. Nothing is fetched. */
export class Repository {
  private readonly disk: Disk;
  private readonly maven: string;
  private readonly gradle: string;

  constructor(folder: string, disk: Disk) {
    this.disk = disk;
    this.maven = disk.remember(`maven-repository:${folder}`, () => localRepository(folder, disk));
    this.gradle = join(process.env.GRADLE_USER_HOME || join(homedir(), ".gradle"), "caches/modules-2/files-2.1");
  }

  file({ group, name, version, classifier }: Artifact, extension: "jar" | "pom"): string | undefined {
    if (version === undefined) return undefined;
    const file = `${name}-${version}${classifier && extension === "jar" ? `-${classifier}` : ""}.${extension}`;
    // Gradle keeps each file in a folder that is named by its hash.
    const cached = join(this.gradle, group, name, version);
    return [
      join(this.maven, ...group.split("."), name, version, file),
      ...this.disk.list(cached).folders.map((hash) => join(cached, hash, file)),
    ].find((path) => this.disk.isFile(path));
  }

  /** The newest version whose jar is here. */
  newest(artifact: Artifact): string | undefined {
    const { group, name } = artifact;
    return [join(this.maven, ...group.split("."), name), join(this.gradle, group, name)]
      .flatMap((folder) => this.disk.list(folder).folders)
      .sort((a, b) => b.localeCompare(a, "en", { numeric: true }))
      .find((version) => this.file({ ...artifact, version }, "jar"));
  }
}
