import { kebabCase } from "../../../text/case.js";
import {
  type Code,
  calledName,
  everyPartOf,
  partsOf,
  type Routine,
  type Slot,
  type Unit,
} from "../../shared/audit/code.js";
import { eventsOf, isEmptying, lineageOf, type Trace, type Value } from "../../shared/audit/events.js";
import type { Survey } from "../../shared/audit/survey.js";

/** A function that is named as a question says no where another would fail. */
const ASKS = /^(?!ensure|assert|wait)([a-z]+-)?(is|has|can|exists|supports)(-|$)/;

const awaited = new WeakMap<Trace[], Set<Slot | undefined>>();

function awaitedSlots(traces: Trace[]): Set<Slot | undefined> {
  const values = () => traces.flatMap(({ events }) => eventsOf(events, "await")).map(({ value }) => value);
  const slots = awaited.get(traces) ?? new Set(values().flatMap(({ slot, storedIn }) => [slot, storedIn]));
  awaited.set(traces, slots);
  return slots;
}

export function holdsPromise({ traces }: Survey, slot: Slot, value: Value): boolean {
  if (value.isPromise || /^(Promise|PromiseLike)</.test(slot.type ?? "")) return true;
  const by = value.made?.by;
  // What has been awaited is no promise any more.
  if (by?.kind !== "call" || value.source?.made === value.made) return false;
  const isAwaited = awaitedSlots(traces).has(slot);
  return isAwaited || /promise/i.test(slot.name) || (slot.isEntry === true && /Promise</.test(slot.parent?.type ?? ""));
}

/** The runtime gives every importer the same module. */
export function isImported(value: Value): boolean {
  const { made } = lineageOf(value).find((each) => each.made) ?? {};
  return made !== undefined && onlyImports(made.by);
}

function onlyImports(code: Code): boolean {
  const name = calledName(code);
  if (code.kind !== "call" || code.callee.kind !== "member")
    return /^_*(import|require|dynamicImport|importModule)/i.test(name);
  const picks = code.args.every(
    (arg) =>
      arg.kind === "function" && !everyPartOf(arg.routine.body()).some(({ kind }) => kind === "call" || kind === "new"),
  );
  return name === "then" && picks && onlyImports(code.callee.of);
}

/** Whether the promise that this code gives could reject. */
export function canReject(unit: Unit, code: Code, depth = 0): boolean {
  if (code.kind === "new") {
    const [executor] = code.args;
    return executor?.kind !== "function" || executor.routine.parameters.length > 1;
  }
  if (code.kind !== "call") return true;
  if (onlyImports(code)) return false;
  const { callee, args } = code;
  const name = calledName(code);
  const handler = name === "catch" ? args[0] : name === "then" ? args[1] : undefined;
  if (handler) return handler.kind === "function" && throws(handler.routine.body());
  if (name === "finally" && callee.kind === "member") return canReject(unit, callee.of, depth);
  if (name === "allSettled" || (name === "resolve" && args[0]?.kind !== "call" && args[0]?.kind !== "name"))
    return false;
  const isOwn =
    callee.kind === "name" ||
    (callee.kind === "member" && callee.of.kind === "name" && /^(this$|[A-Z])/.test(callee.of.name));
  const named = isOwn ? unit.owners.flatMap(({ routines }) => routines.filter((each) => each.name === name)) : [];
  const routine = callee.kind === "function" ? callee.routine : named.length === 1 ? named[0] : undefined;
  if (!routine) return !ASKS.test(kebabCase(name));
  return depth > 3 || mayFail(unit, routine.body(), depth + 1);
}

function throws(body: Code): boolean {
  return everyPartOf(body).some((part) => part.kind === "throw" || calledName(part) === "reject");
}

function mayFail(unit: Unit, code: Code, depth: number): boolean {
  if (code.kind === "try" && code.catches.length > 0) return code.catches.some(throws);
  if (code.kind === "throw") return true;
  if (code.kind === "await") return canReject(unit, code.of, depth);
  const given = code.kind === "return" ? code.value : undefined;
  if (given?.kind === "call" || (given?.kind === "new" && given.type === "Promise"))
    return canReject(unit, given, depth);
  return partsOf(code).some((part) => mayFail(unit, part, depth));
}

/** A listener that is put on what the last await gave is not there when that await fails. */
function listensToOutcome({ text }: Unit, { start, end, owner }: Routine): boolean {
  const before = text.slice(owner.start, start);
  const emitter = /([\w$]+)\.(?:on|once)\([^()]*$/.exec(before.slice(-100))?.[1];
  return (
    emitter !== undefined && before.includes(` ${emitter} = await `) && !/\bawait\b/.test(text.slice(end, owner.end))
  );
}

/** Whether anything that runs on a failure changes the slot. A listener or a timer may, for all that can be seen. */
export function isClearedOnFailure({ unit, traces, mentions }: Survey, slot: Slot): boolean {
  const followed = new Set(traces.flatMap((trace) => [...trace.followed]));
  return traces.some(({ root, events }) =>
    eventsOf(events, "write").some((write) => {
      if (write.slot !== slot && write.slot !== slot.parent) return false;
      const isListener =
        root.owner.parent !== undefined &&
        root.owner.kind === "scope" &&
        !followed.has(root) &&
        /^$|^on|error|fail/i.test(root.name) &&
        !listensToOutcome(unit, root);
      return write.failing || (isEmptying(write.value) && (isListener || mentions(write.routine, "reject")));
    }),
  );
}
