import type { JvmDialect } from "../../jvm/audit/index.js";
import { INSTANCE } from "../../shared/audit/singletons.js";
import { readUnit } from "./declarations.js";

const STATIC_FIELD = /\bstatic\s+((?:@?\w+\s+)*)([\w.$]+)\s*(<[^=;(){}]*>)?[\s[\]]*\s([\w$]+)\s*([=;,])/g;
const PRIMITIVE = /^(byte|short|char|int|long|float|double)$/;
const LONE_CONSTANT = /\benum\s+[\w$]+[^{;]*\{\s*[\w$]+\s*(\([^;]*\))?\s*;/;
const LOCK = /synchronized\s*\(|\.lock\(\)/g;
/** A test that is followed by a lock, with little in between. */
const LAST_TEST = /\bif\s*\(([^{};]*)\)[^{};]*(?:\{[^{};]*)?(?:;\s*\}?[^{};]*)?$/;
const NULL_TEST = /([\w$]+)\)?\s*[!=]=\s*null|(?:null\s*[!=]=\s*|Null\()(?:this\.)?([\w$]+)/;

/** The names of the fields that the text suggests are filled on demand, or hold an instance. */
function suspectsIn(code: string): Set<string> {
  const names = new Set<string>();
  const isLocking = code.includes("synchronized") || code.includes(".lock()");
  const fields = [...code.matchAll(STATIC_FIELD)];
  const counts = new Map<string | undefined, number>();
  for (const [, , type] of fields) counts.set(type, (counts.get(type) ?? 0) + 1);
  // A class that builds many constants of its own type, such as ZERO, ONE and TEN, is no singleton.
  const isOneOfMany = (type: string) =>
    (counts.get(type) ?? 0) > 2 && code.indexOf(`new ${type}(`) !== code.lastIndexOf(`new ${type}(`);
  for (const [, modifiers = "", type = "", , name = ""] of fields) {
    if (PRIMITIVE.test(type) || names.has(name)) continue;
    const isFinal = /\bfinal\b/.test(modifiers);
    const isContainer = /Map|Hashtable|SparseArray|AtomicReference|ThreadLocal/.test(type);
    if (INSTANCE.test(name)) names.add(name);
    if (isFinal && !isContainer && (!code.includes(`class ${type}`) || isOneOfMany(type))) continue;
    const uses = usesOf(name, code);
    const has = (pattern: RegExp) => uses.some((use) => pattern.test(use));
    const isReturned = has(/return\s+([\w$]+\.)?%\s*;/);
    const isTested = has(
      /%\)?\s*[!=]=\s*(null|false)|null\s*[!=]=\s*[\w.]*%|(Null(able)?\(|[^=!]=\s*)([\w$]+\.)?%\s*[;)]/,
    );
    const isFlag = /^boolean$/i.test(type) && has(/if\s*\(!?%\)/) && has(/%\s*=\s*true/);
    const isSuspect =
      (isReturned && code.includes(`class ${type}`)) ||
      (isContainer && has(/%\.(get|containsKey|computeIfAbsent)\(/) && has(/%\.(put|set|compute|compareAndSet)/)) ||
      (!isFinal && isFlag && (isLocking || /init/i.test(name))) ||
      (!isFinal && isTested && has(/([;{})=.(:?>]|else|return)\s*%\s*=[^=]/));
    if (isSuspect) names.add(name);
  }
  for (const { index } of isLocking ? code.matchAll(LOCK) : []) {
    const before = code.slice(Math.max(0, index - 300), index).replace(/\s+/g, " ");
    const [, left, right] = NULL_TEST.exec(LAST_TEST.exec(before)?.[1] ?? "") ?? [];
    const tested = left ?? right;
    if (!tested) continue;
    const copied = usesOf(tested, before).flatMap((use) => /% = (?:this\.)?([\w$]+)[;)]/.exec(use)?.[1] ?? []);
    const after = code.slice(index, index + 3000);
    for (const field of [tested, ...copied])
      if (usesOf(field, after).some((use) => /%\s*=[^=]/.test(use))) names.add(field);
  }
  return names;
}

/** Each use of a name with a little of what is around it, and `%` in its place. */
function usesOf(name: string, code: string): string[] {
  const uses: string[] = [];
  for (let at = code.indexOf(name); at >= 0; at = code.indexOf(name, at + name.length)) {
    const end = at + name.length;
    if (!/[\w$]/.test(code.charAt(at - 1) + code.charAt(end)))
      uses.push(
        `${code
          .slice(Math.max(0, at - 120), at)
          .replace(/\s+/g, " ")
          .slice(-60)}%${code.slice(end, end + 60)}`,
      );
  }
  return uses;
}

export const JAVA: JvmDialect = {
  grammar: "java",
  extension: ".java",
  screen(code) {
    const suspects = suspectsIn(code);
    return suspects.size > 0 || code.includes("fencingToken") || LONE_CONSTANT.test(code)
      ? ({ name }) => suspects.has(name)
      : undefined;
  },
  tolerates: () => false,
  read: readUnit,
  spelling: {
    volatile: "volatile",
    synchronized: "synchronized",
    lazily: "in a holder",
    end: ";",
    local: (type) => type,
    returnIfSet: (slot) => `if (${slot} != null) return ${slot};`,
    readResolve: (instance, step) => ["private Object readResolve() {", `${step}return ${instance};`, "}"],
  },
};
