import type * as t from "@babel/types";
import { uniqueNames } from "../../../text/case.js";
import type { Parameter, Signature } from "../description.js";
import { childrenOf } from "../syntax.js";
import { orUnnameable, type Scope, type TypeReader, within } from "./type-reader.js";

/** An interface may name a parameter so, and the strict code of a class may not. */
const NOT_IN_CLASSES =
  /^(arguments|await|eval|implements|interface|let|package|private|protected|public|static|yield)$/;

export type Callable =
  | t.TSMethodSignature
  | t.TSCallSignatureDeclaration
  | t.TSFunctionType
  | t.TSDeclareMethod
  | t.ClassMethod
  | t.ObjectMethod
  | t.ArrowFunctionExpression
  | t.FunctionExpression;

/** Where a type that cannot be written is taken from. */
export interface Derivation {
  /** The function's own type. Unset for one of several overloads, which `Parameters` cannot tell apart. */
  type: string | undefined;
  /** The function as a value, which a generic one needs to be instantiated. */
  value?: string | undefined;
}

export function annotationOf(node: t.Node | undefined): t.TSType | undefined {
  const { returnType, typeAnnotation } = (node ?? {}) as { returnType?: t.Node; typeAnnotation?: t.Node };
  const annotation = returnType ?? typeAnnotation;
  return annotation?.type === "TSTypeAnnotation" ? annotation.typeAnnotation : undefined;
}

export function parametersOf(node: Callable): t.Node[] {
  return "params" in node ? node.params : node.parameters;
}

export function literalType(node: t.Node | null | undefined): string | undefined {
  if (node?.type === "StringLiteral" || node?.type === "TemplateLiteral") return "string";
  return node?.type === "NumericLiteral" ? "number" : node?.type === "BooleanLiteral" ? "boolean" : undefined;
}

/** Nothing, when some part can be neither written nor derived. */
export function readSignature(
  node: Callable,
  outer: Scope,
  types: TypeReader,
  derivation: Derivation,
): Signature | undefined {
  const declared = node.typeParameters?.type === "TSTypeParameterDeclaration" ? node.typeParameters : undefined;
  const scope = within(declared, outer);
  const read = (type: t.Node | undefined) => type && orUnnameable(() => types.read(type, scope));
  const typeParameters = declared?.params.map(({ name }) => name) ?? [];
  const generics = declared ? read(declared) : "";
  const own = declared
    ? derivation.value && `typeof ${derivation.value}<${typeParameters.join(", ")}>`
    : derivation.type;
  const hasBody = "body" in node;

  // An implementation may ask less of `this` than its declaration does.
  const written = parametersOf(node).filter((each) => identifierOf(each) !== "this");
  const unique = uniqueNames(written.flatMap((each) => identifierOf(each) ?? []));
  const parameters = written.map((each, at) => {
    const target = each.type === "AssignmentPattern" ? each.left : each;
    const given = identifierOf(each);
    const rest = each.type === "RestElement";
    const annotation = annotationOf(target);
    const inferred =
      each.type === "AssignmentPattern" ? literalType(each.right) : hasBody ? undefined : rest ? "any[]" : "any";
    const derived = own && (rest ? at === 0 && `Parameters<${own}>` : `Parameters<${own}>[${at}]`);
    const type = (annotation ? read(annotation) : inferred) ?? (derived || undefined);
    const isLast = written.slice(at + 1).every(mayBeLeftOut);
    return {
      name:
        given === undefined
          ? unique(rest ? "args" : "options")
          : NOT_IN_CLASSES.test(given)
            ? unique(`${given}Value`)
            : given,
      type: type && each.type === "AssignmentPattern" && !isLast ? `(${type}) | undefined` : type,
      optional: !rest && isLast && mayBeLeftOut(each),
      rest,
    };
  });

  const annotation = annotationOf(node);
  const isPredicate = annotation?.type === "TSTypePredicate";
  const returns = annotation ? read(annotation) : "body" in node ? plainResult(node) : "any";
  const derivedResult = own && !isPredicate ? `ReturnType<${own}>` : undefined;
  const isAsync =
    ("async" in node && node.async && !node.generator) ||
    (annotation?.type === "TSTypeReference" &&
      read({ ...annotation, typeParameters: null, end: annotation.typeName.end }) === "Promise");
  const result =
    returns ?? (derivedResult && isAsync && !declared ? `Promise<Awaited<${derivedResult}>>` : derivedResult);
  if (generics === undefined || result === undefined || parameters.some(({ type }) => type === undefined))
    return undefined;
  return { generics, typeParameters, parameters: parameters as Parameter[], returns: result };
}

function identifierOf(parameter: t.Node | undefined): string | undefined {
  const target =
    parameter?.type === "AssignmentPattern"
      ? parameter.left
      : parameter?.type === "RestElement"
        ? parameter.argument
        : parameter;
  return target?.type === "Identifier" ? target.name : undefined;
}

export function mayBeLeftOut(parameter: t.Node): boolean {
  return (
    parameter.type === "AssignmentPattern" ||
    parameter.type === "RestElement" ||
    ("optional" in parameter && Boolean(parameter.optional))
  );
}

/** What a function's body returns, outside the functions nested in it. */
export function returnedBy(body: t.Node): t.Node[] {
  const inside = (node: t.Node): t.Node[] => {
    if (node.type === "ReturnStatement") return node.argument ? [node.argument] : [];
    return /Function|Method|Class|Expression/.test(node.type) ? [] : childrenOf(node).flatMap(inside);
  };
  return body.type === "BlockStatement" ? inside(body) : [body];
}

/** The inferred result, where it is plain to see: nothing at all, or one literal as the last statement. */
function plainResult(node: Extract<Callable, { body: unknown }>): string | undefined {
  const [only, second] = returnedBy(node.body);
  const isSole =
    node.body.type !== "BlockStatement" ||
    (node.body.body.length === 1 && node.body.body[0]?.type === "ReturnStatement");
  const type = !only ? "void" : !second && isSole ? literalType(only) : undefined;
  if (node.generator || type === undefined) return undefined;
  return node.async ? `Promise<${type}>` : type;
}
