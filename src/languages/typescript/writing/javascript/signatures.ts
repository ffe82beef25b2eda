// The JSDoc tags that say what a TypeScript signature said.
import type * as t from "@babel/types";
import { uniqueNames } from "../../../../text/case.js";
import { dottedName } from "../../syntax.js";
import type { Draft } from "./draft.js";

export type Callable = t.Function | t.TSDeclareMethod | t.TSDeclareFunction;

export function templateTags({ typeParameters }: { typeParameters?: t.Node | null }, draft: Draft): string[] {
  if (typeParameters?.type !== "TSTypeParameterDeclaration") return [];
  return typeParameters.params.map(({ name, constraint, default: fallback }) => {
    const bound = constraint ? `${draft.braced(draft.typeOf(constraint))} ` : "";
    return `@template ${bound}${fallback ? `[${name}=${draft.braced(draft.typeOf(fallback)).slice(1, -1)}]` : name}`;
  });
}

/** What a parameter binds, which is what has the annotation. */
export function bindingOf(parameter: t.Node): t.Identifier | t.RestElement {
  return (parameter.type === "AssignmentPattern" ? parameter.left : parameter) as t.Identifier | t.RestElement;
}

export function signatureTags(callable: Callable, draft: Draft, isOverload = false): string[] {
  const freeName = uniqueNames(callable.params.map((parameter) => dottedName(bindingOf(parameter))));
  const parameters = callable.params.flatMap((parameter) => {
    const binding = bindingOf(parameter);
    if (!binding.typeAnnotation) return [];
    const type = draft.typeOf(binding.typeAnnotation);
    const bound = binding.type === "RestElement" ? binding.argument : binding;
    const name = bound.type === "Identifier" ? bound.name : freeName("options");
    if (name === "this") return [`@this ${draft.braced(type)}`];
    if (binding.type === "RestElement")
      return [`@param ${draft.braced(type.replace(/^([\w.]+)\[\]$/, "...$1"))} ${name}`];
    return [`@param ${draft.braced(type)} ${binding.optional || binding !== parameter ? `[${name}]` : name}`];
  });
  const result = draft.statesResults && callable.returnType && draft.typeOf(callable.returnType);
  const returns = result && (isOverload || result !== "void") ? [`@returns ${draft.braced(result)}`] : [];
  return [...templateTags(callable, draft), ...(isOverload ? ["@overload"] : []), ...parameters, ...returns];
}
