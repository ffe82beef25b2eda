import type { Finding, SourceAudit } from "../../../model/finding.js";
import { calledName, declaredAs, type Unit } from "../../shared/audit/code.js";
import { nameOf } from "../../shared/audit/names.js";
import { notesOn } from "../../shared/audit/notes.js";
import { type Found, singletonsIn } from "../../shared/audit/singletons.js";
import { type Filling, type Survey, surveyOf } from "../../shared/audit/survey.js";
import { BUILDS, HOLDS_INSTANCES, isBuilt, isPlain } from "./building.js";
import { canReject, holdsPromise, isClearedOnFailure } from "./promises.js";
import { awaitRace, isShared, publishedEarly, turnedAway } from "./races.js";
import { suspectsIn } from "./suspects.js";

const CLOSES = /clos|stop|dispos|destroy|shut|teardown|disconnect|terminat|cleanup/i;

export function auditScript(unit: Unit, isTyped: boolean): SourceAudit {
  const survey = surveyOf(unit, suspectsIn(unit));
  const singletons = [
    ...singletonsIn(survey, (filling) => isPlain(filling) || !isBuilt(filling)),
    ...exportedInstances(unit),
  ];
  const shared = new Set(survey.fillings.filter((filling) => isShared(survey, filling)).map(({ write }) => write.at));
  const racesOn = (filling: Filling) => {
    const early = publishedEarly(survey, filling);
    if (shared.has(filling.write.at)) return [...early, ...turnedAway(survey, filling)];
    return early.length > 0 ? early : awaitRace(survey, filling, isTyped);
  };
  const findings = survey.fillings.flatMap((filling) => {
    const races = filling.write.locks.length === 0 ? racesOn(filling) : [];
    return [...races, ...keptRejection(survey, filling)];
  });
  return { singletons, findings: [...findings, ...singletons.flatMap((singleton) => notesOn(survey, singleton))] };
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

/** What closes does so once, whatever comes of it. So does the work of an object that is itself awaited, as a query is. */
function happensOnce({ slot, checks: [{ routine }] }: Filling): boolean {
  const isThenable = !slot.isStatic && slot.owner.routines.some(({ name }) => name === "then");
  return isThenable || CLOSES.test(slot.name) || CLOSES.test(routine.name);
}

function keptRejection(survey: Survey, filling: Filling): Finding[] {
  const { slot, write, checks } = filling;
  const by = write.value.made?.by;
  if (!by || checks.some(({ doubt }) => doubt) || !holdsPromise(survey, slot, write.value)) return [];
  const declared = slot.parent ? slot.name + declaredAs(survey.unit, slot.parent) : "";
  if (slot.isEntry && !HOLDS_INSTANCES.test(declared) && !BUILDS.test(calledName(by))) return [];
  if (happensOnce(filling) || !canReject(survey.unit, by) || isClearedOnFailure(survey, slot)) return [];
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
