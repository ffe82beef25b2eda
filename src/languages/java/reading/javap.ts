import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";
import { delimiter } from "node:path";
import { orNothing } from "../../../model/errors.js";
import { camelCase, uniqueNames } from "../../../text/case.js";
import { asPattern } from "../../../text/wording.js";
import { jdkTool, PLAIN_OUTPUT } from "../../jvm/jdk.js";
import { KEYWORDS } from "../../jvm/keywords.js";
import { qualifiedName } from "../../jvm/type-names.js";
import { type ClassType, classType } from "../types.js";
import { USUAL_PACKAGES } from "../well-known.js";
import type { Declaration } from "./declarations.js";
import type { ParseJava } from "./parser.js";

/** These declare nothing, so no JDK is needed to know them. */
const MARKERS = [
  "java.io.Serializable",
  "java.lang.Cloneable",
  "java.rmi.Remote",
  "java.util.EventListener",
  "java.util.RandomAccess",
];

/** The JDK does not change while the process runs, and each javap takes a third of a second. */
const known = new Map<string, Declaration | undefined>();

export function isJdkPackage(pkg: string | undefined): boolean {
  return /^(javax?|jdk|com\.sun|org\.(w3c|xml|ietf))\./.test(`${pkg}.`);
}

/** Reads JDK types through `javap`, all in one call. A type is unset when it, or javap, is not there. */
export function jdkDeclarations(types: ClassType[], parse: ParseJava): (Declaration | undefined)[] {
  const wanted = types.filter((type) => isJdkPackage(type.pkg) && !known.has(qualifiedName(type)));
  for (const type of wanted) {
    const name = qualifiedName(type);
    known.set(
      name,
      MARKERS.includes(name)
        ? parse(`package ${type.pkg}; public interface ${type.name} {}`, name).types[0]
        : undefined,
    );
  }
  const asked = wanted.filter((type) => !known.get(qualifiedName(type)));
  const listing = asked.length > 0 ? runJavap(asked.map(binaryName)) : "";
  for (const section of listing.split(/^Classfile /m).slice(1)) {
    const declaration = declarationFrom(section, parse);
    known.set(qualifiedName({ pkg: declaration.unit.pkg, name: declaration.name }), declaration);
  }
  return types.map((type) => known.get(qualifiedName(type)));
}

/** The package of one of the JDK's everyday classes that is not among the well-known. */
export function jdkPackageOf(name: string, parse: ParseJava): string | undefined {
  const candidates = USUAL_PACKAGES.map((pkg) => classType(`${pkg}.${name}`));
  return jdkDeclarations(candidates, parse).find(Boolean)?.unit.pkg;
}

/** Reads a type from the jars or folders that hold it. */
export function compiledDeclaration(type: ClassType, entries: string[], parse: ParseJava): Declaration | undefined {
  const read = () => {
    const [, section] = runJavap(["-cp", entries.join(delimiter), binaryName(type)]).split(/^Classfile /m);
    // Other languages put names in class files that Java cannot write.
    return section === undefined ? undefined : orNothing(() => declarationFrom(section, parse));
  };
  const stats = entries.map((entry) => statSync(entry));
  if (stats.some((each) => each.isDirectory())) return read();
  const key = [qualifiedName(type), ...entries, ...stats.map(({ mtimeMs }) => mtimeMs)].join("\0");
  if (!known.has(key)) known.set(key, read());
  return known.get(key);
}

function binaryName({ pkg, name }: ClassType): string {
  return qualifiedName({ pkg, name: name.replaceAll(".", "$") });
}

function runJavap(args: string[]): string {
  // Only the verbose form tells bridge methods and nested types apart.
  return javap(["-v", "-public", ...args]);
}

/** What javap prints. Nothing when it is not there. */
export function javap(args: string[]): string {
  const options = { encoding: "utf8", timeout: 60_000, maxBuffer: 1 << 28 } as const;
  const { stdout, error } = spawnSync(jdkTool("javap"), [...PLAIN_OUTPUT, ...args], options);
  return error ? "" : stdout.replaceAll("\r", "");
}

