import type * as t from "@babel/types";
import { childrenOf, descendantsOf, dottedName, endOf, startOf } from "../../syntax.js";
import type { Draft } from "./draft.js";
import { bindingOf, type Callable, signatureTags, templateTags } from "./signatures.js";

const TYPE_SYNTAX = /^TS(Type(Annotation|Parameter\w+)|ExpressionWithTypeArguments)$/;
const MODIFIERS = /\b(?:public|private|protected|readonly|override|declare|abstract) /g;

/** Moves the types in a statement into comments. Returns the nodes that are left to run. */
export function moveAnnotations(statement: t.Statement, draft: Draft): t.Node[] {
  const running: t.Node[] = [];
  const visit = (node: t.Node, parent: t.Node | undefined): void => {
    if (TYPE_SYNTAX.test(node.type) || rewrite(node, parent, draft) === "gone") return;
    running.push(node);
    const isCast = node.type === "TSAsExpression" || node.type === "TSSatisfiesExpression";
    for (const child of isCast ? [node.expression] : childrenOf(node)) visit(child, node);
  };
  visit(statement, undefined);
  return running;
}

function rewrite(node: t.Node, parent: t.Node | undefined, draft: Draft): "gone" | undefined {
  const commented = parent?.type.startsWith("Export") ? parent : node;
  switch (node.type) {
    case "ClassDeclaration":
      draft.tag(commented, classTags(node, draft));
      break;
    case "ClassProperty":
    case "ClassPrivateProperty":
      return rewriteField(node, parent as t.ClassBody, draft);
    case "TSIndexSignature":
      draft.removeLines(node);
      return "gone";
    case "TSDeclareMethod":
    case "TSDeclareFunction":
      draft.replaceByTags(commented, signatureTags(node, draft, true));
      return "gone";
    case "FunctionDeclaration":
    case "ObjectMethod":
    case "ClassMethod":
    case "ClassPrivateMethod":
      draft.tag(commented, [...modifierTags(node, draft), ...signatureTags(node, draft)]);
      stripSignature(node, draft);
      break;
    case "VariableDeclaration":
      draft.tag(
        commented,
        node.declarations.flatMap((declarator) => variableTags(declarator, draft)),
      );
      break;
    case "ArrowFunctionExpression":
    case "FunctionExpression":
      if (parent?.type !== "VariableDeclarator") typeParametersInline(node, draft);
      stripSignature(node, draft);
      break;
    case "CallExpression":
    case "OptionalCallExpression":
    case "NewExpression":
      draft.remove(node.typeParameters);
      break;
    case "TSAsExpression":
    case "TSSatisfiesExpression":
      cast(node, node.type === "TSAsExpression" ? "type" : "satisfies", draft.typeOf(node.typeAnnotation), draft);
      break;
    case "TSNonNullExpression":
      cast(node, "type", presentTypeOf(node.expression), draft);
      break;
  }
  return undefined;
}

function classTags(node: t.ClassDeclaration, draft: Draft): string[] {
  const { id, typeParameters, body } = node;
  const contracts = node.implements ?? [];
  const head = node.superClass ?? typeParameters ?? id;
  if (head && contracts.length > 0) draft.edits.remove(endOf(head), startOf(body) - 1);
  draft.remove(typeParameters);
  // A class cannot have an index signature here, so it cannot promise one.
  const kept = body.body.some(({ type }) => type === "TSIndexSignature") ? [] : contracts;
  return [...templateTags(node, draft), ...kept.map((each) => `@implements ${draft.braced(draft.textOf(each))}`)];
}

