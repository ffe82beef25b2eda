import { existsSync } from "node:fs";
import { join } from "node:path";

/** English and UTF-8 on every machine, from a JVM that is tuned for a short run. */
export const PLAIN_OUTPUT = [
  ...["user.language=en", "file.encoding=UTF-8", "stdout.encoding=UTF-8", "stderr.encoding=UTF-8"].map(
    (property) => `-J-D${property}`,
  ),
  "-J-XX:TieredStopAtLevel=1",
];

/** A program of the JDK that JAVA_HOME names, as Maven and Gradle would take it; else the PATH's. */
export function jdkTool(name: "javac" | "javap"): string {
  const { JAVA_HOME } = process.env;
  const path = JAVA_HOME && join(JAVA_HOME, "bin", process.platform === "win32" ? `${name}.exe` : name);
  return path && existsSync(path) ? path : name;
}
