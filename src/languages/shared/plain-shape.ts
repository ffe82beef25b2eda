import type { Shape } from "../../model/shape.js";
import type { Spec } from "../../model/spec.js";

export function needsReading(spec: Spec): boolean {
  const { source, keyType, methods, params, state } = spec;
  return source !== undefined || keyType !== undefined || methods.length + params.length + state.length > 0;
}

export function plainShape(spec: Spec): Shape {
  const { language } = spec;
  const [first, second] = language.stringKeys;
  return {
    members: [],
    params: [],
    state: [],
    key: { type: language.stringType, first, second, overrides: Boolean(spec.interface) },
    inheritedTypes: [],
    notes: [],
  };
}
