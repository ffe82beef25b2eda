import { basename } from "node:path";
import type * as t from "@babel/types";
import { badSource } from "../../../model/errors.js";
import type { SourceChoice } from "../../../model/spec.js";
import { capitalized } from "../../../text/case.js";
import { accessorRank, RANK } from "../../shared/accessor-rank.js";
import { chooseCandidate } from "../../shared/candidates.js";
import { noSuchAccessor } from "../../shared/wrapping.js";
import type { Receiver } from "../description.js";
import { descendantsOf, textOf } from "../syntax.js";
import {
  exportedInstance,
  functionIn,
  type Instance,
  makesNew,
  needsArguments,
  returnsFromConstructor,
  staticInstance,
} from "./accessors.js";
import { classIn, visibleMembers } from "./classes.js";
import { isNamedAfterFile } from "./contract.js";
import type { Owner } from "./features.js";
import type { Found } from "./modules.js";
import { annotationOf } from "./signatures.js";
import { exportNameOf, type Module, nameIn } from "./symbols.js";
import { orUnnameable, type TypeReader } from "./type-reader.js";

export const WHAT_IT_NEEDS =
  "wrap needs an exported class with a static accessor or static methods, an exported instance, or an exported function that returns one. --accessor <name> picks one.";

/** Something in a file that `wrap` can put behind an interface. */
export interface Target {
  name: string;
  /** The class, interface or object literal that has the members. It has no nodes where only the compiler knows them. */
  shape: Found;
  /** What the source calls such a type. */
  typeName?: string | undefined;
  /** How to reach the shared instance. */
  instance?: Instance | undefined;
  /** How to reach the static members. */
  statics?: (Owner & { receiver: Receiver }) | undefined;
}

interface Export {
  local: string;
  /** What a target would be called. */
  name: string;
  nodes: t.Node[];
  reference(isValue: boolean): string;
}

/** What the source plainly shows comes first. Exports of unknown type, and accessors with arguments, are the last resort. */
export function chooseTarget(
  module: Module,
  source: SourceChoice,
  accessor: string | undefined,
  types: TypeReader,
): Target {
  const exports = exportsOf(module, types);
  const values = exports.filter((each) => !classIn(each) && each.nodes.some(mayBeObject));
  const classes = () => classTargets(exports, module, accessor, types);
  const isCall = ({ nodes }: Export) => nodes.some(functionIn);
  const takesArguments = ({ nodes }: Export) => nodes.some(needsArguments);
  const shared = values.filter(({ nodes }) => !nodes.some(makesNew));
  const likely = shared.filter((each) => !isCall(each) || accessorRank(each.local) <= RANK.likely);
  const withInstances = (known: Target[], among: Export[], unknown: boolean) =>
    instanceTargets(known, among, unknown, module, types);

  const tiers =
    accessor === undefined
      ? [
          () =>
            withInstances(
              classes(),
              shared.filter((each) => !takesArguments(each)),
              false,
            ),
          () =>
            withInstances(
              [],
              likely.filter((each) => !takesArguments(each)),
              true,
            ),
          () => withInstances([], likely.filter(takesArguments), true),
        ]
      : [
          () => classes().filter(({ instance }) => instance),
          () =>
            withInstances(
              classes(),
              values.filter(({ local }) => local === accessor),
              true,
            ).filter(({ instance }) => instance),
          () => values.flatMap((each) => (isCall(each) ? [] : memberTarget(each, accessor, module))),
        ];
  const found = tiers.map((tier) => tier()).filter(({ length }) => length > 0);
  const targets = found.find((tier) => tier.some(({ name }) => name === source.type)) ?? found[0];
  if (targets) {
    return chooseCandidate(targets, source, "singleton or static class", [
      ({ name }) => isNamedAfterFile(name, source.path),
    ]);
  }
  if (accessor !== undefined) {
    const statics = exports.flatMap((each) => classIn(each) ?? []).flatMap((node) => visibleMembers(node, "static"));
    const names = statics.flatMap((member) => ("key" in member ? (nameIn(member.key) ?? []) : []));
    throw noSuchAccessor(accessor, source.shown, [...names, ...values.map(({ local }) => local)]);
  }
  if (exports.length === 0 && types.modules.packageOf(module.path))
    throw badSource(
      `what ${source.shown} exports is offered by its package under no public name, so nothing can import it.`,
      WHAT_IT_NEEDS,
    );
  throw badSource(`${source.shown} exports nothing to wrap.`, WHAT_IT_NEEDS);
}

function mayBeObject(node: t.Node): boolean {
  const value = node.type === "VariableDeclarator" ? (annotationOf(node.id) ?? node.init) : node;
  return !/^(?!TSType)\w+Literal$|Keyword$|^(Array|Binary|Unary)Expression$|^TS(Interface|TypeAlias|Enum|Module)Declaration$/.test(
    value?.type ?? "",
  );
}

