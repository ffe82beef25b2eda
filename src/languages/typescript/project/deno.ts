import type { Disk } from "../../../model/disk.js";

export const DENO_CONFIGS = ["deno.json", "deno.jsonc"];

export function denoConfigIn(folder: string, disk: Disk): string | undefined {
  return disk.find([folder], DENO_CONFIGS);
}

export function denoSettings(folder: string, disk: Disk): Record<string, unknown> {
  const file = denoConfigIn(folder, disk);
  return (file && disk.json(file)) || {};
}
