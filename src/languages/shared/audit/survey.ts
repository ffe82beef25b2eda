import { type Routine, type Slot, textAt, type Unit } from "./code.js";
import { type Check, type Event, type EventOf, eventsOf, isEmptying, type Trace } from "./events.js";
import { Names } from "./names.js";
import { traceOf } from "./walk.js";

/** How many callers up a helper's lock or check is looked for. */
const CALLER_LEVELS = 2;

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
  /** Whether a routine's text has this word. */
  mentions(routine: Routine, word: string): boolean;
  /** The way of a caller who finds these slots set, or not. */
  retrace(root: Routine, filled: ReadonlyMap<Slot, boolean>): Trace;
}

/** Traces the routines that have to do with a slot of one of these names, and their callers. */
export function surveyOf(unit: Unit, slotNames: Iterable<string>): Survey {
  const names = new Names(unit);
  const routines = unit.owners.flatMap((owner) => owner.routines);
  const words = new Map<Routine, Set<string>>();
  const wordsOf = (routine: Routine) => {
    const found = words.get(routine) ?? new Set(textAt(unit, routine).match(/#?[\w$\u0080-\uffff]+/g));
    words.set(routine, found);
    return found;
  };

  const having = (sought: Set<string>) =>
    routines.filter((each) => {
      const text = textAt(unit, each);
      return [...sought].some((word) => text.includes(word) && wordsOf(each).has(word)) || sought.has(each.name);
    });

  // A helper's lock, check or promise may be in its callers.
  const users = having(new Set(slotNames));
  const relevant = new Set(users);
  let helpers = users.filter((each) => eventsOf(traceOf(each, names, {}).events, "write").length > 0);
  for (let level = 0; level < CALLER_LEVELS && helpers.length > 0; level++) {
    const callers = having(new Set(helpers.map(({ name }) => name).filter(Boolean))).filter(
      (each) => !relevant.has(each),
    );
    for (const routine of callers) relevant.add(routine);
    helpers = callers.filter(({ isPrivate }) => isPrivate || unit.isScript);
  }

  const follows = (routine: Routine) => relevant.has(routine);
  const traces = routines.filter(follows).map((routine) => traceOf(routine, names, { follows }));
  return {
    unit,
    traces,
    fillings: traces.flatMap(fillingsIn),
    mentions: (routine, word) => wordsOf(routine).has(word),
    retrace: (root, filled) => traceOf(root, names, { follows, filled }),
  };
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