function exportsOf(module: Module, types: TypeReader): Export[] {
  const fileName = basename(module.path)
    .replace(/(\.d)?\.\w+$/, "")
    .split(/\W+|_/)
    .map(capitalized)
    .join("");
  return [...module.declarations].flatMap(([local, nodes]) => {
    const name = exportNameOf(module, local);
    if (name === undefined || module.exports.get(name)?.isTypeOnly || !nodes.some(mayBeObject)) return [];
    const wanted = local === "default" ? `legacy${fileName}` : local;
    const reference = (isValue: boolean) => types.fromFile(module.path, name, wanted, isValue);
    const isHidden = types.modules.packageOf(module.path) && !orUnnameable(() => reference(true));
    return isHidden ? [] : [{ local, name: local === "default" ? fileName : capitalized(local), nodes, reference }];
  });
}

function classTargets(exports: Export[], module: Module, accessor: string | undefined, types: TypeReader): Target[] {
  return exports.flatMap(({ name, nodes, reference }) => {
    const node = classIn({ nodes });
    if (!node || !(visibleMembers(node, "static").length > 0 || returnsFromConstructor(node))) return [];
    const [value, type] = [reference(true), reference(false)];
    return {
      name,
      shape: { module, nodes },
      statics: { receiver: { root: value }, type: `(typeof ${type})`, value: type },
      instance: staticInstance(node, value, type, module, types.modules, accessor),
    };
  });
}

/** What a method of an exported object hands out, as in JavaScript's module pattern. Only the compiler knows its type. */
function memberTarget({ name, nodes, reference }: Export, member: string, module: Module): Target[] {
  const has = nodes.flatMap(descendantsOf).some((node) => "key" in node && nameIn(node.key) === member);
  const instance = {
    receiver: { root: reference(true), member, isCall: true },
    type: `ReturnType<typeof ${reference(false)}.${member}>`,
  };
  return has ? [{ name, shape: { module, nodes: [] }, instance }] : [];
}

/** Adds what exported constants and functions hand out to the `known` classes, and if asked those of `unknown` type. */
function instanceTargets(
  known: Target[],
  exports: Export[],
  unknown: boolean,
  module: Module,
  types: TypeReader,
): Target[] {
  const targets = new Map<t.Node | undefined, Target>(known.map((target) => [classIn(target.shape), target]));
  const instances = exports
    .flatMap((each) => {
      const node = each.nodes.find(mayBeObject) as t.Node;
      const isCall = functionIn(node) !== undefined;
      const found = exportedInstance(node, module, types.modules);
      if (!found && !unknown) return [];
      return { ...each, node, shape: found?.shape ?? { module, nodes: [] }, isCall, mayBeAbsent: found?.mayBeAbsent };
    })
    .sort((a, b) => Number(a.isCall) - Number(b.isCall) || accessorRank(a.name) - accessorRank(b.name));
  for (const { name, local, node, reference, shape, isCall, mayBeAbsent } of instances) {
    // A class's only instance goes by the name of the class. Several go by their own.
    const isOnly = instances.filter((other) => other.shape.nodes === shape.nodes && !other.isCall).length < 2;
    const key = (isOnly && classIn(shape)) || node;
    const earlier = targets.get(key);
    if (earlier?.instance) continue;
    const own = `typeof ${reference(false)}`;
    const type = isCall ? `ReturnType<${own}>` : `(${own})`;
    const callable = functionIn(node);
    const annotation = annotationOf(callable ?? (node.type === "VariableDeclarator" ? node.id : node));
    const className = isOnly && shape.module === module ? classIn(shape)?.id?.name : undefined;
    targets.set(key, {
      name: className ?? name.replace(/^Get(?=[A-Z])/, ""),
      shape,
      typeName: annotation ? textOf(annotation, module.text) : local,
      statics: earlier?.statics,
      instance: {
        receiver: { root: reference(true), isCall, mayBeAbsent },
        type: mayBeAbsent ? `NonNullable<${type}>` : type,
        value: isCall || mayBeAbsent || shape.nodes.length === 0 ? undefined : reference(false),
        label: local,
        takes: callable && needsArguments(node) ? { node: callable, type: own } : undefined,
        isBuiltOnImport: !isCall && !mayBeAbsent && !node.extra?.isModule,
      },
    });
  }
  // A CommonJS module that exports a singleton's class or accessor is not itself the singleton.
  const all = [...targets.values()];
  const handsOneOut = all.some(({ instance }) => instance?.receiver.isCall || instance?.receiver.member);
  return all.filter(({ shape }) => !(handsOneOut && shape.nodes[0]?.extra?.isModule));
}
