import { type CodeOf, calledName, declaredAs, type Routine, textAt } from "./code.js";
import type { Locals, Value } from "./events.js";
import { changed, type Walk } from "./state.js";

const MAX_DEPTH = 6;

const LOCKS = /^(lock|lockInterruptibly|tryLock|acquire|acquireUninterruptibly|acquireLock|writeLock|readLock)$/;
const UNLOCKS = /^(unlock|unlockWrite|unlockRead|release)$/;
const CLAIMS = /^(compareAndSet|getAndSet|weakCompareAndSet\w*|compareAndExchange)$/;
const CONTAINER = /Map|Hashtable|Cache|Atomic(Reference|Boolean)\b|ThreadLocal|SparseArray|[mM]apOf/;

type Call = CodeOf<"call">;

export function evaluateNew(walk: Walk, code: CodeOf<"new">): Value {
  const inputs = code.args.map(walk.evaluate);
  for (const value of inputs) walk.use(value, code);
  const isPromise = code.type === "Promise";
  if (isPromise) runClosure(walk, inputs[0], []);
  return { made: walk.making(code), inputs, isPromise };
}

export function evaluateCall(walk: Walk, code: Call): Value {
  const { callee } = code;
  const name = calledName(code);
  const local = callee.kind === "name" ? walk.state.locals.get(name) : undefined;
  const receiver = callee.kind === "member" ? walk.evaluate(callee.of) : undefined;
  const target = name ? (local ?? receiver) : walk.evaluate(callee);
  const inputs = code.args.map(walk.evaluate);
  const made = walk.making(code);

  const known = receiver && (onLock(walk, code) ?? onContainer(walk, code, receiver, inputs));
  if (known) return known;
  if (receiver && walk.names.unit.isScript && /^(then|catch|finally)$/.test(name)) {
    const [first, second] = inputs;
    const later = { awaits: walk.state.awaits + 1 };
    const [onValue, onFailure] = name === "then" ? [first, second] : [undefined, first];
    walk.aside(later, () => runClosure(walk, onValue, [{ source: receiver, made: receiver.made }]));
    const handler = code.args[name === "then" ? 1 : 0];
    const named = handler && "name" in handler && walk.names.routine(handler.name, 1, undefined, walk.state.routine);
    const closure = onFailure?.closure ?? (named ? { routine: named, locals: new Map() } : undefined);
    walk.aside({ ...later, failing: true }, () => runClosure(walk, closure && { closure }, []));
    return { made, source: receiver, isPromise: true };
  }

  const routine =
    target?.closure?.routine ?? (local ? undefined : walk.names.routine(name, inputs.length, receiver, made.routine));
  const passesState =
    !walk.names.unit.isScript && inputs.some(({ slot, storedIn }) => (slot && !slot.isFinal) || storedIn);
  if (routine && mayEnter(walk, routine) && (target?.closure || passesState || walk.plan.follows?.(routine))) {
    return follow(walk, code, routine, inputs, target?.closure?.locals ?? new Map());
  }

  for (const value of receiver ? [receiver, ...inputs] : inputs) walk.use(value, code);
  // In Kotlin's `apply`, a bare call goes to the object.
  const subject = receiver ?? (routine?.isStatic ? undefined : walk.state.locals.get("this"));
  if (walk.statements.has(code)) {
    if (subject) walk.emit(code, { kind: "change", value: subject, method: name });
    for (const value of inputs) walk.emit(code, { kind: "change", value, method: name, asArgument: true });
  }
  const callback = inputs.at(-1);
  if (walk.names.unit.isScript && /^(err|error)$/.test(callback?.closure?.routine.parameters[0]?.name ?? ""))
    if (!/^(on|once|addListener)$/.test(name))
      walk.aside({ awaits: walk.state.awaits + 1 }, () => runClosure(walk, callback, [{}, { made }]));
  return { made, source: receiver, inputs, isPromise: routine !== undefined && givesPromise(walk, routine) };
}

function givesPromise(walk: Walk, { isAsync, returnType = "" }: Routine): boolean {
  return walk.names.unit.isScript && (isAsync === true || /^Promise</.test(returnType));
}

