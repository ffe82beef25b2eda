import type { Member, Probe, Shape } from "../../../model/shape.js";
import { capitalized, uniqueNames } from "../../../text/case.js";
import type { KotlinDescription, KotlinMember } from "../description.js";
import {
  ANY,
  classType,
  hasVariable,
  isDeprecated,
  isUnit,
  type KotlinType,
  type Parameter,
  type Signature,
  suspends,
  UNIT,
} from "../types.js";
import { code, fragmentsCode, stringLiteral } from "./code.js";
import { identifier } from "./identifier.js";
import { harmlessValue, samplesOf } from "./values.js";

const OF_ANY = /^(toString|hashCode)\/0$|^equals\/1$/;

/** `fake` is what the fake calls itself in its messages. */
export function membersOf(
  { members, defaults }: KotlinDescription,
  fake: string,
): Pick<Shape, "members" | "defaults" | "probe"> {
  const stubbable = defaults.filter(canPassOn).map((signature) => ({ signature, overrides: true, closes: false }));
  const sources = [...members, ...stubbable];
  const unique = uniqueNames(sources.flatMap(({ signature }) => signature.parameters.map(({ name }) => name)));
  const stubbed = sources.map((source, at): Stubbed => {
    const stem = source.signature.name.replace(/[^\w\x80-\uffff]+(.?)/g, (_, next: string) => next.toUpperCase());
    return {
      ...source,
      stub: unique(`${stem}Stub`),
      call: unique(`${capitalized(stem)}Call`),
      isDefault: at >= members.length,
    };
  });
  const isOverloaded = ({ name }: Signature) => sources.filter(({ signature }) => signature.name === name).length > 1;
  const probes = stubbed.flatMap((each) =>
    each.isDefault || isOverloaded(each.signature) ? [] : (probeOf(each, fake) ?? []),
  );
  const written = stubbed.map((each) => memberOf(each, fake));
  return {
    members: written.slice(0, members.length),
    defaults: written.slice(members.length),
    // One that does not suspend spares the test a library.
    probe: probes.toSorted((a, b) => Number(a.async) - Number(b.async) || Number(!a.result) - Number(!b.result))[0],
  };
}

/** A stub can run a default body only with the arguments as it recorded them. */
function canPassOn(signature: Signature): boolean {
  return (
    signature.typeParameters.length === 0 &&
    !isDeprecated(signature) &&
    !signature.parameters.some(({ vararg }) => vararg)
  );
}

interface Stubbed extends KotlinMember {
  stub: string;
  /** The name of the class for one call's arguments. */
  call: string;
  /** The interface has a body for it, which runs until the test sets a result. */
  isDefault: boolean;
}

interface Form {
  overrides: boolean;
  /** It states even a result of Unit, as it must where its body is an expression of another type. */
  statesUnit?: boolean;
}

/** An override may not repeat the defaults. */
function head(signature: Signature, { overrides, statesUnit }: Form): string {
  const { name, modifiers, typeParameters, parameters, returns } = signature;
  const usesWhere = typeParameters.some(({ bounds }) => bounds.length > 1);
  const variables = typeParameters.map(({ name, bounds: [bound] }) =>
    bound && !usesWhere ? `${name} : ${code(bound)}` : name,
  );
  const constraints = typeParameters.flatMap(({ name, bounds }) => bounds.map((bound) => `${name} : ${code(bound)}`));
  const list = parameters.map(
    ({ name, type, vararg, fallback }) =>
      `${vararg ? "vararg " : ""}${identifier(name)}: ${code(type)}${fallback && !overrides ? ` = ${fragmentsCode(fallback).replace(/\s*\n\s*/g, " ")}` : ""}`,
  );
  return [
    overrides && "override",
    ...modifiers,
    "fun",
    variables.length > 0 && `<${variables.join(", ")}>`,
    `${identifier(name)}(${list.join(", ")})${isUnit(returns) && !statesUnit ? "" : `: ${code(returns)}`}`,
    usesWhere && `where ${constraints.join(", ")}`,
  ]
    .filter(Boolean)
    .join(" ");
}