/** javap prints almost Java. Rewritten into source, it can go through the same parser. */
function declarationFrom(section: string, parse: ParseJava): Declaration {
  const [, modifiers = "", kind = "class", binary = "", rest = ""] =
    /^((?:\w+ )*?)(class|interface) ([^\s<]+)(.*)$/m.exec(section) ?? [];
  const pkg = binary.slice(0, Math.max(0, binary.lastIndexOf(".")));
  const methods = Array.from(
    section.matchAll(/^ {2}(public .*?) ([^\s.(]+)\((.*)\)( throws .*)?;\n((?: {4}.*\n)*)/gm),
    ([, head = "", name = "", parameters = "", throws = "", details = ""]) => {
      const isAbstract = /\babstract\b/.test(head);
      // Other compilers mark their own additions with a dollar, and with a dash what Java must not call.
      if (/ACC_(BRIDGE|SYNTHETIC)/.test(details) || name.includes("-") || (name.includes("$") && !isAbstract))
        return "";
      const names = /^ {4}MethodParameters:\n.*\n((?: {6}.*\n)*)/m.exec(details)?.[1]?.match(/(?<=^ {6})\S+/gm) ?? [];
      const body = isAbstract ? ";" : " {}";
      return `${/^ {4}Deprecated: true/m.test(details) ? "@Deprecated " : ""}${head} ${name}(${named(parameters, names)})${throws}${body}`;
    },
  );
  const constructors = Array.from(
    section.matchAll(/^ {2}public (?:<.*> )?[^\s(]+\((.*)\)(?: throws .*)?;$/gm),
    ([, parameters = ""]) => `public Listed(${named(parameters)}) {}`,
  );
  const constants = Array.from(section.matchAll(/ (\S+);\n.*\n.*ACC_ENUM/g), ([, name = ""]) => name);
  const inner = new RegExp(
    String.raw`^ {2}(?:public|protected) .*// (\w+)=class \S+ of class ${asPattern(binary.replaceAll(".", "/"))}$`,
    "gm",
  );
  const nested = Array.from(section.matchAll(inner), ([, name]) => `public class ${name} {}`);
  const heritage = rest
    .replace(/ extends java\.lang\.Object\b(?! &)/g, "")
    .replace(kind === "interface" ? " implements " : "\n", " extends ");
  const source = `${pkg && `package ${pkg};`} ${modifiers}${kind} Listed${heritage} { ${[...methods, ...constructors, ...nested].join("\n")} }`;

  // A dollar sets off a nested type, except in a method's name.
  const java = source.replaceAll(" extends java.lang.Object>", ">").replace(/\$(?![^\s(),<>]*\()/g, ".");
  const declaration = parse(java, binary).types[0] as Declaration;
  declaration.name = binary.slice(binary.lastIndexOf(".") + 1).replaceAll("$", ".");
  declaration.constants = constants;
  if (constructors.length === 0) declaration.constructors = [];
  for (const member of declaration.nested) member.name = member.name.replace("Listed", declaration.name);
  return declaration;
}

/** Most class files keep no names for parameters, and then each is named after its type. */
function named(parameters: string, kept: string[] = []): string {
  const unique = uniqueNames();
  const types = [""];
  let depth = 0;
  for (const character of parameters) {
    depth += character === "<" ? 1 : character === ">" ? -1 : 0;
    if (character === "," && depth === 0) types.push("");
    else types[types.length - 1] += character;
  }
  return types
    .filter(Boolean)
    .map((type, at) => {
      const word =
        /^[a-z]\w+$/.exec(kept[at] ?? "")?.[0] ??
        camelCase(/(\w+)[\][.]*$/.exec(type.replace(/<.*>/, ""))?.[1] ?? "value");
      return `${type} ${unique(KEYWORDS.has(word) || !/^[a-z]./.test(word) ? "value" : word)}`;
    })
    .join(", ");
}
