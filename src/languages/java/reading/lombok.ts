import { join } from "node:path";
import type { Disk } from "../../../model/disk.js";
import { capitalized } from "../../../text/case.js";
import { type Annotation, type JavaType, type Method, plainMethod } from "../types.js";
import { allDeclarations, type Declaration, type Unit } from "./declarations.js";

/** What these generate takes more than the source to work out. */
const UNREAD = ["Builder", "SuperBuilder", "Delegate"];

/** Adds the accessors that Lombok generates to the classes of a file in `folder`. */
export function addLombokMembers(unit: Unit, folder: string, disk: Disk): void {
  for (const declaration of allDeclarations(unit.types)) {
    const lombok = (annotations: Annotation[], name: string) =>
      annotations.find(({ type }) => isLombok(type.name, name, unit))?.args;
    const members = [declaration, ...declaration.fields, ...declaration.methods];
    declaration.unread = UNREAD.filter((name) => members.some((each) => lombok(each.annotations, name) !== undefined));
    if (lombok(declaration.annotations, "UtilityClass") !== undefined)
      for (const { modifiers } of [...declaration.methods, ...declaration.fields]) modifiers.add("static");

    for (const field of declaration.fields) {
      const generated = accessorsOf(field, declaration, lombok, (key) => setting(key, folder, disk));
      // Lombok gives way to a method of the same name and length, whatever its case.
      const isWritten = ({ name, parameters }: Method) =>
        declaration.methods.some(
          (other) => other.name.toLowerCase() === name.toLowerCase() && other.parameters.length === parameters.length,
        );
      declaration.methods.push(...generated.filter((method) => !isWritten(method)));
    }
  }
}

function isLombok(written: string, name: string, { imports }: Unit): boolean {
  const forms = (last: string) => [`lombok.${last}`, `lombok.experimental.${last}`];
  if (written !== name) return forms(name).includes(written);
  const exact = imports.find((path) => path.endsWith(`.${name}`));
  return exact ? forms(name).includes(exact) : imports.some((path) => forms("*").includes(path));
}

function setting(key: string, folder: string, disk: Disk): string | undefined {
  const line = new RegExp(String.raw`^\s*lombok\.${key.replaceAll(".", "\\.")}\s*\+?=\s*(.*)`, "gim");
  for (const dir of disk.upFrom(folder)) {
    const text = disk.text(join(dir, "lombok.config")) ?? "";
    const values = Array.from(text.matchAll(line), ([, value = ""]) => value.trim());
    if (values.length > 0) return values.join(",");
    if (/^\s*config\.stopBubbling\s*=\s*true/im.test(text)) break;
  }
  return undefined;
}

function accessorsOf(
  field: Declaration["fields"][number],
  owner: Declaration,
  lombok: (annotations: Annotation[], name: string) => string | undefined,
  configured: (key: string) => string | undefined,
): Method[] {
  const isStatic = field.modifiers.has("static");
  const onClass = (...names: string[]) =>
    isStatic || field.name.startsWith("$")
      ? undefined
      : names.map((name) => lombok(owner.annotations, name)).find((args) => args !== undefined);
  const isFinal =
    field.modifiers.has("final") ||
    (lombok(field.annotations, "NonFinal") === undefined &&
      (onClass("Value") !== undefined || /makeFinal\s*=\s*true/.test(onClass("FieldDefaults") ?? "")));
  const getter = lombok(field.annotations, "Getter") ?? onClass("Getter", "Data", "Value");
  const setter = isFinal ? undefined : (lombok(field.annotations, "Setter") ?? onClass("Setter", "Data"));
  const isCopyable = !isStatic && !(isFinal && field.initializer);
  const wither = isCopyable ? (lombok(field.annotations, "With") ?? onClass("With")) : undefined;
  if ((getter ?? setter ?? wither) === undefined) return [];

  const styles = [field, owner, ...(owner.outer ? [owner.outer] : [])].map((each) =>
    lombok(each.annotations, "Accessors"),
  );
  const style = (key: string) =>
    new RegExp(String.raw`\b${key}\s*=\s*(\{[^}]*\}|[^,)]+)`).exec(styles.join(" "))?.[1]?.trim() ??
    configured(`accessors.${key}`);
  const name = withoutPrefix(field.name, style("prefix"));
  if (name === undefined) return [];
  const isFluent = style("fluent") === "true";
  const chains = !isStatic && (style("chain") ?? String(isFluent)) === "true";
  const isFlag =
    field.type.kind === "primitive" && field.type.name === "boolean" && configured("getter.noIsPrefix") !== "true";
  const stem = isFlag && /^is[^a-z]/.test(name) ? name.slice(2) : name;
  const keepsCase = /^.\p{Lu}/u.test(stem) && configured("accessors.capitalization") === "beanspec";
  const named = (verb: string) => verb + (keepsCase ? stem : capitalized(stem));

  const written = (type: string, args: JavaType[] = []): JavaType => ({
    kind: "class",
    pkg: undefined,
    name: type,
    args,
  });
  const self = written(
    owner.name,
    owner.typeParameters.map((each) => written(each.name)),
  );
  const nullable = field.annotations.filter(({ type }) => /(^|\.)Nullable$/.test(type.name));
  const takes = [{ name: field.name, type: field.type, varargs: false, annotations: nullable }];
  const method = (args: string | undefined, made: Method): Method[] => {
    const level = /\b(PRIVATE|PROTECTED|PACKAGE|MODULE|NONE)\b/.exec(args ?? "")?.[1] ?? "PUBLIC";
    const modifiers = new Set([level.toLowerCase(), ...(isStatic ? ["static"] : [])]);
    const deprecated = field.annotations.filter(({ type }) => type.name === "Deprecated");
    return args === undefined || level === "NONE"
      ? []
      : [{ ...made, modifiers, annotations: [...deprecated, ...made.annotations] }];
  };
  return [
    ...method(getter, {
      ...plainMethod(isFluent ? name : named(isFlag ? "is" : "get"), field.type),
      annotations: nullable,
    }),
    ...method(
      setter,
      plainMethod(isFluent ? name : named("set"), chains ? self : { kind: "primitive", name: "void" }, takes),
    ),
    ...method(wither, plainMethod(named("with"), self, takes)),
  ];
}

/** Where prefixes are set, a field that has none of them gets no accessor. */
function withoutPrefix(name: string, prefixes: string | undefined): string | undefined {
  if (prefixes === undefined) return name;
  const prefix = prefixes
    .replace(/[{}"\s]/g, "")
    .split(",")
    .find((each) => name.startsWith(each) && !(/\p{L}$/u.test(each) && /^(\p{Ll}|$)/u.test(name.slice(each.length))));
  if (!prefix) return prefix === "" ? name : undefined;
  return name.charAt(prefix.length).toLowerCase() + name.slice(prefix.length + 1);
}
