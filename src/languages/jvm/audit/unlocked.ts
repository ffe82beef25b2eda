import type { Finding } from "../../../model/finding.js";
import { declaredAs, type Routine, textAt } from "../../shared/audit/code.js";
import { eventsOf } from "../../shared/audit/events.js";
import { accessorsOf, builtType, type Found } from "../../shared/audit/singletons.js";
import type { Filling, Survey } from "../../shared/audit/survey.js";
import { type File, guardedBy, isHarmlessTwice, isMade, isOwnType } from "./building.js";
import { makeSynchronized, type Spelling } from "./fixes.js";

const COLLECTION = /(Map|Set|List|Hashtable|Vector)$/;
/** A comment that owns up to the race. */
const ON_PURPOSE = /(\/\/|\*).*\b(benign|racy|harmless|idempotent|single[- ]check)/i;

export function withNoLock(file: File, filling: Filling): Finding[] {
  const { survey, spelling } = file;
  const { slot, checks, trace, write } = filling;
  const [check] = checks;
  if (!slot.isStatic) return [];
  if (slot.isEntry) return checkThenPut(file, filling);
  if (isNeverEmpty(survey, filling)) return [];
  const built = write.value.constant === "true" ? guardedBy(filling) : filling;
  if (!built || isHarmlessTwice(file, built) || builtType(built.write.value)?.endsWith("[]")) return [];
  if (!isOwnType(built) && ON_PURPOSE.test(textAt(survey.unit, check.routine))) return [];
  const isHandedOut = accessorsOf(survey, built.slot).some((each) => each === trace || each.root.isStatic);
  // As a pool is, by `return pool.getConnection()`.
  const isDrawnOn =
    isMade(built) &&
    !COLLECTION.test(builtType(built.write.value) ?? "") &&
    survey.returnsNear(built.slot).some((each) => each.trace.root.isStatic);
  if (!isOwnType(built) && !isHandedOut && !isDrawnOn) return [];
  // Where a check under a lock has picked one builder, the others wait or leave.
  const isPicked = eventsOf(filling.before, "write").some((each) => each.locks.length > 0 && each.slot !== slot);
  if (isPicked) return [];
  return [
    {
      rule: "unsynchronized-lazy",
      at: check.test,
      related: [write.at, check.routine],
      harm: `Two threads can both find ${slot.name} unset, and each build an instance of its own.`,
      remedy: lockingAdvice(check.routine, spelling),
      fix: makeSynchronized(survey.unit, filling, spelling),
    },
  ];
}

function lockingAdvice({ name, isAsync, isGetter }: Routine, { synchronized, lazily }: Spelling): string {
  if (isAsync) return "Check and build inside a Mutex's withLock.";
  return `Make ${isGetter ? `${name}'s getter` : `${name}()`} ${synchronized}, or build it ${lazily}.`;
}

/** It starts out set, and nothing in reach empties it, so the check never passes. */
function isNeverEmpty({ traces }: Survey, { slot, checks }: Filling): boolean {
  if (!slot.isPrivate || slot.initial?.().kind !== "new" || checks.some(({ doubt }) => doubt)) return false;
  const writes = traces.flatMap(({ events }) => eventsOf(events, "write"));
  return writes.every(({ slot: written, value }) => written !== slot || value.made);
}

/** Kotlin's `lazy`, told to take no lock. */
export function unlockedDelegate({ survey }: File, { slot }: Found): Finding[] {
  const isUnlocked = slot?.isLazy && /\blazy\s*(<.*>)?\([^)]*\bNONE\s*\)/.test(declaredAs(survey.unit, slot));
  if (!isUnlocked || !slot.declaration) return [];
  return [
    {
      rule: "unsynchronized-lazy",
      at: slot.declaration.name,
      related: [slot.declaration],
      harm: `With LazyThreadSafetyMode.NONE, two threads can both find ${slot.name} unset, and each build an instance of its own.`,
      remedy: "Leave the mode out, unless only one thread comes here.",
    },
  ];
}

export function checkThenPut(file: File, filling: Filling): Finding[] {
  const { slot, write, checks, trace } = filling;
  const { survey } = file;
  const declared = slot.parent ? declaredAs(survey.unit, slot.parent) : "";
  if (!slot.isStatic || /ThreadLocal|\[\s*\]|(?<!Sparse)Array\b/.test(declared) || isHarmlessTwice(file, filling))
    return [];
  // One that refuses a second entry is a register, and hands out nothing that it found.
  const isReturned = eventsOf(trace.events, "return").some(({ value }) => value.slot === slot);
  const holdsInstances = isOwnType(filling) || /instance|singleton/i.test(slot.name + trace.root.name);
  if (!isReturned || !(holdsInstances || (isMade(filling) && !/cache/i.test(slot.name)))) return [];
  const isReference = /AtomicReference/.test(declared);
  return [
    {
      rule: isReference ? "unsynchronized-lazy" : "check-then-put",
      at: checks[0].test,
      related: [write.at],
      harm: `Two threads can both find ${isReference ? `${slot.name} empty` : `a key missing from ${slot.name}`}, and each go on with an instance of its own.`,
      remedy: isReference ? "Use compareAndSet, or a lock." : "Use a ConcurrentHashMap's computeIfAbsent.",
    },
  ];
}
