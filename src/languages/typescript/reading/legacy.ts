import type * as t from "@babel/types";
import { badSource } from "../../../model/errors.js";
import type { SourceChoice } from "../../../model/spec.js";
import { chooseCandidate } from "../../shared/candidates.js";
import { leftOutNotes } from "../../shared/members.js";
import type { Feature, Receiver } from "../description.js";
import { promised } from "../type-text.js";
import { isNamedAfterFile } from "./contract.js";
import { featureOf, type Owner } from "./features.js";
import { classIn, type Target, targetsIn } from "./legacy-targets.js";
import type { Found } from "./modules.js";
import { isPrivate, isStatic, membersOfClass, type Slot, SlotReader, slotsFrom, typeParametersOf } from "./slots.js";
import { nameIn } from "./symbols.js";
import type { Binding, TypeReader } from "./type-reader.js";

const MAX_SUPERCLASSES = 32;
const WHAT_IT_NEEDS =
  "wrap needs an exported class with a static accessor or static methods, or an exported instance whose class it can see: annotate its type.";

type LeaveOut = (member: string, reason: string) => void;

/** Reads the singleton, instance or static class that `wrap` names. */
export function readLegacy(
  source: SourceChoice,
  types: TypeReader,
): { name: string; features: Feature[]; notes: string[] } {
  const targets = targetsIn(types.modules.read(source.path, source.shown), types);
  if (targets.length === 0) throw badSource(`${source.shown} exports nothing to wrap.`, WHAT_IT_NEEDS);
  const target = chooseCandidate(targets, source, "singleton or static class", [
    ({ name }) => isNamedAfterFile(name, source.path),
  ]);
  const { name, instance, statics } = target;

  const leftOut: { member: string; reason: string }[] = [];
  const leaveOut: LeaveOut = (member, reason) => leftOut.push({ member, reason });
  const features: Feature[] = [];
  const take = (slot: Slot, owner: (Owner & { receiver: Receiver }) | undefined) => {
    const feature = owner && featureOf(slot, owner, types);
    const reason = reasonAgainst(slot, feature, owner, features);
    if (reason) leaveOut(slot.name, reason);
    else if (feature) features.push({ ...feature, receiver: owner?.receiver });
  };

  for (const slot of instanceSlots(target, types, leaveOut)) take(slot, instance);
  const node = classIn(target.shape);
  const staticMembers = node
    ? membersOfClass(node).filter((member) => isStatic(member) && !isPrivate(member) && member !== instance?.accessor)
    : [];
  for (const slot of slotsFrom(staticMembers, { module: target.shape.module, bindings: new Map() }))
    take(slot, statics);

  if (!instance && staticMembers.some((member) => "key" in member && nameIn(member.key) === "getInstance")) {
    throw badSource(
      `${name}.getInstance takes arguments, which an adapter cannot make up, or does not plainly return one shared ${name}.`,
      `Give the class a static accessor without arguments, declared to return ${name}, and run again.`,
    );
  }
  if (features.length === 0)
    throw badSource([`${name} has no member to wrap.`, ...leftOutNotes(leftOut).slice(0, 5)].join("\n"), WHAT_IT_NEEDS);
  const onImport = `Importing the adapter imports ${source.shown}, which builds its instance: import the adapter only where the program is wired together.`;
  return { name, features, notes: [...leftOutNotes(leftOut), ...(instance?.isBuiltOnImport ? [onImport] : [])] };
}

function reasonAgainst(
  slot: Slot,
  feature: Feature | undefined,
  owner: { receiver: Receiver } | undefined,
  taken: Feature[],
): string | undefined {
  const [node] = slot.nodes;
  if (node && "accessibility" in node && node.accessibility === "protected") return "it is protected";
  if (!owner)
    return node && isStatic(node) ? "its class is not exported" : "nothing hands out an instance to use it on";
  if (!feature || feature.kind === "index" || slot.name === "()" || /^\[(?!Symbol\.)/.test(slot.name))
    return "it has no plain name";
  const [first] = node && "params" in node && Array.isArray(node.params) ? node.params : [];
  if (nameIn(first) === "this" && feature.kind === "method" && feature.signatures.some(({ generics }) => generics)) {
    return "its types depend on what it is called on";
  }
  if (slot.optional) return "it is optional";
  if (node && isStatic(node) && feature.kind === "property" && !("kind" in node)) return "it is a static field";
  if (taken.some(({ name }) => name === slot.name)) return "the instance has a member of the same name";
  const isAsync =
    feature.kind === "method" && feature.signatures.every(({ returns }) => promised(returns) !== undefined);
  return owner.receiver.isAwaited && !isAsync ? "it is synchronous, and the instance has to be awaited" : undefined;
}

function instanceSlots({ shape, instance }: Target, types: TypeReader, leaveOut: LeaveOut): Slot[] {
  const reader = new SlotReader(types);
  const self = instance?.type;
  const [first] = shape.nodes;
  if (first?.type === "ObjectExpression") {
    if (first.properties.some(({ type }) => type === "SpreadElement"))
      leaveOut("what is spread into it", "only the compiler can list that");
    // Whether a literal's property can be set depends on `as const` and `Object.freeze`, so none is.
    const members = first.properties.filter(({ type }) => type !== "SpreadElement");
    return slotsFrom(members, { module: shape.module, bindings: new Map(), self }).map((slot) => ({
      ...slot,
      readonly: true,
    }));
  }
  const exposed = instance?.exposes ?? shape;
  if (!classIn(exposed))
    return reader.ofDeclaration(
      exposed,
      typeParametersOf(exposed.nodes[0] as t.Node).map(() => undefined),
      self,
    );

  const slots: Slot[] = [];
  let found: Found | undefined = shape;
  let args: Binding[] = [];
  for (
    let depth = 0, node = classIn(shape);
    found && node && depth < MAX_SUPERCLASSES;
    depth++, node = found && classIn(found)
  ) {
    const scope = {
      module: found.module,
      bindings: new Map(typeParametersOf(node).map(({ name }, at) => [name, args[at]])),
      self,
    };
    const members = membersOfClass(node).filter((member) => !isStatic(member) && !isPrivate(member));
    slots.push(...slotsFrom(members, scope).filter((slot) => !slots.some(({ name }) => name === slot.name)));
    if (!node.superClass) break;
    args = ((node.superTypeParameters as t.TSTypeParameterInstantiation | undefined)?.params ?? []).map((arg) => ({
      node: arg,
      scope,
    }));
    const written = found.module.text.slice(node.superClass.start ?? 0, node.superClass.end ?? 0);
    found = reader.declarationOf(node.superClass, scope);
    if (!found || !classIn(found)) leaveOut(`what it inherits from ${written}`, "that class's source cannot be found");
  }
  return slots;
}
