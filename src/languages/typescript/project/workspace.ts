import { join } from "node:path";
import type { Disk } from "../../../model/disk.js";
import { isRecord, strings } from "../../../text/data.js";

/** The folder patterns that make `folder` the root of an npm, Yarn or pnpm workspace. */
export function workspacePatterns(folder: string, disk: Disk): string[] {
  const { workspaces } = disk.json(join(folder, "package.json")) ?? {};
  const pnpm =
    /^packages:(.*(?:\r?\n[\s#-].*)*)/m.exec(disk.text(join(folder, "pnpm-workspace.yaml")) ?? "")?.[1] ?? "";
  return [
    ...strings(isRecord(workspaces) ? workspaces.packages : workspaces),
    ...(pnpm.replace(/#.*/g, "").match(/[\w.*!@][^\s"',\]]*/g) ?? []),
  ];
}

export function firstMember(root: string, disk: Disk): string | undefined {
  return workspacePatterns(root, disk)
    .flatMap((pattern) => {
      const [fixed = "", wild] = pattern.split("*");
      const folder = join(root, fixed);
      return wild === undefined ? [folder] : disk.list(folder).folders.map((name) => join(folder, name));
    })
    .find((folder) => folder !== root && disk.isFile(join(folder, "package.json")));
}
