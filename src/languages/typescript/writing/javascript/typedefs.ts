import type * as t from "@babel/types";
import { endOf, startOf } from "../../syntax.js";
import { type Draft, linesOf } from "./draft.js";
import { templateTags } from "./signatures.js";

/** Turns interfaces and type aliases into `@typedef` comments. Returns the other statements. */
export function writeTypedefs(statements: t.Statement[], draft: Draft): t.Statement[] {
  return statements.filter((statement) => {
    const declared = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
    if (declared?.type !== "TSInterfaceDeclaration" && declared?.type !== "TSTypeAliasDeclaration") return true;
    const tags =
      declared.type === "TSInterfaceDeclaration"
        ? interfaceTags(declared, draft)
        : [`@typedef ${draft.braced(draft.typeOf(declared.typeAnnotation))} ${declared.id.name}`];
    const remarks = draft.commentsIn(declared).filter(({ type }) => type === "CommentLine");
    draft.replaceByTags(statement, [...remarks.flatMap(linesOf), ...templateTags(declared, draft), ...tags]);
    return false;
  });
}

function interfaceTags({ id, body, extends: parents }: t.TSInterfaceDeclaration, draft: Draft): string[] {
  const named = byName(body.body);
  if (named.has(undefined) || parents?.length) {
    // `@property` takes only a plain name.
    const literal = `{ ${body.body.map((member) => draft.textOf(member).replace(/[;,]$/, "")).join("; ")} }`;
    const parts = [...(parents ?? []).map((parent) => draft.textOf(parent)), literal];
    return [`@typedef ${draft.braced(parts.join(" & "))} ${id.name}`];
  }
  const properties = Array.from(named, ([name, members]) => {
    const [first] = members as [t.TSPropertySignature | t.TSMethodSignature];
    const { doc } = draft.leadOf(first);
    const type = typeOfMember(members as (typeof first)[], draft);
    const words = [draft.braced(type), first.optional ? `[${name}]` : name, ...(doc ? linesOf(doc) : [])];
    return `@property ${words.join(" ")}`;
  });
  return [`@typedef {object} ${id.name}`, ...properties];
}

function byName(members: t.TSTypeElement[]) {
  const groups = new Map<string | undefined, t.TSTypeElement[]>();
  for (const member of members) groups.set(nameOf(member), [...(groups.get(nameOf(member)) ?? []), member]);
  return groups;
}

function nameOf(member: t.TSTypeElement): string | undefined {
  const isPlain =
    member.type === "TSPropertySignature" || (member.type === "TSMethodSignature" && member.kind === "method");
  return isPlain && !member.computed && member.key.type === "Identifier" ? member.key.name : undefined;
}

/** `members` are one property, or the overloads of one method. */
function typeOfMember(members: (t.TSPropertySignature | t.TSMethodSignature)[], draft: Draft): string {
  const types = members.map((member) => {
    const result = draft.typeOf(member.typeAnnotation);
    if (member.type === "TSPropertySignature") return result;
    const from = draft.find(/[(<]/, endOf(member.key)) - startOf(member);
    const to = member.typeAnnotation ? startOf(member.typeAnnotation) - startOf(member) : -1;
    return `${draft.textOf(member).slice(from, to)}${members.length > 1 ? ":" : " =>"} ${result}`;
  });
  return types.length > 1 ? `{ ${types.join("; ")} }` : types.join("");
}
