import { reference } from "../../../text/marks.js";
import { type JavaType, spelled } from "../types.js";

/** A type as emitted code has it, with each class marked to be imported. */
export function code(type: JavaType): string {
  return spelled(type, ({ pkg = "", name, onDemand = [] }) => reference(pkg, name, ...onDemand));
}
