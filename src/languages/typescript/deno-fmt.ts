import { extname } from "node:path";
import type { Disk } from "../../model/disk.js";
import { firstLine } from "../../model/errors.js";
import type { Text } from "../../project/formatters.js";
import { runTool } from "../../project/tools.js";

/** A failure is a note, and changes nothing. */
export async function withDenoFmt({ path, content }: Text, root: string, disk: Disk): Promise<string> {
  const args = ["fmt", `--ext=${extname(path).slice(1)}`, "-"];
  const { failure, code, stdout, stderr } = await runTool("deno", args, { cwd: root, input: content });
  if (code === 0) return stdout;
  disk.notes.add(
    `deno fmt failed, so its formatting is missing (--no-format skips it): ${failure ?? firstLine(stderr)}`,
  );
  return content;
}
