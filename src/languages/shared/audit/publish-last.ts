import type { Edit, Span } from "../../../text/edits.js";
import { bare, type Code, calledName, covers, everyPartOf, pathTo, textAt } from "./code.js";
import { endWithComment, insertion, layoutAt, removal, unusedName } from "./edits.js";
import { type Event, eventsOf } from "./events.js";
import type { Filling, Survey } from "./survey.js";

/** Moves a write below the statements that fill its object in. `declare` starts a local variable's declaration, where its type is sure. */
export function publishLast(
  survey: Survey,
  { slot, write, rest, trace, checks }: Filling,
  fills: Event[],
  declare: string | undefined,
): Edit[] | string {
  const { unit } = survey;
  const [assignment, statement, block] = pathTo(write.routine.body(), write.at).reverse();
  if (assignment?.kind !== "assign" || statement?.kind !== "statement" || block?.kind !== "block")
    return "the assignment is part of a larger expression";
  const later = block.steps.slice(block.steps.indexOf(statement) + 1);
  const lastAt = later.findLastIndex((step) => fills.some(({ at }) => covers(step, at)));
  const [moved, last] = [later.slice(0, lastAt + 1), later[lastAt]];
  const isMoved = (at: Code) => moved.some((step) => covers(step, at));
  if (!last || !fills.every(({ at }) => isMoved(at))) return "the object is filled in outside the block that stores it";

  const parts = moved.flatMap(everyPartOf);
  if (
    parts.some(({ kind }) => kind === "return") ||
    eventsOf(rest, "write").some((w) => w.slot === slot && isMoved(w.at))
  )
    return "the code in between may return or store something else";
  const needed = [slot.name, trace.root.name, ...checks.map(({ routine }) => routine.name)];
  if (reaches(survey, parts.map(calledName), needed)) return "the code that fills it in may need it stored already";

  const target = textAt(unit, assignment.target);
  const semicolon = textAt(unit, statement).endsWith(";") ? ";" : "";
  const { next } = layoutAt(unit, last.start);
  const separator = next === " " && !textAt(unit, last).endsWith(";") ? "; " : next;
  const end = next === " " ? last.end : endWithComment(unit, last);
  const isLocal = assignment.value.kind === "name";
  const name = isLocal ? textAt(unit, assignment.value) : unusedName(textAt(unit, write.routine), "created");
  const reads = new Set(
    eventsOf(rest, "read").flatMap((read) => (read.slot === slot && isMoved(read.at) ? read.at : [])),
  );
  // A callback that names the slot may run at once, and would find it empty. A listener runs later.
  const listeners = parts.flatMap((part) =>
    part.kind === "call" && /^(on|once|addEventListener)$/.test(calledName(part)) ? part.args : [],
  );
  const words = moved.flatMap((step) =>
    Array.from(textAt(unit, step).matchAll(/\/\/.*|"[^"\n]*"|'[^'\n]*'|#?[\w$]+/g), (word) => ({
      word: word[0],
      start: step.start + word.index,
      end: step.start + word.index + 1,
    })),
  );
  const isAccounted = (at: Span) => [...reads, ...listeners].some((known) => covers(known, at));
  if (name !== slot.name && words.some((at) => at.word === slot.name && !isAccounted(at)))
    return "a callback in between uses it";
  const isResult = !unit.isScript && !semicolon && last === block.steps.at(-1) && bare(last).kind !== "call";
  if (isResult && bare(last).kind !== "assign") return "the last step gives the block's value";
  if (!isLocal && (!declare || (unit.isScript && !["new", "call", "await"].includes(assignment.value.kind))))
    return "a local variable might get another type";
  return [
    isLocal ? removal(unit, statement) : { ...assignment.target, text: `${declare} ${name}` },
    ...[...reads].map(({ start, end }) => ({
      start,
      end: end + (/^(!!|!(?=\.)|\?(?=\.))/.exec(unit.text.slice(end, end + 3))?.[0].length ?? 0),
      text: name,
    })),
    insertion(end, `${separator}${target} = ${name}${semicolon}`),
  ];
}

/** Whether the file's routines of these names, or those that they call, have one of the words. */
export function reaches({ unit, mentions }: Survey, called: string[], words: string[]): boolean {
  const routines = unit.owners.flatMap((owner) => owner.routines).filter(({ name }) => name);
  const reached = new Set(routines.filter(({ name }) => called.includes(name)));
  for (const routine of reached) {
    if (words.some((word) => word && mentions(routine, word))) return true;
    for (const other of routines) if (!other.isConstructor && mentions(routine, other.name)) reached.add(other);
  }
  return false;
}
