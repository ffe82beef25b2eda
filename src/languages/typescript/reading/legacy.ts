import { badSource } from "../../../model/errors.js";
import type { SourceChoice, Spec } from "../../../model/spec.js";
import { argumentsNote, type LeftOut, leftOutNotes, narrowed } from "../../shared/wrapping.js";
import type { Feature, Parameter, Receiver } from "../description.js";
import { promised } from "../type-text.js";
import type { Instance } from "./accessors.js";
import { classIn, isProtected, isStatic, visibleMembers } from "./classes.js";
import { type Compiler, NoAnswer } from "./compiler.js";
import { featureOf } from "./features.js";
import { instanceMembers } from "./legacy-members.js";
import { chooseTarget, type Target, WHAT_IT_NEEDS } from "./legacy-targets.js";
import { type Asking, confirmedFeatures, listMembers } from "./listed.js";
import { type Callable, readSignature } from "./signatures.js";
import { type Slot, slotsFrom } from "./slots.js";
import { isJavaScript, nameIn } from "./symbols.js";
import type { TypeReader } from "./type-reader.js";

interface ReadLegacy {
  name: string;
  features: Feature[];
  offered: string[];
  accessorParameters: Parameter[];
  notes: string[];
}

/** Reads the singleton, instance or static class that `wrap` names. */
export function readLegacy(source: SourceChoice, spec: Spec, types: TypeReader, compiler: Compiler): ReadLegacy {
  const module = types.modules.read(source.path, source.shown);
  const asking = { compiler, types, module };
  const target = chooseTarget(module, source, spec.accessor, types);
  const { name, statics } = target;
  const { instance, slots, leftOut } = withCompilersHelp(target, asking);

  const features: Feature[] = [];
  const take = (slot: Slot, feature: Feature | undefined, receiver: Receiver | undefined) => {
    const reason = reasonAgainst(slot, feature, receiver, features);
    if (reason) leftOut.push({ member: slot.name, reason });
    else if (feature) features.push({ ...feature, receiver });
  };
  const parameters = instance ? parametersOf(instance, name, asking) : [];
  const read = instance ? confirmedFeatures(slots, instance, asking) : [];
  for (const [at, slot] of slots.entries()) take(slot, read[at], instance && { ...instance.receiver, parameters });

  const node = classIn(target.shape);
  const staticMembers = node && statics ? visibleMembers(node, "static") : [];
  for (const slot of slotsFrom(staticMembers, { module: target.shape.module, bindings: new Map() }))
    if (slot.name !== instance?.receiver.member)
      take(slot, statics && featureOf(slot, statics, types), statics?.receiver);

  if (!instance && staticMembers.some((member) => "key" in member && nameIn(member.key) === "getInstance")) {
    throw badSource(
      `${name}.getInstance does not plainly return one shared ${name}.`,
      "If it does, pass --accessor getInstance.",
    );
  }
  if (features.length === 0) {
    throw badSource(
      [`${name} has no member to wrap.`, ...leftOutNotes(leftOut).slice(0, 5)].join("\n"),
      instance && leftOut.length === 0 ? "Give it a public method, and run again." : WHAT_IT_NEEDS,
    );
  }

  const { kept, offered, notes } = narrowed(features, (feature) => feature.name, leftOut, name, spec);
  const accessorParameters = kept.some(({ receiver }) => receiver?.parameters?.length) ? parameters : [];
  if (accessorParameters.length > 0) notes.push(argumentsNote(instance?.label ?? name));
  if (instance?.isBuiltOnImport) {
    notes.push(
      `Importing the adapter imports ${source.shown}, which builds its instance: import the adapter only where the program is wired together.`,
    );
  }
  return { name, features: kept, offered, accessorParameters, notes };
}

