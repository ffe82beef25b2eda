import { type Code, type Routine, type Slot, simpleType } from "./code.js";
import {
  type Check,
  type Event,
  either,
  type Locals,
  lineageOf,
  type Making,
  type Moment,
  type Value,
} from "./events.js";
import type { Names } from "./names.js";

/** Keeps a walk through tangled code short. */
const MAX_STEPS = 5000;

export interface State extends Moment {
  locals: Locals;
  /** This way has returned or thrown. */
  isOver: boolean;
}

export interface Plan {
  /** The routines to go into. Without it, no call is followed. */
  follows?: (routine: Routine) => boolean;
  /** Whether these slots are taken to be set, as a second caller would find them. */
  filled?: ReadonlyMap<Slot, boolean>;
}

type Details<Each = Event> = Each extends Event ? Omit<Each, keyof Moment | "at"> : never;
type Way = [known: Check[], run: () => Value];

/** One walk through a routine: where it is, and what it has seen. */
export class Walk {
  state: State;
  readonly events: Event[] = [];
  readonly followed = new Set<Routine>();
  readonly stack: Routine[] = [];
  /** What a `return` can leave, the innermost last. */
  readonly targets: { label: string | undefined; exits: { state: State; value: Value }[] }[] = [];
  /** Code whose result is dropped, and code whose result is waited for. */
  readonly statements = new Set<Code>();
  readonly awaited = new Set<Code>();
  readonly names: Names;
  readonly plan: Plan;
  readonly evaluate: (code: Code) => Value;
  readonly invoke: (routine: Routine, args: Value[], captured: Locals) => Value;
  private steps = 0;

  constructor(
    routine: Routine,
    names: Names,
    plan: Plan,
    evaluate: (walk: Walk, code: Code) => Value,
    invoke: (walk: Walk, routine: Routine, args: Value[], captured: Locals) => Value,
  ) {
    const locals = new Map();
    this.state = { routine, checks: [], locks: [], awaits: 0, detached: 0, failing: false, locals, isOver: false };
    this.names = names;
    this.plan = plan;
    this.evaluate = (code) => evaluate(this, code);
    this.invoke = (callee, args, captured) => invoke(this, callee, args, captured);
  }

  goesOn(): boolean {
    return !this.state.isOver && this.steps++ < MAX_STEPS;
  }

  now(): Moment {
    const { routine, checks, locks, awaits, detached, failing } = this.state;
    return { routine, checks, locks, awaits, detached, failing };
  }

  making(by: Code): Making {
    return Object.assign(this.now(), { by });
  }

  emit(at: Code, details: Details): void {
    if (!this.state.isOver) this.events.push(Object.assign(this.now(), details, { at }));
  }

  bind(name: string, value: Value | undefined): void {
    const locals = new Map(this.state.locals);
    if (value) locals.set(name, value);
    else locals.delete(name);
    this.state = changed(this.state, { locals });
  }

  read(slot: Slot, at: Code, known?: Value): Value {
    this.emit(at, { kind: "read", slot });
    return { source: known?.source, slot, read: Object.assign(this.now(), { at }) };
  }

  write(slot: Slot, value: Value, at: Code, isAtomic = false): void {
    value.storedIn = slot;
    this.emit(at, { kind: "write", slot, value, isAtomic });
  }

  use(value: Value, at: Code): void {
    if (value.slot || value.parameter) this.emit(at, { kind: "use", value });
  }

  /** What is known of slots when a value is true, and when it is not. `againstNull`: true means not null. */
  condition(value: Value, test: Code, againstNull = false): { yes: Check[]; no: Check[] } {
    if (value.condition) return value.condition;
    if (value.parameter) this.use(value, test);
    const known = { yes: [] as Check[], no: [] as Check[] };
    for (const { slot, read } of lineageOf(value)) {
      if (!slot || !read) continue;
      this.emit(test, { kind: "check", slot, read });
      const check = (isEmpty: boolean, doubt?: "state") => ({
        slot,
        read,
        test,
        routine: this.state.routine,
        isEmpty,
        doubt,
      });
      const isFlag = /^boolean$/i.test(simpleType(slot.type)) || !slot.type;
      if (slot !== value.slot) {
        if (this.names.unit.isScript) known.no.push(check(true, "state"));
      } else if (againstNull || isFlag || slot.isEntry || this.names.unit.isScript) {
        known.yes.push(check(false));
        known.no.push(check(true));
      }
    }
    return known;
  }

  /** Goes each way that the plan allows, and joins them. */
  branch(...ways: [Way, Way]): Value {
    const before = this.state;
    const ends = ways.map(([known, run]) => {
      const empties = known.filter(({ isEmpty, doubt }) => isEmpty && doubt !== "state");
      const isFilled = ({ slot }: Check) => this.plan.filled?.get(slot);
      const isRuledOut =
        known.some((check) => !check.isEmpty && isFilled(check) === false) ||
        empties.some((check) => !check.doubt && isFilled(check)) ||
        (empties.length > 0 && empties.every(isFilled));
      const isOver = before.isOver || isRuledOut;
      this.state = changed(before, { isOver, checks: known.length > 0 ? [...before.checks, ...known] : before.checks });
      const value = run();
      return { value, state: this.state };
    });
    this.state = ends.map(({ state }) => state).reduce(joined);
    const values = ends.filter(({ state }) => !state.isOver).map(({ value }) => value);
    return values.length > 0 ? values.reduce(either) : {};
  }

  /** Runs what the caller does not wait for, or what runs later. The caller goes on as it was. */
  aside(change: Partial<State>, run: () => Value): Value {
    const before = this.state;
    this.state = changed(before, change);
    const value = run();
    this.state = before;
    return value;
  }
}

/** A spread would give V8 a new layout at each step, and it would optimise the walk again and again. */
export function changed(state: State, change: Partial<State>): State {
  return {
    routine: change.routine ?? state.routine,
    checks: change.checks ?? state.checks,
    locks: change.locks ?? state.locks,
    awaits: change.awaits ?? state.awaits,
    detached: change.detached ?? state.detached,
    failing: change.failing ?? state.failing,
    locals: change.locals ?? state.locals,
    isOver: change.isOver ?? state.isOver,
  };
}

/** What holds after two ways have met. */
export function joined(one: State, other: State): State {
  if (one.isOver || other.isOver) return one.isOver ? other : one;
  let { locals } = one;
  if (locals !== other.locals) {
    locals = new Map(locals);
    for (const [name, value] of locals) locals.set(name, either(value, other.locals.get(name) ?? value));
  }
  return changed(one, {
    locals,
    checks: one.checks.filter((check) => other.checks.includes(check)),
    locks: one.locks.length >= other.locks.length ? one.locks : other.locks,
    awaits: Math.max(one.awaits, other.awaits),
  });
}
