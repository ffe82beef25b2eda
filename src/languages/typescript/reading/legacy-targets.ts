import { basename } from "node:path";
import type * as t from "@babel/types";
import { capitalized } from "../../../text/case.js";
import { accessorRank } from "../../shared/accessor-rank.js";
import type { Receiver } from "../description.js";
import { exportedInstance, type Instance, returnsFromConstructor, staticInstance } from "./accessors.js";
import type { Owner } from "./features.js";
import type { Found } from "./modules.js";
import { isPrivate, isStatic, membersOfClass } from "./slots.js";
import { exportNameOf, type Module } from "./symbols.js";
import type { TypeReader } from "./type-reader.js";

/** Something in a file that `wrap` can put behind an interface. */
export interface Target {
  name: string;
  /** The class, interface or object literal that has the members. */
  shape: Found;
  /** How to reach the shared instance. */
  instance?: Instance | undefined;
  /** How to reach the static members. */
  statics?: (Owner & { receiver: Receiver }) | undefined;
}

export function classIn({ nodes }: Found): t.Class | undefined {
  return nodes.find((node) => node.type === "ClassDeclaration" || node.type === "ClassExpression");
}

export function targetsIn(module: Module, types: TypeReader): Target[] {
  const fileName = basename(module.path)
    .replace(/(\.d)?\.\w+$/, "")
    .split(/\W+|_/)
    .map(capitalized)
    .join("");
  const targets = new Map<t.Node | undefined, Target>();
  const exported = [...module.declarations].flatMap(([local, nodes]) => {
    const name = exportNameOf(module, local);
    const wanted = local === "default" ? `legacy${fileName}` : local;
    const reference = (isValue: boolean) => types.fromFile(module.path, name ?? "", wanted, isValue);
    return name === undefined || module.exports.get(name)?.isTypeOnly
      ? []
      : [{ name: local === "default" ? fileName : capitalized(local), nodes, reference }];
  });

  for (const { name, nodes, reference } of exported) {
    const shape = { module, nodes };
    const node = classIn(shape);
    const hasStatics = node && membersOfClass(node).some((member) => isStatic(member) && !isPrivate(member));
    if (!node || !(hasStatics || returnsFromConstructor(node))) continue;
    const statics = {
      receiver: { root: reference(true) },
      type: `(typeof ${reference(false)})`,
      value: reference(false),
    };
    targets.set(node, {
      name,
      shape,
      statics,
      instance: staticInstance(node, statics.receiver.root, reference(false), module, types.modules),
    });
  }
  const instances = exported
    .flatMap((each) => {
      const found = each.nodes[0] && exportedInstance(each.nodes[0], module, types.modules);
      return found ? [{ ...each, found }] : [];
    })
    .sort((a, b) => Number(a.found.isCall) - Number(b.found.isCall) || accessorRank(a.name) - accessorRank(b.name));
  for (const { name, nodes, reference, found } of instances) {
    // A class's only instance goes by the name of the class. Several go by their own.
    const isOnly =
      instances.filter((other) => other.found.shape.nodes === found.shape.nodes && !other.found.isCall).length < 2;
    const key = (isOnly && classIn(found.shape)) || nodes[0];
    const known = targets.get(key);
    if (known?.instance) continue;
    const type = found.isCall ? `ReturnType<typeof ${reference(false)}>` : `(typeof ${reference(false)})`;
    const instance = {
      receiver: { root: reference(true), isCall: found.isCall, mayBeAbsent: found.mayBeAbsent },
      type: found.mayBeAbsent ? `NonNullable<${type}>` : type,
      value: found.isCall || found.mayBeAbsent ? undefined : reference(false),
      isBuiltOnImport: !found.isCall && !found.mayBeAbsent && !nodes[0]?.extra?.isModule,
    };
    const className = isOnly && found.shape.module === module ? classIn(found.shape)?.id?.name : undefined;
    targets.set(key, {
      name: className ?? name.replace(/^Get(?=[A-Z])/, ""),
      shape: found.shape,
      statics: known?.statics,
      instance,
    });
  }
  // A CommonJS module that exports a singleton's class or accessor is not itself the singleton.
  const all = [...targets.values()];
  const handsOneOut = all.some(({ instance }) => instance?.receiver.isCall || instance?.receiver.member);
  return all.filter(({ shape }) => !(handsOneOut && shape.nodes[0]?.extra?.isModule));
}
