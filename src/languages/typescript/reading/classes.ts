import type * as t from "@babel/types";

// What a declaration says of itself and its members.

export function typeParametersOf(node: t.Node): t.TSTypeParameter[] {
  return "typeParameters" in node && node.typeParameters?.type === "TSTypeParameterDeclaration"
    ? node.typeParameters.params
    : [];
}

export function isStatic(member: t.Node): boolean {
  return "static" in member && Boolean(member.static);
}

export function isPrivate(member: t.Node): boolean {
  return member.type.includes("Private") || ("accessibility" in member && member.accessibility === "private");
}

export function isProtected(member: t.Node | undefined): boolean {
  return member !== undefined && "accessibility" in member && member.accessibility === "protected";
}

export function classIn({ nodes }: { nodes: t.Node[] }): t.Class | undefined {
  return nodes.find((node) => node.type === "ClassDeclaration" || node.type === "ClassExpression");
}

/** Those that are not private. */
export function visibleMembers(node: t.Class, side: "static" | "instance"): t.Node[] {
  return membersOfClass(node).filter((member) => isStatic(member) === (side === "static") && !isPrivate(member));
}

/** A class's members, with its constructor's parameter properties and without the constructor. */
export function membersOfClass(node: t.Class): t.Node[] {
  return node.body.body.flatMap((member): t.Node[] => {
    if (member.type === "StaticBlock") return [];
    if (!("kind" in member) || member.kind !== "constructor") return [member];
    return member.params.flatMap((parameter) => {
      if (parameter.type !== "TSParameterProperty") return [];
      const key = parameter.parameter.type === "AssignmentPattern" ? parameter.parameter.left : parameter.parameter;
      const { typeAnnotation, optional } = key as t.Identifier;
      return [{ ...parameter, type: "ClassProperty", key, typeAnnotation, optional } as unknown as t.ClassProperty];
    });
  });
}
