import type { Code, Owner, Routine, Slot } from "./code.js";

/** One taking of a lock. */
export interface Lock {
  at: Code;
  routine: Routine;
  /** The code that runs under it, where that is one block. */
  body?: Code | undefined;
  /** For a lock that is taken and released by calls. */
  receiver?: string;
}

/** What holds at one point on the way through a routine. */
export interface Moment {
  routine: Routine;
  /** What the conditions on the way here have shown. */
  checks: readonly Check[];
  locks: readonly Lock[];
  /** How often others have had a turn. */
  awaits: number;
  /** How many calls deep this is in work that its caller does not wait for. */
  detached: number;
  /** This runs when something has failed. */
  failing: boolean;
}

export interface Check {
  slot: Slot;
  isEmpty: boolean;
  /** `either`: it is one of several conditions. `state`: it asks the instance, as in `client?.isOpen`. */
  doubt?: "either" | "state";
  read: Read;
  /** Where the value that was read is tested, which may be later and through a copy. */
  test: Code;
  routine: Routine;
}

interface Read extends Moment {
  at: Code;
}

export interface Making extends Moment {
  by: Code;
}

/** What is known of a value. An object keeps one `Value` wherever it is passed. */
export interface Value {
  /** The slot that it came from. */
  slot?: Slot | undefined;
  read?: Read | undefined;
  /** The slot that it has been put in. */
  storedIn?: Slot | undefined;
  /** The `new` or call that gave it. */
  made?: Making | undefined;
  /** What it is a member, a method's result or the outcome of. */
  source?: Value | undefined;
  /** The arguments that it was made from. */
  inputs?: Value[];
  constant?: "null" | "true" | "false" | "other";
  condition?: { yes: Check[]; no: Check[] };
  closure?: { routine: Routine; locals: Locals };
  /** A class or object, by name. */
  owner?: Owner;
  /** `this`, as against the class. */
  isInstance?: boolean;
  parameter?: string;
  isPromise?: boolean;
  /** What a promise that was followed resolves to. */
  outcome?: Value | undefined;
}

export type Locals = Map<string, Value>;

export type Event = Moment & { at: Code } & (
    | { kind: "read"; slot: Slot }
    | { kind: "check"; slot: Slot; read: Read }
    | { kind: "write"; slot: Slot; value: Value; isAtomic?: boolean }
    /** A call or an assignment that is made for its effect on `value`. An assignment has no `method`. */
    | { kind: "change"; value: Value; method?: string; asArgument?: boolean }
    /** The value goes to code that is not followed. */
    | { kind: "use"; value: Value }
    | { kind: "await"; value: Value; isStatement: boolean }
    | { kind: "return"; value: Value }
    | { kind: "throw" }
    /** An atomic operation picks one winner. */
    | { kind: "claim" }
  );

export type EventOf<Kind extends Event["kind"]> = Event & { kind: Kind };

/** All that may happen in one call of a routine, in the order of the source. */
export interface Trace {
  root: Routine;
  events: Event[];
  followed: Set<Routine>;
}

export function eventsOf<Kind extends Event["kind"]>(events: readonly Event[], kind: Kind): EventOf<Kind>[] {
  return events.filter((event): event is EventOf<Kind> => event.kind === kind);
}

export function isIn(value: Value, slot: Slot): boolean {
  return value.slot === slot || value.storedIn === slot;
}

/** The value and those that it was reached through. */
export function lineageOf(value: Value | undefined): Value[] {
  return value ? [value, ...lineageOf(value.source)] : [];
}

export function isEmptying({ constant }: Value): boolean {
  return constant === "null" || constant === "false";
}

/** A value that is one or the other. */
export function either(one: Value, other: Value): Value {
  if (one === other) return one;
  if (one.constant) return other.constant && other.constant !== one.constant ? {} : other;
  if (other.constant) return one;
  const reader = one.slot ? one : other;
  return Object.assign({}, other, one, { slot: reader.slot, read: reader.read, made: one.made ?? other.made });
}
