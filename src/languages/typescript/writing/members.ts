import type { AdapterParam, Member, Probe } from "../../../model/shape.js";
import { capitalized, uniqueNames } from "../../../text/case.js";
import { asPattern } from "../../../text/wording.js";
import type { Feature, Parameter, Signature } from "../description.js";
import { alternativesOf, parameterList, promised, topLevelOf } from "../type-text.js";
import { harmlessValue, samplesOf } from "./values.js";

type Of<Kind> = Extract<Feature, { kind: Kind }>;

const NO_BODY = {
  signature: "",
  idleSignature: "",
  stub: "",
  stubField: "",
  record: "",
  typedStubField: "",
  typedRecord: "",
  delegate: "",
};

/** `accessorParameters` are what an adapter keeps, to pass to the original's accessor. */
export function typescriptMembers(
  features: Feature[],
  fake: string,
  accessorParameters: Parameter[] = [],
): { members: Member[]; adapterParams: AdapterParam[]; probe: Probe | undefined } {
  const fieldName = uniqueNames(features.map(({ name }) => name));
  const adapterParams = accessorParameters.map((parameter) => {
    const { name, type, optional } = parameter;
    const field = fieldName(name);
    return {
      name,
      field,
      parameter: parameterList([parameter]),
      declaration: `private readonly ${field}: ${optional ? orUndefined(type) : type};`,
      sample: "",
    };
  });
  const args = adapterParams
    .map(({ field }, at) => `${accessorParameters[at]?.rest ? "..." : ""}this.${field}`)
    .join(", ");
  const stubName = uniqueNames(features.map(({ name }) => name));
  const probes: Probe[] = [];
  const members = features.flatMap((feature) => {
    const [first = "", ...rest] = feature.name.replace(/^\[Symbol\./, "").match(/[\w$\u0080-\uffff]+/g) ?? [];
    const stub = stubName(`${/^\d/.test(first) ? "_" : ""}${first}${rest.map(capitalized).join("")}Stub`);
    if (feature.kind !== "method") return propertyMembers(feature, stub, fake, targetOf(feature, args));
    probes.push(...probesOf(feature, stub));
    return [methodMember(feature, stub, fake, targetOf(feature, args))];
  });
  return { members, adapterParams, probe: probes.find(({ result }) => result) ?? probes[0] };
}

function orUndefined(type: string): string {
  if (alternativesOf(type).includes("undefined")) return type;
  return /=>|\?/.test(topLevelOf(type)) ? `(${type}) | undefined` : `${type} | undefined`;
}

/** The name stands in a string literal. */
function escaped(name: string): string {
  return JSON.stringify(name).slice(1, -1);
}

function stubField(stub: string, name: string, type: string, harmless: string | undefined): string {
  return `readonly ${stub}: Stub<${type}> = new Stub<${type}>("${escaped(name)}"${harmless ? `, () => ${harmless}` : ""});`;
}

function typedStubField(stub: string, name: string, types: string, harmless: string | undefined): string {
  // The type of a member such as `readonly unit = "kg"` would be widened if it were inferred.
  const explicit = /^\S+\["[^"]*"\], \[\]$/.test(types) ? `<${types}>` : "";
  return `readonly ${stub}: Stub<${types}> = Stub.of${explicit}("${escaped(name)}"${harmless ? `, () => ${harmless}` : ""});`;
}

/** Whether a type names one of its signature's own type parameters or parameters, and so means nothing outside it. */
function isLocal(type: string, { typeParameters, parameters }: Signature): boolean {
  return [...typeParameters, ...parameters.map((each) => `typeof ${each.name}`)].some((word) =>
    new RegExp(String.raw`(?<![\w$])${asPattern(word)}(?![\w$])`).test(type),
  );
}

/** A signature's parameters as a tuple type. */
function tupleOf(signature: Signature): string {
  const items = signature.parameters.map((each) =>
    isLocal(each.type, signature) ? { ...each, type: each.rest ? "unknown[]" : "unknown" } : each,
  );
  return `[${parameterList(items)}]`;
}

function propertyMembers(feature: Of<"property" | "index">, stub: string, fake: string, target: string): Member[] {
  const { key, type } = feature;
  const name = escaped(feature.name);
  const isPlain = feature.kind === "index" || feature.optional;
  const isReadonly = feature.kind === "property" && feature.readonly;
  const declaration = [
    `${isReadonly ? "readonly " : ""}${key}${feature.kind === "property" && feature.optional ? "?" : ""}: ${type};`,
  ];
  if (isPlain)
    return [
      {
        ...NO_BODY,
        name,
        declaration,
        preamble: declaration,
        fakePreamble: declaration.map((line) => line.replace(/^readonly /, "")),
      },
    ];

  const common = { name, preamble: [], fakePreamble: [], stub };
  const getter = `get ${key}(): ${type}`;
  const read = {
    ...common,
    declaration,
    signature: getter,
    idleSignature: getter,
    stubField: stubField(stub, feature.name, type, harmlessValue(type)),
    record: `return this.${stub}.call();`,
    typedStubField: typedStubField(stub, `${fake}.${feature.name}`, `${type}, []`, harmlessValue(type)),
    typedRecord: `return this.${stub}.call();`,
    delegate: `return ${target};`,
  };
  if (feature.kind === "property" && feature.standsForMethod) {
    // The original's method needs its own `this`, and a test wants its calls recorded as any method's are.
    const passing = (callee: string, isAsync?: boolean) =>
      `return (${isAsync ? "async " : ""}(...args: unknown[]) => ${callee}(...args)) as ${type};`;
    return [
      {
        ...read,
        typedStubField: typedStubField(stub, `${fake}.${feature.name}`, "unknown", undefined),
        typedRecord: passing(`this.${stub}.call`),
        delegate: passing(`(${target} as (...args: unknown[]) => unknown)`, feature.receiver?.isAwaited),
      },
    ];
  }
  const write = {
    ...common,
    declaration: [],
    signature: `set ${key}(value: ${type})`,
    idleSignature: `set ${key}(_value: ${type})`,
    stubField: "",
    record: `this.${stub}.returns(value);`,
    typedStubField: "",
    typedRecord: `this.${stub}.returns(value);`,
    excuses: "unused-parameters",
    delegate: `${target} = value;`,
  };
  return isReadonly ? [read] : [read, write];
}

/** In a body that uses no parameter, each name gets the underscore that compilers and linters accept for that. */
function head(key: string, { generics, parameters, returns }: Signature, idle = false): string {
  const names = parameters.map(({ name }) => name);
  const renamed = (name: string): string =>
    !idle || name.startsWith("_") ? name : `${names.includes(`_${name}`) ? "__" : "_"}${name}`;
  // A parameter that a later type refers to is in use, and keeps its name.
  const isReferred = (name: string) =>
    [returns, ...parameters.map(({ type }) => type)].some((type) => type.includes(`typeof ${name}`));
  const spelled = (name: string) => (isReferred(name) ? name : renamed(name));
  const list = parameterList(parameters.map((each) => ({ ...each, name: spelled(each.name) })));
  const result = returns.replace(/^(asserts )?([\w$]+)(?= is |$)/, (whole, asserts = "", name: string) =>
    (asserts || whole !== returns) && names.includes(name) ? asserts + spelled(name) : whole,
  );
  return `${key}${generics}(${list}): ${result}`;
}

function methodMember(feature: Of<"method">, stub: string, fake: string, target: string): Member {
  const { name, key, signatures } = feature;
  const declaration = signatures.map((signature) => `${head(key, signature)};`);
  const isAsync = signatures.every(({ returns }) => promised(returns) !== undefined);
  const isOverloaded = signatures.length > 1;
  const anyResult = isAsync ? "Promise<unknown>" : "unknown";
  const [signature = ANY_CALL] = isOverloaded
    ? [{ ...ANY_CALL, returns: anyResult }]
    : feature.receiver && feature.isForeign
      ? signatures.map(withOptionalsAsRest)
      : signatures;
  const { returns, parameters } = signature;

  const result = /^asserts /.test(returns)
    ? "void"
    : /^[\w$]+ is /.test(returns)
      ? "boolean"
      : (promised(returns) ?? returns);
  const needsCast = isLocal(result, signature);
  const harmless = [
    ...new Set(
      signatures.map((each) =>
        isOverloaded ? harmlessValue(promised(each.returns) ?? each.returns) : harmlessValue(result),
      ),
    ),
  ];
  const args = parameters.map((each) => `${each.rest ? "..." : ""}${each.name}`).join(", ");
  const statement = (expression: string) => `${result === "void" && !isAsync ? "" : "return "}${expression};`;
  const stubbed = needsCast ? "unknown" : result;
  const unset = harmless.length === 1 ? harmless[0] : undefined;
  const tuples = [...new Set(signatures.map(tupleOf))].join(" | ");
  const prefix = isAsync ? "async " : "";
  return {
    name: escaped(name),
    declaration,
    preamble: isOverloaded ? declaration : [],
    fakePreamble: isOverloaded ? declaration : [],
    signature: prefix + head(key, signature),
    idleSignature: prefix + head(key, signature, true),
    stub,
    stubField: stubField(stub, name, stubbed, unset),
    typedStubField: typedStubField(stub, `${fake}.${name}`, `${stubbed}, ${tuples}`, unset),
    typedRecord: statement(
      `this.${stub}.${isAsync ? "settle" : "call"}(${isOverloaded ? `...(args as ${tuples})` : args})${needsCast ? ` as ${isAsync ? returns : result}` : ""}`,
    ),
    closes: feature.closes,
    excuses: [parameters.length > 0 && "unused-parameters", isAsync && !feature.closes && "no-await"]
      .filter(Boolean)
      .join(" "),
    record: statement(`this.${stub}.call(${args})${needsCast ? ` as ${result}` : ""}`),
    delegate: statement(`${isOverloaded ? `(${target} as (...args: unknown[]) => ${anyResult})` : target}(${args})`),
  };
}

/** A library may count its arguments, as `removeAllListeners` does, so one that was left out must not become `undefined`. */
function withOptionalsAsRest(signature: Signature): Signature {
  const { parameters, returns } = signature;
  const from = parameters.findIndex(({ optional }) => optional);
  const isNamed =
    /^asserts |^[\w$]+ is /.test(returns) ||
    parameters.some(({ name }) => `${returns}${parameters.map(({ type }) => type)}`.includes(`typeof ${name}`));
  if (from < 0 || isNamed) return signature;
  const type = `[${parameterList(parameters.slice(from))}]`;
  const name = uniqueNames(parameters.map((each) => each.name))("rest");
  return { ...signature, parameters: [...parameters.slice(0, from), { name, type, optional: false, rest: true }] };
}

const ANY_CALL: Signature = {
  generics: "",
  typeParameters: [],
  parameters: [{ name: "args", type: "unknown[]", optional: false, rest: true }],
  returns: "unknown",
};

/** A call that a test can make with plain values. */
function probesOf({ name, key, signatures }: Of<"method">, stub: string): Probe[] {
  const [signature, overload] = signatures;
  if (
    !signature ||
    overload ||
    signature.generics ||
    accessOf(key) !== `.${name}` ||
    /^asserts | is /.test(signature.returns)
  )
    return [];
  const args = signature.parameters.map((each) => (each.rest ? undefined : samplesOf(each.type)[0]));
  const awaited = promised(signature.returns);
  const [result = ""] = samplesOf(awaited ?? signature.returns);
  // With no sample to set, the call must have a harmless result of its own.
  if (args.includes(undefined) || (!result && !harmlessValue(awaited ?? signature.returns))) return [];
  return [{ stub, call: `${name}(${args.join(", ")})`, args: args.join(", "), result, async: awaited !== undefined }];
}

function targetOf({ key, receiver }: Feature, args: string): string {
  const { root = "this", member, isCall, isNew, isAwaited, mayBeAbsent } = receiver ?? {};
  const access = `${isNew ? "new " : ""}${root}${member ? `.${member}` : ""}${isCall || isNew ? `(${receiver?.parameters ? args : ""})` : ""}`;
  return `${isAwaited ? `(await ${access})` : access}${mayBeAbsent ? "!" : ""}${accessOf(key)}`;
}

function accessOf(key: string): string {
  return key.startsWith("[") ? key : /^["\d]/.test(key) ? `[${key}]` : `.${key}`;
}
