import { JAVA } from "../languages/java/audit/index.js";
import { loadJvmAudit } from "../languages/jvm/audit/index.js";
import { KOTLIN } from "../languages/kotlin/audit/index.js";

export function loadJvm(paths: readonly string[], textOf: (path: string) => string) {
  return loadJvmAudit([JAVA, KOTLIN], paths, textOf);
}
