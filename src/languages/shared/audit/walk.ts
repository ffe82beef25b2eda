import { evaluateCall, evaluateNew } from "./calls.js";
import { bare, type Code, type CodeOf, type Routine, type Slot } from "./code.js";
import { either, type Locals, type Trace, type Value } from "./events.js";
import { isSlot, type Names } from "./names.js";
import { changed, joined, type Plan, type State, Walk } from "./state.js";

/** Goes once through all the ways of a routine, and into the routines that the plan follows. */
export function traceOf(root: Routine, names: Names, plan: Plan): Trace {
  const walk = new Walk(root, names, plan, evaluate, invoke);
  invoke(
    walk,
    root,
    root.parameters.map(({ name }) => ({ parameter: name })),
    new Map(),
  );
  return { root, events: walk.events, followed: walk.followed };
}

function invoke(walk: Walk, routine: Routine, args: Value[], captured: Locals): Value {
  const caller = walk.state;
  const body = routine.body();
  const locals = new Map(captured);
  for (const [at, { name }] of routine.parameters.entries()) locals.set(name, args[at] ?? {});
  const locks = routine.isLocked ? [...caller.locks, { at: body, body, routine }] : caller.locks;
  walk.state = changed(caller, { routine, locals, locks });
  walk.stack.push(routine);
  const value = untilExit(walk, undefined, () => {
    evaluate(walk, body);
    return {};
  });
  walk.stack.pop();
  const left = routine.isLocked ? caller.locks : walk.state.locks;
  walk.state = changed(walk.state, { routine: caller.routine, locals: caller.locals, locks: left });
  return value;
}

/** Runs code that `return` can leave, and joins all the ways out of it. */
function untilExit(walk: Walk, label: string | undefined, run: () => Value): Value {
  const { locks } = walk.state;
  const target = { label, exits: [] as { state: State; value: Value }[] };
  walk.targets.push(target);
  const last = run();
  walk.targets.pop();
  const exits = walk.state.isOver ? target.exits : [...target.exits, { state: walk.state, value: last }];
  if (exits.length === 0) return {};
  walk.state = exits.map(({ state }) => state).reduce(joined);
  // A `finally` may have released a lock after the return.
  if (target.exits.length > 0) walk.state = changed(walk.state, { locks });
  return exits.map(({ value }) => value).reduce(either);
}

function evaluate(walk: Walk, code: Code): Value {
  if (!walk.goesOn()) return {};
  switch (code.kind) {
    case "name":
    case "member":
    case "entry": {
      const { slot, value } = resolve(walk, code);
      return slot ? walk.read(slot, code, value) : (value ?? {});
    }
    case "constant":
      return { constant: code.value };
    case "declare":
      walk.bind(code.name, code.value ? evaluate(walk, code.value) : { constant: "null" });
      return {};
    case "assign":
      return assign(walk, code);
    case "call":
      return evaluateCall(walk, code);
    case "new":
      return evaluateNew(walk, code);
    case "statement":
      walk.statements.add(code.of);
      return evaluate(walk, code.of);
    case "await": {
      walk.awaited.add(code.of);
      const value = evaluate(walk, code.of);
      walk.emit(code, { kind: "await", value, isStatement: walk.statements.has(code) });
      walk.state = changed(walk.state, { awaits: walk.state.awaits + 1 });
      const isKept = value.slot ?? value.storedIn;
      return value.outcome && !isKept ? value.outcome : { source: value, made: value.made };
    }
    case "not": {
      const { yes, no } = walk.condition(evaluate(walk, code.of), code.of);
      return { condition: { yes: no, no: yes } };
    }
    case "equals":
      return compare(walk, code);
    case "and":
    case "or":
    case "orElse":
      return shortCircuit(walk, code);
    case "if": {
      const { yes, no } = walk.condition(evaluate(walk, code.test), code.test);
      return walk.branch(
        [yes, () => evaluate(walk, code.yes)],
        [no, () => (code.no ? evaluate(walk, code.no) : { constant: "other" })],
      );
    }
    case "block":
      return code.label ? untilExit(walk, code.label, () => block(walk, code)) : block(walk, code);
    case "locked": {
      const { locks, routine } = walk.state;
      walk.state = changed(walk.state, { locks: [...locks, { at: code, body: code.body, routine }] });
      const value = evaluate(walk, code.body);
      walk.state = changed(walk.state, { locks });
      return value;
    }
    case "return":
    case "throw":
      return exit(walk, code);
    case "try":
      return attempt(walk, code);
    case "function":
      return { closure: { routine: code.routine, locals: walk.state.locals } };
    case "other": {
      const inputs = code.parts.map((part) => evaluate(walk, part));
      for (const value of inputs) walk.use(value, code);
      return { inputs };
    }
  }
}

