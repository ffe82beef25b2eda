import { calledName, type Owner, simpleType, slotsOf, textAt, type Unit } from "../../shared/audit/code.js";
import { builtType } from "../../shared/audit/singletons.js";
import type { Filling } from "../../shared/audit/survey.js";

/** A declaration, with the file to look its own types up from. */
export interface Declared {
  owner: Owner;
  find: FindType;
}

export type FindType = (name: string) => Declared | undefined;

const VALUES = new RegExp(
  `^(${[
    "boolean|byte|short|char|int|long|float|double|Boolean|Byte|Short|Char|Character|Int|Integer|Long|Float|Double",
    "String|BigDecimal|BigInteger|Class|Pattern|Regex|Charset|Locale|UUID|URI|URL|File|Path|Optional|InetAddress",
    "Duration|Instant|Local(Date|Time|DateTime)|ZoneId|DateTimeFormatter|Method|Field|Constructor|MethodHandle|MethodType",
    "VarHandle|Immutable\\w+|Color|Font|Typeface|Logger|Log|\\w*Permission",
  ].join("|")})$`,
);
const FREEZES = /^(unmodifiable\w+|empty(List|Set|Map)|singleton(List|Map)?|(list|set|map)Of)$/;
/** Calls that give every caller the same object. */
const LOOKS_UP =
  /^(get(Instance|Logger|Log|Bean|Service|SystemService|SharedPreferences|DefaultSharedPreferences|ApplicationContext|Default\w*|Bundle|Property|Runtime|Declared\w+|Method|Field|Unsafe|\w+Access)|getenv|forName|valueOf|lookup)$/;
const SERIALIZABLE =
  /^(Serializable|Externalizable|Throwable|\w*Exception|Error|Number|Date|Format|Properties|(Linked)?Hash(Map|Set)|ArrayList)$/;

/** The declarations of a class and its superclasses. Nothing when one of them cannot be seen. */
function lineOf(declared: Declared | undefined, depth = 0): Declared[] | undefined {
  if (!declared || depth > 20) return undefined;
  const parent = simpleType(declared.owner.superclass);
  if (!parent || parent === "Object") return [declared];
  const above = lineOf(declared.find(parent), depth + 1);
  return above && [declared, ...above];
}

function fieldsOf(type: string, find: FindType) {
  const declared = find(type);
  if (declared?.owner.kind === "interface" || declared?.owner.isAbstract) return undefined;
  return lineOf(declared)?.flatMap(({ owner }) => slotsOf(owner).filter(({ isStatic }) => !isStatic));
}

/** A project's own `Logger` or `Path` is judged by its fields. */
function isPlatformValue(type: string, find: FindType): boolean {
  const owner = VALUES.test(type) ? find(type)?.owner : null;
  return (
    owner === undefined || owner?.isAbstract === true || owner?.kind === "interface" || /^(String|Class)$/.test(type)
  );
}

function isValueType(type: string, find: FindType): boolean {
  return find(type)?.owner.kind === "enum" || (fieldsOf(type, find)?.every(({ isFinal }) => isFinal) ?? false);
}

function typeOf({ slot, write }: Filling): string {
  const held = slot.isEntry ? /([\w.]+)(<[^<>]*>)?\??>\??$/.exec(slot.parent?.type ?? "")?.[1] : slot.type;
  return builtType(write.value) ?? simpleType(held);
}

function isFrozen(unit: Unit, { write: { value } }: Filling): boolean {
  const by = value.made?.by;
  const isCollectionOf = by && /^(List|Set|Map|Immutable\w+)\s*\./.test(unit.text.slice(by.start, by.start + 40));
  return value.closure !== undefined || isCollectionOf === true || FREEZES.test(calledName(by));
}

/** Whether every caller is given the same object, or one that the platform keeps unchanging. */
export function isShared(unit: Unit, filling: Filling, find: FindType): boolean {
  const type = typeOf(filling);
  const by = filling.write.value.made?.by;
  const isOwnGetter = by !== undefined && textAt(unit, by) === `${type}.get${type}()`;
  return LOOKS_UP.test(calledName(by)) || isOwnGetter || isFrozen(unit, filling) || isPlatformValue(type, find);
}

/** Whether two of what is built would do no harm. */
export function isValue(unit: Unit, filling: Filling, find: FindType): boolean {
  const type = typeOf(filling);
  return /^(Soft|Weak)Reference$/.test(type) || isShared(unit, filling, find) || isValueType(type, find);
}

/** Whether a thread that gets the object through a race still sees it whole. */
export function publicationOf(unit: Unit, filling: Filling, find: FindType): "safe" | "stateless" | "unsafe" {
  const type = typeOf(filling);
  if (isFrozen(unit, filling) || isPlatformValue(type, find) || (type === "Object" && builtType(filling.write.value)))
    return "safe";
  if (find(type)?.owner.kind === "enum") return "safe";
  const fields = fieldsOf(type, find);
  if (!fields?.every(({ isFinal }) => isFinal)) return "unsafe";
  return fields.length > 0 ? "safe" : "stateless";
}

/** The type and all its supertypes that can be seen, and the names of the others. */
function ancestry(declared: Declared, seen = new Set<Owner>()): (Owner | string)[] {
  const { owner, find } = declared;
  if (seen.has(owner)) return [];
  seen.add(owner);
  const names = [owner.superclass, ...owner.interfaces].map(simpleType).filter(Boolean);
  return [
    owner,
    ...names.flatMap((name) => {
      const above = find(name);
      return above ? ancestry(above, seen) : [name];
    }),
  ];
}

/** Serializable, with nothing that swaps the copy for the instance or refuses it. */
export function deserializesToCopy(declared: Declared): boolean {
  const all = ancestry(declared);
  const resolves = (owner: Owner) =>
    owner.routines.some(
      ({ name, isPrivate }) => /^(readResolve|writeReplace)$/.test(name) && (owner === declared.owner || !isPrivate),
    );
  return (
    all.some((each) => SERIALIZABLE.test(typeof each === "string" ? each : each === declared.owner ? "" : each.name)) &&
    !all.some((each) => typeof each !== "string" && resolves(each))
  );
}
