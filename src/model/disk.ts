/** One run's view of the user's project. It reads each thing once, and what it cannot read is simply not there. */
export interface Disk {
  /** What reading had to assume, for the run to report. */
  readonly notes: Set<string>;
  /** Computes a value once in a run. */
  remember<T>(key: string, compute: () => T): T;
  /** Has `stop` called when the planning is over. */
  atEnd(stop: () => void): void;
  isFile(path: string): boolean;
  isFolder(path: string): boolean;
  /** The first of these files in the first folder that has one. */
  find(folders: readonly string[], names: readonly string[]): string | undefined;
  /** `encoding` is for a file that is not Unicode. */
  text(path: string, encoding?: string): string | undefined;
  /** A JSON object, comments allowed. Nothing when the file is missing or broken. */
  json(path: string): Record<string, unknown> | undefined;
  /** The folder and those above it, up to the top of its repository. */
  upFrom(folder: string): string[];
  /** The names in a folder, sorted, without hidden ones. Of a huge folder, only some. */
  list(folder: string): { files: string[]; folders: string[] };
  /** The root and the folders below it, the shallowest first. It stops at `max`, so a big tree costs no more. */
  foldersBelow(root: string, max: number): Iterable<string>;
  /** Some of the files below `root`, the shallowest first. */
  sample(root: string, pattern: RegExp, limits?: { maxFolders?: number; enough?: number }): string[];
}
