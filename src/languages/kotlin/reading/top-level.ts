import { delimiter } from "node:path";
import { asPattern } from "../../../text/wording.js";
import type { ClassPath } from "../../java/reading/class-path.js";
import { javap } from "../../java/reading/javap.js";

/** A function or property at the top level of a library's package. */
export interface TopLevelFunction {
  pkg: string;
  /** The type of its first parameter, which is an extension's receiver. */
  first: string;
}

/** Those of one name in the project's jars. Kotlin compiles them to static methods of classes whose names end in Kt. */
export function topLevelFunctions(
  name: string,
  where: (pkg: string) => boolean,
  classPath: ClassPath,
): TopLevelFunction[] {
  const facades = classPath.facadesWith(name).filter(({ facade }) => where(facade.slice(0, facade.lastIndexOf("."))));
  if (facades.length === 0) return [];
  const jars = [...new Set(facades.map(({ jar }) => jar))].join(delimiter);
  // An inline function may be private in the class file, and one with a value class has a suffix.
  const listing = javap(["-p", "-cp", jars, ...facades.map(({ facade }) => facade)]);
  const method = new RegExp(
    String.raw`^ {2}(?:public|private) static .* ${asPattern(name)}(?:-[\w-]+)?\(([\w.$]*)`,
    "gm",
  );
  return listing.split(/^(?=\S.*\bclass )/m).flatMap((section) => {
    const [, pkg = ""] = /\bclass ([\w.]+)\.\w+/.exec(section) ?? [];
    return Array.from(section.matchAll(method), ([, first = ""]) => ({ pkg, first: first.replaceAll("$", ".") }));
  });
}
