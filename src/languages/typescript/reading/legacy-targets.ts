import { basename } from "node:path";
import type * as t from "@babel/types";
import { capitalized } from "../../../text/case.js";
import type { Owner } from "./features.js";
import type { Found } from "./modules.js";
import { descendantsOf, type Printer } from "./printer.js";
import { annotationOf, returnedBy } from "./signatures.js";
import { isPrivate, membersOfClass, typeParametersOf } from "./slots.js";
import { exportNameOf, type Module, nameIn } from "./symbols.js";

interface Instance extends Owner {
  receiver: string;
  /** The static member that hands it out. */
  accessor?: t.Node;
  /** The interface that the accessor declares in place of the class. */
  exposes?: Found | undefined;
  isAwaited?: boolean;
  isBuiltOnImport?: boolean;
}

/** Something in a file that `wrap` can put behind an interface. */
export interface Target {
  name: string;
  /** The class, interface or object literal that has the members. */
  shape: Found;
  /** How to reach the shared instance. */
  instance?: Instance | undefined;
  /** How to reach the static members. */
  statics?: (Owner & { receiver: string }) | undefined;
}

interface Accessor {
  member: t.Node;
  name: string;
  call: "" | "()";
  isAwaited: boolean;
  /** The type that it says it hands out. */
  declared: string | undefined;
}

const USUAL_ACCESSORS = /^(getInstance|instance|get|shared|default|INSTANCE)$/;

export function isStatic(member: t.Node): boolean {
  return "static" in member && Boolean(member.static);
}

export function classIn({ nodes }: Found): t.Class | undefined {
  return nodes.find((node) => node.type === "ClassDeclaration" || node.type === "ClassExpression");
}

export function targetsIn(module: Module, printer: Printer): Target[] {
  const fileName = basename(module.path)
    .replace(/(\.d)?\.\w+$/, "")
    .split(/\W+|_/)
    .map(capitalized)
    .join("");
  const targets = new Map<t.Node | undefined, Target>();
  const exported = [...module.declarations].flatMap(([local, nodes]) => {
    const name = exportNameOf(module, local);
    const wanted = local === "default" ? `legacy${fileName}` : local;
    const reference = (isValue: boolean) => printer.fromFile(module.path, name ?? "", wanted, isValue);
    return name === undefined || module.exports.get(name)?.isTypeOnly
      ? []
      : [{ name: local === "default" ? fileName : capitalized(local), nodes, reference }];
  });

  for (const { name, nodes, reference } of exported) {
    const shape = { module, nodes };
    const node = classIn(shape);
    if (!node || !membersOfClass(node).some((member) => isStatic(member) && !isPrivate(member))) continue;
    const statics = { receiver: reference(true), type: `(typeof ${reference(false)})`, value: reference(false) };
    targets.set(node, {
      name,
      shape,
      statics,
      instance: staticInstance(node, statics.receiver, reference(false), (type) => printer.modules.find(module, type)),
    });
  }
  const instances = exported.flatMap((each) => {
    const found = each.nodes[0] && instanceShape(each.nodes[0], module, printer);
    return found ? [{ ...each, found }] : [];
  });
  for (const { name, nodes, reference, found } of instances) {
    // A class's only instance goes by the name of the class. Several go by their own.
    const isOnly = instances.filter((other) => other.found.shape.nodes === found.shape.nodes).length === 1;
    const key = (isOnly && classIn(found.shape)) || nodes[0];
    const known = targets.get(key);
    if (known?.instance) continue;
    const instance = found.isCall
      ? { receiver: `${reference(true)}()`, type: `ReturnType<typeof ${reference(false)}>` }
      : {
          receiver: reference(true),
          type: `(typeof ${reference(false)})`,
          value: reference(false),
          isBuiltOnImport: true,
        };
    const className = isOnly && found.shape.module === module ? classIn(found.shape)?.id?.name : undefined;
    targets.set(key, {
      name: className ?? name.replace(/^Get(?=[A-Z])/, ""),
      shape: found.shape,
      statics: known?.statics,
      instance,
    });
  }
  return [...targets.values()];
}

/** The class that an expression or annotation names: `Db`, `new Db()`, `Db | undefined`, `Db.getInstance()`. */
function classNamedBy(node: t.Node | null | undefined): string | undefined {
  if (node?.type === "TSTypeReference") return nameIn(node.typeName);
  if (node?.type === "NewExpression") return node.callee.type === "ThisExpression" ? "this" : nameIn(node.callee);
  if (node?.type === "CallExpression" && node.callee.type === "MemberExpression" && node.arguments.length === 0)
    return nameIn(node.callee.object);
  return undefined;
}

function unwrapped(node: t.Node | null | undefined): t.Node | null | undefined {
  if (node?.type === "TSAsExpression" || node?.type === "TSSatisfiesExpression") return unwrapped(node.expression);
  const isFreeze =
    node?.type === "CallExpression" &&
    node.callee.type === "MemberExpression" &&
    nameIn(node.callee.property) === "freeze";
  return isFreeze ? unwrapped(node.arguments[0]) : node;
}

