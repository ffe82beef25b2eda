import type * as t from "@babel/types";
import { orNothing } from "../../../model/errors.js";
import { accessorRank, RANK } from "../../shared/accessor-rank.js";
import type { Receiver } from "../description.js";
import { descendantsOf, dottedName } from "../syntax.js";
import { isPrivate, isProtected, isStatic, membersOfClass, typeParametersOf } from "./classes.js";
import type { Owner } from "./features.js";
import type { Found, Modules } from "./modules.js";
import { annotationOf, mayBeLeftOut, returnedBy } from "./signatures.js";
import { type Module, nameIn } from "./symbols.js";

// How legacy code hands out its one instance. There is no compiler here, so each form is recognised by its syntax.

export interface Instance extends Owner {
  receiver: Receiver;
  /** The accessor, for messages. */
  label?: string;
  /** The accessor and its type, where it has to be given arguments. */
  takes?: { node: t.Node; type: string } | undefined;
  /** The interface that the accessor declares in place of the class. */
  exposes?: Found | undefined;
  isBuiltOnImport?: boolean;
}

/** What a type or an expression is an instance of. */
interface Origin {
  name: string | undefined;
  mayBeAbsent?: boolean | undefined;
  isAwaited?: boolean | undefined;
}

/** The variables or static fields that an expression may read, by name. */
type Holders = (name: string) => t.Node | undefined;

const MAX_STEPS = 8;

function keyOf(node: t.Node): string | undefined {
  return node.type === "PrivateName" ? node.id.name : nameIn(node);
}

function originOfType(type: t.Node | undefined): Origin {
  if (type?.type === "TSUnionType") {
    const present = type.types.filter((each) => each.type !== "TSNullKeyword" && each.type !== "TSUndefinedKeyword");
    return { ...originOfType(present.length === 1 ? present[0] : undefined), mayBeAbsent: true };
  }
  const name = type?.type === "TSTypeReference" ? nameIn(type.typeName) : undefined;
  return name === "Promise"
    ? { ...originOfType((type as t.TSTypeReference).typeParameters?.params[0]), isAwaited: true }
    : { name };
}

function originOf(node: t.Node | null | undefined, holders: Holders, steps = 0): Origin {
  const next = (inner: t.Node | null | undefined) => originOf(inner, holders, steps + 1);
  if (!node || steps > MAX_STEPS) return { name: undefined };
  const written = annotationOf(node.type === "VariableDeclarator" ? node.id : node);
  if (written) return { ...originOfType(written), ...("optional" in node && node.optional && { mayBeAbsent: true }) };

  switch (node.type) {
    case "NewExpression":
      return { name: node.callee.type === "ThisExpression" ? "this" : nameIn(node.callee) };
    case "VariableDeclarator":
      return next(node.init);
    case "ClassProperty":
    case "ClassPrivateProperty":
      return next(node.value);
    case "LogicalExpression":
    case "AssignmentExpression":
      return next(node.right);
    case "TSAsExpression":
    case "TSSatisfiesExpression":
    case "TSNonNullExpression":
      return { ...next(node.expression), mayBeAbsent: false };
    case "Identifier":
      return next(holders(node.name));
    case "MemberExpression":
      return next(holders(keyOf(node.property) ?? ""));
    case "CallExpression":
      if (dottedName(node.callee) === "Object.freeze") return next(node.arguments[0]);
      // `Db.getInstance()`, or a function of this file.
      return node.callee.type === "MemberExpression"
        ? {
            name:
              node.arguments.length === 0 && accessorRank(nameIn(node.callee.property) ?? "") <= RANK.likely
                ? nameIn(node.callee.object)
                : undefined,
          }
        : next(node.callee);
    default: {
      if (!isFunction(node)) return { name: undefined };
      const origin = next(returnedBy(node.body).at(-1));
      // A body that builds the instance, or throws without one, has narrowed its holder's type.
      const narrows = descendantsOf(node.body).some(({ type }) => type === "NewExpression");
      return { ...origin, mayBeAbsent: origin.mayBeAbsent && !narrows, isAwaited: origin.isAwaited || node.async };
    }
  }
}

