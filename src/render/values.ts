import type { PlacedFile } from "../model/layout.js";
import type { Shape } from "../model/shape.js";
import type { Spec } from "../model/spec.js";
import { own } from "../text/marks.js";
import { descriptionLines } from "./comments.js";

/** What every template of one spec gets. `known-values.ts` lists it all. */
export function sharedValues(spec: Spec, shape: Shape, files: readonly PlacedFile[]): Record<string, unknown> {
  const types = Object.fromEntries(
    files.flatMap(({ id, name, exports = {} }) =>
      Object.entries({ [id]: name, ...exports }).map(([key, value]) => [key, own(value)]),
    ),
  );
  const implemented = shape.contract?.type ?? types.interface ?? "";
  const isBehindInterface = !spec.variant.options.includes("interface") || "interface" in types;
  const api = isBehindInterface ? implemented : own(spec.name);
  const apiClass = isBehindInterface ? (shape.contract?.erased ?? api) : api;
  return {
    name: own(spec.name),
    types,
    interface: implemented,
    hasNewInterface: "interface" in types,
    api,
    apiClass,
    apiIsGeneric: api !== apiClass,
    legacy: shape.legacy?.name,
    legacyClass: shape.legacy?.runtimeName,
    members: shape.members,
    probe: shape.probe,
    params: shape.params,
    state: shape.state,
    key: spec.variant.options.includes("keyType") ? shape.key : undefined,
    guard: spec.guard,
    serializable: spec.serializable,
    reflective: spec.reflective,
    explicitLock: spec.locking === "lock",
    doubleChecked: spec.locking !== "synchronized",
    ...spec.variant.values?.(spec),
  };
}

export function fileValues(spec: Spec, file: PlacedFile, files: readonly PlacedFile[]): Record<string, unknown> {
  return {
    self: own(file.name),
    description: file === files[0] ? descriptionLines(spec.description, spec.language) : [],
  };
}
