import type { Edit, Span } from "../../../text/edits.js";
import {
  bare,
  type Code,
  calledName,
  covers,
  everyPartOf,
  ownersAround,
  pathTo,
  type Routine,
  textAt,
  type Unit,
} from "../../shared/audit/code.js";
import { endWithComment, insertion, layoutAt, unusedName, wrap } from "../../shared/audit/edits.js";
import { eventsOf, isIn } from "../../shared/audit/events.js";
import { topOf } from "../../shared/audit/names.js";
import { reaches } from "../../shared/audit/publish-last.js";
import type { Filling, Survey } from "../../shared/audit/survey.js";

/** The statements that build, and how the routine goes on after them. */
interface Attempt {
  steps: Code[];
  /** They run to the routine's end, so their outcome is its own. */
  isTail: boolean;
  /** The `return` of the slot that follows them, which the attempt repeats. */
  finish?: Code | undefined;
}

/**
 * Moves the building into one promise that all callers wait for. It is dropped once settled: the slot then answers,
 * or, after a failure or a reset, the next call tries again.
 */
export function shareAttempt(survey: Survey, filling: Filling, isTyped: boolean): Edit[] | string {
  const { unit } = survey;
  const { slot, write, checks, trace } = filling;
  const { routine } = checks[0];
  if (!routine.isAsync || routine.hasClauses || routine !== trace.root)
    return "the check is not in a plain async function";
  if (checks.some(({ doubt }) => doubt === "either")) return "another condition may ask for a new instance";
  const attempt = attemptIn(routine, filling);
  const [first, last] = [attempt?.steps[0], attempt?.steps.at(-1)];
  if (!attempt || !first || !last) return "the building is not one run of statements";
  const parts = attempt.steps.flatMap(everyPartOf);
  if (
    parts.some((part) => routine.name && calledName(part) === routine.name) ||
    reaches(survey, parts.map(calledName), [routine.name])
  )
    return "the building may call this function again, and would then wait for itself";
  if (!attempt.isTail && parts.some(({ kind }) => kind === "return")) return "the building may return early";
  const isCallersOwn = (part: Code) =>
    part.kind === "name" &&
    part.start > write.at.end &&
    routine.parameters.some(({ name }) => name === part.name || name === "");
  const givesOther = eventsOf(trace.events, "return").some(
    ({ at, value }) => parts.includes(at) && at.kind === "return" && at.value && !isIn(value, slot) && !value.constant,
  );
  if (givesOther || parts.some(isCallersOwn)) return "what follows the building is each caller's own";
  const outside = everyPartOf(routine.body()).filter((part) => !attempt.steps.some((step) => covers(step, part)));
  const locals = outside.flatMap((part) => (part.kind === "declare" ? part.name : []));
  if (
    parts.some((part) => part.kind === "assign" && part.target.kind === "name" && locals.includes(part.target.name)) &&
    !attempt.isTail
  )
    return "the building sets local variables that are used later";
  // A `var` is seen from outside the block that declares it.
  const hoisted = parts
    .filter((part) => part.kind === "statement" && /^var\b/.test(textAt(unit, part)))
    .flatMap(everyPartOf)
    .flatMap((part) => (part.kind === "declare" ? part.name : []));
  if (outside.some((part) => part.kind === "name" && hoisted.includes(part.name)))
    return "the building declares a variable that is used outside it";
  const narrows = outside.some(
    (part) =>
      part.kind === "if" &&
      part.start < first.start &&
      !covers(part.test, checks[0].test) &&
      !covers(checks[0].test, part.test),
  );
  if (isTyped && narrows) return "what earlier conditions prove of types would be lost inside a function";

  const target =
    write.at.kind === "assign" && write.routine === routine
      ? textAt(unit, write.at.target)
      : textAt(unit, checks[0].read.at);
  const end = /;\s*$/m.test(textAt(unit, routine)) ? ";" : "";
  const held = slot.type?.replace(/\s*\|\s*(null|undefined)\b|\b(null|undefined)\s*\|\s*/g, "");
  const mayPassBy = (part: Code) =>
    part.kind === "try"
      ? part.catches.some((each) => !everyPartOf(each).some(({ kind }) => kind === "throw"))
      : part.kind === "if" && !covers(part.test, checks[0].test);
  const isSure = write.routine === routine && !pathTo(routine.body(), write.at).some(mayPassBy);
  const isOptional = slot.declaration !== undefined && unit.text[slot.declaration.name.end] === "?";
  // After an await, the compiler no longer knows that the slot is set.
  const reassigns =
    isTyped &&
    !attempt.isTail &&
    isSure &&
    write.value.constant === undefined &&
    (held !== slot.type || !slot.declaration || isOptional);
  const givesSlot = eventsOf(trace.events, "return").map(({ value }) => isIn(value, slot));
  const slotType =
    (isSure ? held : isOptional ? `${held} | undefined` : slot.type) ??
    (slot.declaration && !slot.initial ? "any" : undefined);
  let type: string | undefined = "Promise<void>";
  if (attempt.isTail && routine.returnType) type = routine.returnType;
  else if (reassigns || (attempt.isTail && givesSlot.some(Boolean)))
    type = slotType && (reassigns || givesSlot.every(Boolean)) ? `Promise<${slotType}>` : undefined;
  else if (attempt.isTail && parts.some((part) => part.kind === "return" && part.value)) type = undefined;
  if (isTyped && !type) return "the promise's type cannot be told without the compiler";

  const pending = declarePending(unit, filling, target, isTyped ? `: ${type} | undefined` : "", end);
  if (typeof pending === "string") return pending;
  const { name } = pending;
  const span = { start: first.start, end: last.end };
  const { next, step } = layoutAt(unit, first.start);
  const stop = next === " " ? ";" : end;
  const result = attempt.finish ? textAt(unit, attempt.finish) : reassigns ? `return ${target}${stop}` : "";
  const start = isTyped || /\?[?.]/.test(unit.text) ? `${name} ??=` : `${name} = ${name} ||`;
  const use = attempt.isTail ? `return ${name}` : `${reassigns ? `${target} = ` : ""}await ${name}`;
  const closing = [`})().finally(() => {`, `${step}${name} = undefined${stop}`, `})${stop}`, use + stop].join(next);
  const edits = wrap(unit, span, `${start} (async () => {`, closing);
  const returning = result
    ? [
        insertion(
          edits.at(-1)?.start ?? span.end,
          `${next === " " && !textAt(unit, last).endsWith(";") ? ";" : ""}${next}${step}${result}`,
        ),
      ]
    : [];
  return [...pending.edits, ...edits.slice(0, -1), ...returning, ...edits.slice(-1)];
}