function isFunction(
  node: t.Node | null | undefined,
): node is t.FunctionDeclaration | t.FunctionExpression | t.ArrowFunctionExpression | t.ClassMethod {
  return /^(FunctionDeclaration|(Arrow)?FunctionExpression|ClassMethod)$/.test(node?.type ?? "");
}

/** A holder that declares no type, as in JavaScript, has that of what is built and put in it. */
function holdersIn(module: Module, declared: Holders): Holders {
  return (name) => {
    const holder = declared(name);
    const isTyped = holder && annotationOf(holder.type === "VariableDeclarator" ? holder.id : holder);
    if (holder && originOf(holder, () => undefined).name !== undefined) return holder;
    if (isTyped && isTyped.type !== "TSAnyKeyword") return holder;
    const assignment = [...module.declarations.values()]
      .flat()
      .flatMap(descendantsOf)
      .find(
        (node) =>
          node.type === "AssignmentExpression" &&
          keyOf(node.left.type === "MemberExpression" ? node.left.property : node.left) === name &&
          originOf(node.right, () => undefined).name !== undefined,
      );
    return assignment ?? holder;
  };
}

/** The function that a declaration is, or holds. */
export function functionIn(node: t.Node): t.Node | undefined {
  const value = node.type === "VariableDeclarator" ? node.init : node.type === "ClassProperty" ? node.value : node;
  return value && "params" in value && !("kind" in value && value.kind !== "method") ? value : undefined;
}

export function needsArguments(node: t.Node): boolean {
  const { params = [] } = (functionIn(node) ?? {}) as { params?: t.Node[] };
  return !params.every(mayBeLeftOut);
}

/** Calling it from an adapter would give a new instance each time. */
export function makesNew(declaration: t.Node): boolean {
  const node = functionIn(declaration);
  if (!isFunction(node)) return false;
  const isNew = (value: t.Node | null | undefined): boolean =>
    value?.type === "NewExpression" ||
    (value?.type === "AssignmentExpression" && value.operator === "=" && isNew(value.right));
  const [first] = node.body.type === "BlockStatement" ? node.body.body : [];
  const replaces =
    (first?.type === "ExpressionStatement" && isNew(first.expression)) ||
    (first?.type === "VariableDeclaration" && isNew(first.declarations[0]?.init));
  return replaces || returnedBy(node.body).every(isNew);
}

function literalIn(node: t.Node | null | undefined): t.ObjectExpression | undefined {
  if (node?.type === "TSAsExpression" || node?.type === "TSSatisfiesExpression") return literalIn(node.expression);
  const isFreeze =
    node?.type === "CallExpression" &&
    node.callee.type === "MemberExpression" &&
    nameIn(node.callee.property) === "freeze";
  return isFreeze ? literalIn(node.arguments[0]) : node?.type === "ObjectExpression" ? node : undefined;
}

/** What an exported constant, default export or accessor function gives an instance of. */
export function exportedInstance(
  node: t.Node,
  module: Module,
  modules: Modules,
): { shape: Found; mayBeAbsent?: boolean | undefined } | undefined {
  const value = node.type === "VariableDeclarator" ? node.init : node;
  const literal = node.type === "VariableDeclarator" && annotationOf(node.id) ? undefined : literalIn(value);
  if (literal) {
    const hasMethod = literal.properties.some(
      (each) => each.type === "ObjectMethod" || (each.type === "ObjectProperty" && /Function/.test(each.value.type)),
    );
    return hasMethod ? { shape: { module, nodes: [literal] } } : undefined;
  }
  const isCall = isFunction(value) || value?.type === "TSDeclareFunction";
  const { name, mayBeAbsent, isAwaited } = originOf(
    isCall ? value : node,
    holdersIn(module, (holder) => module.declarations.get(holder)?.[0]),
  );
  const shape = name === undefined || isAwaited ? undefined : orNothing(() => modules.find(module, name));
  const hasMethods = shape?.nodes.some(
    (each) => each.type === "ClassDeclaration" || descendantsOf(each).some(({ type }) => type === "TSMethodSignature"),
  );
  return shape && hasMethods ? { shape, mayBeAbsent } : undefined;
}

