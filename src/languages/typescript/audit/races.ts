import type { Finding } from "../../../model/finding.js";
import { calledName, type Slot, textAt } from "../../shared/audit/code.js";
import { type Event, eventsOf, isEmptying, isIn, lineageOf, type Value } from "../../shared/audit/events.js";
import { nameOf } from "../../shared/audit/names.js";
import { publishLast } from "../../shared/audit/publish-last.js";
import { builtType } from "../../shared/audit/singletons.js";
import type { Filling, Survey } from "../../shared/audit/survey.js";
import { BUILDS, isBorrowed, isBuilt, isPlain } from "./building.js";
import { holdsPromise } from "./promises.js";
import { shareAttempt } from "./share-attempt.js";

const STARTED = /init|ready|connected|started|loaded|set_?up/i;
/** Awaiting one of these asks whether the object works. It does not make it work. */
const ONLY_ASKS =
  /^(ping|authenticate|verify|test|check|health|validate|get|is|has|info|send|emit|publish|log|\$connect$|\$queryRaw|then|catch|finally)/;

const isRelated = (one: Slot, other: Slot) => one === other || one.parent === other || other.parent === one;

/** Whether a promise or a flag, set before anyone else has a turn, keeps a second caller from building too. */
export function isShared(survey: Survey, { slot, write, trace, rest, checks }: Filling): boolean {
  const checked = new Set(eventsOf(trace.events, "check").map((check) => check.slot));
  const end =
    write.awaits > checks[0].read.awaits ? write.awaits : Math.max(write.awaits, ...rest.map(({ awaits }) => awaits));
  return eventsOf(trace.events, "write").some(
    (other) =>
      !isRelated(other.slot, slot) &&
      checked.has(other.slot) &&
      !isEmptying(other.value) &&
      other.awaits < end &&
      (other.value.constant !== undefined ||
        /ing$|pending|flight|lock|queue|stat(e|us)$/i.test(other.slot.name) ||
        holdsPromise(survey, other.slot, other.value)),
  );
}

/** For a flag: the building that it stands guard over. For `{ client, db }`: the part that was built. */
function builtUnder(filling: Filling): Filling | undefined {
  const { made, inputs } = filling.write.value;
  const part = made
    ? undefined
    : inputs?.find(
        (each) =>
          each.made &&
          (builtType(each) ? each.made.awaits < filling.write.awaits : BUILDS.test(calledName(each.made.by))),
      );
  if (part) {
    const built = { ...filling, write: { ...filling.write, value: part } };
    return isBuilt(built) ? built : undefined;
  }
  if (filling.write.value.constant !== "true") return filling;
  const guard = filling.checks[0];
  if (!STARTED.test(filling.slot.name) || guard.routine !== filling.write.routine) return undefined;
  const writes = eventsOf(filling.before, "write").filter(({ checks, value }) => value.made && checks.includes(guard));
  const built = writes
    .map((write) => ({ ...filling, slot: write.slot, write }))
    .find((each) => !each.slot.isEntry && isBuilt(each));
  const connects = eventsOf(filling.before, "await").find(
    ({ value, checks }) => checks.includes(guard) && calledName(value.made?.by) === "connect",
  );
  return (
    built ??
    (connects && filling.slot.isStatic
      ? { ...filling, slot: { ...filling.slot, type: undefined }, write: { ...filling.write, value: connects.value } }
      : undefined)
  );
}

export function awaitRace(survey: Survey, filling: Filling, isTyped: boolean): Finding[] {
  const { slot, write, checks, before, trace } = filling;
  const check = checks.at(-1) ?? checks[0];
  const built = builtUnder(filling);
  if (!built?.write.value.made || isPlain(built) || isBorrowed(built)) return [];
  const { value } = built.write;
  const isLate =
    write.awaits > check.read.awaits &&
    !eventsOf(before, "check").some((each) => each.slot === slot && each.read.awaits === write.awaits);
  // `client?.isReady` stays false until the await is over, so a second caller replaces the first one's client.
  const isReplaced = check.doubt !== undefined && fillsOf(survey, filling).length > 0;
  if ((!isLate && !isReplaced) || (check.doubt === "state" && check.routine !== write.routine)) return [];
  // As with an imported promise: whoever comes, this call has started nothing.
  const awaitsOnlyShared = eventsOf(before, "await").every((each) => !each.value.made);
  const isDerived =
    value.source?.made !== value.made &&
    !builtType(value) &&
    !BUILDS.test(calledName(value.made?.by)) &&
    (lineageOf(value).some((each) => each.slot) || awaitsOnlyShared);
  if ((value.slot && value.slot !== slot) || isDerived || (check.doubt && !isBuilt(built))) return [];
  const name = nameOf(slot);
  if (!slot.isEntry) {
    const harm = `Callers that arrive during the await also find ${name} unset, and each build an instance of their own.`;
    const remedy = "Keep the promise, so that they all wait for one attempt, and forget it when that fails.";
    return [
      {
        rule: "await-race",
        at: checks[0].test,
        related: [write.at],
        harm,
        remedy,
        fix: shareAttempt(survey, filling, isTyped),
      },
    ];
  }
  if (!isBuilt(filling) || !eventsOf(trace.events, "return").some((each) => isIn(each.value, slot))) return [];
  const harm = `Callers that arrive during the await also find the key missing from ${name}, and each build an instance of their own.`;
  const remedy = "Put the promise in the map before awaiting it, and delete it when it rejects.";
  return [{ rule: "check-then-put", at: checks[0].test, related: [write.at], harm, remedy }];
}