/** The slot that the code names, with the value that it is a member of; or else its own value. */
function resolve(walk: Walk, code: Code): { slot?: Slot | undefined; value?: Value; holder?: Value } {
  if (code.kind === "name") {
    const named = walk.state.locals.get(code.name) ?? walk.names.lookUp(code.name, walk.state.routine);
    return isSlot(named) ? { slot: named } : { value: named };
  }
  if (code.kind !== "member" && code.kind !== "entry") return { value: evaluate(walk, code) };
  const holder = evaluate(walk, code.of);
  walk.use(holder, code);
  if (code.kind === "entry") walk.use(evaluate(walk, code.key), code);
  const slot =
    code.kind === "member" ? walk.names.member(holder, code.name) : holder.slot && walk.names.entriesOf(holder.slot);
  return { slot, holder, value: { source: holder } };
}

function assign(walk: Walk, code: CodeOf<"assign">): Value {
  const value = evaluate(walk, code.value);
  const { target } = code;
  if (target.kind === "name" && walk.state.locals.has(target.name)) {
    walk.bind(target.name, value);
    return value;
  }
  const { slot, holder } = resolve(walk, target);
  const owner = holder ?? (slot ? undefined : walk.state.locals.get("this"));
  if (owner) walk.emit(code, { kind: "change", value: owner });
  if (slot) walk.write(slot, value, code);
  else walk.use(value, code);
  return value;
}

function compare(walk: Walk, code: CodeOf<"equals">): Value {
  const [left, right] = [evaluate(walk, code.left), evaluate(walk, code.right)];
  const [subject, at, { constant }] = left.constant ? [right, code.right, left] : [left, code.left, right];
  const { yes, no } = walk.condition(subject, at, constant === "null");
  if (constant === "true") return { condition: { yes, no } };
  if (constant === "null" || constant === "false") return { condition: { yes: no, no: yes } };
  if (!constant) walk.condition(right, code.right);
  return {};
}

function shortCircuit(walk: Walk, code: CodeOf<"and" | "or" | "orElse">): Value {
  const left = evaluate(walk, code.left);
  const first = walk.condition(left, code.left, code.kind === "orElse");
  const [goOn, stop] = code.kind === "and" ? (["yes", "no"] as const) : (["no", "yes"] as const);
  let second: typeof first = { yes: [], no: [] };
  const right = () => {
    const value = evaluate(walk, code.right);
    if (code.kind !== "orElse") second = walk.condition(value, code.right);
    return value;
  };
  const value = walk.branch([first[goOn], right], [first[stop], () => left]);
  if (code.kind === "orElse") return value;
  // Either side may have ended it, so what each says is in doubt. `a == null || a.isClosed()` doubts the state.
  const stopped = [...first[stop], ...second[stop]].filter(({ isEmpty }) => isEmpty);
  const asksState = (slot: Slot) => [...second.yes, ...second.no].some((check) => check.slot === slot && check.doubt);
  const doubted = stopped.map((check) => ({
    ...check,
    doubt: check.doubt ?? (asksState(check.slot) ? ("state" as const) : ("either" as const)),
  }));
  const both = [...first[goOn], ...second[goOn]];
  return { ...value, condition: goOn === "yes" ? { yes: both, no: doubted } : { yes: doubted, no: both } };
}

function block(walk: Walk, { steps }: CodeOf<"block">): Value {
  const outer = walk.state.locals;
  let value: Value = {};
  for (const step of steps) value = evaluate(walk, step);
  for (const declared of steps.map(bare)) {
    if (declared.kind === "declare") walk.bind(declared.name, outer.get(declared.name));
  }
  return value;
}

function exit(walk: Walk, code: CodeOf<"return" | "throw">): Value {
  if (code.value) walk.awaited.add(code.value);
  const value = code.value ? evaluate(walk, code.value) : {};
  if (walk.state.isOver) return {};
  if (code.kind === "throw") walk.emit(code, { kind: "throw" });
  else {
    const target = walk.targets.findLast(({ label }) => label === code.label || label === undefined);
    if (target === walk.targets[0]) walk.emit(code, { kind: "return", value });
    target?.exits.push({ state: walk.state, value });
  }
  walk.state = changed(walk.state, { isOver: true });
  return {};
}

function attempt(walk: Walk, { body, catches, last }: CodeOf<"try">): Value {
  const before = walk.state;
  const lock = before.locks.at(-1);
  if (lock && last) lock.body ??= body;
  const value = evaluate(walk, body);
  const failed = changed(before, { awaits: walk.state.awaits, failing: true });
  let after = walk.state;
  for (const handler of catches) {
    walk.state = failed;
    evaluate(walk, handler);
    after = joined(after, walk.state);
  }
  if (last) {
    walk.state = changed(after, { isOver: false, failing: true });
    evaluate(walk, last);
    after = changed(walk.state, { isOver: after.isOver || walk.state.isOver });
  }
  walk.state = changed(after, { failing: before.failing });
  return value;
}
