import type { Singleton } from "../../../model/finding.js";
import type { VariantId } from "../../../model/public-types.js";
import { asPattern } from "../../../text/wording.js";
import {
  calledName,
  declaredAs,
  everyPartOf,
  type Owner,
  ownersAround,
  type Routine,
  type Slot,
  simpleType,
  slotsOf,
  type Unit,
} from "./code.js";
import { eventsOf, isEmptying, isIn, lineageOf, type Trace, type Value } from "./events.js";
import { GLOBALS, topOf } from "./names.js";
import type { Filling, Survey } from "./survey.js";

const ACCESSOR = /^_?(get|getInstance|instance|shared|sharedInstance|getSingleton|singleton|getOrBuild|invoke)$/i;
export const INSTANCE = /^(#|_|[sm]_?|the|our|shared|unique|single)?(instance|singleton)_?$/i;

export interface Found extends Singleton {
  /** The class or object that hands it out. */
  owner: Owner;
  slot?: Slot;
  accessors: Trace[];
  /** It is an instance of the class that holds it. */
  isOwn: boolean;
}

/** Whether a value is what the slot holds, or what that resolves to. */
function comesFrom(value: Value, slot: Slot): boolean {
  const [, promise] = lineageOf(value);
  if (value.outcome && comesFrom(value.outcome, slot)) return true;
  return (
    isIn(value, slot) || (promise !== undefined && isIn(promise, slot) && (slot.isEntry || value.made === promise.made))
  );
}

/** The routines that return what a slot holds. */
export function accessorsOf({ returnsNear }: Survey, slot: Slot): Trace[] {
  return [...new Set(returnsNear(slot).flatMap(({ trace, value }) => (comesFrom(value, slot) ? trace : [])))];
}

/** The class that a value is made of, where the code says so. */
export function builtType(value: Value): string | undefined {
  const by = value.made?.by;
  return by?.kind === "new" ? by.type : undefined;
}

/** `isValue` tells a cached value, which is no singleton, from an object with an identity. */
export function singletonsIn(survey: Survey, isValue: (filling: Filling) => boolean): Found[] {
  const { unit, traces, fillings } = survey;
  const writes = traces.flatMap(({ events }) => eventsOf(events, "write")).filter(({ value }) => !isEmptying(value));
  const written = new Map<Slot, Value[]>();
  for (const { slot, value } of writes) written.set(slot, [...(written.get(slot) ?? []).slice(0, 20), value]);
  const declared = unit.owners.flatMap(slotsOf).filter((slot) => slot.isLazy || mayHoldInstance(unit, slot));
  const slots = new Set([...written.keys(), ...declared]);
  const found = new Map<string, Found>();

  for (const slot of slots) {
    if (!slot.isStatic) continue;
    const accessors = accessorsOf(survey, slot).filter(({ root }) => root.isStatic || unit.isScript);
    const filling = fillings.find(
      (each) =>
        each.slot === slot && (each.write.value.made || each.write.value.isInstance || each.write.value.source?.slot),
    );
    const values = written.get(slot) ?? [];
    const holder = accessors.find(({ root }) => ACCESSOR.test(root.name)) ?? accessors[0];
    const around = ownersAround(holder?.root.owner ?? slot.owner).filter(({ kind }) => kind !== "scope");
    const start = values.length === 0 && mayHoldInstance(unit, slot) ? slot.initial?.() : undefined;
    const initial = start?.kind === "orElse" ? start.right : start;
    const types = [
      simpleType(slot.type),
      initial?.kind === "new" ? initial.type : "",
      ...values.map((value) => builtType(value) ?? value.owner?.name),
    ];
    const ofOwnType = around.find(({ name }) => name && types.includes(name));
    // A class that keeps a default or a spare of itself is no singleton.
    const isOnlyOne = (type: Owner) =>
      !type.openConstructor && !type.isAbstract && type.kind !== "interface" && isMadeOnce(unit, type);
    const own =
      ofOwnType && (INSTANCE.test(slot.name) || ACCESSOR.test(holder?.root.name ?? "") || isOnlyOne(ofOwnType))
        ? ofOwnType
        : undefined;
    const owner = own ?? around[0] ?? slot.owner;
    // A Kotlin object is listed anyway. One that hands out an `instance` is only a name for that.
    const isFront = !unit.isScript && owner.kind === "object" && /^(get)?instance$/i.test((holder?.root ?? slot).name);
    const isNamedSo = (holder !== undefined && ACCESSOR.test(holder.root.name) && owner.kind !== "scope") || isFront;
    const isIt = own || isFront || (isNamedSo && INSTANCE.test(slot.name));

    let variant: VariantId | undefined;
    if (slot.isEntry) variant = keyedVariant(unit, slot, own !== undefined, holder?.root);
    else if (filling && holder && (isIt || !isValue(filling))) variant = filledVariant(survey, filling, accessors);
    else if (values.length > 0) {
      if (isIt && holder && othersLike(slot) === 0) variant = "configured";
    } else if (slot.isLazy) variant = own || INSTANCE.test(slot.name) || isNamedSo ? "lazy" : undefined;
    else if (initial && initial.kind !== "constant") {
      const isOne =
        own &&
        othersLike(slot) === 0 &&
        (isMadeOnce(unit, own) || roleOf(own, "eager") === "registry") &&
        (holder || (INSTANCE.test(slot.name) && !own.openConstructor));
      if (isOne || (!ofOwnType && isNamedSo && INSTANCE.test(slot.name)))
        variant = slot.owner.parent === owner && !unit.isScript ? "holder" : "eager";
    }
    // One accessor may answer from the instance or from the promise of it.
    const isTwin = [...found.values()].some(
      (other) => holder && other.accessors.some((each) => accessors.includes(each)),
    );
    const awaitsOther = values.flatMap(lineageOf).some(({ outcome }) => outcome?.slot ?? outcome?.storedIn);
    if (!variant || (unit.isScript && variant !== "configured" && (isTwin || (awaitsOther && found.size > 0))))
      continue;

    const standsAlone = own || isNamedSo;
    const name = standsAlone
      ? owner.name
      : [owner.kind === "scope" ? "" : owner.name, slot.name].filter(Boolean).join(".");
    const at = standsAlone ? owner.nameAt : (topOf(slot).declaration?.name ?? holder?.root ?? owner.nameAt);
    const isOwn = own !== undefined && !slot.isEntry;
    const entry = {
      ...described(owner, standsAlone ? roleOf(owner, variant) : variant),
      name,
      at,
      slot,
      accessors,
      isOwn,
    };
    if (!found.has(name) || variant === "configured") found.set(name, entry);
  }

  for (const owner of unit.owners) {
    const variant = declaredVariant(survey, owner);
    const isKnown = [...found.values()].some((each) => each.owner === owner && each.at === owner.nameAt);
    const isOwn = owner.kind !== "class";
    if (variant && !isKnown)
      found.set(owner.name, { ...described(owner, roleOf(owner, variant)), accessors: [], isOwn });
  }
  // The promise that `init()` keeps is no second singleton.
  const configured = [...found.values()]
    .filter(({ variant }) => /configured|di/.test(variant))
    .map(({ owner }) => owner);
  return [...found.values()].filter(({ variant, owner }) => variant !== "async" || !configured.includes(owner));
}

function described(owner: Owner, variant: VariantId) {
  const hasSeam = owner.routines.some(({ name }) => /^(reset|override|setInstance)|ForTest/i.test(name));
  const hasUse = owner.routines.some(
    ({ isStatic, isPrivate, isConstructor }) => !isStatic && !isPrivate && !isConstructor,
  );
  const lacksSeam = owner.kind !== "scope" && owner.interfaces.length === 0 && hasUse && !hasSeam;
  return { name: owner.name, at: owner.nameAt, owner, variant, lacksSeam };
}

/** Spares lowering the initializer of every constant. */
function mayHoldInstance(unit: Unit, slot: Slot): boolean {
  const names =
    slot.owner.kind === "scope" && slot.owner.parent ? [] : ownersAround(slot.owner).map(({ name }) => name);
  return INSTANCE.test(slot.name) || names.some((name) => name && declaredAs(unit, slot).includes(name));
}

/** A class with several constants of its own type is no singleton. */
function othersLike(slot: Slot): number {
  const type = simpleType(slot.type);
  return slotsOf(slot.owner).filter((each) => each !== slot && each.isStatic && type && simpleType(each.type) === type)
    .length;
}

function isMadeOnce({ text }: Unit, { name }: Owner): boolean {
  const [, second] = text.matchAll(new RegExp(`new ${asPattern(name)}\\s*[(<]`, "g"));
  return !second;
}

function keyedVariant(unit: Unit, slot: Slot, isOwn: boolean, accessor: Routine | undefined): VariantId | undefined {
  if (!accessor || !slot.parent) return undefined;
  const declared = declaredAs(unit, slot.parent);
  if (!isOwn && !/^(getInstance|getOrBuild)$/.test(accessor.name) && !/instance/i.test(slot.name)) return undefined;
  return /ThreadLocal/.test(declared) ? "scoped" : /AtomicReference/.test(declared) ? "lazy" : "multiton";
}

function filledVariant(survey: Survey, { slot, write, checks }: Filling, accessors: Trace[]): VariantId {
  const builders = survey.fillings.filter((each) => each.slot === slot).map(({ trace }) => trace);
  const refuses = ({ events }: Trace) =>
    eventsOf(events, "throw").some((event) => event.checks.some((check) => check.slot === slot && check.isEmpty));
  const readers = accessors.filter((trace) => !builders.includes(trace));
  if (readers.some(refuses) || readers.some(({ root }) => ACCESSOR.test(root.name))) return "configured";
  const isAwaited = write.value.isPromise || /^Promise</.test(slot.type ?? "") || write.awaits > checks[0].read.awaits;
  if (isAwaited || accessors.some(({ root }) => root.isAsync)) return "async";
  return survey.unit.isScript && isGlobal(topOf(slot), new Set()) ? "holder" : "lazy";
}

function isGlobal(slot: Slot, seen: Set<Slot>): boolean {
  if (GLOBALS.has(slot.name)) return true;
  const initial = seen.has(slot) ? undefined : slot.initial?.();
  seen.add(slot);
  return (initial ? everyPartOf(initial) : []).some((part) => {
    const other = part.kind === "name" && slot.owner.slots.get(part.name);
    return other ? isGlobal(other, seen) : part.kind === "name" && GLOBALS.has(part.name);
  });
}

/** Singletons that the language makes, or that keep their instance in a scope. */
function declaredVariant({ unit, mentions }: Survey, owner: Owner): VariantId | undefined {
  if (owner.kind === "enum") {
    const [only = "", ...others] = owner.constants ?? [];
    const standsAlone = !owner.parent?.name && owner.routines.some(({ isConstructor }) => !isConstructor);
    return only && others.length === 0 && (INSTANCE.test(only) || standsAlone) ? "enum" : undefined;
  }
  if (owner.name && roleOf(owner, "eager") === "factory") return "factory";
  const elects = ["start", "current"].every((name) =>
    owner.routines.some((each) => each.isStatic && each.name === name),
  );
  if (elects && owner.kind !== "scope" && unit.text.includes("fencingToken")) return "cluster";
  const accessor = owner.routines.find(({ name, isStatic }) => isStatic && ACCESSOR.test(name));
  if (accessor && unit.isScript) {
    const asksScope = (each: Routine) =>
      mentions(each, "getStore") && everyPartOf(each.body()).some((part) => calledName(part) === "getStore");
    if (owner.routines.some(asksScope)) return "scoped";
  }
  return owner.kind === "object" && !unit.isScript && !owner.parent?.name ? "eager" : undefined;
}

/** What a singleton is for says more than how it is held. */
function roleOf({ routines }: Owner, variant: VariantId): VariantId {
  const has = (pattern: RegExp) => routines.some(({ name }) => pattern.test(name));
  if (has(/^override$/) && has(/^get$/)) return "di";
  if (has(/^register$/) && has(/^(get|resolve|lookup)$/) && has(/^(has|contains)$/)) return "registry";
  if (has(/^create$/) && has(/^get$/) && has(/^keys$/)) return "factory";
  return variant;
}
