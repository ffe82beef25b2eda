import { reference } from "../../../text/marks.js";
import type { JavaType } from "../types.js";
import { spelled } from "../types.js";

/** `name` may be nested (`Map.Entry`). `onDemand` lists the wildcard imports, one of which must supply it. */
function javaReference(pkg: string, name: string, onDemand: readonly string[] = []): string {
  return reference(pkg, name, ...onDemand);
}

/** A type as emitted code has it, with each class marked to be imported. */
export function code(type: JavaType): string {
  return spelled(type, ({ pkg = "", name, onDemand }) => javaReference(pkg, name, onDemand));
}