/** What an exported constant, default export or accessor function is an instance of. */
function instanceShape(node: t.Node, module: Module, printer: Printer): { shape: Found; isCall: boolean } | undefined {
  const value = unwrapped(node.type === "VariableDeclarator" ? node.init : node);
  const declared = node.type === "VariableDeclarator" ? annotationOf(node.id) : undefined;
  if (!declared && value?.type === "ObjectExpression") {
    const hasMethod = value.properties.some(
      (each) => each.type === "ObjectMethod" || (each.type === "ObjectProperty" && /Function/.test(each.value.type)),
    );
    return hasMethod ? { shape: { module, nodes: [value] }, isCall: false } : undefined;
  }
  const isCall = value?.type === "FunctionDeclaration" || value?.type === "ArrowFunctionExpression";
  if (isCall && (value.params.length > 0 || value.async || buildsAnew(value.body))) return undefined;
  const name = isCall
    ? (classNamedBy(annotationOf(value)) ??
      descendantsOf(value.body)
        .map((each) => (each.type === "NewExpression" ? classNamedBy(each) : undefined))
        .find(Boolean))
    : classNamedBy(declared ?? value);
  const shape = name === undefined ? undefined : printer.modules.find(module, name);
  const hasMethods = shape?.nodes.some(
    (each) => each.type === "ClassDeclaration" || descendantsOf(each).some(({ type }) => type === "TSMethodSignature"),
  );
  return shape && hasMethods ? { shape, isCall } : undefined;
}

function buildsAnew(body: t.Node): boolean {
  const returned = returnedBy(body);
  return returned.length > 0 && returned.every(({ type }) => type === "NewExpression");
}

/** The static method, getter or field that hands out the class's one instance. */
function staticInstance(
  node: t.Class,
  value: string,
  type: string,
  find: (name: string) => Found | undefined,
): Instance | undefined {
  const isOwn = (name: string | undefined) => name === "this" || (name !== undefined && name === node.id?.name);
  const implemented = (node.implements ?? []).map((each) =>
    nameIn((each as t.TSExpressionWithTypeArguments).expression),
  );
  const statics = membersOfClass(node).filter(isStatic);
  const keyOf = (member: t.Node) =>
    "key" in member ? (member.key.type === "PrivateName" ? member.key.id.name : nameIn(member.key)) : undefined;
  const makesOne = (part: t.Node) =>
    descendantsOf(part).some((each) => each.type === "NewExpression" && isOwn(classNamedBy(each)));
  const holders = statics
    .filter((member) => !("kind" in member) && descendantsOf(member).some((each) => isOwn(classNamedBy(each))))
    .map(keyOf);

  const candidates = statics.flatMap((member): Accessor[] => {
    const name = keyOf(member);
    if (!name || isPrivate(member) || ("accessibility" in member && member.accessibility === "protected")) return [];
    const written = annotationOf(member);
    const awaited =
      classNamedBy(written) === "Promise" ? (written as t.TSTypeReference).typeParameters?.params[0] : undefined;
    const declared = classNamedBy(awaited ?? written);
    if (member.type !== "ClassMethod" && member.type !== "TSDeclareMethod") {
      const isInstance = written ? !awaited && isOwn(declared) : isOwn(classNamedBy((member as t.ClassProperty).value));
      return isInstance ? [{ member, name, call: "", isAwaited: false, declared }] : [];
    }
    const body = member.type === "ClassMethod" ? member.body : undefined;
    const returnsHolder =
      body &&
      returnedBy(body).some(
        (each) =>
          each.type === "MemberExpression" &&
          holders.includes(each.property.type === "PrivateName" ? each.property.id.name : nameIn(each.property)),
      );
    const returnsOne = written
      ? isOwn(declared) || implemented.includes(declared ?? "")
      : body && (returnsHolder || makesOne(body));
    const needsArguments = member.params.some((each) => each.type === "Identifier" && !each.optional);
    if (!returnsOne || needsArguments || member.kind === "set" || (body && buildsAnew(body))) return [];
    return [
      { member, name, call: member.kind === "get" ? "" : "()", isAwaited: Boolean(awaited || member.async), declared },
    ];
  });
  const chosen = candidates.find(({ name }) => USUAL_ACCESSORS.test(name)) ?? candidates[0];
  if (!chosen) return undefined;

  const expression = `${value}.${chosen.name}${chosen.call}`;
  const handedOut = chosen.call ? `ReturnType<typeof ${type}.${chosen.name}>` : `(typeof ${type}.${chosen.name})`;
  const exposes = chosen.declared && !isOwn(chosen.declared) ? find(chosen.declared) : undefined;
  return {
    exposes,
    receiver: chosen.isAwaited ? `(await ${expression})` : expression,
    type:
      exposes || typeParametersOf(node).length > 0 ? (chosen.isAwaited ? `Awaited<${handedOut}>` : handedOut) : type,
    value: `${type}.prototype`,
    accessor: chosen.member,
    isAwaited: chosen.isAwaited,
    isBuiltOnImport: statics.some((member) => member.type.endsWith("Property") && makesOne(member)),
  };
}
