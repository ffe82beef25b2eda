import type { AdapterParam, Member, Probe } from "../../../model/shape.js";
import { capitalized, uniqueNames } from "../../../text/case.js";
import type { JavaMember, Receiver } from "../description.js";
import {
  boxed,
  erased,
  identity,
  isDeprecated,
  isVoid,
  type JavaType,
  type Method,
  marksRemoval,
  mentions,
  OBJECT,
  type Parameter,
  type TypeParameter,
} from "../types.js";
import { code } from "./code.js";
import { harmlessValue, samplesOf } from "./values.js";

function suppressing(warnings: (string | false)[]): string[] {
  const names = warnings.filter(Boolean).map((name) => `"${name}"`);
  return names.length === 0 ? [] : [`@SuppressWarnings(${names.length > 1 ? `{${names.join(", ")}}` : names[0]})`];
}

/** `defaults` are methods that the interface `contract` has a body for. */
export function javaMembers(
  sources: JavaMember[],
  fake: string,
  defaults: Method[],
  contract: string,
): { members: Member[]; defaults: Member[]; probe: Probe | undefined } {
  const methods = sources.map(({ method }) => method);
  const all = [...methods, ...defaults];
  const stubName = uniqueNames(all.flatMap(({ parameters }) => parameters.map(({ name }) => name)));
  const members = sources.map((source) => memberOf(source, stubName(`${source.method.name}Stub`), fake));
  const probes = methods.flatMap((method, at) => probeOf(method, members[at]?.stub ?? "", all) ?? []);
  return {
    members,
    defaults: defaults.map((method) =>
      memberOf({ method, overrides: true }, stubName(`${method.name}Stub`), fake, contract),
    ),
    probe: probes.find(({ result }) => result) ?? probes[0],
  };
}

export function adapterParamOf(parameter: Parameter): AdapterParam {
  const { name, type, annotations } = parameter;
  const isPrimitive = type.kind === "primitive";
  return {
    name,
    field: name,
    parameter: parameterCode(parameter),
    declaration: `private final ${[...annotations.map(annotationCode), code(type), name].join(" ")};`,
    // Reflection widens a number, and never narrows one.
    sample: !isPrimitive
      ? "null"
      : /^(byte|short|char)$/.test(type.name)
        ? `(${type.name}) 0`
        : type.name === "boolean"
          ? "false"
          : "0",
  };
}

function parameterCode({ name, type, varargs, annotations }: Parameter): string {
  return [...annotations.map(annotationCode), varargs ? code(type).replace(/\[\]$/, "...") : code(type), name].join(
    " ",
  );
}

function head({ name, typeParameters, parameters, returns, throws }: Method): string {
  const variables = typeParameters.map(({ name, bounds }) =>
    bounds.length > 0 ? `${name} extends ${bounds.map(code).join(" & ")}` : name,
  );
  const list = parameters.map(parameterCode);
  const generic = variables.length > 0 ? `<${variables.join(", ")}> ` : "";
  return `${generic}${code(returns)} ${name}(${list.join(", ")})${throws.length > 0 ? ` throws ${throws.map(code).join(", ")}` : ""}`;
}

function receiverCode({ owner, accessor }: Receiver): string {
  const args = (accessor?.parameters ?? []).map(({ name }) => `this.${name}`).join(", ");
  return accessor ? `${code(owner)}.${accessor.path}${accessor.isCall ? `(${args})` : ""}` : code(owner);
}

function annotationCode({ type, args }: Method["annotations"][number]): string {
  return `@${code(type)}${args}`;
}

