import type { Finding, SourceAudit } from "../../../model/finding.js";
import {
  calledName,
  covers,
  declaredAs,
  ownersAround,
  pathTo,
  type Routine,
  simpleType,
  slotsOf,
  textAt,
  type Unit,
} from "../../shared/audit/code.js";
import { type Check, type Event, eventsOf, lineageOf, type Trace } from "../../shared/audit/events.js";
import { notesOn } from "../../shared/audit/notes.js";
import { publishLast } from "../../shared/audit/publish-last.js";
import { accessorsOf, builtType, type Found, INSTANCE, singletonsIn } from "../../shared/audit/singletons.js";
import { type Filling, type Survey, surveyOf } from "../../shared/audit/survey.js";
import { addReadResolve, addSecondCheck, makeSynchronized, makeVolatile, type Spelling } from "./fixes.js";
import { deserializesToCopy, type FindType, isShared, isValue, publicationOf } from "./types.js";

/** Calls on an object that use it and leave it as it is. */
const ONLY_USES =
  /^(get|is|has|to[A-Z]|log|print|dump|notify|wait|submit|execute|schedule|post|send|fire|emit|publish|debug|info|warn|error|trace|check|verify|assert|equals|hashCode|size|close|shutdown|release|retain|unlock|countDown)/;
/** Calls that fill in the object that they are given. */
const FILLS_ARGUMENT = /^(init|configure|populate|fill|load|setUp|setup|inject|autowire|prepare|customize)/;
/** A routine that replaces the instance on purpose. */
const REPLACES = /^(re(load|fresh|set|build|init|create|connect|new)|update|set[A-Z])/;

const COLLECTION = /(Map|Set|List|Hashtable|Vector)$/;
/** A comment that owns up to the race. */
const ON_PURPOSE = /(\/\/|\*).*\b(benign|racy|harmless|idempotent|single[- ]check)/i;

interface File {
  survey: Survey;
  find: FindType;
  spelling: Spelling;
}

/** The rules of the Java memory model, for any language on the JVM. `slotNames` are the slots worth a look. */
export function auditJvm(unit: Unit, slotNames: Iterable<string>, find: FindType, spelling: Spelling): SourceAudit {
  const survey = surveyOf(unit, slotNames);
  const file = { survey, find, spelling };
  const singletons = singletonsIn(survey, (filling) => isValue(unit, filling, find));
  const followed = new Set(survey.traces.flatMap((trace) => [...trace.followed]));
  const findings = survey.fillings
    .filter(({ trace, write, before }) => isWayIn(survey, trace, followed) && !write.isAtomic && !before.some(isClaim))
    .flatMap((filling) => (filling.write.locks.length > 0 ? underLock(file, filling) : withNoLock(file, filling)));
  const notes = singletons.flatMap((singleton) => [...notesOn(survey, singleton), ...readResolve(file, singleton)]);
  return { singletons, findings: [...findings, ...notes] };
}

const isClaim = ({ kind }: Event) => kind === "claim";

/** A private routine is judged with its callers, who may hold the lock or be the class's initializer. */
function isWayIn({ unit }: Survey, { root }: Trace, followed: Set<Routine>): boolean {
  if (!root.isPrivate) return true;
  if (root.isConstructor || followed.has(root)) return false;
  const routines = unit.owners.flatMap((owner) => owner.routines);
  const calls = [...unit.text.matchAll(new RegExp(`\\b${root.name.replace(/\W/g, "\\$&")}\\s*\\(`, "g"))];
  return calls.every(({ index }) => routines.some(({ start, end }) => start <= index && index < end));
}

function isOwnType({ slot, write }: Filling): boolean {
  const types = [simpleType(slot.type), builtType(write.value)];
  return ownersAround(slot.owner).some(({ name }) => name && types.includes(name));
}

function isMade({ write: { value } }: Filling): boolean {
  return builtType(value) !== undefined || /^(create|new|build|make|open|connect)/.test(calledName(value.made?.by));
}

function isHarmlessTwice({ survey, find }: File, filling: Filling): boolean {
  if (!filling.write.value.made) return true;
  const { slot } = filling;
  const hasIdentity = INSTANCE.test(slot.name) || (isOwnType(filling) && !slot.owner.openConstructor);
  return isShared(survey.unit, filling, find) || (!hasIdentity && isValue(survey.unit, filling, find));
}

function withNoLock(file: File, filling: Filling): Finding[] {
  const { survey, spelling } = file;
  const { slot, checks, trace, write } = filling;
  const [check] = checks;
  if (!slot.isStatic) return [];
  if (slot.isEntry) return checkThenPut(file, filling);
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
      remedy: `Make ${check.routine.name}() ${spelling.synchronized}, or build it in a holder.`,
      fix: makeSynchronized(survey.unit, filling, spelling),
    },
  ];
}