/** The source's own account of a member is the better one. The compiler adds the members that it does not show. */
function withCompilersHelp(
  target: Target,
  asking: Asking,
): { instance: Instance | undefined; slots: Slot[]; leftOut: LeftOut[] } {
  const { slots, gaps } = instanceMembers(target, asking.types);
  const { instance } = target;
  // Any file may add to a package's types.
  const mayHaveMore = slots.some(({ scope }) => asking.types.modules.packageOf(scope.module.path));
  const unseen = (reason: string) => ({ instance, slots, leftOut: gaps.map((member) => ({ member, reason })) });
  if (/^\s*declare module\b/m.test(asking.module.text)) gaps.push('what "declare module" adds');
  if (!instance) return unseen("nothing hands out an instance to use it on");
  if (gaps.length === 0 && !mayHaveMore) return unseen("");
  try {
    const isUnknown = (instance.exposes ?? target.shape).nodes.length === 0;
    const listed = listMembers(instance.type, asking, isUnknown);
    const { isAwaited, mayBeAbsent } = listed;
    const byName = new Map(listed.slots.map((slot) => [slot.name, slot]));
    const known = slots.map((slot) => ({ ...slot, callable: byName.get(slot.name)?.callable }));
    for (const { name } of slots) byName.delete(name);
    if (isJavaScript(asking.module.path))
      for (const name of byName.keys()) if (name.startsWith("_")) byName.delete(name);
    // A supertype that the compiler cannot find either adds nothing, or everything.
    const added = [...byName.values()].filter(({ nodes }) => nodes[0]?.type !== "TSIndexSignature");
    const isStillUnknown = added.length === 0 && gaps.some((gap) => gap.startsWith("what it inherits"));
    return {
      instance: isUnknown
        ? {
            ...instance,
            type: listed.subject,
            receiver: { ...instance.receiver, isAwaited, mayBeAbsent },
          }
        : instance,
      slots: [...known, ...(isStillUnknown ? [] : byName.values())],
      leftOut: isStillUnknown
        ? unseen("the compiler finds nothing in it. Install what declares it, with its types").leftOut
        : [],
    };
  } catch (error) {
    if (!(error instanceof NoAnswer)) throw error;
    if (!gaps.includes("its members")) return unseen(`only the compiler can list it. ${error.message}`);
    throw badSource(
      `the members of ${target.typeName ?? target.name} cannot be listed from the source.`,
      `${error.message}.`,
    );
  }
}

/** What the accessor must be given. */
function parametersOf({ takes, label }: Instance, name: string, { types, module }: Asking): Parameter[] {
  if (!takes) return [];
  const node = { ...takes.node, returnType: undefined } as Callable;
  const signature = readSignature(node, { module, bindings: new Map() }, types, { type: takes.type });
  if (signature && !signature.generics) return signature.parameters;
  throw badSource(
    `the arguments of ${label ?? name} have types that depend on each call, so an adapter cannot keep them.`,
    "Add an accessor with plain types, and name it with --accessor.",
  );
}

function reasonAgainst(
  slot: Slot,
  feature: Feature | undefined,
  receiver: Receiver | undefined,
  taken: Feature[],
): string | undefined {
  const [node] = slot.nodes;
  if (isProtected(node)) return "it is protected";
  if (!receiver) return "nothing hands out an instance to use it on";
  if (!feature || feature.kind === "index" || slot.name === "()" || /^\[(?!Symbol\.)/.test(slot.name))
    return "it has no plain name";
  if (slot.name === "constructor") return "every object has it";
  const [first] = node && "params" in node && Array.isArray(node.params) ? node.params : [];
  if (nameIn(first) === "this" && feature.kind === "method" && feature.signatures.some(({ generics }) => generics)) {
    return "its types depend on what it is called on";
  }
  if (slot.optional) return "it is optional";
  if (node && isStatic(node) && feature.kind === "property" && !("kind" in node)) return "it is a static field";
  if (taken.some(({ name }) => name === slot.name)) return "the instance has a member of the same name";
  const isAsync =
    feature.kind === "method"
      ? feature.signatures.every(({ returns }) => promised(returns) !== undefined)
      : slot.callable === "async";
  return receiver.isAwaited && !isAsync ? "it is synchronous, and the instance has to be awaited" : undefined;
}
