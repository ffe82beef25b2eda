import type { FileSpec } from "../model/layout.js";
import type { Shape } from "../model/shape.js";
import type { Spec, Variant } from "../model/spec.js";
import { camelCase } from "../text/case.js";
import { identifiersIn, own, unmark } from "../text/marks.js";
import { listed } from "../text/wording.js";

export const PLAIN_LIMIT =
  "With --plain there is no reset, test seam or named re-entry error, and a call may take a lock that callers can take too.";

/** What the templates declare where the parameters are in scope. */
const TAKEN = ["instance", "current", "singleton", "pending", "create", "shared", "INSTANCE", "PENDING", "mutex"];

/** What a module or its test has already, so that no exported constant can be called so. */
const IN_SCOPE = ["create", "shared", "module", "exports", "require", "describe", "it", "expect", "assert"];

/** A variant as `--plain` writes it. Its templates are in the folder `plain`. */
export function plainForm(variant: Variant): Variant {
  return { ...variant, takenParams: TAKEN, needs: () => ({}), files, values, usage, test };
}

const isScript = ({ language }: Spec) => language.family === "typescript";
const isKeyed = ({ variant }: Spec) => variant.id === "multiton";
const inits = ({ variant }: Spec) => variant.id === "configured";
/** It exports functions or a constant, and no class. */
const isModule = (spec: Spec) => isScript(spec) && spec.holds;
const inputsOf = (spec: Spec) => (isKeyed(spec) ? ["key"] : spec.params.map(({ name }) => name));

function files(spec: Spec): FileSpec[] {
  const { name, variant } = spec;
  const kind = isScript(spec) && variant.id === "holder" ? "lazy" : variant.id;
  const template = `plain/${kind}${isScript(spec) && !spec.holds ? "-class" : ""}`;
  return [
    { id: "class", role: "source", name, template },
    { id: "test", role: "test", name, template: "plain/test" },
  ];
}

/** The inputs that a test has nothing to pass for. A new class only keeps them, so a placeholder will do there. */
function unsampled(spec: Spec, { key, params }: Shape): string[] {
  const inputs = isKeyed(spec) ? [{ name: "key", sample: key.first, argument: undefined }] : params;
  return inputs
    .filter(({ sample, argument }) => !sample || argument || (spec.holds && /^null$| as never$/.test(sample)))
    .map(({ name }) => name);
}

function test(spec: Spec, shape: Shape) {
  const names = unsampled(spec, shape);
  const advice = inputsOf(spec).length > 0 ? " Give it arguments that work." : "";
  return {
    isPossible: names.length === 0,
    note:
      names.length === 0
        ? `The test builds the real thing, since --plain has no seam for a stand-in.${advice}`
        : `Wrote no test: with --plain it builds the real thing, and no sample is known for ${listed(names, "or")}.`,
  };
}

