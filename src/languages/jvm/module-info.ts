import { join } from "node:path";
import type { Disk } from "../../model/disk.js";

/** The modules that a source root's module-info.java requires. Nothing when it has none. */
export function requiredModules(sourceRoot: string, disk: Disk): Set<string> | undefined {
  const code = disk.text(join(sourceRoot, "module-info.java"))?.replace(/\/\*[\s\S]*?\*\/|\/\/.*/g, " ");
  if (code === undefined) return undefined;
  const clauses = code.matchAll(/\brequires\s+(?:(?:static|transitive)\s+)*([\w.]+)\s*;/g);
  return new Set(Array.from(clauses, ([, name = ""]) => name));
}

/** The modules of the packages that emitted code or a user's signature commonly names. */
const MODULES: readonly (readonly [packages: string, module: string, ...alsoThrough: string[]])[] = [
  ["javax?.sql", "java.sql", "java.sql.rowset"],
  ["java.util.logging", "java.logging", "java.sql", "java.sql.rowset"],
  ["java.util.prefs", "java.prefs"],
  ["java.net.http", "java.net.http"],
  ["java.rmi", "java.rmi"],
  ["java.awt|java.beans|javax.swing|javax.imageio", "java.desktop", "javafx.swing"],
  ["java.lang.management|javax.management", "java.management", "jdk.management"],
  ["javax.naming", "java.naming", "java.sql.rowset"],
  ["javax.xml.(?:parsers|stream|transform|xpath)|org.w3c.dom|org.xml.sax", "java.xml", "java.sql", "java.desktop"],
  ["org.springframework.context", "spring.context"],
  ["com.google.inject", "com.google.guice"],
  ["jakarta.inject", "jakarta.inject", "com.google.guice", "jakarta.cdi"],
];

/** The modules that the code needs and `required` lacks. Tests read the class path, so need only the JDK's. */
export function missingModules(code: string, isTest: boolean, required: ReadonlySet<string>): string[] {
  return MODULES.filter(([packages, module, ...alsoThrough]) => {
    const isOfJdk = module.startsWith("java.");
    const isRead = [module, ...alsoThrough, isOfJdk ? "java.se" : module].some((name) => required.has(name));
    return (
      !isRead && (isOfJdk || !isTest) && new RegExp(`(?<![\\w.])(?:${packages.replaceAll(".", "\\.")})\\.`).test(code)
    );
  }).map(([, module]) => module);
}
