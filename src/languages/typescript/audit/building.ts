import { kebabCase } from "../../../text/case.js";
import { calledName, covers, everyPartOf, simpleType } from "../../shared/audit/code.js";
import { eventsOf, isIn, lineageOf } from "../../shared/audit/events.js";
import { builtType, INSTANCE } from "../../shared/audit/singletons.js";
import type { Filling } from "../../shared/audit/survey.js";
import { isImported } from "./promises.js";

const PLAIN_TYPE = /^(string|number|boolean|bigint|Buffer|Uint8Array|Date|(readonly)?\w*\[\]|Array|ReadonlyArray)$/;
const PLAIN_NAME =
  /(^|[-_])(token|secret|id|version|path|dir|url|uri|name|address|text|html|count|hash|time|timestamp|response|result|data|info|list)s?$/;
const READS_DATA =
  /^(json|text|readFile\w*|readJson\w*|readdir|stat|parse|stringify|toString|trim|now|map|filter|find\w*|slice|join)$/;
const GIVES_BACK = /^(release|close|end|destroy|dispose|disconnect)/;
export const BUILDS = /^_?(create|connect|open|init|build|make|new|launch|start|spawn|instantiate)/i;
export const HOLDS_INSTANCES = /instance|client|pool|connection|singleton|^(pending|conn|[#_]?db)/i;

export function isBuilt({ slot, write: { value } }: Filling): boolean {
  const type = builtType(value);
  if (INSTANCE.test(slot.name) || value.isInstance) return true;
  if (type !== undefined && type !== "Promise") return !/^(Map|Set|Weak\w+|RegExp|\w*Array|Date|Error)$/.test(type);
  return (
    HOLDS_INSTANCES.test(slot.name + (slot.type ?? "")) ||
    lineageOf(value).some(({ made }) => BUILDS.test(calledName(made?.by)))
  );
}

/** The call that got it also gives it back, in a `finally`, so it was never meant to last. */
export function isBorrowed({ slot, write, rest }: Filling): boolean {
  const lasts = everyPartOf(write.routine.body()).flatMap((code) => (code.kind === "try" && code.last) || []);
  return [...eventsOf(rest, "change"), ...eventsOf(rest, "await")].some((event) => {
    const name = event.kind === "change" ? event.method : calledName(event.value.made?.by);
    const given = event.kind === "change" ? [event.value] : [event.value.source, ...(event.value.inputs ?? [])];
    const isIt = given.some((value) => value && isIn(value, slot));
    return isIt && GIVES_BACK.test(name ?? "") && lasts.some((last) => covers(last, event.at));
  });
}

/** Data, which does no harm when it is fetched twice. */
export function isPlain({ slot, write: { value } }: Filling): boolean {
  if (PLAIN_TYPE.test(simpleType(slot.type)) || isImported(value)) return true;
  if (builtType(value) || INSTANCE.test(slot.name)) return false;
  const start = slot.initial?.();
  const startsAsLiteral = start?.kind === "constant" && start.value === "other";
  const name = calledName(value.made?.by);
  return READS_DATA.test(name) || ((startsAsLiteral || PLAIN_NAME.test(kebabCase(slot.name))) && !BUILDS.test(name));
}
