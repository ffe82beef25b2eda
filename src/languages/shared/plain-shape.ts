import type { Shape } from "../../model/shape.js";
import type { Spec } from "../../model/spec.js";

export function needsReading(spec: Spec): boolean {
  const { source, keyType, of, create, close, methods, params, state, throws } = spec;
  return [source, keyType, of, create, close, ...methods, ...params, ...state, ...throws].some(
    (each) => each !== undefined,
  );
}

export function plainShape(spec: Spec): Shape {
  const { language } = spec;
  const [first, second] = language.stringKeys;
  return {
    members: [],
    params: [],
    state: [],
    key: { type: language.stringType, first, second, isLiteral: true, overrides: Boolean(spec.interface) },
    inheritedTypes: [],
    notes: [],
    testNotes: [],
  };
}