function memberOf(
  { method, overrides, receiver, closes }: JavaMember,
  stub: string,
  fake: string,
  inheritedFrom?: string,
): Member {
  const { name, parameters, returns, typeParameters } = method;
  const annotations = method.annotations.map(annotationCode);
  const pollutes = parameters.some(
    ({ type, varargs }) =>
      varargs && identity(erased(type, typeParameters)) !== identity(type).replace(/<\?(, \?)*>/, ""),
  );
  const isDoomed = overrides && method.annotations.some(marksRemoval);
  const needsCast = mentions(returns, typeParameters);
  const preamble = (unchecked: boolean) => [
    ...(overrides ? ["@Override"] : []),
    ...suppressing([unchecked && "unchecked", isDoomed && "removal"]),
    ...annotations,
  ];

  const names = parameters.map((parameter) => parameter.name).join(", ");
  // A lone array would be taken for the list of arguments.
  const recorded =
    parameters.length === 1 && parameters[0]?.type.kind === "array" ? `(${code(OBJECT)}) ${names}` : names;
  const statement = (expression: string) => `${isVoid(returns) ? "" : "return "}${expression};`;
  const harmless = harmlessValue(returns);
  const result = code(needsCast ? OBJECT : boxed(returns));
  const cast = needsCast ? `(${code(returns)}) ` : "";
  const call = typedCall(method, stub, recorded);
  const record = `${cast}${stub}.${call ? `callWith(${call.args})` : "call()"}`;
  const unset = isVoid(returns) || inheritedFrom ? "" : harmless ? supplierOf(harmless) : `"${fake}.${name}"`;
  return {
    name,
    closes,
    typedStubField: call
      ? `public final TypedStub<${call.type}, ${result}> ${stub} = new TypedStub<>(${unset});`
      : `public final Stub<${result}> ${stub} = new Stub<>(${unset});`,
    typedRecord: statement(record),
    fakeBody: inheritedFrom === undefined ? undefined : defaultBody(method, stub, record, inheritedFrom),
    callClass: call?.declaration,
    declaration: [...suppressing([pollutes && "unchecked"]), ...annotations, `${head(method)};`],
    preamble: preamble(pollutes),
    fakePreamble: preamble(pollutes || needsCast),
    signature: `public ${head(method)}`,
    idleSignature: `public ${head(method)}`,
    stub,
    stubField: `public final Stub<${result}> ${stub} = new Stub<>(${harmless ? `() -> ${harmless}` : `"${name}"`});`,
    record: statement(`${cast}${stub}.call(${recorded})`),
    delegate: statement(`${receiver ? receiverCode(receiver) : "this"}.${name}(${names})`),
  };
}

function supplierOf(value: string): string {
  const [, owner, method] = /^([^()]+)\.(\w+)\(\)$/.exec(value) ?? [];
  return method ? `${owner}::${method}` : `() -> ${value}`;
}

/** The call is always recorded, and the interface's own body runs until the stub is set. */
function defaultBody({ name, parameters, returns }: Method, stub: string, record: string, contract: string): string[] {
  const names = parameters.map((parameter) => parameter.name);
  const inherited = `${contract}.super.${name}(${names.join(", ")})`;
  if (isVoid(returns)) return [`${record};`, `if (!${stub}.isSet()) {`, `    ${inherited};`, "}"];
  const result = uniqueNames(names)("result");
  return [`${code(boxed(returns))} ${result} = ${record};`, `return ${stub}.isSet() ? ${result} : ${inherited};`];
}

/** What a stub sees of one call: the argument itself, or an object with a field for each. */
function typedCall({ name, parameters, typeParameters }: Method, stub: string, recorded: string) {
  const [first, second] = parameters;
  if (!first) return undefined;
  if (!second && first.annotations.length === 0) {
    return {
      type: code(boxed(withoutVariables(first.type, typeParameters))),
      args: first.name,
      declaration: undefined,
    };
  }
  const type = capitalized(stub.replace(/Stub(\d*)$/, "Call$1"));
  const fields = parameters.map((each) =>
    [
      ...each.annotations.filter((one) => one.type.name === "Nullable").map(annotationCode),
      code(withoutVariables(each.type, typeParameters)),
      each.name,
    ].join(" "),
  );
  return {
    type,
    args: `new ${type}(${parameters.map((each) => each.name).join(", ")}), ${recorded}`,
    declaration: [
      `/** The arguments of one call of {@code ${name}}. */`,
      `public static final class ${type} {`,
      ...fields.map((field) => `    public final ${field};`),
      "",
      `    ${type}(${fields.join(", ")}) {`,
      ...parameters.map((each) => `        this.${each.name} = ${each.name};`),
      "    }",
      "}",
    ],
  };
}

/** The nearest type that can be written outside a generic method. */
function withoutVariables(type: JavaType, variables: TypeParameter[]): JavaType {
  if (!mentions(type, variables)) return type;
  if (type.kind === "array") return { ...type, element: withoutVariables(type.element, variables) };
  if (type.kind === "class") {
    const anything: JavaType = { kind: "wildcard", relation: "extends", bound: undefined };
    return { ...type, args: type.args.map((arg) => (mentions(arg, variables) ? anything : arg)) };
  }
  const [bound = OBJECT] = variables.find(({ name }) => "name" in type && name === type.name)?.bounds ?? [];
  return withoutVariables(bound, variables);
}

/** A call that a test can make with plain values, and that no overload could take for its own. */
function probeOf(method: Method, stub: string, all: Method[]): Probe | undefined {
  const { name, parameters, typeParameters, returns } = method;
  const isOverloaded = all.some((other) => other !== method && other.name === name);
  const args = parameters.map(({ type }) => samplesOf(type)?.[0]);
  const [result = ""] = samplesOf(returns) ?? [];
  if (isOverloaded || isDeprecated(method) || typeParameters.length > 0 || args.includes(undefined)) return undefined;
  // With no sample to set, the call must have a harmless result of its own.
  if (!result && !harmlessValue(returns)) return undefined;
  return { stub, call: `${name}(${args.join(", ")})`, args: args.join(", "), result, async: false };
}
