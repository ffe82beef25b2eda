import type { Disk } from "../../../model/disk.js";
import { type JavaStyle, lineLimitFor } from "../project/style.js";

/** Applies what the project's checks ask of a finished file. What no check asks for is not even loaded. */
export async function restyle(code: string, path: string, style: JavaStyle, disk: Disk): Promise<string> {
  const { finals, nullable } = style;
  const declared = finals?.size
    ? await (await import("./finals.js")).withFinals(code, finals, nullable?.isTypeUse ?? false)
    : code;
  const limit = await lineLimitFor(path, style, disk);
  return limit ? (await import("./line-limit.js")).withinLimit(declared, limit) : declared;
}
