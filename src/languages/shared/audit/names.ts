import { type Owner, ownersAround, type Routine, type Slot, type Unit } from "./code.js";
import type { Value } from "./events.js";

export const GLOBALS = new Set(["globalThis", "global", "window", "self"]);

/** Says what a file's names stand for. A slot is the same object wherever it is named. */
export class Names {
  readonly unit: Unit;
  private readonly types = new Map<string, Owner>();
  private readonly routines = new Map<Owner, Map<string, Routine[]>>();
  private readonly implied = new Map<Owner | Slot, Map<string, Slot>>();

  constructor(unit: Unit) {
    this.unit = unit;
    for (const owner of unit.owners) if (owner.kind !== "scope" && owner.name) this.types.set(owner.name, owner);
  }

  /** A name that is no local variable. */
  lookUp(name: string, from: Routine): Slot | Value {
    const around = ownersAround(from.owner);
    if (name === "this") {
      const owner = around.find(({ kind }) => kind !== "scope");
      return owner ? { owner, isInstance: !from.isStatic && owner.kind !== "object" } : {};
    }
    const type = this.types.get(name);
    if (type) return { owner: type };
    const declaring = this.visible(around).find(({ slots }) => slots.has(name));
    if (declaring) return declaring.slots.get(name) ?? {};
    const top = around.at(-1);
    return top && this.unit.isScript && GLOBALS.has(name)
      ? this.imply(top, "globalThis", { owner: top, isStatic: true })
      : {};
  }

  /** `value.name`, where that is a slot. */
  member({ owner, isInstance, slot }: Value, name: string): Slot | undefined {
    if (!this.unit.isScript) return owner?.slots.get(name);
    if (slot) return this.imply(slot, name, { owner: slot.owner, isStatic: slot.isStatic, parent: slot });
    if (!owner) return undefined;
    const declared = owner.slots.get(name);
    if (declared && declared.isStatic === !isInstance) return declared;
    return this.imply(owner, name, { owner, isStatic: !isInstance }, isInstance ? `this.${name}` : name);
  }

  /** One slot stands for all the entries of a map, or for what a reference holds. */
  entriesOf(slot: Slot): Slot {
    const { owner, isStatic, isPrivate } = slot;
    return this.imply(slot, slot.name, { owner, isStatic, isPrivate, parent: slot, isEntry: true }, "[]");
  }

  /** The routine of this file that a call means, when there is just one that it can mean. */
  routine(name: string, count: number, receiver: Value | undefined, from: Routine): Routine | undefined {
    const owners = receiver ? [receiver.owner] : this.visible(ownersAround(from.owner));
    const named = owners.map((owner) => (owner && this.routinesOf(owner).get(name)) ?? []);
    const nearest = named.find((routines) => routines.length > 0) ?? [];
    const fitting = nearest.length > 1 ? nearest.filter(({ parameters }) => parameters.length === count) : nearest;
    return fitting.length === 1 ? fitting[0] : undefined;
  }

  private routinesOf(owner: Owner): Map<string, Routine[]> {
    let byName = this.routines.get(owner);
    if (!byName) {
      byName = new Map();
      for (const each of owner.routines)
        if (each.name && !each.isGetter) byName.set(each.name, [...(byName.get(each.name) ?? []), each]);
      this.routines.set(owner, byName);
    }
    return byName;
  }

  /** A script reaches a class's members only through `this`. */
  private visible(owners: Owner[]): Owner[] {
    return this.unit.isScript ? owners.filter(({ kind }) => kind === "scope") : owners;
  }

  private imply(holder: Owner | Slot, name: string, facts: Omit<Slot, "name">, key = name): Slot {
    const known = this.implied.get(holder) ?? new Map<string, Slot>();
    const slot = known.get(key) ?? { name, ...facts };
    this.implied.set(holder, known.set(key, slot));
    return slot;
  }
}

export function isSlot(named: Slot | Value): named is Slot {
  return "isStatic" in named;
}

/** As a message names it. */
export function nameOf(slot: Slot): string {
  return slot.parent && !slot.isEntry ? `${nameOf(slot.parent)}.${slot.name}` : slot.name;
}

export function topOf(slot: Slot): Slot {
  return slot.parent ? topOf(slot.parent) : slot;
}