/** Such a class gives its one instance to every `new`. */
export function returnsFromConstructor({ body }: t.Class): boolean {
  return body.body.some(
    (member) => member.type === "ClassMethod" && member.kind === "constructor" && returnedBy(member.body).length > 0,
  );
}

/** The static method, getter or field that hands out the class's one instance. `value` and `type` refer to the class. */
export function staticInstance(
  node: t.Class,
  value: string,
  type: string,
  module: Module,
  modules: Modules,
  named: string | undefined,
): Instance | undefined {
  const isOwn = (name: string | undefined) => name === "this" || (name !== undefined && name === node.id?.name);
  const implemented = (node.implements ?? []).map((each) =>
    nameIn((each as t.TSExpressionWithTypeArguments).expression),
  );
  const statics = membersOfClass(node)
    .filter(isStatic)
    .flatMap((member) => ("key" in member ? [{ member, name: keyOf(member.key) ?? "" }] : []));
  const holders = holdersIn(
    module,
    (name) => statics.find((each) => each.name === name)?.member ?? module.declarations.get(name)?.[0],
  );

  const [chosen] = statics
    .filter(({ member, name }) => name && !isPrivate(member) && !isProtected(member))
    .map((each) => ({ ...each, origin: originOf(each.member, holders) }))
    .filter(({ member, name, origin }) => {
      if (named !== undefined) return name === named;
      // A class may also just hold the one instance of another type.
      const isInstance =
        name === "getInstance" ||
        isOwn(origin.name) ||
        (origin.name !== undefined && implemented.includes(origin.name));
      // Any other name with arguments is more likely a factory or a look-up.
      return isInstance && !makesNew(member) && (!needsArguments(member) || accessorRank(name) === RANK.sure);
    })
    .sort(
      (a, b) =>
        Number(needsArguments(a.member)) - Number(needsArguments(b.member)) ||
        Number(!!a.origin.mayBeAbsent) - Number(!!b.origin.mayBeAbsent) ||
        accessorRank(a.name) - accessorRank(b.name),
    );
  if (!chosen)
    return named === undefined && returnsFromConstructor(node)
      ? { receiver: { root: value, isNew: true }, type }
      : undefined;

  const { member, name, origin } = chosen;
  const callable = functionIn(member);
  const isCall = callable !== undefined;
  const handedOut = isCall ? `ReturnType<typeof ${type}.${name}>` : `(typeof ${type}.${name})`;
  // What the source does not show of it, the compiler is asked for.
  const exposes = isOwn(origin.name) ? undefined : (modules.find(module, origin.name ?? "") ?? { module, nodes: [] });
  return {
    exposes,
    receiver: { root: value, member: name, isCall, isAwaited: origin.isAwaited, mayBeAbsent: origin.mayBeAbsent },
    type:
      exposes?.nodes.length === 0
        ? handedOut
        : exposes || typeParametersOf(node).length > 0
          ? `NonNullable<${origin.isAwaited ? `Awaited<${handedOut}>` : handedOut}>`
          : type,
    value: exposes ? undefined : `${type}.prototype`,
    label: `${node.id?.name ?? "default"}.${name}`,
    takes: callable && needsArguments(member) ? { node: callable, type: `typeof ${type}.${name}` } : undefined,
    isBuiltOnImport: statics.some(
      (each) =>
        "value" in each.member &&
        (each.member.value as t.Node | null)?.type === "NewExpression" &&
        isOwn(originOf(each.member, holders).name),
    ),
  };
}
