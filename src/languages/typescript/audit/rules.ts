import type { Finding, SourceAudit } from "../../../model/finding.js";
import { calledName, declaredAs, everyPartOf, slotsOf, type Unit } from "../../shared/audit/code.js";
import { nameOf } from "../../shared/audit/names.js";
import { notesOn } from "../../shared/audit/notes.js";
import { type Found, INSTANCE, singletonsIn } from "../../shared/audit/singletons.js";
import { type Filling, type Survey, surveyOf } from "../../shared/audit/survey.js";
import { BUILDS, HOLDS_INSTANCES, isBuilt, isPlain } from "./building.js";
import { canReject, holdsPromise, isClearedOnFailure } from "./promises.js";
import { awaitRace, isShared, publishedEarly, turnedAway } from "./races.js";

/** What closes does so once, whatever comes of it. */
const CLOSES = /clos|stop|dispos|destroy|shut|teardown|disconnect|terminat|cleanup/i;

export function auditScript(unit: Unit, isTyped: boolean): SourceAudit {
  const survey = surveyOf(unit, slotNames(unit));
  const singletons = [
    ...singletonsIn(survey, (filling) => isPlain(filling) || !isBuilt(filling)),
    ...exportedInstances(unit),
  ];
  const shared = new Set(survey.fillings.filter((filling) => isShared(survey, filling)).map(({ write }) => write.at));
  const findings = survey.fillings.flatMap((filling) => {
    const isRacing = filling.write.locks.length === 0 && !shared.has(filling.write.at);
    const early = filling.write.locks.length === 0 ? publishedEarly(survey, filling) : [];
    return [
      ...early,
      ...(isRacing && early.length === 0 ? awaitRace(survey, filling, isTyped) : []),
      ...(shared.has(filling.write.at) && filling.write.locks.length === 0 ? turnedAway(survey, filling) : []),
      ...keptRejection(survey, filling),
    ];
  });
  return { singletons, findings: [...findings, ...singletons.flatMap((singleton) => notesOn(survey, singleton))] };
}

/** What is assigned in a function and tested somewhere, and what is called an instance. */
function slotNames(unit: Unit): string[] {
  const [assigned, tested] = [new Set<string>(), new Set<string>()];
  for (const routine of unit.owners.flatMap(({ routines }) => routines)) {
    const parts = everyPartOf(routine.body());
    const locals = new Set(parts.flatMap((part) => (part.kind === "declare" ? part.name : [])));
    const add = (names: Set<string>, code = parts[0]) => {
      const named =
        code?.kind === "entry"
          ? code.of
          : code?.kind === "call" && code.callee.kind === "member"
            ? code.callee.of
            : code;
      if (named?.kind === "member" || (named?.kind === "name" && !locals.has(named.name))) names.add(named.name);
    };
    for (const part of parts) {
      if (part.kind === "assign" && part.value.kind !== "constant") add(assigned, part.target);
      else if (part.kind === "assign" && part.value.kind === "constant" && part.value.value === "true")
        add(assigned, part.target);
      else if (calledName(part) === "set") add(assigned, part);
      const test =
        part.kind === "if"
          ? part.test
          : "left" in part
            ? part.left
            : part.kind === "declare" || part.kind === "assign"
              ? part.value
              : undefined;
      if (test && test.end - test.start < 400) for (const each of everyPartOf(test)) add(tested, each);
    }
  }
  const instances = unit.owners.flatMap(slotsOf).filter(({ name, owner, initial }) => {
    const start = owner.kind === "class" ? initial?.() : undefined;
    return INSTANCE.test(name) || (start?.kind === "new" && start.type === owner.name);
  });
  return [...[...assigned].filter((name) => tested.has(name)), ...instances.map(({ name }) => name)];
}

/** `export default new Store()`, of a class that only its module can name. */
function exportedInstances(unit: Unit): Found[] {
  const exports = unit.text.matchAll(
    /^(?:export default|module\.exports =|export const [\w$]+(?:: *[\w$]+)? =) (?:Object\.freeze\()?new ([\w$]+)\(/gm,
  );
  return [...exports].flatMap(([, name]) => {
    const owner = unit.owners.find((each) => each.kind === "class" && each.name === name);
    const isExported = unit.text.includes(`export class ${name}`) || unit.text.includes(`exports.${name} =`);
    if (
      !owner ||
      isExported ||
      /^(Map|Set|Error)$/.test(owner.superclass ?? "") ||
      unit.text.split(`new ${name}(`).length > 2
    )
      return [];
    return {
      name: owner.name,
      at: owner.nameAt,
      variant: "eager",
      lacksSeam: false,
      owner,
      accessors: [],
      isOwn: false,
    };
  });
}

function keptRejection(survey: Survey, filling: Filling): Finding[] {
  const { slot, write, checks } = filling;
  const by = write.value.made?.by;
  if (!by || checks.some(({ doubt }) => doubt) || !holdsPromise(survey, slot, write.value)) return [];
  if (
    slot.isEntry &&
    !HOLDS_INSTANCES.test(slot.parent ? slot.name + declaredAs(survey.unit, slot.parent) : "") &&
    !BUILDS.test(calledName(by))
  )
    return [];
  if (
    CLOSES.test(slot.name) ||
    CLOSES.test(checks[0].routine.name) ||
    !canReject(survey.unit, by) ||
    isClearedOnFailure(survey, slot)
  )
    return [];
  const name = nameOf(slot);
  return [
    {
      rule: "kept-rejection",
      at: write.at,
      related: [checks[0].test],
      harm: `${name} keeps its promise when that rejects, so one passing failure fails every later call.`,
      remedy: `${slot.isEntry ? "Delete the entry" : `Clear ${name}`} in a catch, and throw the error on.`,
    },
  ];
}
