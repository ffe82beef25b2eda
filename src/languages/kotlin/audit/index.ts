import type { JvmDialect } from "../../jvm/audit/index.js";
import { NOT_CODE } from "../../jvm/audit/syntax-tree.js";
import { declaredAs, type Slot, type Unit } from "../../shared/audit/code.js";
import { INSTANCE } from "../../shared/audit/singletons.js";
import { readUnit } from "./declarations.js";

const BEFORE_BRACE = new RegExp(`${NOT_CODE.source}| (?=\\})`, "g");

export const KOTLIN: JvmDialect = {
  grammar: "kotlin",
  extension: ".kt",
  screen(code) {
    if (!/\b(object|enum|synchronized|withLock|Synchronized)\b|^(\w+ |@\w+ )*va[rl]\b/m.test(code)) return undefined;
    const hasLock = /synchronized|withLock|\.lock\(/i.test(code);
    const has = (slot: Slot, unit: Unit) => {
      if (!slot.isFinal) return slot.isStatic || hasLock;
      const declared = declaredAs(unit, slot);
      const isContainer = /Map|[mM]apOf|AtomicReference|ThreadLocal/.test(declared);
      const mayBeOne = slot.isLazy || INSTANCE.test(slot.name) || declared.includes(slot.owner.name);
      return slot.isStatic && (isContainer || mayBeOne);
    };
    return has;
  },
  // The grammar wants a line end between a class's last member and its brace.
  relaid: (text) => text.replace(BEFORE_BRACE, (found) => (found === " " ? "\n" : found)),
  // The grammar stumbles over some correct code. A function that it cannot read is left out.
  tolerates: (root) => root.type !== "ERROR" && root.namedChildren.some(({ type }) => type.endsWith("_declaration")),
  read: readUnit,
  spelling: {
    volatile: "@Volatile",
    synchronized: "@Synchronized",
    lazily: 'with "by lazy"',
    end: "",
    local: (type, built) => (built && !type.includes("<") ? "val" : undefined),
    returnIfSet: (slot, label) => `${slot}?.let { return${label ? `@${label}` : ""} it }`,
    readResolve: (instance) => [
      `private fun readResolve(): Any${/^[A-Z][a-z]/.test(instance) ? "" : "?"} = ${instance}`,
    ],
  },
};
