import { join } from "node:path";
import { mustRun } from "../support/process.js";
import { scratch } from "../support/scratch.js";
import { newerJdk, tool } from "../toolchains/java.js";

export const MODULES = ["java.base", "java.desktop"];

/** A new folder with the sources of two of the JDK's modules, and that JDK. */
export async function jdkSources() {
  const [jdk, root] = [newerJdk(), scratch()];
  if (!jdk) throw new Error("This needs a JDK 21 or later with its src.zip. Set NEWER_JAVA_HOME.");
  await mustRun(tool("jar", jdk), ["xf", join(jdk, "lib/src.zip"), ...MODULES], { cwd: root });
  return { jdk, root };
}
