import type { Shape } from "../../../model/shape.js";
import type { Spec } from "../../../model/spec.js";
import { sampleNotes } from "../../shared/members.js";
import { plainShape } from "../../shared/plain-shape.js";
import type { Typed, TypeScriptDescription } from "../description.js";
import { typescriptMembers } from "./members.js";
import { harmlessValue, samplesOf } from "./values.js";

/** Stands for a value of a type that we cannot make one of. */
const PLACEHOLDER = "{} as never";

/** The one place where a description of the user's types becomes TypeScript. */
export function typescriptShape(description: TypeScriptDescription, spec: Spec): Shape {
  const { legacy, contract, features, key, notes } = description;
  const params = description.params.map((param) => {
    const { name, type } = param;
    return { name, type, getter: name, setter: name, sample: samples(param)[0] ?? harmlessValue(type) ?? PLACEHOLDER };
  });
  return {
    ...plainShape(spec),
    legacy,
    contract: contract && { ...contract, serializable: false, cloneable: false },
    ...typescriptMembers(features),
    params,
    ...(key && { key: keyOf(key) }),
    notes: [...notes, ...sampleNotes(params, PLACEHOLDER, spec)],
  };
}

/** Different values of a type, for tests. A project's enum or union of literals has some too. */
function samples({ type, aliased, enumeration }: Typed): string[] {
  return enumeration?.members.map((member) => `${enumeration.owner}.${member}`) ?? samplesOf(aliased ?? type);
}

function keyOf(key: Typed): Shape["key"] {
  const [first = '"first" as never', second = '"second" as never'] = samples(key);
  return { type: key.type, first, second };
}
