import { extname } from "node:path";
import type { Disk } from "../model/disk.js";
import { orNothing } from "../model/errors.js";

/** A tool's config in JSON, YAML, TOML, JavaScript or TypeScript. It is never run. Nothing when it cannot be read. */
export function readConfig(file: string, disk: Disk): Promise<unknown> {
  return disk.remember(`config:${file}`, async () => {
    const text = disk.text(file);
    if (text === undefined) return undefined;
    if (/^\.[cm]?[jt]s$/.test(extname(file))) return (await import("./config-script.js")).scriptValue(file, disk);
    if (disk.json(file) || /\.jsonc?$/.test(file)) return disk.json(file) ?? orNothing(() => JSON.parse(text));
    if (file.endsWith(".toml")) {
      const { parse } = await import("smol-toml");
      return orNothing(() => parse(text));
    }
    const { parse } = await import("yaml");
    return orNothing(() => parse(text, { logLevel: "error" }));
  });
}
