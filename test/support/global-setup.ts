import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { whyNoJava } from "../toolchains/java.js";

export default async function setup({ provide }) {
  const reason = await whyNoJava();
  if (reason && process.env.CI === "true") throw new Error(`The Java suites cannot run: ${reason}`);
  if (reason) console.warn(`Skipping the Java suites: ${reason}`);
  provide("noJava", reason ?? "");

  const root = realpathSync(mkdtempSync(join(tmpdir(), "singleton-gen-tests-")));
  process.env.SINGLETON_GEN_SCRATCH = root;
  return () => {
    if (!process.env.KEEP_SCRATCH) rmSync(root, { recursive: true, force: true });
  };
}
