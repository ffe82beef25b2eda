import type { Shape, TypedField } from "../../../model/shape.js";
import type { Spec } from "../../../model/spec.js";
import { sampleNotes } from "../../shared/members.js";
import { plainShape } from "../../shared/plain-shape.js";
import type { JavaDescription, JavaField, Typed } from "../description.js";
import { erased, identity } from "../types.js";
import { code } from "./code.js";
import { javaMembers } from "./members.js";
import { harmlessValue, samplesOf } from "./values.js";

/** The one place where a description of the user's types becomes Java. */
export function javaShape(description: JavaDescription, spec: Spec): Shape {
  const { legacy, contract, inheritedTypes } = description;
  const params = description.params.map(fieldOf);
  const key = description.key ? keyOf(description.key, spec) : plainShape(spec).key;
  const notes = [...description.notes, ...sampleNotes(params, "null", spec)];
  if (!key.first && spec.tests)
    notes.push(`No sample ${spec.keyType} is known: put two keys in the test, which is skipped until then.`);
  return {
    legacy,
    contract: contract && { ...contract, type: code(contract.type), erased: code(erased(contract.type)) },
    ...javaMembers(description.members),
    params,
    state: description.state.map(fieldOf),
    key,
    inheritedTypes,
    notes,
  };
}

/** An enum's constants will do as samples too. */
function samples({ type, constants }: Typed): string[] {
  return samplesOf(type) ?? constants.map((constant) => `${code(type)}.${constant}`);
}

function fieldOf(field: JavaField): TypedField {
  const { name, type, getter, setter, overrides } = field;
  return {
    name,
    type: code(type),
    getter,
    setter,
    sample: samples(field)[0] ?? harmlessValue(type) ?? "null",
    overrides,
  };
}

function keyOf(key: Typed & { overrides: boolean }, { language }: Spec): Shape["key"] {
  const [first, second] = identity(key.type) === "java.lang.String" ? language.stringKeys : samples(key);
  return { type: code(key.type), first: (second && first) ?? "", second: second ?? "", overrides: key.overrides };
}