/** A flag keeps a second caller from building, but nothing makes it wait, so it is handed the empty slot. */
export function turnedAway(survey: Survey, filling: Filling): Finding[] {
  const { slot, write, trace, checks, before } = filling;
  if (slot.isEntry || !write.value.made || write.detached > 0 || write.awaits === checks[0].read.awaits) return [];
  // A type that admits it tells callers to expect nothing.
  if (isPlain(filling) || !isBuilt(filling) || /null|undefined/.test(trace.root.returnType ?? "")) return [];
  const raised = eventsOf(before, "write").filter(({ value }) => !isEmptying(value));
  const flag = raised.find(({ value }) => value.constant === "true");
  if (!flag) return [];
  const filled = new Map([...raised.map((each) => [each.slot, true] as const), [slot, false]]);
  const { events } = survey.retrace(trace.root, filled);
  const returns = eventsOf(events, "return");
  const waits = events.some(({ kind }) => kind === "await" || kind === "throw");
  if (waits || returns.length === 0 || !returns.every(({ value }) => value.slot === slot)) return [];
  return [
    {
      rule: "await-race",
      at: checks[0].test,
      related: [write.at],
      harm: `Callers that arrive during the await find ${nameOf(flag.slot)} set, do not wait, and get ${nameOf(slot)} while it is unset.`,
      remedy: "Keep the promise in place of the flag, and forget it when it rejects.",
    },
  ];
}

/** What is awaited, or set after an await, to make the stored object whole. */
function fillsOf(survey: Survey, { slot, write, rest }: Filling): Event[] {
  if (!write.value.made || holdsPromise(survey, slot, write.value)) return [];
  const isIt = (value: Value) => value === write.value || value.slot === slot;
  return rest.filter((event) => {
    if (event.failing || event.detached !== write.detached) return false;
    if (event.kind === "change")
      return event.method === undefined && event.awaits > write.awaits && lineageOf(event.value).some(isIt);
    if (event.kind !== "await" || isIt(event.value)) return false;
    const by = event.value.made?.by;
    const name = calledName(by);
    if (
      ONLY_ASKS.test(name) ||
      (/^(query|execute|raw|command)$/.test(name) &&
        !/\b(create|alter|pragma|insert)\b|schema/i.test(textAt(survey.unit, event.at)))
    )
      return false;
    const isPool = /pool/i.test(slot.name + (builtType(write.value) ?? "")) && name === "connect" && !event.isStatement;
    if (isPool || !(event.isStatement || BUILDS.test(name))) return false;
    return (
      lineageOf(event.value).some(isIt) ||
      (event.value.inputs?.some(isIt) === true &&
        /^(init|setup|configure|migrate|load|prepare|connect|run)/i.test(name))
    );
  });
}

export function publishedEarly(survey: Survey, filling: Filling): Finding[] {
  const { slot, write, trace, checks, rest } = filling;
  const fills = fillsOf(survey, filling);
  if (fills.length === 0 || checks.some(({ doubt }) => doubt === "state")) return [];
  // A second caller finds all that was set before the await, and must get the object without awaiting anything.
  const writes = eventsOf(trace.events, "write").filter(({ value }) => !isEmptying(value));
  const filled = new Map(writes.toReversed().map((each) => [each.slot, each.awaits <= write.awaits]));
  const { events } = survey.retrace(trace.root, filled);
  const after = events.slice(
    Math.max(
      0,
      events.findIndex((event) => event.kind === "check" && event.slot === slot),
    ),
  );
  const late = eventsOf(rest, "write").map((each) => each.slot);
  const gets = after.findIndex(
    (event) =>
      event.kind === "return" &&
      lineageOf(event.value).some((each) => each.slot && (each.slot === slot || late.includes(each.slot))),
  );
  // A call that was followed has shown its own awaits.
  const waits = eventsOf(after.slice(0, gets), "await").some(({ value }) => !value.outcome);
  const returned = after[gets];
  if (
    returned?.kind !== "return" ||
    waits ||
    (returned.value.slot && returned.value.slot !== slot && !late.includes(returned.value.slot))
  )
    return [];
  const name = nameOf(slot);
  return [
    {
      rule: "published-early",
      at: write.at,
      harm: `${name} is set before the await that makes it ready, so a caller in between gets it half built.`,
      remedy: `Set ${name} last, and have callers wait for one attempt.`,
      fix: publishLast(survey, filling, fills, "const"),
    },
  ];
}
