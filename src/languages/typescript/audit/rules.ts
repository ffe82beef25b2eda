import type { Finding, SourceAudit } from "../../../model/finding.js";
import { kebabCase } from "../../../text/case.js";
import {
  calledName,
  declaredAs,
  everyPartOf,
  type Slot,
  simpleType,
  slotsOf,
  textAt,
  type Unit,
} from "../../shared/audit/code.js";
import { type Event, eventsOf, isEmptying, isIn, lineageOf, type Value } from "../../shared/audit/events.js";
import { nameOf } from "../../shared/audit/names.js";
import { notesOn } from "../../shared/audit/notes.js";
import { publishLast } from "../../shared/audit/publish-last.js";
import { builtType, type Found, INSTANCE, singletonsIn } from "../../shared/audit/singletons.js";
import { type Filling, type Survey, surveyOf } from "../../shared/audit/survey.js";
import { canReject, holdsPromise, isClearedOnFailure, isImported } from "./promises.js";
import { shareAttempt } from "./share-attempt.js";

const PLAIN_TYPE = /^(string|number|boolean|bigint|Buffer|Uint8Array|Date|(readonly)?\w*\[\]|Array|ReadonlyArray)$/;
const PLAIN_NAME =
  /(^|[-_])(token|secret|id|version|path|dir|url|uri|name|address|text|html|count|hash|time|timestamp|response|result|data|info|list)s?$/;
/** What closes does so once, whatever comes of it. */
const CLOSES = /clos|stop|dispos|destroy|shut|teardown|disconnect|terminat|cleanup/i;
const STARTED = /init|ready|connected|started|loaded|set_?up/i;
const READS_DATA =
  /^(json|text|readFile\w*|readJson\w*|readdir|stat|parse|stringify|toString|trim|now|map|filter|find\w*|slice|join)$/;
