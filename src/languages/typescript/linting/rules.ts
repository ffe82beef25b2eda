import type { Disk } from "../../../model/disk.js";
import { firstLine } from "../../../model/errors.js";
import { reachOf } from "./linters.js";
import type { Linter, Linting, Voice } from "./tool.js";

export interface Heard extends Linting {
  voice: Voice;
}

export function unasked({ tool }: Linter, reason: string): string {
  return `${tool.label} could not be asked for its rules, so none was suppressed (--no-format asks nothing): ${reason}`;
}

/** Asks each linter that would see a file what it has on there. One that fails gets a note, and is not asked again. */
export async function lintingOf(file: string, linters: Linter[], disk: Disk): Promise<Heard[]> {
  const failed = disk.remember("failed-linters", () => new Set<string>());
  const answers = linters.map(async (linter) => {
    const { tool, folder, isInstalled } = linter;
    const key = `${folder}:${tool.id}`;
    if (!isInstalled || failed.has(key) || !(await reachOf(linter, disk))(file)) return [];
    try {
      return { voice: tool.voice, ...(await tool.ask(file, linter, disk)) };
    } catch (error) {
      if (!failed.has(key)) disk.notes.add(unasked(linter, firstLine(error)));
      failed.add(key);
      return [];
    }
  });
  return (await Promise.all(answers)).flat();
}