/** The name of `eager`'s exported constant. It must not hide a global that the snippet uses, as `crypto` might. */
function constantOf({ name, language }: Spec, shape: Shape | undefined): string {
  const wanted = camelCase(name);
  const code = shape?.held?.body.join("\n") ?? "";
  const undeclared = code.replace(/(?<=[{,]\s*)\w+:/g, "");
  const isUsed = identifiersIn(undeclared).others.has(wanted) && !new RegExp(`(const|let|var) ${wanted}\\b`).test(code);
  return isUsed || language.keywords.has(wanted) || IN_SCOPE.includes(wanted) ? `${wanted}Instance` : wanted;
}

/** What a module exports, or else the class's members. */
function namesOf(spec: Spec) {
  const { name } = spec;
  return isModule(spec)
    ? { get: `get${name}`, init: `init${name}`, close: `close${name}` }
    : { get: "getInstance", init: "init", close: "dispose" };
}

/** The expressions that call it with these arguments, none of them awaited. */
function callsOf(spec: Spec, shape: Shape | undefined, args: string) {
  const names = namesOf(spec);
  const owner = isModule(spec) ? "" : `${own(spec.name)}.`;
  const passed = inits(spec) ? "" : args;
  const isProperty = spec.language.id === "kotlin" && !passed && (inits(spec) || !spec.async);
  const isConstant = isModule(spec) && spec.variant.id === "eager";
  return {
    get: isConstant ? constantOf(spec, shape) : owner + (isProperty ? "instance" : `${names.get}(${passed})`),
    init: `${owner}${names.init}(${args})`,
    close: `${owner}${names.close}(${isKeyed(spec) ? args : ""})`,
  };
}

function usage(spec: Spec, shape?: Shape): string[] {
  const { get, init, close } = callsOf(spec, shape, inputsOf(spec).join(", "));
  const wait = isScript(spec) ? "await " : "";
  const lines = [
    (spec.async ? wait : "") + (inits(spec) ? `${init} once, then ${get}` : get),
    ...(spec.close ? [`${wait}${close} at the end`] : []),
  ];
  return lines.map((line) => unmark(line, String));
}

function values(spec: Spec, shape: Shape): Record<string, unknown> {
  const { held, key, params, thrown } = shape;
  const samples = isKeyed(spec) ? key.first : params.map(({ sample }) => sample).join(", ");
  const args = isKeyed(spec) ? "key" : params.map(({ name, argument }) => argument ?? name).join(", ");
  const wraps = thrown && !spec.variant.declaresThrows;
  const inlined = canInline(spec, shape) && !wraps ? held?.expression : undefined;
  const other = callsOf(spec, shape, key.second);
  const construct = `${spec.language.id === "kotlin" ? "" : "new "}${own(spec.name)}`;
  return {
    inits: inits(spec),
    build: inlined ?? `${wraps ? "buildOrFail" : held ? "create" : construct}(${args})`,
    isInlined: inlined !== undefined,
    closeThrows: held && spec.close && (held.closeThrows ?? thrown?.list),
    calls: { ...callsOf(spec, shape, samples), other: other.get, closeOther: other.close },
    ...(isScript(spec) && scriptValues(spec, shape)),
  };
}

/** Whether a snippet of one line can stand where it is used, with no `create` function around it. */
function canInline(spec: Spec, { held, params, thrown }: Shape): boolean {
  // Kotlin calls `also` on it, which would bind to the end of an expression alone.
  if (spec.language.id === "kotlin") return !spec.async && !spec.close && !inits(spec) && inputsOf(spec).length === 0;
  // `computeIfAbsent` takes a reference to the function, and an Android context is swapped on its way there.
  if (spec.language.id === "java") return isKeyed(spec) ? Boolean(thrown) : !params.some(({ argument }) => argument);
  const needsItsType = held?.isInferred && (spec.global || spec.variant.id !== "eager");
  return !spec.async && !needsItsType && !held?.unused?.length;
}

function scriptValues(spec: Spec, shape: Shape) {
  const { async, global, close } = spec;
  const type = shape.held?.type ?? own(spec.name);
  const isInferred = shape.held?.isInferred;
  const result = isInferred ? "ReturnType<typeof create>" : async ? `Promise<${type}>` : type;
  const isPromised = async && !inits(spec);
  const isNamed = !isInferred && /^(?!InstanceType)[\w.]+(<|$)/.test(unmark(type, () => "Name"));
  return {
    exported: isModule(spec) && { ...namesOf(spec), constant: spec.variant.id === "eager" && constantOf(spec, shape) },
    noun: isNamed ? type.replace(/<.*/s, "") : "instance",
    result,
    held: isInferred ? (async ? `Awaited<${result}>` : result) : type,
    // Closing code calls what it closes `instance`.
    slot: global ? "shared[INSTANCE]" : isPromised ? "pending" : close ? "singleton" : "instance",
    pending: global ? "shared[PENDING]" : "pending",
  };
}
