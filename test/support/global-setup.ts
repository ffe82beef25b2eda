import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { whyNoJava } from "../toolchains/java.js";
import { whyNoHistory } from "./history.js";

/** Why some suites are skipped, or nothing. In CI none may be. */
function skipping(suites, reason) {
  if (reason && process.env.CI === "true") throw new Error(`Cannot run ${suites}: ${reason}`);
  if (reason) console.warn(`Skipping ${suites}: ${reason}`);
  return reason ?? "";
}

export default async function setup({ provide }) {
  provide("noJava", skipping("the Java suites", await whyNoJava()));
  provide("noHistory", skipping("the suites of release 2's templates", await whyNoHistory()));

  const root = realpathSync(mkdtempSync(join(tmpdir(), "singleton-gen-tests-")));
  process.env.SINGLETON_GEN_SCRATCH = root;
  return () => {
    if (!process.env.KEEP_SCRATCH) rmSync(root, { recursive: true, force: true });
  };
}
