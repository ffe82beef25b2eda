import type { Shape, TypedField } from "../../../model/shape.js";
import type { Spec } from "../../../model/spec.js";
import { isExactLiteral } from "../../jvm/members.js";
import { expressionIn, inputNames } from "../../shared/held.js";
import { fakeName, sampleNotes } from "../../shared/members.js";
import { plainShape } from "../../shared/plain-shape.js";
import type { JavaDescription, JavaField, JavaHeld, Typed } from "../description.js";
import { ANDROID_CONTEXT, boxed, type ClassType, erased, identity } from "../types.js";
import { code } from "./code.js";
import { adapterParamOf, javaMembers } from "./members.js";
import { harmlessValue, samplesOf } from "./values.js";

/** The one place where a description of the user's types becomes Java. */
export function javaShape(description: JavaDescription, spec: Spec): Shape {
  const { legacy, contract, inheritedTypes } = description;
  const params = description.params.map((field) => paramOf(field, description.params));
  const key = description.key ? keyOf(description.key, spec) : plainShape(spec).key;
  const testNotes = sampleNotes(params, "null");
  if (!key.first)
    testNotes.push(`No sample ${spec.keyType} is known: put two keys in the test, which is skipped until then.`);
  return {
    legacy,
    contract: contract && { ...contract, type: code(contract.type), erased: code(erased(contract.type)) },
    held: description.held && heldOf(description.held, spec),
    thrown: thrownOf(description.thrown ?? []),
    ...javaMembers(
      description.members,
      fakeName(spec, legacy),
      description.defaults ?? [],
      contract ? code(erased(contract.type)) : "",
    ),
    adapterParams: description.accessorParameters?.map(adapterParamOf),
    params,
    state: description.state.map(fieldOf),
    key,
    inheritedTypes,
    notes: description.notes,
    testNotes,
  };
}

/** An enum's constants will do as samples too. */
function samples({ type, constants }: Typed): string[] {
  return samplesOf(type) ?? constants.map((constant) => `${code(type)}.${constant}`);
}

function fieldOf(field: JavaField): TypedField {
  const { name, type, getter, setter, overrides } = field;
  const known = samples(field)[0] ?? harmlessValue(type);
  const testValue = known ?? (type.kind === "class" ? `standIn(${code(erased(type))}.class)` : "null");
  const isLiteral = isExactLiteral(testValue);
  return { name, type: code(type), getter, setter, sample: known ?? "null", testValue, isLiteral, overrides };
}

function paramOf(field: JavaField, all: JavaField[]): TypedField {
  const { name, type } = field;
  const isOnly = all.filter((other) => identity(boxed(other.type)) === identity(boxed(type))).length === 1;
  return {
    ...fieldOf(field),
    // An activity that a singleton kept would never be freed.
    argument: identity(type) === identity(ANDROID_CONTEXT) ? `${name}.getApplicationContext()` : undefined,
    token: code(boxed(type)),
    qualifier: isOnly ? undefined : name,
  };
}

function heldOf({ type, create, closing, closeThrows, staticImports, closers }: JavaHeld, spec: Spec): Shape["held"] {
  const byConstructor = `new ${code(erased(type))}${type.args.length > 0 ? "<>" : ""}(${inputNames(spec).join(", ")})`;
  const body = create ?? [`return ${byConstructor};`];
  return {
    type: code(type),
    erased: code(erased(type)),
    body,
    expression: expressionIn(body),
    closeBody: closing,
    closeThrows: closeThrows?.map(code).join(", "),
    imports: staticImports.map((path) => `import static ${path};`),
    closers,
  };
}

function thrownOf(all: ClassType[]): Shape["thrown"] {
  const types = [...new Map(all.map((type) => [identity(type), type])).values()];
  const [first, second] = types;
  if (!first) return undefined;
  const isBroad = second !== undefined || identity(first) === "java.lang.Exception";
  return {
    list: types.map(code).join(", "),
    only: isBroad ? undefined : code(first),
    interrupts: types.some((type) => /^java\.lang\.(Interrupted)?Exception$/.test(identity(type))),
  };
}

function keyOf(key: Typed & { overrides: boolean }, { language }: Spec): Shape["key"] {
  const [first, second] = identity(key.type) === "java.lang.String" ? language.stringKeys : samples(key);
  return { type: code(key.type), first: (second && first) ?? "", second: second ?? "", overrides: key.overrides };
}
