import type { Finding, SourceAudit } from "../../../model/finding.js";
import { asPattern } from "../../../text/wording.js";
import { type Routine, textAt, type Unit } from "../../shared/audit/code.js";
import type { Event, Trace } from "../../shared/audit/events.js";
import { notesOn } from "../../shared/audit/notes.js";
import { type Found, singletonsIn } from "../../shared/audit/singletons.js";
import { type Survey, surveyOf } from "../../shared/audit/survey.js";
import type { File } from "./building.js";
import { underLock } from "./double-checking.js";
import { addReadResolve, type Spelling } from "./fixes.js";
import { deserializesToCopy, type FindType, isValue } from "./types.js";
import { unlockedDelegate, withNoLock } from "./unlocked.js";

/** The rules of the Java memory model, for any language on the JVM. `slotNames` are the slots worth a look. */
export function auditJvm(unit: Unit, slotNames: Iterable<string>, find: FindType, spelling: Spelling): SourceAudit {
  const survey = surveyOf(unit, slotNames);
  const file = { survey, find, spelling };
  const singletons = singletonsIn(survey, (filling) => isValue(unit, filling, find));
  const followed = new Set(survey.traces.flatMap((trace) => [...trace.followed]));
  const findings = survey.fillings
    .filter(({ trace, write, before }) => isWayIn(survey, trace, followed) && !write.isAtomic && !before.some(isClaim))
    .flatMap((filling) => (filling.write.locks.length > 0 ? underLock(file, filling) : withNoLock(file, filling)));
  const notes = singletons.flatMap((singleton) => [...notesOn(survey, singleton), ...readResolve(file, singleton)]);
  return {
    singletons,
    findings: [...findings, ...singletons.flatMap((each) => unlockedDelegate(file, each)), ...notes],
  };
}

const isClaim = ({ kind }: Event) => kind === "claim";

/** A private routine is judged with its callers, who may hold the lock or be the class's initializer. */
function isWayIn({ unit }: Survey, { root }: Trace, followed: Set<Routine>): boolean {
  if (!root.isPrivate) return true;
  if (root.isConstructor || followed.has(root)) return false;
  const routines = unit.owners.flatMap((owner) => owner.routines);
  const calls = [...unit.text.matchAll(new RegExp(`\\b${asPattern(root.name)}\\s*\\(`, "g"))];
  return calls.every(({ index }) => routines.some(({ start, end }) => start <= index && index < end));
}

function readResolve({ survey, find, spelling }: File, singleton: Found): Finding[] {
  const { owner, isOwn } = singleton;
  if (!isOwn || owner.kind === "enum" || owner.openConstructor || owner.isAbstract) return [];
  if (!deserializesToCopy({ owner, find })) return [];
  const refuses = owner.routines.some(
    (routine) => /^(read|write)Object$/.test(routine.name) && /\bthrow\b/.test(textAt(survey.unit, routine)),
  );
  if (refuses) return [];
  return [
    {
      rule: "missing-read-resolve",
      at: owner.nameAt,
      related: [owner],
      harm: `${owner.name} is Serializable, so deserializing it makes a second instance.`,
      remedy: "Add a readResolve() that returns the one instance.",
      fix: addReadResolve(survey.unit, singleton, spelling),
    },
  ];
}
