import { join, resolve } from "node:path";
import type { Disk } from "../model/disk.js";
import type { Values } from "../model/values.js";
import { readInput } from "../project/input-files.js";
import { pathsIn, shownPath } from "../project/paths.js";
import { isRecord } from "../text/data.js";
import { readObject, withoutEnvelope } from "./batch.js";
import { LIMITS } from "./document.js";
import { Faults } from "./faults.js";
import { OPTIONS } from "./options.js";
import { parseDocument } from "./parse-document.js";

const PACKAGE_KEY = "singleton-gen";

/** The nearest project defaults at or above `cwd`. Their paths start at the file that holds them. */
export function loadConfig(cwd: string, disk: Disk, encoding: string | undefined): Promise<Values> {
  return disk.remember(`config:${cwd}`, async () => {
    for (const dir of disk.upFrom(cwd)) {
      const own = join(dir, "singleton-gen.config.json");
      if (disk.isFile(own)) return readConfig(own, [], dir, cwd, disk, encoding);
      const manifest = join(dir, "package.json");
      if (disk.json(manifest)?.[PACKAGE_KEY] !== undefined)
        return readConfig(manifest, [PACKAGE_KEY], dir, cwd, disk, encoding);
    }
    return {};
  });
}

async function readConfig(
  file: string,
  path: string[],
  dir: string,
  cwd: string,
  { notes }: Disk,
  encoding: string | undefined,
): Promise<Values> {
  const name = shownPath(cwd, file);
  const document = await parseDocument(readInput(file, name, LIMITS.bytes), { shown: name, encoding, notes });
  const data = (path[0] && isRecord(document.data) ? document.data[path[0]] : document.data) ?? {};
  const origin = { document, path };
  const faults = new Faults();
  const values = readObject(isRecord(data) ? withoutEnvelope(data, origin, faults) : data, "config", origin, faults);
  faults.throwAny();
  const paths = OPTIONS.filter((option) => option.path && values?.[option.key] !== undefined);
  const absolute = (value: unknown) => (Array.isArray(value) ? pathsIn(value, dir) : resolve(dir, String(value)));
  return { ...values, ...Object.fromEntries(paths.map(({ key }) => [key, absolute(values?.[key])])) };
}
