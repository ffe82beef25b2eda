import { kebabCase } from "../../../text/case.js";
import { calledName, simpleType } from "../../shared/audit/code.js";
import { lineageOf } from "../../shared/audit/events.js";
import { builtType, INSTANCE } from "../../shared/audit/singletons.js";
import type { Filling } from "../../shared/audit/survey.js";
import { isImported } from "./promises.js";

const PLAIN_TYPE = /^(string|number|boolean|bigint|Buffer|Uint8Array|Date|(readonly)?\w*\[\]|Array|ReadonlyArray)$/;
const PLAIN_NAME =
  /(^|[-_])(token|secret|id|version|path|dir|url|uri|name|address|text|html|count|hash|time|timestamp|response|result|data|info|list)s?$/;
const READS_DATA =
  /^(json|text|readFile\w*|readJson\w*|readdir|stat|parse|stringify|toString|trim|now|map|filter|find\w*|slice|join)$/;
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

/** Data, which does no harm when it is fetched twice. */
export function isPlain({ slot, write: { value } }: Filling): boolean {
  if (PLAIN_TYPE.test(simpleType(slot.type)) || isImported(value)) return true;
  if (builtType(value) || INSTANCE.test(slot.name)) return false;
  const name = calledName(value.made?.by);
  return READS_DATA.test(name) || (PLAIN_NAME.test(kebabCase(slot.name)) && !BUILDS.test(name));
}