function memberOf({ signature, overrides, closes, stub, call, isDefault }: Stubbed, fake: string): Member {
  const { name, parameters, returns } = signature;
  const annotations = signature.annotations.map(fragmentsCode);
  const isOfAny = overrides && OF_ANY.test(`${name}/${parameters.length}`);
  const hasOwnExcuses = annotations.some((text) => text.includes("Suppress"));
  const excuses = [
    !overrides && parameters.length > 0 && '"UNUSED_PARAMETER"',
    isOfAny && name !== "toString" && '"EqualsWithHashCodeExist"',
  ].filter(Boolean);

  const [only, second] = parameters;
  const recorded = second ? call : code(only ? recordedType(only) : UNIT);
  const result = withoutVariables(returns);
  const passed = parameters.map((each) => (second ? `it.${identifier(each.name)}` : "it"));
  const harmless = isDefault ? `super.${identifier(name)}(${passed.join(", ")})` : harmlessValue(result);
  const initial =
    harmless === undefined ? `(${stringLiteral(`${fake}.${name}`)})` : harmless ? ` { ${harmless} }` : " {}";
  const values = parameters.map((each) => identifier(each.name) + (each.vararg ? ".toList()" : ""));
  const isCast = hasVariable(returns);
  const properties = parameters.map((each) => `val ${identifier(each.name)}: ${code(recordedType(each))}`);

  return {
    name,
    closes,
    declaration: [...annotations, head(signature, { overrides: isOfAny })],
    preamble: [
      ...(excuses.length > 0 && !hasOwnExcuses ? [`@Suppress(${excuses.join(", ")}) // Until it is written.`] : []),
      ...annotations,
    ],
    signature: head(signature, { overrides }),
    idleSignature: head(signature, { overrides, statesUnit: true }),
    fakePreamble: [
      ...(isCast && !hasOwnExcuses
        ? ['@Suppress("UNCHECKED_CAST") // The test gives a result of the type that it asks for.']
        : []),
      ...annotations,
    ],
    stub,
    typedStubField: `val ${stub} = Stub<${recorded}, ${code(result)}>${initial}`,
    typedRecord: `${stub}.call(${second ? `${call}(${values.join(", ")})` : (values[0] ?? code(UNIT))})${isCast ? ` as ${code(returns)}` : ""}`,
    callClass: second ? [`data class ${call}(${properties.join(", ")})`] : [],
    // Template format 1 and `wrap` know no Kotlin.
    stubField: "",
    record: "",
    delegate: "",
  };
}

/** A vararg is recorded as a list, which compares by its elements. */
function recordedType({ type, vararg }: Parameter): KotlinType {
  return withoutVariables(vararg ? classType("kotlin.collections.List", type) : type);
}

/** A supertype that can be named outside the function. */
function withoutVariables(type: KotlinType): KotlinType {
  if (!hasVariable(type)) return type;
  if (type.kind !== "class") return { ...ANY, nullable: true };
  return { ...type, args: type.args.map((arg) => (arg.type && hasVariable(arg.type) ? {} : arg)) };
}

function probeOf({ signature, stub, call }: Stubbed, fake: string): Probe | undefined {
  const { name, parameters, returns, typeParameters } = signature;
  const samples = parameters.map(({ type, vararg }) => (vararg ? undefined : samplesOf(type)[0]));
  const [result = ""] = samplesOf(returns);
  const canAnswer = result !== "" || harmlessValue(returns) !== undefined;
  if (typeParameters.length > 0 || isDeprecated(signature) || samples.includes(undefined) || !canAnswer)
    return undefined;
  return {
    stub,
    call: `${identifier(name)}(${samples.join(", ")})`,
    args: samples.length > 1 ? `${fake}.${call}(${samples.join(", ")})` : (samples[0] ?? code(UNIT)),
    result,
    async: suspends(signature),
  };
}
