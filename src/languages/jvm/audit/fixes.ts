import type { Edit } from "../../../text/edits.js";
import {
  bare,
  type Code,
  covers,
  everyPartOf,
  pathTo,
  type Slot,
  slotsOf,
  textAt,
  type Unit,
} from "../../shared/audit/code.js";
import { insertion, layoutAt, wrap } from "../../shared/audit/edits.js";
import { eventsOf, isIn, type Lock } from "../../shared/audit/events.js";
import type { Found } from "../../shared/audit/singletons.js";
import type { Filling, Survey } from "../../shared/audit/survey.js";

/** How one language writes what the fixes add. */
export interface Spelling {
  volatile: string;
  synchronized: string;
  /** The way to build on first use that needs no check of one's own. */
  lazily: string;
  /** What ends a statement. */
  end: string;
  /** What comes before the name of a local variable that stands in for a field. Nothing, if its type is unsure. */
  local(fieldType: string, builtType: string | undefined): string | undefined;
  /** A statement that leaves a routine, or the block of this label, with a slot's value if it has one. */
  returnIfSet(slot: string, label?: string): string;
  readResolve(instance: string, step: string): string[];
}

type Fix = Edit[] | string;

function addModifier(
  unit: Unit,
  modifier: string,
  { start, modifiersEnd }: { start: number; modifiersEnd: number },
): Edit {
  return modifier.startsWith("@")
    ? insertion(start, modifier + layoutAt(unit, start).next)
    : insertion(modifiersEnd, `${modifier} `);
}

export function makeVolatile(unit: Unit, { declaration }: Slot, spelling: Spelling): Fix {
  return declaration ? [addModifier(unit, spelling.volatile, declaration)] : "its declaration is elsewhere";
}

export function makeSynchronized(
  unit: Unit,
  { checks: [{ routine, read }], write, trace }: Filling,
  spelling: Spelling,
): Fix {
  const { start, modifiersEnd, isStatic, isAsync, owner } = routine;
  if (isAsync) return "a suspending function cannot be synchronized";
  if (!isStatic || owner.kind === "interface" || modifiersEnd === undefined)
    return "this method's lock would not be the class's";
  if (read.routine !== routine && routine !== trace.root) return "the check and the building are in different methods";
  if (trace.events.some(({ locks }) => locks.length > 0) || write.slot.owner !== owner)
    return "another lock is involved, and the order of the two matters";
  return [addModifier(unit, spelling.synchronized, { start, modifiersEnd })];
}

export function addSecondCheck(survey: Survey, filling: Filling, lock: Lock, spelling: Spelling): Fix {
  const edits = checkAgain(survey, filling, lock, spelling);
  // Without kotlin-reflect, each `Name::class` is a new object.
  const [onKClass] = /^synchronized\s*\([\w.]+::class(?=\))/.exec(textAt(survey.unit, lock.at)) ?? [];
  if (!onKClass || typeof edits === "string") return edits;
  if (survey.unit.text.split(`${onKClass})`).length > 2)
    return "a lock on ::class may exclude nobody; lock on ::class.java first";
  return [insertion(lock.at.start + onKClass.length, ".java"), ...edits];
}