/** For a flag: the building that it stands guard over. */
function guardedBy(flag: Filling): Filling | undefined {
  const guard = flag.checks.at(-1) ?? flag.checks[0];
  const write = eventsOf(flag.trace.events, "write").find(
    ({ slot, value, checks }) => slot !== flag.slot && !slot.isEntry && value.made && checks.includes(guard),
  );
  return write && { ...flag, slot: write.slot, write };
}

function checkThenPut(file: File, filling: Filling): Finding[] {
  const { slot, write, checks, trace } = filling;
  const { survey } = file;
  const declared = slot.parent ? declaredAs(survey.unit, slot.parent) : "";
  if (!slot.isStatic || /ThreadLocal|\[\s*\]|Array\b/.test(declared) || isHarmlessTwice(file, filling)) return [];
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

function underLock(file: File, filling: Filling): Finding[] {
  const { slot, write, checks, before } = filling;
  const outer = checks.find(({ read }) => read.locks.length === 0) ?? checks[0];
  const isHeld = ({ locks }: Pick<Event, "locks">) => locks.some((lock) => write.locks.includes(lock));
  if (isHeld(outer.read) || !(slot.isStatic || isLazyField(file.survey, filling, outer))) return [];

  const written = eventsOf(filling.trace.events, "write").filter(isHeld);
  const looksAgain =
    eventsOf(before, "read").some((read) => read.slot === slot && isHeld(read)) ||
    eventsOf(before, "check").some((check) => isHeld(check.read) && written.some((each) => each.slot === check.slot));
  if (slot.isEntry) return looksAgain ? [] : checkThenPut(file, filling);
  const built = write.value.constant === "true" ? guardedBy(filling) : filling;
  if (!built) return [];
  const isUnlocked = outer.read.locks.length === 0;
  return [
    ...(isUnlocked ? missingVolatile(file, filling, built) : []),
    ...(looksAgain ? [] : missingSecondCheck(file, filling, built)),
    ...(isUnlocked ? publishedEarly(file, filling, built) : []),
  ];
}

/** An object's own fields are often guarded by what the file does not show, so only plain lazy building counts. */
function isLazyField(survey: Survey, { slot, write, trace }: Filling, outer: Check): boolean {
  if (!write.value.made || outer.doubt || slot.isEntry) return false;
  const guard = pathTo(outer.routine.body(), outer.test).findLast(({ kind }) => kind === "if");
  const isWithin = guard !== undefined && covers(guard, write.at);
  return isWithin || accessorsOf(survey, slot).includes(trace);
}

/** Whether some thread goes on with what it read while it held no lock. */
function isUsedUnlocked({ traces }: Survey, { slot }: Filling): boolean {
  return traces.some(({ events }) =>
    events.some(
      (event) => (event.kind === "use" || event.kind === "return") && event.value.slot === slot && !event.locks.length,
    ),
  );
}

function missingVolatile({ survey, find, spelling }: File, filling: Filling, built: Filling): Finding[] {
  const { slot, checks, write, before } = filling;
  const isFlag = built !== filling;
  if (slot.isVolatile || !slot.declaration || !built.write.value.made) return [];
  if (built.slot.isPrivate && !isUsedUnlocked(survey, built)) return [];
  if (before.some(({ at }) => /Fence$/.test(calledName(at)))) return [];
  const publication = isFlag ? "unsafe" : publicationOf(survey.unit, filling, find);
  const isChanged = eventsOf(before, "change").some(
    (each) => !each.asArgument && lineageOf(each.value).includes(write.value),
  );
  if (publication === "safe" && (!isChanged || isShared(survey.unit, filling, find))) return [];
  const isLatent = publication === "stateless" && !isChanged;
  if (isLatent && !isOwnType(filling)) return [];
  const sight = isFlag ? `it set before it sees ${built.slot.name}` : "the object before its constructor's writes";
  return [
    {
      rule: "missing-volatile",
      severity: isLatent ? "warning" : undefined,
      at: slot.declaration.name,
      related: [slot.declaration, checks[0].test],
      harm: `${slot.name} is read outside the lock and is not volatile, so another thread can see ${sight}${isLatent ? ", as soon as the class has a field" : ""}.`,
      remedy: `Declare it ${spelling.volatile}.`,
      fix: makeVolatile(survey.unit, slot, spelling),
    },
  ];
}

function missingSecondCheck(file: File, filling: Filling, built: Filling): Finding[] {
  const { slot, write, checks, trace } = filling;
  const [first] = checks;
  const lock = write.locks[0];
  const isBuiltUnderIt = built.write.value.made?.locks.some((each) => write.locks.includes(each));
  if (!lock || isHarmlessTwice(file, built) || (first.read.locks.length > 0 && !isBuiltUnderIt)) return [];
  if (write.routine !== first.routine && (first.doubt || REPLACES.test(write.routine.name))) return [];
  if (!slot.isStatic && !(isBuiltUnderIt && accessorsOf(file.survey, slot).includes(trace))) return [];
  const stale = checks.find((check) => check !== first);
  const what = stale
    ? `The check under the lock tests a copy of ${slot.name} from before the lock`
    : `${slot.name} is not checked again under the lock`;
  return [
    {
      rule: "missing-second-check",
      at: stale?.test ?? lock.at,
      related: [first.test, write.at],
      harm: `${what}, so threads that waited for it each build another instance.`,
      remedy: `Read and check ${slot.name} again once the lock is held.`,
      fix: addSecondCheck(file.survey, filling, lock, file.spelling),
    },
  ];
}

function publishedEarly({ survey, spelling }: File, filling: Filling, built: Filling): Finding[] {
  const { slot, write, trace } = filling;
  const rest = filling.rest.filter(
    ({ locks, failing }) => !failing && locks.some((lock) => write.locks.includes(lock)),
  );
  const isSeen = built === filling && (!slot.isPrivate || isUsedUnlocked(survey, filling));
  const fills = isSeen ? eventsOf(rest, "change").filter((change) => isFill(survey, filling, change)) : [];
  // A field that is set after this one, and that callers read once they have passed the check.
  const companion = eventsOf(rest, "write").find(
    (other) =>
      other.slot !== slot &&
      slot.isStatic &&
      !other.slot.isEntry &&
      other.value.made &&
      eventsOf(trace.events.slice(trace.events.indexOf(other)), "read").some(
        (read) => read.slot === other.slot && read.locks.length === 0 && !read.checks.includes(filling.checks[0]),
      ),
  );
  if (fills.length === 0 && !companion) return [];

  return [
    {
      rule: "published-early",
      at: write.at,
      harm: `${slot.name} is set before ${fills.length > 0 ? "the object is filled in" : `${companion?.slot.name} is`}, so a thread that takes no lock can go on with half of it.`,
      remedy: `Set ${slot.name} last.`,
      fix: companion
        ? "other fields are set after it"
        : publishLast(survey, filling, fills, spelling.local(slot.type ?? "", builtType(write.value))),
    },
  ];
}

function isFill({ unit, mentions }: Survey, { slot, write }: Filling, change: Event & { kind: "change" }): boolean {
  const { value, method, asArgument } = change;
  const line = asArgument ? [value] : lineageOf(value);
  if (!line.some((each) => each === write.value || each.slot === slot)) return false;
  if (method === undefined) return true;
  if (asArgument) return FILLS_ARGUMENT.test(method);
  const type = builtType(write.value) ?? simpleType(slot.type);
  // Work is queued for a thread whether or not it runs yet.
  if (ONLY_USES.test(method) || (/Thread$/.test(type) && /^(start|set(Daemon|Name|Priority))$/.test(method)))
    return false;
  const owner = line.length === 1 ? unit.owners.find(({ name }) => name === type) : undefined;
  const declared = owner?.routines.filter(({ name }) => name === method) ?? [];
  if (!owner || declared.length === 0) return true;
  const members = [
    ...slotsOf(owner).filter((each) => each !== slot && !(each.isStatic && each.isFinal && /log/i.test(each.name))),
    ...owner.routines,
  ];
  return declared.some(
    (routine) => owner.superclass || members.some(({ name }) => name !== method && mentions(routine, name)),
  );
}

function readResolve({ survey, find, spelling }: File, singleton: Found): Finding[] {
  const { owner, isOwn } = singleton;
  if (!isOwn || owner.kind === "enum" || owner.openConstructor || owner.isAbstract) return [];
  if (!deserializesToCopy({ owner, find })) return [];
  const refuses = owner.routines.some(
    (routine) => /^(read|write)Object$/.test(routine.name) && /\bthrow\b/.test(textAt(survey.unit, routine)),
  );
  if (refuses) return [];
  return [
    {
      rule: "missing-read-resolve",
      at: owner.nameAt,
      related: [owner],
      harm: `${owner.name} is Serializable, so deserializing it makes a second instance.`,
      remedy: "Add a readResolve() that returns the one instance.",
      fix: addReadResolve(survey.unit, singleton, spelling),
    },
  ];
}
