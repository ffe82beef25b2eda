import type { Finding } from "../../../model/finding.js";
import { calledName, covers, pathTo, simpleType, slotsOf } from "../../shared/audit/code.js";
import { type Check, type Event, eventsOf, isEmptying, lineageOf } from "../../shared/audit/events.js";
import { publishLast } from "../../shared/audit/publish-last.js";
import { accessorsOf, builtType } from "../../shared/audit/singletons.js";
import type { Filling, Survey } from "../../shared/audit/survey.js";
import { type File, guardedBy, isHarmlessTwice, isOwnType } from "./building.js";
import { addSecondCheck, makeVolatile } from "./fixes.js";
import { isShared, publicationOf } from "./types.js";
import { checkThenPut } from "./unlocked.js";

/** Calls on an object that use it and leave it as it is. */
const ONLY_USES =
  /^(get|is|has|to[A-Z]|log|print|dump|notify|wait|submit|execute|schedule|post|send|fire|emit|publish|debug|info|warn|error|trace|check|verify|assert|equals|hashCode|size|close|shutdown|release|retain|unlock|countDown)/;
/** Calls that fill in the object that they are given. */
const FILLS_ARGUMENT = /^(init|configure|populate|fill|load|setUp|setup|inject|autowire|prepare|customize)/;
/** A routine that replaces the instance on purpose. */
const REPLACES = /^(re(load|fresh|set|build|init|create|connect|new)|update|set[A-Z])/;

export function underLock(file: File, filling: Filling): Finding[] {
  const { slot, write, checks, before } = filling;
  const outer = checks.find(({ read }) => read.locks.length === 0) ?? checks[0];
  const isHeld = ({ locks }: Pick<Event, "locks">) => locks.some((lock) => write.locks.includes(lock));
  if (isHeld(outer.read) || !(slot.isStatic || isLazyField(file.survey, filling, outer))) return [];

  const written = eventsOf(filling.trace.events, "write").filter(isHeld);
  // A field that is emptied again before the lock is released only carries a result between methods.
  const isScratch = (each: Event) =>
    each.kind === "write" &&
    each.slot === slot &&
    isEmptying(each.value) &&
    !each.failing &&
    isHeld(each) &&
    !each.checks.some((check) => !checks.includes(check) && isHeld(check.read));
  if (filling.rest.some(isScratch)) return [];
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
