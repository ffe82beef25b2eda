import { join } from "node:path";
import type { Disk } from "../../../model/disk.js";
import { loadGlobs } from "../../../project/globs.js";
import { shownPath } from "../../../project/paths.js";
import { isRecord, strings } from "../../../text/data.js";
import { DENO_CONFIGS, denoSettings } from "./deno.js";

const MAX_FOLDERS_SEARCHED = 200;

/** The folder patterns that make `folder` the root of an npm, Yarn, pnpm or Deno workspace. */
export function workspacePatterns(folder: string, disk: Disk): string[] {
  const { workspaces } = disk.json(join(folder, "package.json")) ?? {};
  const pnpm =
    /^packages:(.*(?:\r?\n[\s#-].*)*)/m.exec(disk.text(join(folder, "pnpm-workspace.yaml")) ?? "")?.[1] ?? "";
  return [
    ...strings(isRecord(workspaces) ? workspaces.packages : workspaces),
    ...strings(denoSettings(folder, disk).workspace),
    ...(pnpm.replace(/#.*/g, "").match(/[\w.*!@][^\s"',\]]*/g) ?? []),
  ];
}

export async function firstMember(root: string, disk: Disk): Promise<string | undefined> {
  const patterns = workspacePatterns(root, disk).map((pattern) => pattern.replace(/\/$/, ""));
  if (patterns.length === 0) return undefined;
  const matches = await loadGlobs();
  const isMember = (folder: string) =>
    folder !== root &&
    disk.find([folder], ["package.json", ...DENO_CONFIGS]) &&
    matches(shownPath(root, folder), patterns);
  for (const pattern of patterns.filter((each) => !each.startsWith("!"))) {
    const start = join(root, pattern.replace(/[^/]*[*{].*/, "")).replace(/[\\/]$/, "");
    for (const folder of disk.foldersBelow(start, MAX_FOLDERS_SEARCHED)) if (isMember(folder)) return folder;
  }
  return undefined;
}