function mayEnter({ plan, stack, names }: Walk, routine: Routine): boolean {
  // A lambda on the JVM has no trace of its own, so it is entered whatever the plan.
  const isLambda = !names.unit.isScript && routine.name === "";
  return (plan.follows !== undefined || isLambda) && stack.length < MAX_DEPTH && !stack.includes(routine);
}

function follow(walk: Walk, code: Call, routine: Routine, inputs: Value[], captured: Locals): Value {
  const made = walk.making(code);
  walk.followed.add(routine);
  const run = () => walk.invoke(routine, inputs, captured);
  if (routine.isAsync && walk.names.unit.isScript) {
    const detached = walk.state.detached + (walk.awaited.has(code) ? 0 : 1);
    const result = walk.aside({ detached }, run);
    const outcome = result.isPromise ? (result.outcome ?? { source: result, made: result.made }) : result;
    return { made, isPromise: true, outcome: isPlain(outcome) ? { made } : outcome };
  }
  const value = run();
  return isPlain(value) ? { made, inputs, isPromise: givesPromise(walk, routine) } : value;
}

function isPlain({ slot, made, condition, constant, parameter, source }: Value): boolean {
  return !(slot ?? made ?? condition ?? constant ?? parameter ?? source);
}

function runClosure(walk: Walk, value: Value | undefined, args: Value[]): Value {
  const closure = value?.closure;
  if (!closure || !mayEnter(walk, closure.routine)) return {};
  walk.followed.add(closure.routine);
  return walk.aside({}, () => walk.invoke(closure.routine, args, closure.locals));
}

function onLock(walk: Walk, code: Call): Value | undefined {
  if (code.callee.kind !== "member") return undefined;
  const { name, of } = code.callee;
  const receiver = () => textAt(walk.names.unit, of);
  const { locks, routine } = walk.state;
  // A read-write lock's `writeLock()` only names the lock. A stamped lock's takes it.
  const takes =
    LOCKS.test(name) && (!/^(write|read)Lock$/.test(name) || /stamp/i.test(textAt(walk.names.unit, routine)));
  // Pools are acquired from too.
  if (takes && (!name.startsWith("acquire") || /lock|mutex|sem/i.test(receiver() + name))) {
    walk.state = changed(walk.state, { locks: [...locks, { at: code, routine, receiver: receiver() }] });
    return {};
  }
  if (UNLOCKS.test(name) && locks.some((lock) => lock.receiver === receiver())) {
    walk.state = changed(walk.state, { locks: locks.filter((lock) => lock.receiver !== receiver()) });
    return {};
  }
  if (CLAIMS.test(name)) walk.emit(code, { kind: "claim" });
  return undefined;
}

/** A map's entries, and what a reference holds, are read and written as a slot of their own. */
function onContainer(walk: Walk, code: Call, { slot }: Value, inputs: Value[]): Value | undefined {
  const name = calledName(code);
  if (!slot || !/^(get|has|contains|put|set|compute|compareAndSet|delete|remove|clear)/.test(name)) return undefined;
  const declared = declaredAs(walk.names.unit, slot);
  if (walk.names.unit.isScript ? inputs.length === 0 && name !== "clear" : !CONTAINER.test(declared)) return undefined;
  const entries = walk.names.entriesOf(slot);
  const last = inputs.at(-1) ?? {};
  if (inputs[0]?.parameter) walk.use(inputs[0], code);
  if (/^(get|has|containsKey|contains|getIfPresent)$/.test(name)) return walk.read(entries, code);
  if (/^(delete|remove|clear)$/.test(name)) walk.write(entries, { constant: "null" }, code);
  else if (name === "put" || name === "set") walk.write(entries, last, code);
  else if (/^(putIfAbsent|computeIfAbsent|getOrPut|compareAndSet)$/.test(name)) {
    if (name === "compareAndSet") walk.emit(code, { kind: "claim" });
    const found = walk.read(entries, code);
    const { yes, no } = walk.condition(found, code, true);
    const put = () => {
      const value = last.closure ? runClosure(walk, last, []) : last;
      // Kotlin's `getOrPut` is atomic only on a concurrent map.
      walk.write(entries, value, code, name !== "getOrPut" || /Concurrent/.test(declared));
      return value;
    };
    const value = walk.branch([yes, () => found], [no, put]);
    return name === "compareAndSet" ? {} : value;
  } else return undefined;
  return {};
}