function attemptIn(routine: Routine, { slot, write, checks: [check], trace }: Filling): Attempt | undefined {
  const body = routine.body();
  if (body.kind !== "block") return undefined;
  const at = body.steps.findIndex((step) => covers(step, check.test));
  const [guard, tail] = [body.steps[at], body.steps.slice(at + 1)];
  if (!guard || body.steps.some((step, index) => step.start < (body.steps[index - 1]?.start ?? 0))) return undefined;
  const returns = eventsOf(trace.events, "return");
  const finish =
    tail.length === 1 && returns.some((each) => each.at === tail[0] && isIn(each.value, slot)) ? tail[0] : undefined;
  const isInTail =
    write.checks.includes(check) &&
    !covers(guard, write.at) &&
    guard.kind === "if" &&
    trace.events.some((event) => event.checks.includes(check) && tail.some((step) => covers(step, event.at)));
  if (isInTail) return guard.no ? undefined : { steps: tail, isTail: true };
  if (guard.kind === "if" && guard.loops) return undefined;
  const ways = guard.kind === "if" ? [guard.yes, guard.no] : [];
  const branch = ways.find(
    (way) => way && trace.events.some((event) => event.checks.includes(check) && covers(way, event.at)),
  );
  if (branch?.kind === "block") {
    const returnsItself = branch.steps.at(-1)?.kind === "return";
    return {
      steps: branch.steps,
      isTail: finish !== undefined || returnsItself,
      finish: returnsItself ? undefined : finish,
    };
  }
  // `a ??= await b`, or an `if` without braces, brings its own check along.
  if (finish || tail.length === 0) return { steps: [guard, ...tail], isTail: true };
  return bare(guard).kind === "declare" ? undefined : { steps: [guard], isTail: false };
}

/** Gives the promise a place that lives as long as the slot, and is no part of the public API. */
function declarePending(
  unit: Unit,
  { slot, checks }: Filling,
  target: string,
  type: string,
  end: string,
): { name: string; edits: Edit[] } | string {
  const top = topOf(slot);
  const stem = `${slot.name.replace(/^[#_]+|[^\w$]/g, "")}Pending`;
  const after = (span: Span, text: string) => {
    const { next } = layoutAt(unit, span.start);
    return [
      insertion(
        next === " " ? span.end : endWithComment(unit, span),
        (next === " " && unit.text[span.end - 1] !== ";" ? ";" : "") + next + text + (next === " " ? ";" : end),
      ),
    ];
  };
  if (top.owner.kind === "class" && top === slot && (slot.declaration || type)) {
    const isHashed = slot.name.startsWith("#") || (!type && !(slot.isStatic && target.startsWith("this")));
    const own = unusedName(unit.text, isHashed ? `#${stem}` : stem);
    const name = target.slice(0, -slot.name.length) + own;
    if (!slot.declaration) return "the field's declaration is elsewhere";
    return {
      name,
      edits: after(
        slot.declaration,
        `${isHashed || !type ? "" : "private "}${slot.isStatic ? "static " : ""}${own}${type}`,
      ),
    };
  }
  const name = unusedName(unit.text, stem);
  if (top.owner.kind === "scope" && top.declaration && (top === slot || top.isFinal))
    return { name, edits: after(top.declaration, `let ${name}${type}`) };
  // An undeclared field of a JavaScript object gets an undeclared neighbour.
  if (top.owner.kind !== "scope" && !type && target.endsWith(slot.name))
    return { name: `${target.slice(0, -slot.name.length)}_${name}`, edits: [] };
  const isModuleWide =
    ownersAround(checks[0].routine.owner).length === 1 && top.owner.parent === undefined && top.declaration;
  return isModuleWide && top.declaration
    ? { name, edits: after(top.declaration, `let ${name}${type}`) }
    : "the promise has no place that lives as long as the instance";
}