function rewriteField(field: t.ClassProperty | t.ClassPrivateProperty, body: t.ClassBody, draft: Draft) {
  const { key, value, typeAnnotation, optional } = field;
  const isSetByConstructor = body.body
    .filter((member) => member.type === "ClassMethod" && member.kind === "constructor")
    .flatMap(descendantsOf)
    .some((node) => node.type === "AssignmentExpression" && dottedName(node.left) === `this.${dottedName(key)}`);
  // A field that is declared is always there, so an optional one is left out.
  if (!value && (optional || (isSetByConstructor && !("accessibility" in field && field.accessibility)))) {
    draft.removeLines(field);
    return "gone";
  }
  const type = typeAnnotation ? draft.typeOf(typeAnnotation) : constructedType(value, draft);
  draft.tag(field, [...modifierTags(field, draft), ...(type ? [`@type ${draft.braced(type)}`] : [])]);
  if (typeAnnotation) draft.edits.remove(startOf(typeAnnotation) - (optional ? 1 : 0), endOf(typeAnnotation));
  return undefined;
}

/** Takes a member's modifiers out. Only who may use it is worth a tag. */
function modifierTags(member: t.Node, draft: Draft): string[] {
  if (!("key" in member)) return [];
  const head = draft.textOf(member).slice(0, startOf(member.key) - startOf(member));
  return Array.from(head.matchAll(MODIFIERS)).flatMap(({ 0: word, index }) => {
    draft.edits.remove(startOf(member) + index, startOf(member) + index + word.length);
    return /^(private|protected|override)/.test(word) ? [`@${word.trim()}`] : [];
  });
}

function variableTags({ id, init }: t.VariableDeclarator, draft: Draft): string[] {
  const { typeAnnotation } = bindingOf(id);
  draft.remove(typeAnnotation);
  const type = typeAnnotation ? draft.typeOf(typeAnnotation) : constructedType(init, draft);
  if (type) return [`@type ${draft.braced(type)}`];
  return init?.type === "ArrowFunctionExpression" || init?.type === "FunctionExpression"
    ? signatureTags(init, draft)
    : [];
}

/** A call takes no type arguments here, so those of `new` go to what it is assigned to. */
function constructedType(value: t.Expression | null | undefined, draft: Draft): string | undefined {
  if (value?.type !== "NewExpression" || !value.typeParameters) return undefined;
  return draft.textOf(value.callee) + draft.textOf(value.typeParameters);
}

/** Where a callback's parameter is `unknown`, the type only overrode the `any` that it is given. */
function typeParametersInline({ params }: Callable, draft: Draft): void {
  for (const binding of params.map(bindingOf)) {
    const type = draft.typeOf(binding.typeAnnotation);
    if (!/^(unknown|any)$/.test(type)) draft.edits.appendLeft(startOf(binding), `/** @type ${draft.braced(type)} */ `);
  }
}

function stripSignature({ typeParameters, params, returnType }: Callable, draft: Draft): void {
  draft.remove(typeParameters);
  draft.remove(returnType);
  for (const [at, binding] of params.map(bindingOf).entries()) {
    const { typeAnnotation, optional } = binding;
    const next = params[at + 1];
    if (dottedName(binding) === "this") draft.edits.remove(startOf(binding), next ? startOf(next) : endOf(binding));
    else if (typeAnnotation) draft.edits.remove(startOf(typeAnnotation) - (optional ? 1 : 0), endOf(typeAnnotation));
  }
}

function cast(node: t.Node & { expression: t.Expression }, tag: string, type: string, draft: Draft): void {
  const { edits } = draft;
  const comment = `/** @${tag} ${draft.braced(type)} */ `;
  const { parenthesized: isInside } = node.expression.extra ?? {};
  const end = isInside ? draft.find(/\)/, endOf(node.expression)) + 1 : endOf(node.expression);
  const around = node.extra?.parenStart;
  edits.remove(end, endOf(node));
  // A cast needs parentheses, and may take those that are there.
  if (typeof around === "number" && !isInside) edits.appendLeft(around, comment);
  else if (isInside) edits.appendLeft(startOf(node), comment);
  else edits.appendLeft(startOf(node), `${comment}(`).appendLeft(end, ")");
}

function presentTypeOf(expression: t.Expression): string {
  const isCall = expression.type === "CallExpression";
  const name = dottedName(isCall ? expression.callee : expression);
  if (!/^[\w$]+(\.[\w$]+)*$/.test(name)) return "any";
  return `NonNullable<${isCall ? `ReturnType<typeof ${name}>` : `typeof ${name}`}>`;
}