function checkAgain(survey: Survey, filling: Filling, lock: Lock, spelling: Spelling): Fix {
  const { unit } = survey;
  const { slot, checks, write, trace } = filling;
  const [first, stale] = checks;
  const { body, routine } = lock;
  const steps = body?.kind === "block" ? body.steps : [];
  const [head, last] = [steps[0], steps.at(-1)];
  if (checks.some(({ doubt }) => doubt) || write.value.constant) return "the first check is more than a test for null";
  if (!body || !head || !last) return "the locked code is not one block";
  if (write.value.made && !write.value.made.locks.includes(lock))
    return "the instance is built before the lock is taken";
  if (routine !== first.routine && !(routine.isPrivate && isCalledOnce(unit, routine.name)))
    return `other callers of ${routine.name}() may mean to replace the instance`;

  const field = textAt(unit, routine === write.routine && write.at.kind === "assign" ? write.at.target : first.read.at);
  const { next } = layoutAt(unit, head.start);
  const prepend = (statement: string) =>
    insertion(head.start, statement + (next === " " && !spelling.end ? "; " : next));
  const parts = everyPartOf(body);
  const declared = parts.flatMap((part) => (part.kind === "declare" ? part.name : []));
  const writes = eventsOf(trace.events, "write");
  const assigned = parts.flatMap((part) =>
    part.kind === "assign" && part.target.kind === "name" && !writes.some(({ at }) => at === part)
      ? part.target.name
      : [],
  );
  const outerLocals = [...new Set(assigned)].filter((name) => !declared.includes(name));
  const copy = first.test !== first.read.at && first.test.kind === "name" ? first.test.name : undefined;
  if (outerLocals.some((name) => name !== copy)) return "the locked code sets local variables that are used later";
  const refresh = copy && outerLocals.includes(copy) ? prepend(`${copy} = ${field}${spelling.end}`) : undefined;
  if (stale) return refresh ? [refresh] : [{ ...stale.test, text: field }];

  const givesIt = (code: Code) => {
    const returned = eventsOf(trace.events, "return").find(({ at }) => at === code);
    return returned ? isIn(returned.value, slot) : routine !== trace.root && code.kind === "return" && !!code.value;
  };
  const returns = parts.filter(({ kind }) => kind === "return");
  if (!returns.every(givesIt)) return "the locked code returns something else";
  if (returns.length > 0) return [prepend(spelling.returnIfSet(field))];
  if (isValueOf(routine.body(), lock.at) && body.kind === "block") {
    const isOneExpression = steps.length === 1 && bare(head).kind === "block" && covers(head, write.at);
    if (!eventsOf(trace.events, "return").every(({ value }) => isIn(value, slot)))
      return "the locked code gives something else";
    return [isOneExpression ? insertion(head.start, `${field} ?: `) : prepend(spelling.returnIfSet(field, body.label))];
  }
  const wrapped = wrap(unit, { start: head.start, end: last.end }, `if (${refresh ? copy : field} == null) {`, "}");
  return refresh ? [refresh, ...wrapped] : wrapped;
}

function isCalledOnce({ text }: Unit, name: string): boolean {
  return text.match(/[\w$]+(?=\s*\()/g)?.filter((word) => word === name).length === 2;
}

/** Whether what a locked block gives is used, as it can be in Kotlin. */
function isValueOf(body: Code, locked: Code): boolean {
  const [, parent, above] = pathTo(body, locked).reverse();
  if (locked.kind !== "locked" || !parent) return false;
  if (parent.kind === "orElse") return above?.kind !== "statement";
  return parent.kind === "return" || parent.kind === "assign" || parent.kind === "declare";
}

export function addReadResolve(unit: Unit, { owner, slot, accessors, variant }: Found, spelling: Spelling): Fix {
  const accessor = accessors.find(
    ({ root }) => root.owner === owner && root.parameters.length === 0 && !root.hasClauses,
  );
  const byField = variant === "eager" || slot?.isLazy ? slot?.name : undefined;
  const instance = !slot ? owner.name : accessor ? accessor.root.name + (accessor.root.isGetter ? "" : "()") : byField;
  if (!instance || variant === "configured") return "the instance cannot always be had without arguments";
  const members = [...owner.routines, ...slotsOf(owner).flatMap(({ declaration }) => declaration ?? [])];
  const close = owner.end - 1;
  const lineEnd = /\r\n|\r|\n/.exec(unit.text)?.[0] ?? "\n";
  const hasBody = unit.text[close] === "}";
  const outer = layoutAt(unit, hasBody ? close : owner.start);
  if (outer.next === " ") return "the class does not end on a line of its own";
  const member = members.sort((a, b) => a.start - b.start)[0];
  const step = (member && layoutAt(unit, member.start).step) || outer.step;
  const method = spelling
    .readResolve(instance, step)
    .map((line) => outer.next + step + line)
    .join("");
  if (!hasBody) return [insertion(owner.end, ` {${method}${outer.next}}`)];
  const end = unit.text.slice(0, close).trimEnd().length;
  return [insertion(end, lineEnd + method)];
}
