import { readdirSync } from "node:fs";
import { delimiter, join } from "node:path";
import { packagesOf } from "./npm.js";

export const otherRunners = () => packagesOf("other-runners");

/** An environment that has `bun` and `deno`, and in which neither calls home. */
export async function withRuntimes() {
  const packages = await otherRunners();
  const native = (scope) => join(packages, scope, readdirSync(join(packages, scope))[0]);
  const PATH = [join(native("@oven"), "bin"), native("@deno"), process.env.PATH].join(delimiter);
  return { PATH, DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1", NO_COLOR: "1" };
}
