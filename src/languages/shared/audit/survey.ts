import { type Routine, type Slot, textAt, type Unit } from "./code.js";
import {
  type Check,
  type Event,
  type EventOf,
  eventsOf,
  isEmptying,
  lineageOf,
  type Trace,
  type Value,
} from "./events.js";
import { Names } from "./names.js";
import { traceOf } from "./walk.js";

/** How many callers up a helper's lock or check is looked for. */
const CALLER_LEVELS = 2;
/** A function of more characters than this is a module's wrapper. Those inside it are still traced. */
const MAX_ROUTINE = 40_000;

/** A slot is found empty, and then filled. */
export interface Filling {
  trace: Trace;
  slot: Slot;
  write: EventOf<"write">;
  /** The checks that found it empty, the first first. */
  checks: [Check, ...Check[]];
  before: Event[];
  /** What follows the write before this way meets that of a caller who found the slot set. */
  rest: Event[];
}

export interface Survey {
  unit: Unit;
  traces: Trace[];
  fillings: Filling[];
  /** The returns of what a slot holds, or of something got directly from that. */
  returnsNear(slot: Slot): { trace: Trace; value: Value }[];
  /** Whether a routine's text has this word. */
  mentions(routine: Routine, word: string): boolean;
  /** The way of a caller who finds these slots set, or not. */
  retrace(root: Routine, filled: ReadonlyMap<Slot, boolean>): Trace;
}

/** Traces the routines that have to do with a slot of one of these names, and their callers. */
export function surveyOf(unit: Unit, slotNames: Iterable<string>): Survey {
  const names = new Names(unit);
  const routines = unit.owners.flatMap((owner) => owner.routines).filter(({ start, end }) => end - start < MAX_ROUTINE);
  const words = new Map<Routine, Set<string>>();
  const wordsOf = (routine: Routine) => {
    const found = words.get(routine) ?? new Set(textAt(unit, routine).match(/#?[\w$\u0080-\uffff]+/g));
    words.set(routine, found);
    return found;
  };

  const having = (sought: Set<string>) =>
    routines.filter((each) => sought.has(each.name) || [...wordsOf(each)].some((word) => sought.has(word)));

  const glances = having(new Set(slotNames)).map((routine) => traceOf(routine, names, {}));
  const kept = keptSlots(glances, unit);
  const touches = (event: Event) => "slot" in event && kept.has(event.slot);
  const users = glances.filter(({ events }) => events.some(touches));
  const relevant = new Set(users.map(({ root }) => root));
  // A helper's lock, check or promise may be in its callers.
  let helpers = users
    .filter(({ root, events }) => root.isPrivate || eventsOf(events, "write").some(touches))
    .map(({ root }) => root);
  for (let level = 0; level < CALLER_LEVELS && helpers.length > 0; level++) {
    const callers = having(new Set(helpers.map(({ name }) => name).filter(Boolean))).filter(
      (each) => !relevant.has(each),
    );
    for (const routine of callers) relevant.add(routine);
    helpers = callers.filter(({ isPrivate }) => isPrivate || unit.isScript);
  }

  const follows = (routine: Routine) => relevant.has(routine);
  const traces = routines.filter(follows).map((routine) => traceOf(routine, names, { follows }));
  const returns = new Map<Slot | undefined, { trace: Trace; value: Value }[]>();
  for (const trace of traces) {
    for (const { value } of eventsOf(trace.events, "return")) {
      const sources = [value, value.outcome].flatMap((each) => lineageOf(each).slice(0, 2));
      for (const slot of new Set(sources.flatMap(({ slot, storedIn }) => [slot, storedIn])))
        if (slot) returns.set(slot, [...(returns.get(slot) ?? []), { trace, value }]);
    }
  }
  return {
    unit,
    traces,
    returnsNear: (slot) => returns.get(slot) ?? [],
    fillings: traces.flatMap(fillingsIn),
    mentions: (routine, word) => wordsOf(routine).has(word),
    retrace: (root, filled) => traceOf(root, names, { follows, filled }),
  };
}

/** The slots that could hold an instance or guard one, from traces that follow no call. */
function keptSlots(glances: Trace[], { isScript }: Unit): Set<Slot> {
  const [kept, consulted] = [new Set<Slot>(), new Set<Slot | undefined>()];
  for (const event of glances.flatMap(({ events }) => events)) {
    if (event.kind === "check") consulted.add(event.slot);
    if (event.kind !== "return") continue;
    for (const { slot, storedIn } of lineageOf(event.value)) consulted.add(slot ?? (storedIn?.isEntry && storedIn));
    const { slot } = event.value;
    if (slot?.isStatic && (slot.initial || slot.isLazy) && (!isScript || /instance|shared|singleton/i.test(slot.name)))
      kept.add(slot);
  }
  for (const { root, events } of glances) {
    // In a script, an object's own fields go wrong only where something is awaited.
    const waits =
      root.isAsync || eventsOf(events, "write").some(({ value }) => value.made?.by.kind !== "new" || value.isPromise);
    for (const { slot, value } of eventsOf(events, "write")) {
      const isObject =
        value.made ??
        value.source ??
        value.isInstance ??
        value.parameter ??
        value.inputs?.find(({ made, source }) => made && source) ??
        (value.constant === "true" && (root.isAsync || !isScript));
      if (consulted.has(slot) && (isObject || !isScript) && (slot.isStatic || waits || !isScript)) kept.add(slot);
    }
  }
  return kept;
}

function fillingsIn(trace: Trace): Filling[] {
  return eventsOf(trace.events, "write").flatMap((write) => {
    const { slot, value } = write;
    // In `a = a ?? make()`, the check is over by the time of the write.
    const known = new Set([...(value.made?.checks ?? []), ...write.checks]);
    const [first, ...others] = [...known].filter((check) => check.slot === slot && check.isEmpty);
    if (!first || isEmptying(value)) return [];
    const at = trace.events.indexOf(write);
    const guard = others.at(-1) ?? first;
    const rest = trace.events.slice(at + 1).filter(({ checks }) => checks.includes(guard));
    return [{ trace, slot, write, checks: [first, ...others], before: trace.events.slice(0, at), rest }];
  });
}