const BUILDS = /^_?(create|connect|open|init|build|make|new|launch|start|spawn|instantiate)/i;
const HOLDS_INSTANCES = /instance|client|pool|connection|singleton|^(pending|conn|[#_]?db)/i;
/** Awaiting one of these asks whether the object works. It does not make it work. */
const ONLY_ASKS =
  /^(ping|authenticate|verify|test|check|health|validate|get|is|has|info|send|emit|publish|log|\$connect$|\$queryRaw|then|catch|finally)/;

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

function isBuilt({ slot, write: { value } }: Filling): boolean {
  const type = builtType(value);
  if (INSTANCE.test(slot.name) || value.isInstance) return true;
  if (type !== undefined && type !== "Promise") return !/^(Map|Set|Weak\w+|RegExp|\w*Array|Date|Error)$/.test(type);
  return HOLDS_INSTANCES.test(slot.name) || lineageOf(value).some(({ made }) => BUILDS.test(calledName(made?.by)));
}

/** Data, which does no harm when it is fetched twice. */
function isPlain({ slot, write: { value } }: Filling): boolean {
  if (PLAIN_TYPE.test(simpleType(slot.type)) || isImported(value)) return true;
  if (builtType(value) || INSTANCE.test(slot.name)) return false;
  const name = calledName(value.made?.by);
  return READS_DATA.test(name) || (PLAIN_NAME.test(kebabCase(slot.name)) && !BUILDS.test(name));
}

const isRelated = (one: Slot, other: Slot) => one === other || one.parent === other || other.parent === one;

/** Whether a promise or a flag, set before anyone else has a turn, keeps a second caller from building too. */
function isShared(survey: Survey, { slot, write, trace, rest }: Filling): boolean {
  const checked = new Set(eventsOf(trace.events, "check").map((check) => check.slot));
  const end = Math.max(write.awaits, ...rest.map(({ awaits }) => awaits));
  return eventsOf(trace.events, "write").some(
    (other) =>
      !isRelated(other.slot, slot) &&
      checked.has(other.slot) &&
      !isEmptying(other.value) &&
      other.awaits < end &&
      (other.value.constant !== undefined ||
        /ing$|pending|flight|lock|queue|stat(e|us)$/i.test(other.slot.name) ||
        holdsPromise(survey, other.slot, other.value)),
  );
}

/** For a flag: the building that it stands guard over. */
function builtUnder(filling: Filling): Filling | undefined {
  if (filling.write.value.constant !== "true") return filling;
  const guard = filling.checks[0];
  if (!STARTED.test(filling.slot.name) || guard.routine !== filling.write.routine) return undefined;
  const writes = eventsOf(filling.before, "write").filter(({ checks, value }) => value.made && checks.includes(guard));
  const built = writes
    .map((write) => ({ ...filling, slot: write.slot, write }))
    .find((each) => !each.slot.isEntry && isBuilt(each));
  const connects = eventsOf(filling.before, "await").find(
    ({ value, checks }) => checks.includes(guard) && calledName(value.made?.by) === "connect",
  );
  return (
    built ??
    (connects && filling.slot.isStatic
      ? { ...filling, slot: { ...filling.slot, type: undefined }, write: { ...filling.write, value: connects.value } }
      : undefined)
  );
}

function awaitRace(survey: Survey, filling: Filling, isTyped: boolean): Finding[] {
  const { slot, write, checks, before, trace } = filling;
  const check = checks.at(-1) ?? checks[0];
  const built = builtUnder(filling);
  if (!built?.write.value.made || isPlain(built)) return [];
  const { value } = built.write;
  const isLate =
    write.awaits > check.read.awaits &&
    !eventsOf(before, "check").some((each) => each.slot === slot && each.read.awaits === write.awaits);
  // `client?.isReady` stays false until the await is over, so a second caller replaces the first one's client.
  const isReplaced = check.doubt !== undefined && fillsOf(survey, filling).length > 0;
  if ((!isLate && !isReplaced) || (check.doubt === "state" && check.routine !== write.routine)) return [];
  const isDerived =
    value.source?.made !== value.made &&
    !builtType(value) &&
    !BUILDS.test(calledName(value.made?.by)) &&
    lineageOf(value).some((each) => each.slot);
  if ((value.slot && value.slot !== slot) || isDerived || (check.doubt && !isBuilt(built))) return [];
  const name = nameOf(slot);
  if (!slot.isEntry) {
    const harm = `Callers that arrive during the await also find ${name} unset, and each build an instance of their own.`;
    const remedy = "Keep the promise, so that they all wait for one attempt, and forget it when that fails.";
    return [
      {
        rule: "await-race",
        at: checks[0].test,
        related: [write.at],
        harm,
        remedy,
        fix: shareAttempt(survey, filling, isTyped),
      },
    ];
  }
  if (!isBuilt(filling) || !eventsOf(trace.events, "return").some((each) => isIn(each.value, slot))) return [];
  const harm = `Callers that arrive during the await also find the key missing from ${name}, and each build an instance of their own.`;
  const remedy = "Put the promise in the map before awaiting it, and delete it when it rejects.";
  return [{ rule: "check-then-put", at: checks[0].test, related: [write.at], harm, remedy }];
}

/** What is awaited, or set after an await, to make the stored object whole. */
function fillsOf(survey: Survey, { slot, write, rest }: Filling): Event[] {
  if (!write.value.made || holdsPromise(survey, slot, write.value)) return [];
  const isIt = (value: Value) => value === write.value || value.slot === slot;
  return rest.filter((event) => {
    if (event.failing || event.detached !== write.detached) return false;
    if (event.kind === "change")
      return event.method === undefined && event.awaits > write.awaits && lineageOf(event.value).some(isIt);
    if (event.kind !== "await" || isIt(event.value)) return false;
    const by = event.value.made?.by;
    const name = calledName(by);
    if (
      ONLY_ASKS.test(name) ||
      (/^(query|execute|raw|command)$/.test(name) &&
        !/\b(create|alter|pragma|insert)\b|schema/i.test(textAt(survey.unit, event.at)))
    )
      return false;
    const isPool = /pool/i.test(slot.name + (builtType(write.value) ?? "")) && name === "connect" && !event.isStatement;
    if (isPool || !(event.isStatement || BUILDS.test(name))) return false;
    return (
      lineageOf(event.value).some(isIt) ||
      (event.value.inputs?.some(isIt) === true &&
        /^(init|setup|configure|migrate|load|prepare|connect|run)/i.test(name))
    );
  });
}

function publishedEarly(survey: Survey, filling: Filling): Finding[] {
  const { slot, write, trace, checks, rest } = filling;
  const fills = fillsOf(survey, filling);
  if (fills.length === 0 || checks.some(({ doubt }) => doubt === "state")) return [];
  // A second caller finds all that was set before the await, and must get the object without awaiting anything.
  const writes = eventsOf(trace.events, "write").filter(({ value }) => !isEmptying(value));
  const filled = new Map(writes.toReversed().map((each) => [each.slot, each.awaits <= write.awaits]));
  const { events } = survey.retrace(trace.root, filled);
  const after = events.slice(
    Math.max(
      0,
      events.findIndex((event) => event.kind === "check" && event.slot === slot),
    ),
  );
  const late = eventsOf(rest, "write").map((each) => each.slot);
  const gets = after.findIndex(
    (event) =>
      event.kind === "return" &&
      lineageOf(event.value).some((each) => each.slot && (each.slot === slot || late.includes(each.slot))),
  );
  // A call that was followed has shown its own awaits.
  const waits = eventsOf(after.slice(0, gets), "await").some(({ value }) => !value.outcome);
  const returned = after[gets];
  if (
    returned?.kind !== "return" ||
    waits ||
    (returned.value.slot && returned.value.slot !== slot && !late.includes(returned.value.slot))
  )
    return [];
  const name = nameOf(slot);
  return [
    {
      rule: "published-early",
      at: write.at,
      harm: `${name} is set before the await that makes it ready, so a caller in between gets it half built.`,
      remedy: `Set ${name} last, and have callers wait for one attempt.`,
      fix: publishLast(survey, filling, fills, "const"),
    },
  ];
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
