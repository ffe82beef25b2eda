import type { Disk } from "../model/disk.js";
import { formatted, prettierHome } from "./prettier.js";

export interface Text {
  /** Absolute. */
  path: string;
  content: string;
}

/** Puts files through the formatter of the project in `root`, where that is quick to run. A failure is a note. */
export async function formatAll(files: Text[], root: string, disk: Disk, notes: Set<string>): Promise<string[]> {
  const home = prettierHome(root, disk);
  const contents: string[] = [];
  for (const { path, content } of files)
    contents.push(home ? await formatted(path, content, home, disk, notes) : content);
  return contents;
}
