import { calledName, ownersAround, simpleType } from "../../shared/audit/code.js";
import { eventsOf } from "../../shared/audit/events.js";
import { builtType, INSTANCE } from "../../shared/audit/singletons.js";
import type { Filling, Survey } from "../../shared/audit/survey.js";
import type { Spelling } from "./fixes.js";
import { type FindType, isShared, isValue } from "./types.js";

export interface File {
  survey: Survey;
  find: FindType;
  spelling: Spelling;
}

export function isOwnType({ slot, write }: Filling): boolean {
  const types = [simpleType(slot.type), builtType(write.value)];
  return ownersAround(slot.owner).some(({ name }) => name && types.includes(name));
}

export function isMade({ write: { value } }: Filling): boolean {
  return builtType(value) !== undefined || /^(create|new|build|make|open|connect)/.test(calledName(value.made?.by));
}

export function isHarmlessTwice({ survey, find }: File, filling: Filling): boolean {
  if (!filling.write.value.made) return true;
  const { slot } = filling;
  const hasIdentity = INSTANCE.test(slot.name) || (isOwnType(filling) && !slot.owner.openConstructor);
  return isShared(survey.unit, filling, find) || (!hasIdentity && isValue(survey.unit, filling, find));
}

/** For a flag: the building that it stands guard over. */
export function guardedBy(flag: Filling): Filling | undefined {
  const guard = flag.checks.at(-1) ?? flag.checks[0];
  const write = eventsOf(flag.trace.events, "write").find(
    ({ slot, value, checks }) => slot !== flag.slot && !slot.isEntry && value.made && checks.includes(guard),
  );
  return write && { ...flag, slot: write.slot, write };
}
